using SaMTPSO.IO;
using SaMTPSO.IO.Variants;
using SaMTPSO.Simulation;
using SaMTPSO.Ui.Panels;
using SaMTPSO.Ui.Simulation;
using SaMTPSO.Ui.Views;
using SaMTPSO.Viewer.Testing;

namespace SaMTPSO.Viewer.Tests;

/// <summary>Sliders, what-ifs, the picker, replays and lessons, with variants and the classic settings.</summary>
public sealed class VariantControlTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_constants_slider_gives_whole_numbers_only_where_its_file_has_one()
    {
        using var driver = new Driver(Variants.On("demo:trio", Variants.Of(Variants.Stalling)), at: 20);
        driver.Press("E");
        driver.Click("knob constant N", across: 0.63f);
        driver.Click("knob constant floor", across: 0.63f);
        Assert.Equal([true, false], driver.Run.Parameters.Constants.Values.Select(double.IsInteger));
        Assert.InRange(driver.Run.Parameters.Constants["N"]!.Value, 6, 20);

        driver.Press("Left");
        Assert.Equal([5, 1], driver.Run.Parameters.Constants.Values);
    }

    [Theory]
    [InlineData("0")]
    [InlineData("0.0")]
    [InlineData("1")]
    [InlineData("-3")]
    [InlineData("-1e-9")]
    [InlineData("4.1")]
    [InlineData("2e-7")]
    [InlineData("50000")]
    [InlineData("1e300")]
    public void A_constants_slider_reaches_both_sides_of_its_files_value(string value)
    {
        Parameters parameters = Variants.Of($"focus = 'stall >= k'\n[constants]\nk = {value}").Resolve(Problem.Named("demo:trio"));
        Dial dial = Dial.Tunable(parameters).First();
        double[] values = [.. Enumerable.Range(0, 101).Select(i => dial.Range.ValueAt(i / 100f))];
        Assert.Equal(values.Order(), values);
        Assert.True(values[0] < dial.Place && dial.Place < values[^1] && double.IsFinite(values[^1]));
        Assert.All(values, each => Assert.InRange(dial.ValueAt(each).Length, 1, 9));
    }

    [Fact]
    public void The_most_constants_all_have_a_place_in_the_sheet_and_among_the_knobs()
    {
        using var driver = new Driver(Variants.On("demo:trio", Variants.Of(Variants.WithConstants(VariantFile.ConstantLimit))));
        driver.Press("E");
        HashSet<string> knobs = [];
        for (int page = 0; page < 8; page++)
        {
            knobs.UnionWith(driver.App.Gui.Places.Keys.Where(id => id.StartsWith("knob ", StringComparison.Ordinal)));
            driver.AssertTidy($"page {page}");
            driver.Click("knobs up");
        }

        Assert.Equal(32 + 9, knobs.Count);
        driver.Press("S");
        driver.Type("setting constant k32 value", "7");
        Assert.DoesNotContain(driver.Canvas.Texts, text => text.Text.EndsWith('…'));
        Assert.Equal(7, driver.Run.Parameters.Constants["k32"]);
        Assert.All(driver.App.Gui.Places.Values, place => Assert.True(place.Right <= 1280 && place.Bottom <= 720));
    }

    [Fact]
    public void A_velocity_without_w_has_no_slider_for_it()
    {
        using var driver = new Driver(Variants.On("demo:trio", Variants.Of(Variants.Repelling)));
        driver.Press("E");
        Assert.Equal(
            ["knob constant N", "knob constant push", "knob LP", "knob v-max", "knob boundary"],
            driver.App.Gui.Places.Keys.Where(id => id.StartsWith("knob ", StringComparison.Ordinal)));
    }

    [Fact]
    public void What_ifs_come_back_from_a_replay_with_the_same_bits_after_the_files_are_gone()
    {
        string path = _folder.Write("mine.toml", Variants.Stalling), rival = _folder.Write("other.toml", Variants.Repelling);
        RunSpec spec = Variants.On("demo:trio", new() { Definition = AlgorithmLoader.Load(path) }) with { Rival = AlgorithmLoader.Load(rival) };
        using var saver = new Driver(spec, at: 12, height: 1_000);
        saver.Open(InspectorTab.WhatIf);
        saver.Type("setting constant N value", "3");
        saver.Click("setting neighbours grid");
        saver.Click("setting boundary none");
        saver.Click("setting v-max", across: 0.6f);
        saver.Click("setting w-start", across: 0.1f);
        saver.Seek(30);
        saver.Click("setting v-max", across: 0.999f);
        saver.Seek(60);
        Assert.True(saver.Run.Parameters is { InertiaStart: < 0, LimitsVelocities: false });
        Assert.True(saver.Run.Parameters is { Neighbours: Neighbourhood.Grid, Boundary: BoundaryRule.None });
        Assert.Equal(6, saver.App.Session.Spec.Edits.Count);

        File.Delete(path);
        File.Delete(rival);
        AssertReplays(saver);
    }

    [Theory]
    [InlineData("samt-de")]
    [InlineData("gallery:ring")]
    public void A_setting_that_was_given_for_both_runs_holds_for_the_rival_of_a_replay_too(string rival)
    {
        var given = new Settings { Particles = 50, Neighbours = Neighbourhood.All };
        using var saver = new Driver(Variants.On("demo:trio", given) with { Rival = AlgorithmLoader.Load(rival) }, at: 20);
        AssertReplays(saver);
    }

    [Fact]
    public void Every_choice_of_the_picker_runs_whatever_was_set_before()
    {
        var awkward = new Settings { Boundary = BoundaryRule.None, Transfer = false, Particles = 1, InertiaStart = -0.5, Generations = 15 };
        Settings stall = SettingFields.Named("set").Apply(awkward with { Definition = Gallery.Find("gallery:stall")! }, "N=3");
        RunSpec spec = Variants.On("demo:related", stall);
        foreach (AlgorithmDefinition algorithm in AlgorithmCatalog.WithSwarms.Concat(Gallery.All))
        {
            RunSpec[] changed = [AlgorithmChange.Choose(spec, algorithm).Spec, AlgorithmChange.ChooseRival(spec, algorithm).Spec];
            foreach (Parameters run in changed.SelectMany(each => each.Runs()))
                Assert.Equal(15, spec.Problem.Solve(run.ToSettings()).Generations);
            Assert.Equal(algorithm.Name == "stall" ? 1 : 0, changed[0].Settings.Constants.Count);
        }
    }

    [Fact]
    public void The_picker_has_the_gallery_says_what_it_drops_and_leads_back_to_a_dropped_file()
    {
        using var driver = new Driver("demo:trio", new() { Boundary = BoundaryRule.None, Neighbours = Neighbourhood.Grid, Generations = 20 });
        string path = _folder.Write("ring.toml", Variants.Repelling);
        driver.Drop(path);
        Assert.Equal(path, driver.Run.Parameters.Definition.Variant!.Path);

        driver.Click("algorithm");
        Assert.All(driver.App.Gui.Places.Values, place => Assert.True(place.Right <= 1280 && place.Bottom <= 720));
        driver.Click("gallery:ring");
        Assert.Equal(Neighbourhood.Ring, driver.Run.Parameters.Neighbours);
        driver.Click("rival samt-de");
        Assert.Equal("Dropped: boundary = none.", driver.App.Messages.Current);

        driver.Click("rival gallery:bandit");
        driver.Click(path);
        Assert.Equal([path, "gallery:bandit"], driver.App.Session.Spec.Algorithms.Select(AlgorithmLoader.NameOf));
    }

    [Fact]
    public void A_lesson_names_a_variant_beside_itself_sets_its_constant_and_hides_its_links()
    {
        _folder.Write("course/mine.toml", Variants.Stalling);
        string lesson = _folder.Write("course/lesson.toml", """
            format = 2
            title = "Neighbours"
            problem = "demo:trio"
            algorithm = "mine.toml"
            set = "N=3"
            [[step]]
            caption = "A ring."
            until = "enter-focus:3"
            [[step]]
            caption = "A grid."
            neighbours = "grid"
            hide = ["neighbours"]
            until = 5
            """);
        using var driver = new Driver("demo:single");
        driver.Drop(lesson);
        Assert.Equal((3, true), (driver.Run.Parameters.Constants["N"], driver.Run.Tasks[2].Pool.InFocus));
        Assert.Contains(driver.Canvas.Texts, text => text.Text == "neighbours");

        driver.Press("PageDown");
        Assert.Equal((3, Neighbourhood.Grid), (driver.Run.Parameters.Constants["N"], driver.Run.Parameters.Neighbours));
        Assert.DoesNotContain(driver.Canvas.Texts, text => text.Text == "neighbours");
    }

    [Fact]
    public void A_rival_with_a_shorter_budget_and_a_mirror_is_said_to_have_them()
    {
        AlgorithmDefinition rival = Variants.Of("generations = 20\nmirror = true\nparticles = 9\nneighbours = 'grid'", "short").Definition;
        using var driver = new Driver(Variants.On("demo:trio", new()) with { Rival = rival }, at: 60);
        Assert.Equal((60, 20), (driver.Generation, driver.App.Session.Latest.Second!.Generation));
        Assert.Contains("short: 9 particles a task, 20 generations, mirrored", driver.Canvas.Words, StringComparison.Ordinal);
        foreach (InspectorTab tab in Enum.GetValues<InspectorTab>())
            driver.Open(tab);
        driver.Seek(10);
        Assert.Equal(10, driver.App.Session.Latest.Second!.Generation);
    }

    [Fact]
    public void The_counter_of_a_long_run_is_not_cut()
    {
        using var driver = new Driver("demo:single", new() { Generations = 10_000, Particles = 2 }, at: 10_000);
        Assert.Contains("10,000 / 10,000", driver.Canvas.Words, StringComparison.Ordinal);
    }

    private static void AssertReplays(Driver saver)
    {
        saver.Press("W");
        string replay = Assert.Single(Directory.GetFiles(saver.Folder.Root));
        Assert.Contains("format = 3", File.ReadLines(replay));

        using var opener = new Driver("demo:single");
        opener.Drop(replay);
        Assert.Equal((saver.Generation, false), (opener.Generation, opener.App.Session.Mismatched));
        for (int lane = 0; lane < 2; lane++)
            Assert.Equal(saver.App.Session.Latest.Run(lane).Tasks[1].Positions, opener.App.Session.Latest.Run(lane).Tasks[1].Positions);
    }
}
