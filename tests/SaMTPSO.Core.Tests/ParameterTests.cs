using CsCheck;
using SaMTPSO.Problems;

namespace SaMTPSO.Core.Tests;

public class ParameterTests
{
    public static TheoryData<Algorithm> Algorithms => [.. Enum.GetValues<Algorithm>()];

    [Fact]
    public void Each_power_of_ten_and_each_integer_gets_an_equal_share()
    {
        Parameter[] parameters = [new("k", 1e-4, 10) { IsLogarithmic = true }, new("teeth", 11.2, 15) { IsInteger = true }];
        var map = AxisMap.Onto(new OptimizationTask("gear", parameters, _ => 0));
        double[][] points = [.. Enumerable.Range(0, 1_000).Select(i => map.Decode([(i + 0.5) / 1_000, (i + 0.5) / 1_000]))];
        Assert.Equal([200, 200, 200, 200, 200], points.CountBy(x => Math.Floor(Math.Log10(x[0]))).Select(count => count.Value));
        Assert.Equal([(12, 250), (13, 250), (14, 250), (15, 250)], points.CountBy(x => x[1]).Select(count => ((int)count.Key, count.Value)));
    }

    [Fact]
    public void No_point_leaves_its_bounds_and_a_point_maps_back_to_itself() =>
        Expect.ForAll(Gen.Select(Gen.Int[-200, 200], Gen.Int[1, 100], Gen.Bool, Gen.Bool, Gen.Bool, Gen.Double.Unit), 1_000, sample =>
        {
            (int power, int width, bool log, bool integer, bool mirrored, double u) = sample;
            double lower = Math.Pow(10, integer ? power % 3 : power), upper = (lower + (integer ? 1 : 0)) * (1 + width);
            var task = new OptimizationTask("t", [new Parameter("p", lower, upper) { IsLogarithmic = log, IsInteger = integer }], _ => 0);
            var map = AxisMap.Onto(task, [mirrored]);
            foreach (double x in ((double[])[0, u, 1]).Select(place => map.ToTask(0, place)))
            {
                Assert.InRange(x, lower, upper);
                Assert.True(!integer || double.IsInteger(x));
                Expect.Close(1, map.ToTask(0, map.ToUnit(0, x)) / x, 1e-12);
            }
        });

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void Tasks_get_their_own_order_and_share_an_axis_by_name(Algorithm algorithm)
    {
        Parameter a = new("a", 0, 10), b = new("b", -10, 0), c = new("c", 100, 200);
        var first = new OptimizationTask("first", [a, b], x => Math.Abs(x[0] - 3) + Math.Abs(x[1] + 4));
        var second = new OptimizationTask("second", [c, a], x => Math.Abs(x[0] - 150) + Math.Abs(x[1] - 3));
        using var optimizer = new Optimizer(new Problem("p", first, second), new() { Algorithm = algorithm, Generations = 300, Mirror = true });
        IReadOnlyList<TaskResult> results = optimizer.Run().Tasks;

        Assert.Equal(["a", "b", "c"], optimizer.Problem.AxisNames);
        Assert.Equal(["c", "a"], results[1].Parameters.Keys);
        Assert.Equal(results[1].X, results[1].Parameters.Values);
        Assert.Equal(second.Evaluate([.. results[1].X])[0], results[1].Best);
        Assert.Equal(150, results[1].Parameters["c"], tolerance: 0.5);
        Assert.Equal(optimizer.View(0).GlobalBest(0), optimizer.View(1).GlobalBest(0), tolerance: 0.05);
    }

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void A_result_is_never_worse_than_its_start(Algorithm algorithm) =>
        Expect.ForAll(Gen.Select(Gen.Int[0, 300], Gen.Double[0.01, 0.99], Gen.Bool), 20, sample =>
        {
            (int power, double start, bool log) = sample;
            double bound = Math.Pow(10, power);
            Parameter[] parameters = [new("x", log ? 1e-3 : -bound, bound) { IsLogarithmic = log, Start = start }, new("y", -3, 7) { Start = 0.1 }];

            // Only the start itself is any good.
            var needle = new OptimizationTask("needle", parameters, x => x[0] == start && x[1] == 0.1 ? 0 : 1);
            TaskResult result = new Problem("p", needle).Solve(new() { Algorithm = algorithm, Generations = 3, Mirror = power % 2 == 0 }).Tasks[0];
            Assert.Equal(0, result.Best);
            Assert.Equal([start, 0.1], result.X);
        });

    [Fact]
    public void Bounds_that_would_fail_silently_get_a_warning_and_ordinary_ones_none()
    {
        Assert.Contains("too wide", Assert.Single(WarningsOf([-1e21, 0], [1e21, 1])), StringComparison.Ordinal);
        Assert.Contains("[all lowers, all uppers]", Assert.Single(WarningsOf([-5, 5], [-5, 5])), StringComparison.Ordinal);
        Assert.Empty(WarningsOf([1e20, 0, 2], [1e21, 1e9, 2]));

        static IReadOnlyList<string> WarningsOf(double[] lower, double[] upper) => new Problem("p", new OptimizationTask("t", lower, upper, _ => 0)).Warnings;
    }

    [Fact]
    public void A_parameter_that_cannot_be_is_refused()
    {
        Refused("above 0", new Parameter("k", 0, 1) { IsLogarithmic = true });
        Refused("none lies", new Parameter("k", 0.2, 0.8) { IsInteger = true });
        Refused("starts at 2", new Parameter("k", 0, 1) { Start = 2 });
        Refused("swap them", new Parameter("k", 1, 0));
        Refused("two parameters called 'k'", new Parameter("k", 0, 1), new Parameter("k", 0, 2));

        static void Refused(string phrase, params Parameter[] parameters) => Expect.Refusal(() => _ = new OptimizationTask("t", parameters, _ => 0), phrase);
    }
}
