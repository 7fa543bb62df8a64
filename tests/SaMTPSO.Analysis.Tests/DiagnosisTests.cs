using System.Globalization;
using CsCheck;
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

    [Fact]
    public void A_stretch_in_which_the_boundary_rule_places_nearly_every_move_is_found_though_the_average_is_low()
    {
        using var optimizer = Optimizer.Watched(Problem.Named("cec17:9"), new() { Algorithm = Algorithm.SamtpsoS2, Seed = 17 });
        var vitals = new Vitals(2, optimizer.Generations);
        List<double> shares = [];
        optimizer.Run(run =>
        {
            vitals.Record(run);
            shares.Add(run.Generation == 1 ? 0 : (double)run.View(0).BoundaryTally.Placed / run.View(0).BoundaryTally.Moves);
        });

        Finding finding = Assert.Single(Diagnosis.Of(vitals, optimizer.Parameters, 0, 0), it => it.Kind == FindingKind.BoundaryRule);
        Assert.True(finding.IsPartial);
        Assert.InRange(shares.Average(), 0, 0.5);
        Assert.InRange(finding.To - finding.From, 300, 1_000);
        Assert.InRange(shares[(finding.From - 1)..finding.To].Average(), 0.9, 1);
        Assert.InRange(shares[finding.To..(finding.To + 100)].Average(), 0, 0.9);
        Assert.InRange(finding.At, finding.From, finding.To);
    }

    [Theory]
    [InlineData(Algorithm.Pso, 1.2, 2, "at w = 1.2, no pulls are stable")]
    [InlineData(Algorithm.Pso, 0.9, 2, "c1 + c2 must be below 1.82, and is 4")]
    [InlineData(Algorithm.SamtpsoS1, 0.5, 3, "c1 + c2 + c3 must be below 4.5, and is 9")]
    public void Settings_outside_the_stable_region_cannot_converge_and_the_advice_cures_them(
        Algorithm algorithm, double w, double c, string reason)
    {
        var problem = Problem.Named("demo:single");
        var settings = new Settings { Algorithm = algorithm, InertiaStart = w, InertiaEnd = w, C1 = c, C2 = c, C3 = c };
        Finding finding = Findings(problem, settings, 0)[0];
        Assert.Equal("With these settings the swarm cannot converge.", finding.Claim);
        Assert.Contains(reason, finding.Evidence, StringComparison.Ordinal);

        Settings advised = settings with
        {
            InertiaStart = Advised("w-start"),
            InertiaEnd = Advised("w-end"),
            C1 = Advised("c1"),
            C2 = Advised("c2"),
            C3 = algorithm == Algorithm.Pso ? null : Advised("c3"),
        };
        Assert.Empty(Findings(problem, advised, 0));

        double Advised(string option) =>
            double.Parse(finding.Advice.Split($"--{option} ")[1].Split(' ')[0].TrimEnd('.'), CultureInfo.InvariantCulture);
    }

    [Fact]
    public void A_swarm_that_converges_just_outside_the_stable_region_is_not_told_that_it_cannot()
    {
        var settings = new Settings { Algorithm = Algorithm.Pso, InertiaStart = 0.6, InertiaEnd = 0.6, C1 = 2, C2 = 2 };
        Assert.False(Stability.Of(0.6, 2, 2, 0).IsStable);
        Assert.Empty(Findings(Problem.Named("demo:single"), settings, 0));
    }

    [Fact]
    public void Instability_that_a_falling_inertia_ends_is_claimed_only_for_its_stretch()
    {
        var settings = new Settings { Algorithm = Algorithm.Pso, InertiaStart = 1.6, InertiaEnd = 0.4, Generations = 400 };
        Finding finding = Findings(Problem.Named("demo:single"), settings, 0)[0];

        // 24(1 − w²)/(7 − 5w) passes 2.988 at w = 0.7854, which is in generation 271.5.
        Assert.Equal(("For a stretch, the swarm cannot converge.", 1, 271), (finding.Claim, finding.From, finding.To));
    }

    [Fact]
    public void A_swarm_that_other_tasks_keep_on_the_move_does_not_settle_until_focus_search_lets_it()
    {
        var settings = new Settings { Algorithm = Algorithm.SamtpsoS2, FocusSearch = false };
        Finding finding = Assert.Single(Findings(Problem.Named("demo:crowd"), settings, 0), it => it.Kind == FindingKind.Unsettled);
        Assert.Equal(("The swarm does not settle.", "Try it with focus search, or with --no-transfer."), (finding.Claim, finding.Advice));
        Assert.DoesNotContain(FindingKind.Unsettled, Kinds(Problem.Named("demo:crowd"), settings with { FocusSearch = true }, 0));
    }

    [Fact]
    public void The_strongest_stretch_has_the_largest_sum_of_any() => Expect.ForAll(Gen.Int[-3, 3].Array[0, 20], 300, values =>
    {
        int most = Enumerable.Range(0, values.Length + 1)
            .SelectMany(end => Enumerable.Range(0, end + 1), (end, first) => values[first..end].Sum())
            .Max();
        Stretch stretch = new Stretch(0, values.Length).Strongest(row => values[row]);
        Assert.Equal(most, values[stretch.First..stretch.End].Sum());
    });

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
