using CsCheck;
using SaMTPSO.Problems;
using SaMTPSO.Simd;

namespace SaMTPSO.Core.Tests;

public class FunctionTests
{
    [Fact]
    public void Every_function_matches_its_plain_formula_with_the_same_bits_at_every_width() =>
        Expect.ForAll(Gen.Select(Samples.Tasks, Gen.Int[1, 70], Gen.Int), 300, sample =>
        {
            (OptimizationTask task, int count, int seed) = sample;
            var random = new Random(seed);
            double[] points = [.. Enumerable.Range(0, count * task.Dimension).Select(_ => task.Upper[0] * ((2 * random.NextDouble()) - 1))];
            double[] scalar = task.Evaluate(points, SimdWidth.Scalar);
            foreach ((double[] point, double value) in points.Chunk(task.Dimension).Zip(scalar))
                Expect.Close(PlainFunctions.Value(task, point), value, 1e-10, task.Name);

            foreach (SimdWidth width in Widths.All)
            {
                using var evaluator = new PointEvaluator(task, AxisMap.Identity(task.Dimension), width);
                double[] values = new double[count];
                evaluator.Evaluate(points, values);
                Assert.Equal(scalar, values);
            }
        });

    [Theory]
    [InlineData(BenchmarkFunction.Sphere, 0)]
    [InlineData(BenchmarkFunction.Rosenbrock, 1)]
    [InlineData(BenchmarkFunction.Ackley, 0)]
    [InlineData(BenchmarkFunction.Rastrigin, 0)]
    [InlineData(BenchmarkFunction.Griewank, 0)]
    [InlineData(BenchmarkFunction.Weierstrass, 0)]
    public void The_optimum_is_exactly_zero(BenchmarkFunction function, double at) =>
        Assert.Equal([0.0], OptimizationTask.Benchmark(function, 25).Evaluate([.. Enumerable.Repeat(at, 25)]));

    [Fact]
    public void Weierstrass_holds_where_tripling_the_angle_is_least_stable()
    {
        var task = OptimizationTask.Benchmark(BenchmarkFunction.Weierstrass, 1);
        foreach (double near in (double[])[0.5, 1.0 / 6, 1.0 / 18, 0.5 / 2187])
        {
            for (double gap = 1e-17; gap < 1e-3; gap *= 1.3)
                Expect.Close(PlainFunctions.Value(BenchmarkFunction.Weierstrass, [near - gap]), task.Evaluate([near - gap])[0], 2e-11);
        }
    }

    [Theory]
    [InlineData(double.NegativeInfinity, 0)]
    [InlineData(-746, 0)]
    [InlineData(-745, double.Epsilon)]
    [InlineData(0, 1)]
    [InlineData(709.8, double.PositiveInfinity)]
    [InlineData(double.PositiveInfinity, double.PositiveInfinity)]
    [InlineData(double.NaN, double.NaN)]
    public void Exp_handles_the_ends_of_its_range(double x, double expected) => Assert.Equal(expected, LaneMath<ScalarLane>.Exp(x).Value);

    [Fact]
    public void Points_that_are_not_finite_or_not_inside_are_refused()
    {
        var task = OptimizationTask.Benchmark(BenchmarkFunction.Sphere, 2);
        Expect.Refusal(() => task.Evaluate([0, 0, 0, 101]), "Point 2", "coordinate 2", "-100 to 100");
        Expect.Refusal(() => task.Evaluate([double.NaN, 0]), "NaN");
        Expect.Refusal(() => task.Evaluate([0, 0, 0]), "whole number of points");
    }
}
