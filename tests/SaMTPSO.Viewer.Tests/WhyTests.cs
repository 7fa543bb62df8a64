using SaMTPSO.Analysis;
using SaMTPSO.Analysis.Findings;
using SaMTPSO.Rules;
using SaMTPSO.Ui.Frames;
using SaMTPSO.Ui.Geometry;
using SaMTPSO.Ui.Simulation;
using SaMTPSO.Ui.Views;
using SaMTPSO.Viewer.Testing;

namespace SaMTPSO.Viewer.Tests;

/// <summary>The parts of the debugger that explain a run, and that are honest about many dimensions.</summary>
public class WhyTests
{
    [Fact]
    public void A_finding_is_marked_on_the_timeline_and_a_click_opens_it()
    {
        using var driver = new Driver("cec17:3", new() { Generations = 600 });
        driver.Press("D", "Tab");
        driver.Click("finding BoundaryRule");
        Assert.Equal(InspectorTab.Why, driver.Options.Tab);
        Assert.InRange(driver.Generation, 200, 400);
        Assert.All(
            ["The boundary rule places most moves.", "Velocities are far larger than the box.", "Try --boundary redraw", "share of gbest's progress"],
            phrase => Assert.Contains(phrase, driver.Canvas.Words, StringComparison.Ordinal));
        driver.AssertTidy("why");
    }

    [Fact]
    public void A_swarm_that_cannot_converge_is_told_so_and_why()
    {
        var settings = new Settings { Algorithm = Algorithm.Pso, InertiaStart = 1.2, InertiaEnd = 1.2, C1 = 2, C2 = 2 };
        using var driver = new Driver("demo:single", settings);
        driver.Press("D");
        driver.Click("finding Unsettled");
        Assert.Contains("With these settings the swarm cannot converge.", driver.Canvas.Words, StringComparison.Ordinal);
        Assert.DoesNotContain("Nothing stands out", driver.Canvas.Words, StringComparison.Ordinal);
        driver.AssertTidy("unstable");
    }

    [Fact]
    public void An_edit_of_the_inertia_is_blamed_only_from_its_own_generation_on()
    {
        var problem = Problem.Named("demo:single");
        Edit[] edits = [new SettingEdit(60, "w-start", "1.2"), new SettingEdit(60, "w-end", "1.2")];
        using var timeline = new Timeline(problem, new Settings { Algorithm = Algorithm.Pso }, edits);
        timeline.Seek(200);
        Finding finding = Diagnosis.Of(timeline.History.Vitals, timeline.Optimizer.Parameters, 0, 0)[0];
        Assert.Equal((FindingKind.Unsettled, 60, 200), (finding.Kind, finding.From, finding.To));
    }

    [Fact]
    public void A_branch_that_borrows_its_start_has_the_vitals_of_a_straight_run()
    {
        var problem = Problem.Named("demo:trio");
        var settings = new Settings { Generations = 6_500, Particles = 4 };
        Edit[] edits = [new SettingEdit(101, "boundary", "clamp")];
        using Timeline trunk = new(problem, settings, []), straight = new(problem, settings, edits);
        trunk.Seek(200);
        using var branch = new Timeline(problem, settings, edits, trunk);
        branch.Seek(300);
        straight.Seek(300);
        (Vitals expected, Vitals actual) = (straight.History.Vitals, branch.History.Vitals);
        Assert.Equal((4, 75), (actual.Stride, actual.Rows));
        for (int row = 0; row < actual.Rows; row++)
            Assert.Equal((expected[row, 1], expected[row, 1, 0]), (actual[row, 1], actual[row, 1, 0]));
    }

    [Fact]
    public void A_map_says_how_much_spread_its_plane_holds_and_how_far_off_it_the_optimum_is()
    {
        var task = OptimizationTask.Benchmark(BenchmarkFunction.Sphere, 4, [10, 20, 30, 40]);
        using var driver = new Driver(new RunSpec("four", new Problem("four", task), new()), at: 3);
        driver.Options = driver.Options with { Projection = new Projection(PlaneKind.Coordinates) };
        driver.Settle();

        TaskSnapshot swarm = driver.Run.Tasks[0];
        double[] variances = [.. Enumerable.Range(0, 4).Select(d =>
        {
            double[] values = [.. Enumerable.Range(0, 50).Select(i => swarm.Position(i)[d])];
            return values.Sum(x => Math.Pow(x - values.Average(), 2));
        })];
        double off = double.Hypot((200 * swarm.GlobalBest[2]) - 100 - 30, (200 * swarm.GlobalBest[3]) - 100 - 40);
        Assert.Contains($"{Numbers.Percent((variances[0] + variances[1]) / variances.Sum())} of the swarm's spread", driver.Canvas.Words, StringComparison.Ordinal);
        Assert.Contains($"the optimum is {Numbers.Short(off)} off this plane", driver.Canvas.Words, StringComparison.Ordinal);
    }

    [Fact]
    public void The_space_tab_reads_out_gbest_and_the_function_at_a_sources_gbest()
    {
        using var driver = new Driver("cec17:6", new() { Generations = 30 }, at: 30);
        driver.Press("D", "Tab");
        driver.Click("tab Space");
        driver.AssertTidy("space");
        OptimizationTask task = driver.App.Session.Problem.Tasks[1];
        RunResult result = driver.App.Session.Problem.Solve(new() { Generations = 30 });
        foreach ((int d, double x) in result.Tasks[1].X.Index())
            Assert.Contains($"x{d + 1} {Numbers.Precise(x)}", driver.Canvas.Words, StringComparison.Ordinal);

        // Ackley's box is a hundred times Weierstrass's.
        double atSource = task.Evaluate([.. result.Tasks[0].X.Take(25).Select(x => x / 100)])[0];
        Assert.Contains($"at its own: {Numbers.Short(result.Tasks[1].Best!.Value)} at gbest 1: {Numbers.Short(atSource)}", driver.Canvas.Words, StringComparison.Ordinal);
    }

    [Fact]
    public void G_visits_every_successful_particle_and_no_other_and_lengths_are_in_the_tasks_units()
    {
        var settings = new Settings { Algorithm = Algorithm.SamtpsoS2, Generations = 120 };
        using var optimizer = new Optimizer(Problem.Named("demo:crowd"), settings);
        List<(int, int)> expected = [];
        optimizer.Run(run => expected.AddRange(Enumerable.Range(0, 5).Where(i => run.Generation > 1 && run.View(0).Succeeded(i)).Select(i => (run.Generation, i))));

        using var driver = new Driver("demo:crowd", settings);
        driver.Options = driver.Options with { Layers = Layers.None };
        List<(int, int)> visited = [];
        foreach ((int, int) _ in expected)
        {
            driver.Press("G");
            Assert.Contains("a success", driver.Canvas.Words, StringComparison.Ordinal);
            int particle = Enumerable.Range(0, 5).Single(i => driver.Canvas.Words.Contains($"particle {i + 1} of 5", StringComparison.Ordinal));
            visited.Add((driver.Generation, particle));

            double[] pull = ParticleMove.Of(driver.Before, driver.Run, 0, particle)!.Terms.Single(term => term.Kind == TermKind.Cognitive).Step;
            Assert.Contains($"{Numbers.Short(12 * double.Hypot(pull[0], pull[1]))} cognitive", driver.Canvas.Words, StringComparison.Ordinal);
        }

        Assert.Equal(expected, visited.Order());
    }
}
