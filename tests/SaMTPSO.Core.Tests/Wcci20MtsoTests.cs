using CsCheck;
using SaMTPSO.Problems;
using SaMTPSO.Simd;
using SaMTPSO.Suites;

namespace SaMTPSO.Core.Tests;

/// <summary>
/// What needs no official data. The values themselves are in the stress checks and in <c>MoreSuitesTests</c>.
/// </summary>
public class Wcci20MtsoTests
{
    private static readonly OptimizationTask[] Tasks = [.. Wcci20Mtso.All.SelectMany(entry => entry.Create().Tasks)];

    [Fact]
    public void The_error_vanishes_at_the_known_optimum() =>
        Assert.All(Tasks, task => Assert.InRange(task.Evaluate(task.FindOptimum())[0], 0, 2e-11));

    [Fact]
    public void A_batch_has_the_bits_of_its_points_alone_at_every_width() =>
        Expect.ForAll(Gen.Select(Gen.Int[0, Tasks.Length - 1].Select(t => Tasks[t]), Gen.Int[1, 70], Gen.Int), 60, sample =>
        {
            (OptimizationTask task, int count, int seed) = sample;
            var random = new Random(seed);
            double[] points = [.. Enumerable.Range(0, count * task.Dimension).Select(_ => (200 * random.NextDouble()) - 100)];
            double[] alone = [.. points.Chunk(task.Dimension).Select(point => task.Evaluate(point, SimdWidth.Scalar)[0])];
            Assert.All(alone, error => Assert.InRange(error, 1, 1e12));
            foreach (SimdWidth width in Widths.All)
            {
                using var evaluator = new PointEvaluator(task, AxisMap.Identity(task.Dimension), width);
                double[] values = new double[count];
                evaluator.Evaluate(points, values);
                Assert.Equal(alone, values);
            }
        });

    [Fact]
    public void A_hybrid_weighs_each_piece_on_its_own()
    {
        double[] identity = [.. Enumerable.Range(0, 36).Select(at => at % 7 == 0 ? 1.0 : 0)];
        var objective = new Cec14Objective([new(Cec14Base.Discus, 2), new(Cec14Base.Elliptic, 4)], new(new double[6], identity));
        var task = new OptimizationTask("hybrid", OptimizationTask.Repeat(-9, 6), OptimizationTask.Repeat(9, 6), objective);
        Expect.Close(1e6 + 4 + 9 + (100 * 16) + (1e4 * 25) + (1e6 * 36), task.Evaluate([1, 2, 3, 4, 5, 6])[0], 1e-14);
    }

    [Fact]
    public void Two_tasks_of_one_function_are_one_landscape_at_two_shifts()
    {
        var problem = Problem.Named("WCCI20-MTSO:6");
        double[][] optima = [.. problem.Tasks.Select(task => task.FindOptimum()!)];
        double[] nearby = [.. problem.Tasks.Zip(optima, (task, optimum) => task.Evaluate([.. optimum.Select(x => x + 1)])[0])];
        Assert.NotEqual(optima[0], optima[1]);
        Expect.Close(nearby[0], nearby[1], 1e-10);
    }
}
