using CsCheck;
using SaMTPSO.Problems;
using SaMTPSO.Problems.Fits;
using SaMTPSO.Problems.Programs;
using SaMTPSO.Simd;

namespace SaMTPSO.Core.Tests;

public class FitTests
{
    private static readonly Parameter[] Parameters = [new("a", 0, 20), new("k", 1e-3, 10) { IsLogarithmic = true }];

    [Fact]
    public void The_sum_of_squares_is_the_plain_one_with_the_same_bits_at_every_width() =>
        Expect.ForAll(Gen.Select(Gen.OneOf(Gen.Int[1, 20], Gen.Int[250, 265], Gen.Int[500, 1_100]), Gen.Double[0, 20], Gen.Double[1e-3, 10]), 60, sample =>
        {
            (int rows, double a, double k) = sample;
            double[] t = [.. Enumerable.Range(0, rows).Select(i => 5.0 * i / rows)], y = [.. t.Select(Math.Cos)];
            OptimizationTask task = Decay().TaskFor("decay", Parameters, [t, y]);
            double[] values = [.. Widths.All.Select(width => Value(task, [a, k], width))];
            Expect.Close(t.Zip(y, (time, seen) => Math.Pow(seen - (a * Math.Exp(-k * time)), 2)).Sum(), values[0], 1e-12);
            Assert.Single(values.Distinct());
            Assert.Equal(y, task.Curve!.Observed);
            Assert.All(task.Curve.Predict([a, k]).Zip(t), row => Expect.Close(a * Math.Exp(-k * row.Second), row.First, 1e-14));
        });

    [Fact]
    public void A_model_without_columns_fits_the_mean()
    {
        var model = new FitModel("y = a", new ProgramBuilder(2), 1, ProgramBuilder.Input(0), ProgramBuilder.Input(1));
        OptimizationTask task = model.TaskFor("mean", [Parameters[0]], [[1, 2, 6]], isRootMeanSquare: true);
        Assert.Equal(Math.Sqrt(14.0 / 3), task.Evaluate([3])[0]);
        Assert.Equal([3, 3, 3], task.Curve!.Predict([3]));
    }

    [Fact]
    public void A_formula_and_a_lambda_both_recover_the_parameters_of_exact_data()
    {
        double[] t = [.. Enumerable.Range(0, 30).Select(i => i / 5.0)], y = [.. t.Select(time => 7 * Math.Exp(-0.4 * time))];
        var problem = new Problem("p", Decay().TaskFor("formula", Parameters, [t, y]), OptimizationTask.Fit("lambda", Parameters, t, y, (p, x) => p[0] * Math.Exp(-p[1] * x)));
        foreach (TaskResult result in problem.Solve(new() { Generations = 400 }).Tasks)
        {
            Expect.Close(7, result.Parameters["a"], 1e-8);
            Expect.Close(0.4, result.Parameters["k"], 1e-8);
        }

        Assert.All(problem.Tasks, task => Expect.Close(7 * Math.Exp(-4), task.Curve!.Predict([7, 0.4], [10])[0], 1e-14));
    }

    /// <summary>y = a·exp(−k·t), over the columns t and y.</summary>
    private static FitModel Decay()
    {
        var code = new ProgramBuilder(4);
        Operand rate = code.Emit(Operation.Multiply, ProgramBuilder.Input(1), -1);
        Operand model = code.Emit(Operation.Multiply, ProgramBuilder.Input(0), code.Emit(Operation.Exp, code.Emit(Operation.Multiply, rate, ProgramBuilder.Input(2))));
        return new FitModel("decay", code, 2, model, ProgramBuilder.Input(3)) { Input = (0, "t") };
    }

    private static double Value(OptimizationTask task, double[] point, SimdWidth width)
    {
        using var evaluator = new PointEvaluator(task, AxisMap.Identity(2), width);
        double[] value = new double[1];
        evaluator.Evaluate(point, value);
        return value[0];
    }
}
