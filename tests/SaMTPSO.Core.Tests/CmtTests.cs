using CsCheck;
using SaMTPSO.Suites;

namespace SaMTPSO.Core.Tests;

public class CmtTests
{
    private static readonly CmtTask[] Definitions =
        [.. Cmt.All.SelectMany(problem => (CmtTask[])[problem.First, problem.Second])];

    [Fact]
    public void A_violation_is_the_plain_formulas() =>
        Expect.ForAll(Gen.Select(Gen.Int[0, Definitions.Length - 1].Select(t => Definitions[t]), Gen.Double[0, 1], Gen.Int), 200, sample =>
        {
            // Points gather round the region's centre, so that each constraint is met at some and broken at others.
            (CmtTask definition, double spread, int seed) = sample;
            OptimizationTask task = definition.Create();
            var random = new Random(seed);
            double bound = task.Upper[0];
            double[] offsets = [.. Enumerable.Range(0, 50).Select(_ => spread * bound * ((2 * random.NextDouble()) - 1))];
            double[] x = [.. offsets.Select(offset => Math.Clamp(definition.Centre + offset, -bound, bound))];
            double[] y = [.. x.Select(xi => 100 * (xi - definition.Centre) / bound)];
            Expect.Close(PlainConstraints(definition.Region, y).Sum(g => Math.Max(0, g)), task.Violations(x)[0], 1e-9);
        });

    [Fact]
    public void An_optimum_is_marked_only_where_it_is_feasible()
    {
        IEnumerable<string> unmarked =
            from entry in Cmt.All
            from task in entry.Create().Tasks.Index()
            where task.Item.FindOptimum() is null
            select $"{entry.Number}/{task.Index + 1}";
        Assert.Equal(["4/2", "7/1", "7/2", "8/1", "8/2", "9/2"], unmarked);
    }

    /// <summary>
    /// Griewank's minimum is outside the ball, whose nearest point to it has every coordinate −20 and the value 6.
    /// </summary>
    [Fact]
    public void A_search_ends_on_the_edge_of_the_feasible_ball()
    {
        TaskResult result = Problem.Named("cmt:8").Solve(new() { Algorithm = Algorithm.SamtDe }).Tasks[0];
        Assert.True(result.IsFeasible);
        Assert.InRange(result.Best!.Value, 6 - 1e-6, 6.01);
    }

    private static double[] PlainConstraints(CmtRegion region, double[] y) => region switch
    {
        CmtRegion.Ripples => [y.Sum(a => (a * a) - (5_000 * Math.Cos(0.1 * Math.PI * a)) - 4_000)],
        CmtRegion.Ball => [y.Sum(a => a * a) - 5_000],
        CmtRegion.Shell => [600 - y.Sum(Math.Abs), y.Sum(a => a * a) - 25_000],
        _ => [Math.Abs(y.Sum(a => a * Math.Sin(0.1 * Math.PI * a))) - 1e-4],
    };
}
