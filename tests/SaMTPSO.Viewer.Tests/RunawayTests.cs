using SaMTPSO.Ui.Simulation;
using SaMTPSO.Ui.Views;
using SaMTPSO.Viewer.Testing;

namespace SaMTPSO.Viewer.Tests;

/// <summary>Rules that fail, and particles that fly away.</summary>
public class RunawayTests
{
    private static readonly Settings Diverging =
        new() { Boundary = BoundaryRule.None, InertiaStart = 30, InertiaEnd = 30, Generations = 120, Particles = 12 };

    [Fact]
    public void A_rule_that_fails_ends_the_run_with_its_message_and_all_before_can_be_seen()
    {
        using var driver = new Driver(Variants.On("demo:trio", Variants.Of(Variants.Failing)), at: 100);
        using var sound = new Driver(Variants.On("demo:trio", Variants.Of(Variants.Failing)), at: 30);
        Assert.Equal(sound.Run.Tasks[0].Positions, driver.Run.Tasks[0].Positions);
        driver.Frame(seconds: 100);
        Assert.Matches("^The run stops at generation 30. mine.toml.*generation 31.*is -1", driver.App.Messages.Current);

        driver.Press("Right", "Left");
        Assert.Equal((29, null), (driver.Generation, driver.App.Messages.Current));
        driver.App.Session.Intervene([new SettingEdit(29, "set", "last=500")]);
        driver.Settle();
        driver.Seek(100);
        Assert.Equal(100, driver.Generation);
        Assert.StartsWith("The original run stops", driver.App.Messages.Current, StringComparison.Ordinal);
    }

    [Fact]
    public void A_failure_that_the_debugger_finds_ahead_leaves_the_generation_on_show()
    {
        using var driver = new Driver(Variants.On("demo:trio", Variants.Of(Variants.Failing)), at: 12);
        Assert.Null(driver.App.Messages.Current);
        driver.Open(InspectorTab.Task);
        Assert.Contains("generation 12 / 30", driver.Canvas.Words, StringComparison.Ordinal);
        Assert.StartsWith("The run stops at generation 30.", driver.App.Messages.Current, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(16)]
    [InlineData(19)]
    public void A_what_if_that_a_rule_refuses_can_be_put_right_where_it_was_made(int generation)
    {
        using var driver = new Driver(Variants.On("demo:trio", Variants.Of(Variants.Stalling)), at: generation);
        driver.Open(InspectorTab.WhatIf);
        driver.Type("setting constant floor value", "-999");
        Assert.Equal((generation, generation), (driver.Generation, driver.App.Session.Simulator.End));
        Assert.Contains("floor = -999", driver.App.Messages.Current, StringComparison.Ordinal);
        driver.Click("repeat");
        Assert.Contains("The continuations stopped", driver.Canvas.Words, StringComparison.Ordinal);

        driver.Type("setting constant floor value", "4");
        driver.Press("End");
        Assert.Equal((200, null), (driver.Generation, driver.App.Messages.Current));
        using var straight = new Driver(driver.App.Session.Spec, at: 200);
        Assert.Equal(straight.Run.Tasks[0].Positions, driver.Run.Tasks[0].Positions);
    }

    [Fact]
    public void A_velocity_in_code_that_throws_in_mid_move_is_rewound_and_its_failure_reaches_the_caller()
    {
        var settings = new Settings
        {
            Rules = new("brittle")
            {
                Velocity = (task, move) =>
                    task is { Generation: 21, Task: 1 } ? throw new DivideByZeroException() : move.R1 * (move.GBest - move.X),
            },
        };
        Problem trio = Problem.Named("demo:trio");
        using Driver failed = new(SwarmViewer.Open(trio, settings, new() { At = 50 }));
        using Driver sound = new(SwarmViewer.Open(trio, settings, new() { At = 20 }));
        Assert.Equal(sound.Run.Tasks[0].Positions, failed.Run.Tasks[0].Positions);
        Assert.Contains("Velocity threw DivideByZeroException", failed.App.Messages.Current, StringComparison.Ordinal);
        Expect.Refusal(() => SwarmViewer.Show(trio, settings, new() { Screenshot = failed.Folder.PathOf("end.png") }), "in generation 21");
    }

    [Theory]
    [InlineData("demo:trio")]
    [InlineData("cec17:6")]
    [InlineData("arm:3")]
    [InlineData("named")]
    public void Every_panel_survives_particles_that_diverge(string problem)
    {
        Settings settings = Diverging with { Neighbours = Neighbourhood.Ring };
        RunSpec spec = problem == "named"
            ? Examples.Spec(settings, [.. Examples.Gears, Examples.Disc, Examples.Decay("decay", 0.3, rows: 9)])
            : Variants.On(problem, settings);
        using var driver = new Driver(spec, width: 800, height: 450);
        foreach (int generation in (int[])[4, 120])
        {
            driver.Seek(generation);
            driver.Press("P", "V", "V", "Z");
            foreach (InspectorTab tab in Enum.GetValues<InspectorTab>())
            {
                driver.Open(tab, particle: 3);
                Assert.DoesNotMatch("NaN|Infinity|∞", driver.Canvas.Words);
            }

            driver.Press("D");
        }

        Assert.Contains(driver.Run.Tasks[0].Positions.ToArray(), x => Math.Abs(x) >= 1e100);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void No_objective_is_asked_about_a_place_outside_its_box_even_when_the_boundary_comes_back(bool expensive)
    {
        int strays = 0;
        double Model(ReadOnlySpan<double> p, double time)
        {
            strays += p[0] is >= 0 and <= 20 ? 0 : 1;
            return p[0] * Math.Exp(-p[1] * time);
        }

        var problem = new Problem("decay", Examples.Decay("decay", 0.3, rows: 9, Model));
        using var driver = new Driver(SwarmViewer.Open(problem, Diverging, new() { At = 100, ExpensiveObjectives = expensive }));
        Assert.Equal(problem.Solve(Diverging).Tasks[0].Best, driver.Run.Tasks[0].BestValue);
        driver.Seek(9);
        driver.App.Session.SetEdits([new SettingEdit(9, "boundary", "midpoint")]);
        driver.Seek(20);
        Assert.Equal((20, 0), (driver.Generation, strays));
        Assert.DoesNotContain(double.NaN, driver.Run.Tasks[0].Values.ToArray());
    }
}
