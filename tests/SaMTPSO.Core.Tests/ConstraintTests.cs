using CsCheck;
using SaMTPSO.Problems;
using SaMTPSO.Problems.Programs;
using SaMTPSO.Simd;

namespace SaMTPSO.Core.Tests;

public class ConstraintTests
{
    public static TheoryData<Algorithm> Algorithms => [.. Enum.GetValues<Algorithm>()];

    /// <summary>The least of x + y in the unit disc is −√2, which is under 1 % of the box.</summary>
    private static OptimizationTask Disc => new("disc", 2, -10, 10, x => x[0] + x[1])
    {
        Constraints = [Constraint.AtMostZero("inside", x => (x[0] * x[0]) + (x[1] * x[1]) - 1)],
    };

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void Every_algorithm_reports_the_best_feasible_point_that_it_tried(Algorithm algorithm)
    {
        foreach (bool maximize in (bool[])[false, true])
        {
            List<double> feasible = [];
            var task = new OptimizationTask("disc", 2, -10, 10, Noting) { Constraints = Disc.Constraints, Maximize = maximize };
            TaskResult result = new Problem("p", task).Solve(new() { Algorithm = algorithm, Generations = 200 }).Tasks[0];
            Assert.True(result.IsFeasible && result.Violated.Count == 0);
            Assert.Equal(maximize ? feasible.Max() : feasible.Min(), result.Best);
            Assert.InRange(Math.Abs(result.Best!.Value), 1.35, Math.Sqrt(2) + 1e-15);

            double Noting(ReadOnlySpan<double> x)
            {
                feasible.AddRange((x[0] * x[0]) + (x[1] * x[1]) - 1 <= 0 ? [x[0] + x[1]] : []);
                return x[0] + x[1];
            }
        }
    }

    [Fact]
    public void Keys_rank_feasible_points_by_value_and_the_rest_by_violation()
    {
        Gen<(double, double)> points = Gen.Select(Gen.Double[-1e150, 1e150], Gen.OneOf(Gen.Const(0.0), Gen.Double[1e-20, 1], Gen.Double[1, 1e90]));
        Expect.ForAll(Gen.Select(points, points), 2_000, pair =>
        {
            ((double a, double aViolation), (double b, double bViolation)) = pair;
            double first = Rank.Key<ScalarLane>(a, aViolation).Value, second = Rank.Key<ScalarLane>(b, bViolation).Value;
            Assert.Equal(aViolation == 0 && bViolation == 0 ? a < b : aViolation < bViolation, first < second);
            Assert.Equal(aViolation, Rank.Violation(first, isConstrained: true));
            Assert.Equal(aViolation == 0 ? a : double.PositiveInfinity, Rank.Value(first, isConstrained: true));
        });
    }

    [Fact]
    public void An_impossible_task_ends_at_its_least_violation_and_names_what_is_broken()
    {
        Constraint[] lambdas =
        [
            Constraint.AtMostZero("low", x => x[0] - 100), Constraint.AtMostZero("high", x => 103 - x[0]), Constraint.Zero("even", x => x[1] - 7, tolerance: 0.5),
        ];
        Constraint[] formulas = [Linear("low", 0, 1, -100), Linear("high", 0, -1, 103), Linear("even", 1, 1, -7, isEquality: true)];
        foreach (Constraint[] constraints in (Constraint[][])[lambdas, formulas])
        {
            OptimizationTask task = OptimizationTask.Benchmark(BenchmarkFunction.Sphere, 2) with { Constraints = constraints };
            TaskResult result = new Problem("p", task).Solve(new() { Boundary = BoundaryRule.Clamp, Generations = 100, Target = 1e300 }).Tasks[0];
            Assert.Equal((null, 3, false), (result.Best, result.Violation, result.IsFeasible));
            Assert.Equal([new ViolatedConstraint("high", 3)], result.Violated);
            Assert.Equal([3, 103 + 6.5], task.Violations([100, 7.25, 0, 0]));
        }
    }

    [Fact]
    public void A_violation_leads_the_search_where_the_objective_is_NaN()
    {
        var task = new OptimizationTask("speck", 10, 0, 1, x => x.ToArray().Sum() <= 0.5 ? -x[0] : double.NaN)
        {
            Constraints = [Constraint.AtMostZero("budget", x => x.ToArray().Sum() - 0.5)],
        };
        Assert.InRange(new Problem("p", task).Solve().Tasks[0].Best!.Value, -0.5, 0);
    }

    [Fact]
    public void A_point_whose_constraint_threw_is_not_taken_for_feasible()
    {
        OptimizationTask task = Disc with { Constraints = [Constraint.AtMostZero("broken", _ => throw new InvalidOperationException("no"))] };
        Assert.Null(Assert.Throws<ObjectiveException>(() => new Problem("p", task).Solve()).BestSoFar!.Tasks[0].Best);
    }

    [Fact]
    public void Asking_and_telling_gives_the_bits_of_an_objective()
    {
        var settings = new Settings { Generations = 30 };
        using var optimizer = new Optimizer(new Problem("p", OptimizationTask.AskTell("disc", [-10, -10], [10, 10]) with { Constraints = Disc.Constraints }), settings);
        while (!optimizer.IsFinished)
            optimizer.Tell([.. optimizer.Ask()[0].Select(x => x[0] + x[1])]);
        Assert.Equal(new Problem("p", Disc).Solve(settings).Tasks[0].X, optimizer.Result().Tasks[0].X);
    }

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void Widths_and_threads_agree_on_a_constrained_task_with_warped_axes(Algorithm algorithm)
    {
        Parameter[] parameters = [.. Enumerable.Range(0, 40).Select(d => new Parameter($"p{d}", 0.5, 20) { IsLogarithmic = d % 2 == 0, IsInteger = d % 3 == 0 })];
        OptimizationTask task = OptimizationTask.Benchmark(BenchmarkFunction.Rastrigin, 40) with { Parameters = parameters };
        task = task with { Constraints = [Linear("a", 1, -1, 12, dimension: 40), Linear("b", 2, 1, -3, isEquality: true, dimension: 40)] };
        var problem = new Problem("p", task, task with { Parameters = [.. parameters.Reverse()] });
        Assert.Single(Widths.All.Select((width, i) =>
        {
            using var optimizer = new Optimizer(problem, new() { Algorithm = algorithm, Particles = 701, Generations = 4, Threads = 1 + (i % 2) }, width);
            optimizer.Run();
            return optimizer.Capture().Checksum();
        }).Distinct());
    }

    /// <summary>slope·x[d] + offset, as vector code.</summary>
    private static Constraint Linear(string name, int d, double slope, double offset, bool isEquality = false, int dimension = 2)
    {
        var transform = new Transform(dimension);
        var code = new ProgramBuilder(transform.Rows);
        Operand g = code.Emit(Operation.Add, code.Emit(Operation.Multiply, ProgramBuilder.Input(d), slope), offset);
        return new Constraint(name, new ProgramObjective(name, code.Build(g), transform), isEquality, tolerance: 0.5);
    }
}
