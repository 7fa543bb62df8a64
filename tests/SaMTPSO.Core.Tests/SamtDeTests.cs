namespace SaMTPSO.Core.Tests;

/// <summary>What is particular to SaMT-DE. The property tests on determinism, budgets and bounds cover it too.</summary>
public class SamtDeTests
{
    private static readonly Settings De = new() { Algorithm = Algorithm.SamtDe };

    [Fact]
    public void The_population_falls_linearly_with_the_evaluations_and_never_loses_its_best()
    {
        using var optimizer = new Optimizer(Problem.Named("demo:trio"), De with { Evaluations = 20_000 });
        long spent = 0;
        optimizer.Run(run =>
        {
            TaskView task = run.View(1);
            Assert.Equal((int)Math.Ceiling(200 - (188.0 * spent / 20_000)), task.Particles);
            Assert.Equal(task.BestValue, Enumerable.Range(0, task.Particles).Min(task.PersonalBestValue));
            spent = task.Evaluations;
        });
        Assert.Equal(20_000, spent);
    }

    [Fact]
    public void The_memory_counts_every_own_improvement_but_only_transfers_that_join_the_leaders()
    {
        using var optimizer = new Optimizer(Problem.Named("cec17:4"), De with { Generations = 60 });
        optimizer.Step();
        int uncredited = 0;
        while (optimizer.Generation < 60)
        {
            double[] parents = [.. Enumerable.Range(0, optimizer.View(0).Particles).Select(optimizer.View(0).PersonalBestValue).Order()];
            optimizer.Step();
            TaskView task = optimizer.View(0);
            double lastLeader = parents[Math.Max(2, (int)(0.11 * task.Particles)) - 1];
            ILookup<int, int> improved = Enumerable.Range(0, task.Particles).Where(task.Succeeded).ToLookup(task.Source);
            Assert.Equal(improved[0].Count(), task.Successes(0));
            Assert.Equal(improved[1].Count(i => task.Value(i) < lastLeader), task.Successes(1));
            uncredited += improved[1].Count() - task.Successes(1);
        }

        Assert.True(uncredited > 0);
    }

    [Fact]
    public void Transfer_solves_the_Ackley_task_that_defeats_it_alone()
    {
        Problem problem = Problem.Named("cec17:3");
        RunResult alone = problem.Solve(De with { Transfer = false, Mirror = true });
        Assert.Equal(0, alone.Tasks[0].SourceShare[1]);
        Assert.InRange(alone.Tasks[0].Best!.Value, 19, 22);
        Assert.InRange(problem.Solve(De with { Mirror = true }).Tasks[0].Best!.Value, 0, 0.01);
    }

    [Fact]
    public void An_optimum_at_the_centre_or_on_the_diagonal_is_found_no_sooner_than_one_elsewhere()
    {
        static double Effort(Func<int, double> coordinate)
        {
            var task = OptimizationTask.Benchmark(BenchmarkFunction.Sphere, 10, [.. Enumerable.Range(0, 10).Select(coordinate)], []);
            return Enumerable.Range(1, 10).Average(seed => new Problem("pair", task, task).Solve(De with { Seed = seed, Target = 1e-10 }).Evaluations);
        }

        double elsewhere = Effort(d => 70 * Math.Sin(1 + (2 * d)));
        Assert.Equal(1, Effort(_ => 0) / elsewhere, 0.1);
        Assert.Equal(1, Effort(_ => 50) / elsewhere, 0.1);
    }
}
