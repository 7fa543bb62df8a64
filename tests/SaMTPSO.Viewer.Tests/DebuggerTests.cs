using SaMTPSO.IO;
using SaMTPSO.Ui.Frames;
using SaMTPSO.Ui.Simulation;
using SaMTPSO.Ui.Views;
using SaMTPSO.Ui.Widgets;
using SaMTPSO.Viewer.Testing;
using static System.FormattableString;

namespace SaMTPSO.Viewer.Tests;

public class DebuggerTests
{
    [Theory]
    [InlineData("enter-focus:2")]
    [InlineData("leave-focus:2")]
    [InlineData("transfer:2")]
    [InlineData("probability:2:1:0.3")]
    [InlineData("generation:77")]
    public void Breakpoints_stop_at_the_generations_that_the_trace_reports(string text)
    {
        var settings = new Settings { Generations = 400 };
        using var driver = new Driver("cec17:3", settings);
        driver.Options = driver.Options with { Layers = Layers.None };
        using (var trace = new TraceWriter(driver.Folder.PathOf("trace.csv"), 2))
        using (var optimizer = new Optimizer(driver.App.Session.Problem, settings))
            optimizer.Run(trace.Write);

        // Columns 1, 5, 6 and 7 are generation, focus, improved_by and p_1.
        string[][] rows = [.. File.ReadLines(driver.Folder.PathOf("trace.csv")).Select(line => line.Split(',')).Where(row => row[2] == "2")];
        string[] expected = [.. rows.Zip(rows.Skip(1)).Where(pair => text[0] switch
        {
            'e' => (pair.First[5], pair.Second[5]) == ("0", "1"),
            'l' => (pair.First[5], pair.Second[5]) == ("1", "0"),
            't' => pair.Second[6] == "1",
            'p' => new Typed(pair.First[7], "").Number() < 0.3 != new Typed(pair.Second[7], "").Number() < 0.3,
            _ => pair.Second[1] == "77",
        }).Select(pair => pair.Second[1]).Take(5)];

        Assert.NotEmpty(expected);
        driver.App.Session.Simulator.Breakpoints = [Breakpoint.Parse(text, 2)];
        foreach (string generation in expected)
        {
            driver.Press("Space");
            Assert.Equal(generation, $"{driver.Generation}");
        }
    }

    [Fact]
    public void The_task_inspector_shows_the_engines_numbers_and_counts_down_to_focus_exactly()
    {
        using var driver = new Driver("cec17:3", new() { Generations = 120 });
        using var optimizer = new Optimizer(driver.App.Session.Problem, new() { Generations = 120 });
        driver.Options = driver.Options with { Debugging = true, Task = 1, Layers = Layers.None };
        int lastSuccess = 1, inFocus = 0;
        while (optimizer.Step())
        {
            TaskView view = optimizer.View(1);
            lastSuccess = view.Successes(0) + view.Successes(1) > 0 ? optimizer.Generation : lastSuccess;
            driver.App.Transport.Seek(optimizer.Generation);
            driver.Settle();
            string words = driver.Canvas.Words;
            Assert.Contains($"until focus: {Math.Max(0, lastSuccess + 10 - optimizer.Generation)} ", words, StringComparison.Ordinal);
            Assert.Equal(view.InFocus, words.Contains($"In focus since generation {lastSuccess + 10}:", StringComparison.Ordinal));
            Assert.Equal(view.InFocus, words.Contains("FOCUS SEARCH", StringComparison.Ordinal));
            inFocus += view.InFocus ? 1 : 0;
            for (int k = 0; k < 2 && optimizer.Generation > 10; k++)
            {
                int[] wins = [.. Enumerable.Range(0, 10).Select(age => view.Successes(k, age))], losses = [.. Enumerable.Range(0, 10).Select(age => view.Failures(k, age))];
                (int s, int f) = (wins.Sum(), losses.Sum());
                Assert.Contains($"{string.Join(' ', wins)} {k + 1} {s} ", words, StringComparison.Ordinal);
                Assert.Contains($"{string.Join(' ', losses)} {k + 1} {f} ", words, StringComparison.Ordinal);
                Assert.Contains(Invariant($"= {view.Probabilities[k]:F3} {s} / ({s} + {f} + ε) + 0.001 = {(s / (s + f + 0.001)) + 0.001:F4}"), words, StringComparison.Ordinal);
            }
        }

        Assert.InRange(inFocus, 10, 110);
    }

