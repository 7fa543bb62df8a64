using SaMTPSO.Problems;
using SaMTPSO.Ui.Drawing;
using SaMTPSO.Ui.Simulation;
using SaMTPSO.Ui.Views;
using SaMTPSO.Ui.Widgets;

namespace SaMTPSO.Ui.Tests;

/// <summary>The whole user interface under a host that has one thread, no font and no disk.</summary>
public class OneThreadTests
{
    private const int Particles = 10;

    private static readonly Settings Short = new() { Generations = 40, Particles = Particles, Threads = 1 };

    private static readonly RunSpec Related = new("demo:related", Problem.Named("demo:related"), Short);

    [Fact]
    public void Nothing_runs_until_the_host_pumps_it()
    {
        using var host = new PlainHost(Related);
        host.Frame(new Input { Keys = ["Space"] });
        host.Frame();
        Assert.Contains("Evaluating the first generation", host.Canvas.Words, StringComparison.Ordinal);

        host.RunUntilIdle();
        Assert.Equal(40, host.App.Session.Generation);
    }

    [Fact]
    public void Playing_and_seeking_give_the_bits_of_a_straight_run()
    {
        using var host = new PlainHost(Related);
        host.Press("Space");
        Assert.Equal(StraightBests(at: 40), BestsOnShow(host));

        foreach (int generation in (int[])[23, 7, 8, 31])
        {
            host.App.Transport.Seek(generation);
            host.RunUntilIdle();
            Assert.Equal(StraightBests(generation), BestsOnShow(host));
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_landscape_that_is_painted_in_pieces_is_the_one_that_is_painted_at_once(bool surface)
    {
        using PlainHost pumped = new(Related), direct = new(Related);
        direct.App.WaitsForLandscapes = true;
        foreach (PlainHost host in (PlainHost[])[pumped, direct])
        {
            host.App.Options = host.App.Options with { Surface = surface };
            host.Pump();
            host.Frame();
        }

        Assert.Empty(pumped.Canvas.Landscapes);
        pumped.RunUntilIdle();
        Assert.Equal(2, pumped.Canvas.Landscapes.Count);
        Assert.InRange(PixelsOf(pumped).Distinct().Count(), 50, int.MaxValue);
        Assert.Equal(PixelsOf(direct), PixelsOf(pumped));

        static Rgba[] PixelsOf(PlainHost host) => [.. host.Canvas.Landscapes.SelectMany(each => each.Pixels.ToArray())];
    }

    [Fact]
    public void A_what_if_is_repeated_on_every_continuation()
    {
        using var host = new PlainHost(Related);
        RunWhatIf(host);
        EnsembleResult result = host.App.Session.Ensemble!.Result;
        Assert.Equal((Continuations.Count, 2), (result.Done, result.Contrasts!.Length));
        Assert.Equal(StraightBests(at: 20)[0], result.Original[0].Median[0]);
        Assert.Contains("From generation 20", host.Canvas.Words, StringComparison.Ordinal);
    }

    [Fact]
    public void A_lesson_in_the_hosts_files_is_stepped_with_a_clicker()
    {
        using var host = new PlainHost(Related);
        host.Files.Texts["mine.toml"] = """
            title = "Mine"
            problem = "demo:trio"
            speed = 1000
            [[step]]
            caption = "Off they go."
            until = 5
            [[step]]
            caption = "They close in."
            until = 12
            """;
        host.Frame(new Input { DroppedFile = "mine.toml" });
        host.RunUntilIdle();
        Assert.Equal((3, 5), (host.App.Session.TaskCount, host.App.Session.Generation));

        host.Press("PageDown");
        Assert.Equal(12, host.App.Session.Generation);
        Assert.Contains("They close in.", host.Canvas.Words, StringComparison.Ordinal);
    }

    [Fact]
    public void A_replay_is_saved_to_the_hosts_files_and_opens_from_them()
    {
        using var host = new PlainHost(Related);
        host.Press("End", "Left", "W", "N");
        Assert.NotEqual(StraightBests(at: 40), BestsOnShow(host));

        host.Frame(new Input { DroppedFile = Assert.Single(host.Files.Texts.Keys) });
        host.RunUntilIdle();
        Assert.Equal(StraightBests(at: 39), BestsOnShow(host));
        Assert.False(host.App.Session.Mismatched);
    }

    [Fact]
    public void No_piece_evaluates_more_than_a_generation_or_a_line_of_a_grid_and_all_are_on_the_hosts_thread()
    {
        int calls = 0;
        HashSet<int> threads = [];
        Dictionary<string, int> most = [];
        double Bowl(ReadOnlySpan<double> x)
        {
            calls++;
            threads.Add(Environment.CurrentManagedThreadId);
            return (x[0] * x[0]) + Math.Abs(x[1]);
        }

        OptimizationTask task = new OptimizationTask("bowl", 2, -5, 5, Bowl).WithFunctions(AsCheap);
        using var host = new PlainHost(new RunSpec("bowls", new Problem("bowls", task, task), Short));
        host.AfterPiece = job =>
        {
            most[job.Name] = Math.Max(most.GetValueOrDefault(job.Name), calls);
            calls = 0;
        };
        RunWhatIf(host);
        host.Press("End", "J", "Home", "K", "Right", "Space");

        Assert.Equal((2 * Particles, 2 * Particles), (most["Simulation"], most["Continuations"]));
        Assert.InRange(most["Landscapes"], 24, 300);
        Assert.Equal([Environment.CurrentManagedThreadId], threads);

        static Objective AsCheap(Objective function) =>
            new OutsideObjective(((OutsideObjective)function).Open) { IsCheap = true };
    }

    private static void RunWhatIf(PlainHost host)
    {
        host.App.Transport.Seek(20);
        host.App.Options = host.App.Options with { Debugging = true, Tab = InspectorTab.WhatIf };
        host.RunUntilIdle();
        host.Click("focus forced on");
        host.Click("repeat");
    }

    private static double[] BestsOnShow(PlainHost host) =>
        [.. host.App.Session.Latest.Main.Tasks.Select(task => task.BestValue)];

    private static double[] StraightBests(int at)
    {
        using var optimizer = new Optimizer(Related.Problem, Short);
        while (optimizer.Generation < at)
            optimizer.Step();
        return [.. optimizer.Result().Tasks.Select(task => task.Best!.Value)];
    }
}
