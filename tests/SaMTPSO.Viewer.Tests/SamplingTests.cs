using SaMTPSO.Ui.Simulation;
using SaMTPSO.Ui.Views;
using SaMTPSO.Viewer.Testing;

namespace SaMTPSO.Viewer.Tests;

/// <summary>What the viewer says of an algorithm that samples, and has no velocities or pbests.</summary>
public class SamplingTests
{
    private static readonly Settings Sampling = new() { Algorithm = Algorithm.SamtEs, Particles = 24, Generations = 60 };

    [Fact]
    public void No_tab_speaks_of_pbests_or_speed()
    {
        using var driver = new Driver("demo:trio", Sampling, at: 20);
        driver.Press("D");
        foreach (string tab in (string[])["Why", "Task", "Particle", "Space", "What if", "Breakpoints"])
        {
            driver.Click($"tab {tab}");
            driver.AssertTidy(tab);
            Assert.DoesNotMatch("pbest|speed|velocit|midpoint", driver.Canvas.Words);
        }
    }

    [Fact]
    public void Focus_is_explained_by_progress()
    {
        using var driver = new Driver("demo:trio", Sampling with { LearningPeriod = 2 });
        driver.Options = driver.Options with { Debugging = true, Task = 2 };
        driver.App.Session.Simulator.Jump([Breakpoint.Parse("enter-focus:3", 3)], forward: true);
        driver.Settle();
        Assert.Contains("its samples made no progress", driver.Canvas.Words, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_successes_are_the_best_samples_as_many_as_the_memory_counts(bool maximize)
    {
        OptimizationTask task = Problem.Named("demo:valley").Tasks[1] with { Maximize = maximize };
        using var driver = new Driver(new RunSpec("one", new Problem("one", [task]), Sampling), at: 3);
        TaskSnapshot swarm = driver.Run.Tasks[0];
        double[] values = swarm.Values.ToArray();
        IEnumerable<double> best = (maximize ? values.OrderDescending() : values.Order()).Take(swarm.Pool.Memory.Successes(0, 0));
        Assert.NotEmpty(best);
        Assert.Equal(best, swarm.Successes().Select(sample => values[sample]));
    }

    [Fact]
    public void The_readout_names_its_own_boundary_and_what_differs_in_a_rival()
    {
        var settings = new Settings { Algorithm = Algorithm.SamtEs, Generations = 20 };
        using var driver = new Driver(new RunSpec("cec17:1", Problem.Named("cec17:1"), settings) { Rival = AlgorithmCatalog.Of(Algorithm.Pso) });
        Assert.Matches("samples a task · seed 1 · reflect · stand-in data · PSO: .*shared-redraw", driver.Canvas.Words);
    }

    [Theory]
    [InlineData(640, 360)]
    [InlineData(1280, 720)]
    public void The_sheets_fit_on_the_screen(int width, int height)
    {
        using var driver = new Driver("demo:valley", Sampling, at: 5, width, height);
        (Popup, string)[] lastButtons =
            [(Popup.Algorithm, "rival samt-es"), (Popup.Problem, "arm:50"), (Popup.Lessons, "narrow-valley")];
        foreach ((Popup sheet, string last) in lastButtons)
        {
            driver.Options = driver.Options with { Popup = sheet };
            driver.Settle();
            Assert.InRange(driver.App.Gui.Places[last].Bottom, 0, driver.Canvas.Bounds.Bottom);
            Assert.InRange(driver.App.Gui.Places[last].Height, 18, 40);
        }
    }
}
