using CsCheck;

namespace SaMTPSO.Core.Tests;

/// <summary>What callers bring, including the cases that users of other swarm libraries have run into.</summary>
public class LibraryTests
{
    public static TheoryData<Algorithm> Algorithms => [.. Enum.GetValues<Algorithm>()];

    [Fact]
    public void Bounds_of_plus_and_minus_1e308() =>
        Assert.Equal(0.3, Solve(new("huge", 2, -1e308, 1e308, x => Math.Abs((x[0] / 1e308) - 0.3) + Math.Abs(x[1] / 1e308))).X[0] / 1e308, 1e-9);

    [Fact]
    public void Equal_bounds_fix_a_variable_and_crossed_ones_are_an_error()
    {
        Assert.Equal(0.1, Solve(new("fixed", [0.1, -1], [0.1, 1], x => x[0] == 0.1 ? x[1] * x[1] : throw new InvalidOperationException())).X[0]);
        Expect.Refusal(() => _ = new OptimizationTask("crossed", [0, 2], [1, 1], _ => 0), "coordinate 2", "swap them");
        Expect.Refusal(() => _ = new OptimizationTask("uneven", [0, 0], [1], _ => 0), "2 lower bounds and 1 upper");
        Expect.Refusal(() => _ = new OptimizationTask("open", 1, 0, double.PositiveInfinity, _ => 0), "finite");
    }

    [Fact]
    public void Bounds_of_very_different_scales()
    {
        TaskResult result = Solve(new("scales", [0, -1e12], [1e-12, 1e12], x => Math.Pow((x[0] / 1e-12) - 0.25, 2) + Math.Pow((x[1] / 1e12) - 0.5, 2)));
        Assert.Equal([0.25, 0.5], [result.X[0] / 1e-12, result.X[1] / 1e12], (a, b) => Math.Abs(a - b) < 1e-9);
    }

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void One_dimension_one_task_and_one_particle(Algorithm algorithm)
    {
        OptimizationTask line = new("line", 1, -3, 5, x => Math.Abs(x[0] - 2));
        Assert.Equal(2, Solve(line, new() { Algorithm = algorithm }).X[0], 1e-3);
        RunResult alone = new Problem("alone", line).Solve(new() { Algorithm = algorithm, Particles = 1, Evaluations = 77 });
        Assert.Equal((77, Math.Abs(alone.Tasks[0].X[0] - 2)), (alone.Evaluations, alone.Tasks[0].Best));
    }

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void Objectives_that_are_never_finite_or_constant(Algorithm algorithm) => Assert.Equal([null, null, null, 4], new Problem(
        "odd", ((double[])[double.NaN, double.PositiveInfinity, double.NegativeInfinity, 4]).Select(value => Samples.Lambda(_ => value))).Solve(new() { Algorithm = algorithm, Generations = 30 }).Tasks.Select(task => task.Best));

    [Fact]
    public void The_defaults_reach_an_optimum_on_a_bound_in_10_dimensions()
    {
        double[] optimum = [-5, 5, -5, 5, 5, 1, -2, 3, 0.5, -4];
        OptimizationTask corner = new("corner", 10, -5, 5, x => x.ToArray().Zip(optimum, (a, b) => (a - b) * (a - b)).Sum());
        foreach (int seed in Enumerable.Range(1, 5))
            Assert.Equal(optimum, Solve(corner, new() { Seed = seed }).X, (a, b) => Math.Abs(a - b) <= 1e-6 * 10);
    }

    [Fact]
    public void An_inertia_of_2_keeps_every_point_finite_and_inside()
    {
        foreach (BoundaryRule rule in Enum.GetValues<BoundaryRule>())
            Assert.NotNull(Solve(Samples.Lambda(x => Math.Abs(x[0]) <= 1 ? x[0] : throw new InvalidOperationException()), new() { InertiaStart = 2, InertiaEnd = 2, Generations = 2_000, Particles = 5, Boundary = rule }).Best);
    }

    [Fact]
    public void Two_optimisers_at_once_on_one_problem_do_not_disturb_each_other()
    {
        var problem = new Problem("shared", Problem.Named("cec17:1").Tasks[0], Samples.Lambda(x => x[0] * x[3], 4));
        string Digest(int seed) => new Optimizer(problem, new() { Seed = seed, Generations = 300 }).FinalDigest();
        Assert.Equal(Enumerable.Range(0, 6).Select(Digest), Enumerable.Range(0, 6).AsParallel().AsOrdered().WithDegreeOfParallelism(3).Select(Digest));
    }

