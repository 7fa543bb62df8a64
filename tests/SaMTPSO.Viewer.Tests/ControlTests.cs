using SaMTPSO.Simulation;
using SaMTPSO.Ui.Frames;
using SaMTPSO.Ui.Simulation;
using SaMTPSO.Ui.Widgets;
using SaMTPSO.Viewer.Hosting;
using SaMTPSO.Viewer.Testing;

namespace SaMTPSO.Viewer.Tests;

public class ControlTests
{
    [Slow]
    [Theory]
    [InlineData(50)]
    [InlineData(1_000)]
    [InlineData(Playback.FlatOut)]
    public void The_viewers_result_is_a_straight_runs_at_any_speed(double speed)
    {
        var settings = new Settings { Seed = 5, Generations = 40 };
        using var driver = new Driver("cec17:6", settings);
        Simulator simulator = driver.App.Session.Simulator;
        simulator.Speed = speed;
        simulator.Play();
        while (simulator.IsPlaying)
            driver.Frame();
        driver.Settle();

        using var optimizer = new Optimizer(Problem.Named("cec17:6"), settings);
        foreach ((int t, TaskResult expected) in optimizer.Run().Tasks.Index())
        {
            Assert.Equal(expected.Best, driver.Run.Tasks[t].BestValue);
            Assert.Equal(expected.X, simulator.Conclude()!.Tasks[t].X);
            Assert.Equal(optimizer.View(t).Position(49, 49), driver.Run.Tasks[t].Position(49)[49]);
        }
    }

    [Fact]
    public void Frames_and_input_go_on_while_a_generation_is_stuck()
    {
        using var release = new ManualResetEventSlim(initialState: true);
        using var stuck = new ManualResetEventSlim();
        var slow = new OptimizationTask("slow", 2, 0, 1, x =>
        {
            if (!release.IsSet)
                stuck.Set();
            release.Wait();
            return x[0];
        });
        using var driver = new Driver(new RunSpec("slow", new Problem("slow", slow), new()));
        release.Reset();
        driver.Frame(new Input { Keys = ["Space"] });
        stuck.Wait();

        driver.Frame(new Input { Keys = ["Space", "H"] });
        Assert.False(driver.App.Session.Simulator.IsPlaying);
        Assert.Contains("play or pause", driver.Canvas.Words, StringComparison.Ordinal);
        release.Set();
        driver.Settle();
        Assert.Equal(2, driver.Generation);
    }

    [Fact]
    public void Buttons_and_keys_step_restart_and_change_the_seed()
    {
        using var driver = new Driver("demo:related", at: 10);
        driver.Click("step");
        driver.Press("Right", "Right", "Left");
        Assert.Equal(12, driver.Generation);
        driver.Press("Home", "Left");
        Assert.Equal(1, driver.Generation);
        driver.Click("New seed");
        Assert.Equal((2, 200), (driver.Run.Parameters.Seed, driver.Generation));
    }

    [Fact]
    public void Pickers_sliders_and_fields_start_a_run_with_the_new_setting()
    {
        using var driver = new Driver("demo:trio");
        driver.Click("algorithm");
        driver.Click("samtpso-s2");
        driver.Press("Esc", "S");
        driver.Click("setting c1", across: 0.999f);
        driver.Type("setting particles value", "12");
        driver.Click("setting boundary clamp");
        Parameters used = driver.Run.Parameters;
        Assert.Equal((Algorithm.SamtpsoS2, 3, 1.494, 12, BoundaryRule.Clamp), (used.Definition.Id, used.C1, used.C2, used.Particles, used.Boundary));

        driver.Type("setting lp value", "0");
        Assert.Contains("LP must be from 1", driver.App.Messages.Current, StringComparison.Ordinal);
        Assert.Equal(used, driver.Run.Parameters);

        driver.Press("Esc");
        driver.Click("problem");
        driver.Click("demo:edge");
        Assert.Equal(("demo:edge", 12), (driver.App.Session.Problem.Name, driver.Run.Parameters.Particles));
    }

    [Theory]
    [InlineData(Algorithm.SamtpsoS1, "w-start w-end c1 c2 c3 bp lp v-max")]
    [InlineData(Algorithm.Pso, "w-start w-end c1 c2 v-max")]
    [InlineData(Algorithm.SamtDe, "bp lp")]
    [InlineData(Algorithm.SamtEs, "bp lp")]
    [InlineData(Algorithm.Sremto, "")]
    public void The_controls_offer_only_the_settings_that_the_algorithm_has(Algorithm algorithm, string settings)
    {
        using var driver = new Driver("demo:related", new() { Algorithm = algorithm, Generations = 20 });
        driver.Press("S");
        Assert.Equal($"seed particles generations {settings}".Trim(), Sliders());
        Assert.Equal(settings.Contains("lp", StringComparison.Ordinal), driver.App.Gui.Places.ContainsKey("Focus search"));

        driver.Press("Esc", "D");
        driver.Click("tab What if");
        Assert.Equal(settings, Sliders());

        string Sliders() => string.Join(' ', driver.App.Gui.Places.Keys
            .Select(id => id.Split(' ') is ["setting", var name, "value"] ? name : null).OfType<string>());
    }

    [Fact]
    public void The_legend_switches_layers_and_pages_turn_through_many_tasks()
    {
        using var driver = new Driver("wcci20:1", new() { Particles = 4 });
        driver.Click("layer Landscape");
        Assert.DoesNotContain(driver.Canvas.Pictures, picture => picture.Smooth);
        driver.Press("PageUp");
        Assert.Contains("tasks 49 to 50 of 50", driver.Canvas.Words, StringComparison.Ordinal);
        driver.Click("matrix");
        Assert.Contains("tasks 25 to 30 of 50", driver.Canvas.Words, StringComparison.Ordinal);
    }

    [Fact]
    public void The_arcs_show_the_share_of_particles_that_chose_each_source()
    {
        using var driver = new Driver("demo:related", at: 30);
        Assert.Contains($"2 → 1:  {2 * driver.Run.Tasks[0].Sources.Count(1)}%", driver.Canvas.Words, StringComparison.Ordinal);
        driver.Options = driver.Options with { JumpTo = BreakKind.Transfer };
        driver.Press("K");
        Assert.NotNull(driver.App.Session.Migration.Pulse(0, 1));
    }

    [Fact]
    public void Two_algorithms_side_by_side_start_from_one_swarm_and_keep_in_step()
    {
        using var driver = new Driver(new RunSpec("cec17:1", Problem.Named("cec17:1"), new()) { Rival = AlgorithmCatalog.Of(Algorithm.Pso) });
        Assert.Equal(driver.Run.Tasks[1].Positions, driver.App.Session.Latest.Second!.Tasks[1].Positions);
        driver.App.Transport.Seek(77);
        driver.Press("Right");
        driver.AssertTidy("side by side");

        using var pso = new Optimizer(Problem.Named("cec17:1"), new() { Algorithm = Algorithm.Pso });
        while (pso.Generation < 78)
            pso.Step();
        Assert.Equal((78, pso.View(1).Position(3, 3)), (driver.App.Session.Latest.Second!.Generation, driver.App.Session.Latest.Second.Tasks[1].Position(3)[3]));
    }
}
