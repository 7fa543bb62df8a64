using SaMTPSO.Analysis.Findings;

namespace SaMTPSO.Analysis.Tests;

/// <summary>Each finding on a run that is built to have it, and on one where its own advice has been taken.</summary>
public class DiagnosisTests
{
    [Fact]
    public void Redrawn_particles_that_keep_their_speed_run_away_until_the_midpoint_rule_stops_them()
    {
        var problem = Problem.Named("cec17:3");
        var settings = new Settings { Generations = 600 };
        Assert.Equal([FindingKind.BoundaryRule, FindingKind.Runaway], Kinds(problem, settings, 1).Take(2));
        Assert.Empty(Kinds(problem, settings with { Boundary = BoundaryRule.Midpoint }, 1).Intersect([FindingKind.BoundaryRule, FindingKind.Runaway]));
    }

    [Fact]
    public void A_small_swarm_collapses_short_of_the_optimum_and_one_that_reaches_it_has_not_collapsed()
    {
        var settings = new Settings { Algorithm = Algorithm.Pso, Particles = 10, InertiaStart = 0.4, Generations = 400 };
        Finding finding = Assert.Single(Findings(Alone(BenchmarkFunction.Rastrigin, 10), settings, 0));
        Assert.Equal((FindingKind.Collapse, 400), (finding.Kind, finding.To));
        Assert.Contains("above the optimum", finding.Evidence, StringComparison.Ordinal);
        Assert.Empty(Findings(Alone(BenchmarkFunction.Sphere, 2), settings, 0));
    }

    [Fact]
    public void Focus_after_the_end_is_told_from_focus_while_stuck_whether_or_not_the_optimum_is_known()
    {
        Assert.Equal([FindingKind.Finished], Kinds(Problem.Named("demo:trio"), new(), 2));
        var terraces = new OptimizationTask("terraces", 2, -4, 4, x => Math.Round(Math.Abs(x[0])) + Math.Round(Math.Abs(x[1])));
        Assert.Equal([FindingKind.Finished], Kinds(new Problem("two", terraces, terraces), new(), 0));
        Assert.DoesNotContain(FindingKind.Finished, Kinds(Problem.Named("cec17:3"), new() { Generations = 600 }, 1));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void A_source_that_a_large_bp_keeps_chosen_is_idle_if_its_optimum_is_elsewhere_and_not_if_it_is_the_same(int seed)
    {
        var settings = new Settings { BaseProbability = 0.02, Seed = seed };
        Finding finding = Assert.Single(Findings(Problem.Named("cec17:4"), settings, 1), it => it.Kind == FindingKind.IdleSource);
        Assert.Equal(0, finding.Source);

        var sphere = OptimizationTask.Benchmark(BenchmarkFunction.Sphere, 50);
        Assert.DoesNotContain(FindingKind.IdleSource, Kinds(new Problem("twins", sphere, sphere), settings, 1));
    }

    [Fact]
    public void A_run_that_ends_with_no_finite_value_or_no_feasible_point_has_found_nothing()
    {
        var settings = new Settings { Generations = 200 };
        var blind = new OptimizationTask("blind", 1, 0, 1, _ => double.NaN);
        Assert.Equal("No finite value was found.", Findings(new Problem("one", blind), settings, 0)[0].Claim);

        Finding finding = Findings(AtLeast(3), settings, 0)[0];
        Assert.Equal(FindingKind.NothingFound, finding.Kind);
        Assert.StartsWith("The least violation is 2,", finding.Evidence, StringComparison.Ordinal);
        Assert.DoesNotContain(FindingKind.NothingFound, Kinds(AtLeast(0.5), settings, 0));

        static Problem AtLeast(double least) => new("one", new OptimizationTask("slope", 1, 0, 1, x => x[0])
        {
            Constraints = [Constraint.AtMostZero("large enough", x => least - x[0])],
        });
    }

    [Theory]
    [InlineData(null, "Try --target 1e-08")]
    [InlineData(-1.0, "until every task reaches its --target")]
    public void A_finished_task_is_not_advised_to_take_a_target_that_it_has(double? target, string advice)
    {
        IReadOnlyList<Finding> findings = Findings(Problem.Named("demo:trio"), new Settings { Target = target }, 2);
        Assert.Contains(advice, findings.Single(finding => finding.Kind == FindingKind.Finished).Advice, StringComparison.Ordinal);
    }

    private static Problem Alone(BenchmarkFunction function, int dimension) => new("one", OptimizationTask.Benchmark(function, dimension));

    private static FindingKind[] Kinds(Problem problem, Settings settings, int task) => [.. Findings(problem, settings, task).Select(it => it.Kind)];

    private static IReadOnlyList<Finding> Findings(Problem problem, Settings settings, int task)
    {
        using var optimizer = Optimizer.Watched(problem, settings);
        var vitals = new Vitals(problem.Tasks.Count, optimizer.Generations);
        optimizer.Run(vitals.Record);
        return Diagnosis.Of(vitals, optimizer.Parameters, task, Diagnosis.OptimalValue(problem.Tasks[task]));
    }
}
