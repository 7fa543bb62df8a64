using SaMTPSO.Problems;

namespace SaMTPSO.Core.Tests;

public class SuiteTests
{
    [Theory]
    [InlineData("PI-LS")]
    [InlineData(" cec17:pi-ls ")]
    [InlineData("CEC17:6")]
    public void A_problem_is_found_by_number_or_alias(string name)
    {
        var problem = Problem.Named(name);
        Assert.Equal(("cec17:6", ProblemData.StandIn, BoundaryRule.SharedRedraw), (problem.Name, problem.Data, problem.DefaultBoundary));
        Assert.Equal([("ackley", 50), ("weierstrass", 25)], problem.Tasks.Select(task => (task.Name, task.Dimension)));
    }

    [Theory]
    [InlineData("cec17:0")]
    [InlineData("five:10")]
    [InlineData("")]
    public void An_unknown_problem_is_refused(string name) => Expect.Refusal(() => Problem.Named(name), "Unknown problem");

    [Fact]
    public void Five_9_is_the_start_of_wcci20_10()
    {
        double[] point = [.. Enumerable.Repeat(0.25, 50)];
        Assert.Equal(Problem.Named("wcci20:10").Tasks.Take(5).Select(task => task.Evaluate(point)[0]), Problem.Named("five:9").Tasks.Select(task => task.Evaluate(point)[0]));
    }

    [Fact]
    public void Stand_in_rotations_are_orthogonal_and_known_optima_are_minima()
    {
        foreach (OptimizationTask task in Problem.Named("five:8").Tasks.Concat(Problem.Named("cec17:3").Tasks))
        {
            double[][] rows = [.. ((BenchmarkObjective)task.Objective).Transform.Matrix.ToArray().Chunk(50)];
            foreach ((int i, double[] a) in rows.Index())
                Assert.All(rows.Index(), b => Expect.Close(i == b.Index ? 1 : 0, a.Zip(b.Item, (x, y) => x * y).Sum(), 1e-14));
            Assert.InRange(task.Evaluate(task.Objective.FindOptimum())[0], 0, task.Name == "schwefel" ? 6.4e-4 : 1e-20);
        }
    }

    [Fact]
    public void Similarity_is_a_rank_correlation()
    {
        var problem = new Problem("ranks", Samples.Lambda(x => x[0]), Samples.Lambda(x => -Math.Exp(9 * x[0]), 5), Samples.Lambda(x => Math.Sign(x[0])), Samples.Lambda(_ => 1));
        double[,] similarity = Similarity.Measure(problem, 20_000, seed: 1);
        Expect.Close(-1, similarity[0, 1], 1e-12);

        // A uniform variable against its own sign, ties averaged.
        Expect.Close(Math.Sqrt(3) / 2, similarity[0, 2], 1e-3);
        Assert.Equal(double.NaN, similarity[0, 3]);
    }
}
