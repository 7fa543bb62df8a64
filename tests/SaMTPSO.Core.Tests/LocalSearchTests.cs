using CsCheck;
using SaMTPSO.Solver;

namespace SaMTPSO.Core.Tests;

/// <summary>The mathematics under Auto's polish, against plain formulas.</summary>
public class LocalSearchTests
{
    [Fact]
    public void A_quadratic_programs_solution_meets_the_conditions_of_Karush_Kuhn_and_Tucker() =>
        Expect.ForAll(Gen.Select(Gen.Int[1, 7], Gen.Int[0, 14], Gen.Int), 500, sample =>
        {
            (int n, int rows, int seed) = sample;
            var random = new Random(seed);
            double[][] root = [.. Enumerable.Range(0, n + 2).Select(_ => Vector())];
            double[][] matrix = [.. Enumerable.Range(0, n).Select(i => Enumerable.Range(0, n).Select(j => root.Sum(row => row[i] * row[j])).ToArray())];
            double[] gradient = Vector(), inside = Vector();
            Triangle factor = Triangle.Of(matrix)!;
            var program = new QuadraticProgram(factor, factor.Solve(gradient));

            // Some rows come twice, and all of them allow one point.
            double[][] normals = [.. Enumerable.Range(0, rows).Select(_ => Vector())];
            QuadraticProgram.Inequality[] limits =
                [.. normals.Concat(normals.Take(2)).Select(normal => program.Require(normal, Dot(normal, inside) + (0.3 * random.NextDouble())))];

            double[] step = program.Solve()!;
            Assert.All(limits, row => Assert.True(row.Excess(step) < 1e-9 && row.Multiplier >= 0 && Math.Abs(row.Multiplier * row.Excess(step)) < 1e-8));
            for (int i = 0; i < n; i++)
                Assert.Equal(0, Dot(matrix[i], step) + gradient[i] + limits.Sum(row => row.Multiplier * row.Normal[i]), 1e-8);

            double[] Vector() => [.. Enumerable.Range(0, n).Select(_ => (2 * random.NextDouble()) - 1)];
        });

    [Fact]
    public void Contradictory_inequalities_have_no_solution()
    {
        var program = new QuadraticProgram(Triangle.Of([[1, 0], [0, 1]])!, [0, 0]);
        program.Require([1, 1], -1);
        program.Require([-2, -2], 1);
        Assert.Null(program.Solve());
    }

    [Theory]
    [InlineData(true, 1e-8)]
    [InlineData(false, 1e-6)]
    public void Slopes_are_right_on_a_log_scale_and_on_the_bounds_which_they_never_cross(bool isCentral, double tolerance) =>
        Expect.ForAll(Gen.Select(Gen.OneOf(Gen.Const(1.0), Gen.Const(3.0), Gen.Double[1, 3]), Gen.OneOf(Gen.Const(0.01), Gen.Double[0.01, 2])), 100, sample =>
        {
            (double a, double k) = sample;
            var task = new OptimizationTask("t", [new("a", 1, 3), new("k", 0.01, 2) { IsLogarithmic = true }], x => Math.Sin(x[0]) * Math.Exp(x[1]));
            var slopes = new Slopes(new LocalAxes(task), [a, k], centre: null, points => [.. points.Select(x => task.Evaluate(x))], isCentral);
            Expect.Close(Math.Cos(a) * Math.Exp(k), slopes.Columns[0][0], tolerance);
            Expect.Close(k * Math.Sin(a) * Math.Exp(k), slopes.Columns[1][0], tolerance);
        });

    private static double Dot(double[] a, double[] b) => a.Zip(b, (x, y) => x * y).Sum();
}