    [Theory]
    [InlineData(Algorithm.SamtpsoS1, BoundaryRule.Redraw)]
    [InlineData(Algorithm.SamtpsoS2, BoundaryRule.SharedRedraw)]
    [InlineData(Algorithm.Pso, BoundaryRule.Clamp)]
    public void A_moves_terms_add_up_to_the_engines_velocity(Algorithm algorithm, BoundaryRule boundary)
    {
        var settings = new Settings { Algorithm = algorithm, Boundary = boundary, C1 = 0.9, C3 = 1.3 };
        using var driver = new Driver("five:8", settings, at: 9);
        using var optimizer = new Optimizer(driver.App.Session.Problem, settings);
        while (optimizer.Generation < 9)
            optimizer.Step();
        for (int i = 0; i < 50; i++)
        {
            ParticleMove move = ParticleMove.Of(driver.Before, driver.Run, 2, i)!;
            Assert.Equal(optimizer.View(2).Source(i), algorithm == Algorithm.Pso ? 2 : (int)(5 * move.Draw));
            for (int d = 0; d < 50; d++)
                Expect.Close(optimizer.View(2).Velocity(i, d), move.Corners[^1][d] - move.Corners[0][d], 1e-14);
        }
    }

    [Fact]
    public void Clicking_a_particle_opens_it_and_the_phases_reveal_its_move_in_order()
    {
        using var driver = new Driver("demo:misleading", at: 4);
        driver.Drag(driver.PixelOfParticle(1, 7), driver.PixelOfParticle(1, 7));
        Assert.Equal((1, 7, InspectorTab.Particle), (driver.Options.Task, driver.Options.Particle, driver.Options.Tab));

        foreach (Phase phase in Enum.GetValues<Phase>())
        {
            driver.Press(".");
            Assert.Equal((5, phase), (driver.Generation, driver.Options.Phase));
            Assert.Equal(phase >= Phase.Evaluate, driver.Canvas.Words.Contains(driver.Run.Tasks[1].Succeeded[7] ? "a success" : "a failure", StringComparison.Ordinal));
        }

        driver.Press(",", ",", ",", ",", ",");
        Assert.Equal((4, Phase.Adapt), (driver.Generation, driver.Options.Phase));
    }

    [Fact]
    public void The_timeline_scrubs_zooms_and_jumps_between_events()
    {
        using var driver = new Driver("demo:trio");
        driver.Press("D", "Tab", "Tab");
        driver.Drag(driver.Pixel("timeline", 0.9f), driver.Pixel("timeline", 0.6f));
        Assert.Equal(120, driver.Generation);
        driver.Frame(new Input { Mouse = driver.Pixel("timeline", 0.6f), Wheel = 2 });
        Assert.Equal(98, driver.Options.Range!.Value.To - driver.Options.Range.Value.From, 0.01);

        driver.Press("J");
        Assert.True(driver.Run.Tasks[2].Pool.InFocus && !driver.Before.Tasks[2].Pool.InFocus);
        int entered = driver.Generation;
        driver.Press("K");
        Assert.Equal(entered, driver.Generation);
        Assert.Contains("no later generation", driver.App.Messages.Current, StringComparison.Ordinal);
        driver.Press("Home", "K");
        Assert.Equal(entered, driver.Generation);
    }

    [Fact]
    public void An_edit_branches_the_run_beside_the_original_and_removing_it_brings_the_original_back()
    {
        using var driver = new Driver("demo:related", at: 20);
        driver.Press("D", "End");
        double[] original = [.. driver.Run.Tasks[0].Positions];
        driver.App.Transport.Seek(20);
        driver.Click("tab What if");
        driver.Click("focus forced on");
        Assert.True(driver.Run.Tasks[0].Pool.InFocus);
        driver.Click("Show the original's swarms too");
        driver.Press("End");
        driver.AssertTidy("a branch");
        Assert.NotEqual(original, driver.Run.Tasks[0].Positions.ToArray());
        Assert.Equal(original, driver.App.Session.Latest.Second!.Tasks[0].Positions);

        driver.Click("remove edit 0");
        Assert.Null(driver.App.Session.Latest.Second);
        Assert.Equal(original, driver.Run.Tasks[0].Positions);
    }
}
