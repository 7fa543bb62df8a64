using SaMTPSO.Analysis.Statistics;
using SaMTPSO.Rules;
using SaMTPSO.Ui.Files;
using SaMTPSO.Ui.Simulation;
using SaMTPSO.Ui.Widgets;
using SaMTPSO.Viewer.Hosting;
using SaMTPSO.Viewer.Testing;

namespace SaMTPSO.Viewer.Tests;

public class WhatIfTests
{
    [Fact]
    public void One_button_repeats_an_edit_on_thirty_continuations_and_says_that_it_matters()
    {
        using var driver = new Driver("demo:crowd", new() { Algorithm = Algorithm.SamtpsoS2 }, at: 20);
        driver.Press("D");
        driver.Click("tab What if");
        Assert.False(driver.App.Gui.Places.ContainsKey("repeat"));
        driver.Click("focus forced off");
        driver.Click("repeat");
        Assert.Contains("From generation 20, the edit hurts task 1", driver.Canvas.Words, StringComparison.Ordinal);
        Assert.Contains("of 30 continuations", driver.Canvas.Words, StringComparison.Ordinal);
        driver.AssertTidy("bands");

        // All continuations leave from the generation on show, and then part.
        EnsembleResult result = driver.App.Session.Ensemble!.Result;
        double best = driver.Run.Tasks[0].BestValue;
        Assert.Equal((best, best), (result.Edited[0].Low[0], result.Original[0].High[0]));
        Assert.True(result.Original[0].Low[10] < result.Original[0].High[10]);

        driver.Click("remove edit 0");
        Assert.Null(driver.App.Session.Ensemble);
    }

    [Slow]
    [Fact]
    public void An_edit_that_only_reshuffles_chance_is_reported_in_at_most_four_of_forty_disjoint_sets()
    {
        // Swarms are chaotic, so a millionth more inertia gives other runs of the same quality. Redrawing keeps them so.
        OptimizationTask[] tasks = [.. Enumerable.Repeat(OptimizationTask.Benchmark(BenchmarkFunction.Rastrigin, 8), 3)];
        var settings = new Settings { Particles = 8, Generations = 300, Boundary = BoundaryRule.Redraw };
        var spec = new RunSpec("three", new Problem("three", tasks), settings) { Edits = [new SettingEdit(5, "w-start", "0.9001")] };
        Contrast[][] sets = [.. Enumerable.Range(0, 40).Select(set =>
            new Continuations(spec, fork: 5) { First = set * Continuations.Count }.Run().Last().Contrasts!)];

        int reported = sets.Count(set => set.Any(contrast => contrast.Effect != Effect.None));
        TestContext.Current.TestOutputHelper!.WriteLine($"{reported} of 40 sets report an effect");
        Assert.InRange(reported, 0, 4);
        Assert.All(sets, set => Assert.NotEqual(set[0].MedianWith, set[0].MedianWithout));
    }

    [Fact]
    public void Edits_before_the_fork_are_in_both_bands()
    {
        var spec = new RunSpec("demo:related", Problem.Named("demo:related"), new() { Generations = 40 })
        {
            Edits = [new SettingEdit(2, "c1", "0.3"), new SettingEdit(9, "c2", "1.1")],
        };
        EnsembleResult result = new Continuations(spec, fork: 9).Run().Last();
        using var branch = new Timeline(spec.Problem, spec.Settings, spec.Edits);
        branch.Seek(9);
        Assert.Equal(branch.View(1).BestValue, result.Original[1].Median[0]);
        Assert.Equal(result.Original[1].Median, result.Edited[1].Median);
    }

    [Theory]
    [InlineData("New seed")]
    [InlineData("algorithm", "pso")]
    [InlineData("problem", "demo:edge")]
    [InlineData("Settings", "Mirror")]
    [InlineData("Lessons", "one-swarm")]
    public void A_branch_that_gives_way_to_another_run_is_named_and_can_be_brought_back(params string[] clicks)
    {
        using var driver = new Driver("demo:related", at: 30);
        driver.App.Session.SetEdits([new FocusEdit(10, 0, FocusMode.On)]);
        driver.Settle();
        double[] positions = [.. driver.Run.Tasks[0].Positions];
        Array.ForEach(clicks, id => driver.Click(id));
        Assert.Empty(driver.App.Session.Spec.Edits);
        Assert.Contains("with 1 edit, is set aside. U brings it back", driver.App.Messages.Current, StringComparison.Ordinal);

        driver.Press("U");
        Assert.Equal(positions, driver.Run.Tasks[0].Positions);
    }

    [Fact]
    public void A_replays_defaults_reach_neither_its_rival_nor_an_algorithm_picked_later()
    {
        var problem = Problem.Named("cec17:1");
        var settings = new Settings { Seed = 3, Generations = 12, C2 = 0.9 };
        using var saver = new Driver(new RunSpec("cec17:1", problem, settings) { Rival = AlgorithmCatalog.Of(Algorithm.Mfpso) }, at: 12);
        saver.Press("W");
        using var driver = new Driver("demo:single");
        driver.Frame(new Input { DroppedFile = Directory.GetFiles(saver.Folder.Root).Single() });
        driver.Settle();
        Assert.Equal(saver.App.Session.Latest.Second!.Tasks[0].Positions, driver.App.Session.Latest.Second!.Tasks[0].Positions);

        driver.Click("algorithm");
        driver.Click("samt-de");
        Assert.Equal((settings with { Algorithm = Algorithm.SamtDe }).Resolve(problem), driver.Run.Parameters);
    }

    [Theory]
    [InlineData("Best error")]
    [InlineData("FOCUS SEARCH")]
    [InlineData("Settings")]
    public void An_exception_in_a_panel_loses_no_branch_and_leaves_it_fit_to_save(string text)
    {
        using var driver = new Driver("demo:trio", at: 30);
        driver.App.Session.SetEdits([new FocusEdit(10, 0, FocusMode.On)]);
        driver.Press("D");
        driver.Canvas.Poison = text;
        driver.App.DrawFrame(driver.Canvas, Input.None, 0.1f);
        driver.App.DrawFrame(driver.Canvas, new Input { Keys = ["W"] }, 0.1f);

        Assert.Equal("A planted fault.", driver.App.Messages.Fault?.Message);
        Assert.Contains("A planted fault. Your run is safe", driver.Canvas.Words, StringComparison.Ordinal);
        Assert.Contains("Breakpoints", driver.Canvas.Words, StringComparison.Ordinal);
        Assert.Equal(driver.App.Session.Spec.Edits, ReplayFile.Read(Directory.GetFiles(driver.Folder.Root).Single(), new DiskFiles()).Spec.Edits);
    }
}
