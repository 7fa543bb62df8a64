using SaMTPSO.Problems;
using SaMTPSO.Simd;
using SaMTPSO.Simulation;

namespace SaMTPSO.Core.Tests;

/// <summary>
/// What is particular to SaMT-ES. The property tests on determinism, budgets and bounds cover it too, and the stress
/// checks its kernels.
/// </summary>
public class SamtEsTests
{
    private static readonly Settings Es = new() { Algorithm = Algorithm.SamtEs };

    [Fact]
    public void The_covariance_learns_the_inverse_of_a_turned_bowls_curvature()
    {
        // The curvature is 10⁴ along (1, 1) and 1 along (1, −1).
        OptimizationTask valley = Samples.Lambda(x => (1e4 * Math.Pow(x[0] + x[1] - 0.3, 2)) + Math.Pow(x[0] - x[1], 2));
        double[] ratios = [.. Enumerable.Range(1, 21).Select(seed =>
        {
            using var optimizer = new Optimizer(new Problem("valley", valley), Es with { Seed = seed, Particles = 24, Generations = 1_000 });
            optimizer.StepTo(30);
            SearchCloud cloud = optimizer.CloudOf(0)!;
            return (cloud[0, 0] + cloud[1, 1] - (2 * cloud[0, 1])) / (cloud[0, 0] + cloud[1, 1] + (2 * cloud[0, 1]));
        }).Order()];
        Assert.InRange(ratios[10], 0.5e4, 2e4);
    }

    [Fact]
    public void Above_100_dimensions_a_diagonal_solves_a_badly_scaled_bowl()
    {
        const int N = 150;
        double[] scales = [.. Enumerable.Range(0, N).Select(d => Math.Pow(1e4, d / (N - 1.0)))];
        OptimizationTask bowl = Samples.Lambda(x => x.ToArray().Zip(scales, (part, scale) => scale * Math.Pow(part - 0.4, 2)).Sum(), N);
        using var optimizer = new Optimizer(new Problem("wide", bowl), Es with { Evaluations = 60_000, Target = 1e-8 });
        Assert.Equal(StopReason.Target, optimizer.Run().StopReason);
        Assert.Equal(N, optimizer.CloudOf(0)!.Covariance.Length);
    }

    [Fact]
    public void Other_tasks_get_at_most_their_share_of_the_samples()
    {
        TaskResult task = Problem.Named("cec17:1").Solve(Es with { Evaluations = 20_000 }).Tasks[0];
        Assert.InRange(task.SourceShare[1], 0.01, 0.045);
    }

    [Fact]
    public void A_task_that_has_closed_in_starts_again()
    {
        var problem = new Problem("bowl", Samples.Lambda(x => 1 + (x[0] * x[0]) + (x[1] * x[1])));
        Parameters parameters = (Es with { Evaluations = 20_000 }).Resolve(problem);
        using Engine engine = Engine.Start(problem, parameters, SimdWidth.Scalar, threads: 1);
        while (engine.World.StopReason == StopReason.None)
            engine.Step();
        Assert.Equal(1, engine.World.Progress[0].BestValue);
        Assert.InRange(((IConverging)engine).ConvergenceOf(0).Restarts, 5, 100);
    }

    [Theory]
    [InlineData(Algorithm.SamtEs)]
    [InlineData(Algorithm.Auto)]
    public void An_optimum_at_the_centre_or_on_the_diagonal_is_found_no_sooner_than_one_elsewhere(Algorithm algorithm)
    {
        var random = new SplitMix(1, RandomPurpose.ProblemData);
        double[] rotation = RandomRotation.Of(10, ref random);
        double elsewhere = Effort(d => 50 * Math.Sin(1 + (2 * d)));
        Assert.Equal(1, Effort(_ => 0) / elsewhere, 0.1);
        Assert.Equal(1, Effort(_ => 35) / elsewhere, 0.1);

        double Effort(Func<int, double> coordinate)
        {
            var task = OptimizationTask.Benchmark(BenchmarkFunction.Sphere, 10, [.. Enumerable.Range(0, 10).Select(coordinate)], rotation);
            Settings settings = Es with { Algorithm = algorithm, Target = 1e-8 };
            return Enumerable.Range(1, 20).Average(seed => new Problem("one", task).Solve(settings with { Seed = seed }).Evaluations);
        }
    }
}