    [Slow]
    [Fact]
    public void Lambdas_batches_parallel_evaluation_maximising_and_ask_and_tell_all_give_the_same_bits() => Expect.ForAll(Samples.Settings, 40, settings =>
    {
        static double Value(ReadOnlySpan<double> x) => x[0] < -0.9 ? double.NaN : Math.Sin(5 * x[0]) + x[^1];
        double[][] lower = [[-1, 0], [-1, -2, -3]], upper = [[1, 4], [1, 2, 3]];
        Problem Of(Func<double[], double[], OptimizationTask> make) => new("same", lower.Zip(upper, make));
        string expected = new Optimizer(Of((a, b) => new("t", a, b, Value)), settings).FinalDigest();

        Assert.Equal(expected, new Optimizer(Of((a, b) => new("t", a, b, Value, parallelism: 3)), settings).FinalDigest());
        Assert.Equal(expected, new Optimizer(Of((a, b) => OptimizationTask.Batch("t", a, b, (points, values) =>
        {
            for (int i = 0; i < points.Count; i++)
                values[i] = Value(points.Point(i));
        })), settings).FinalDigest());
        Assert.Equal(Of((a, b) => new("t", a, b, Value)).Solve(settings).Tasks[1].Best, -Of((a, b) => new("t", a, b, x => -Value(x)) { Maximize = true }).Solve(settings).Tasks[1].Best);

        using var asker = new Optimizer(Of((a, b) => OptimizationTask.AskTell("t", a, b)), settings);
        while (!asker.IsFinished)
        {
            Assert.Equal(asker.Ask(), asker.Ask());
            asker.Tell([.. asker.Ask().Select(points => points.Select(x => Value(x)).ToArray())]);
        }

        Assert.Equal(expected, asker.Capture().Digest());
        Assert.All(asker.Ask(), Assert.Empty);
    });

    [Fact]
    public void Ask_and_tell_refuse_to_be_misused()
    {
        using var optimizer = new Optimizer(new Problem("lab", OptimizationTask.AskTell("t", [0], [1])));
        Assert.Throws<InvalidOperationException>(() => optimizer.Step());
        Assert.Throws<InvalidOperationException>(() => optimizer.Tell([1.0]));
        optimizer.Ask();
        Expect.Refusal(() => optimizer.Tell([1.0]), "by task, 50");
        using var ordinary = new Optimizer(Problem.Named("demo:single"));
        Assert.Throws<InvalidOperationException>(ordinary.Ask);
    }

    [Fact]
    public void Parallel_evaluation_really_overlaps()
    {
        using var meeting = new Barrier(4);
        OptimizationTask waits = new("waits", [0], [1], _ => meeting.SignalAndWait(TimeSpan.FromMinutes(1)) ? 1 : double.NaN, parallelism: 4);
        Assert.Equal(1, Solve(waits, new() { Particles = 4, Generations = 2 }).Best);
    }

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void An_objectives_exception_arrives_with_its_task_and_point_and_everything_found_before_it(Algorithm algorithm) => Expect.ForAll(Gen.Int[2, 400], 10, failAt =>
    {
        List<double[]> seen = [];
        var cause = new InvalidDataException("diverged");
        OptimizationTask fragile = new("fragile", 3, -2, 2, x =>
        {
            seen.Add([.. x]);
            return seen.Count == failAt ? throw cause : x[1];
        });
        using var optimizer = new Optimizer(new Problem("two", Samples.Lambda(x => x[0]), fragile), new() { Algorithm = algorithm, Generations = 30 });
        ObjectiveException failure = Assert.Throws<ObjectiveException>(() => optimizer.Run());
        Assert.Equal((fragile, cause, failAt), (failure.Task, failure.InnerException, seen.Count));
        Assert.Equal(seen[^1], failure.Point);
        Assert.Equal((StopReason.Failed, seen.SkipLast(1).Min(x => x[1])), (failure.BestSoFar!.StopReason, failure.BestSoFar.Tasks[1].Best));
        Assert.Equal(algorithm == Algorithm.Auto ? StopReason.Evaluations : StopReason.Generations, optimizer.Run().StopReason);
    });

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void Starting_points_are_tried_first_even_when_mirrored(Algorithm algorithm)
    {
        OptimizationTask needle = new("needle", 4, -1, 3, x => Math.Abs(x[0] - 0.7) + Math.Abs(x[3] + 1) < 1e-12 ? 1 : 0) { Maximize = true, StartingPoints = [[0, 0, 0, 0], [0.7, 2, 3, -1]] };
        RunResult result = new Problem("needle", needle).Solve(new() { Algorithm = algorithm, Mirror = true, Target = 1 });
        Assert.Equal((1, StopReason.Target), (result.Generations, result.StopReason));
        Expect.Refusal(() => Solve(needle, new() { Particles = 1 }), "2 starting points");
        Expect.Refusal(() => _ = needle with { StartingPoints = [[0, 0, 0, 4]] }, "Starting point 1", "coordinate 4");
    }

    [Fact]
    public void An_arms_value_is_the_distance_from_its_drawn_tip_to_the_target()
    {
        var random = new Random(1);
        foreach (OptimizationTask task in Problem.Named("arm:20").Tasks)
        {
            var arm = (Problems.ArmObjective)task.Objective;
            double[] joints = [.. Enumerable.Range(0, 20).Select(_ => random.NextDouble())];
            (double x, double y) = arm.Pose(joints).Last();
            Expect.Close(double.Hypot(x - 0.5, y - 0.5), task.Evaluate(joints)[0], 1e-14);
            Expect.Close(double.Hypot(arm.Length - 0.5, 0.5), task.Evaluate([.. Enumerable.Repeat(0.5, 20)])[0], 1e-14);
        }
    }

    private static TaskResult Solve(OptimizationTask task, Settings? settings = null) => new Problem("one", task).Solve(settings).Tasks[0];
}
