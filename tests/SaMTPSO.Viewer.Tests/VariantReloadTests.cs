using SaMTPSO.IO.Variants;
using SaMTPSO.Rules;
using SaMTPSO.Ui.Simulation;
using SaMTPSO.Ui.Views;
using SaMTPSO.Viewer.Testing;

namespace SaMTPSO.Viewer.Tests;

/// <summary>The loop of edit, save and see.</summary>
public sealed class VariantReloadTests : IDisposable
{
    private static readonly Problem Trio = Problem.Named("demo:trio");

    private readonly ScratchFolder _folder = new();
    private readonly Driver _driver;
    private readonly string _path;
    private int _saves;

    public VariantReloadTests()
    {
        _path = _folder.Write("mine.toml", Variants.Stalling);
        _driver = new Driver("demo:trio", new() { Definition = AlgorithmLoader.Load(_path) }, at: 60);
    }

    private History Earlier => _driver.App.Session.Earlier!.Version.History;

    private string? Message => _driver.App.Messages.Current;

    public void Dispose()
    {
        _driver.Dispose();
        _folder.Dispose();
    }

    [Fact]
    public void Saving_reruns_to_the_generation_on_show_with_the_earlier_version_behind_it()
    {
        _driver.Open(InspectorTab.Particle, particle: 7);
        Save(Variants.Repelling);
        Assert.Equal((60, 7, "Reloaded mine.toml."), (_driver.Generation, _driver.Options.Particle, Message));
        Assert.Equal(BestOf(Variants.Repelling, 60), _driver.Run.Tasks[2].BestValue);
        Assert.Equal(BestOf(Variants.Stalling, 60), Earlier.Best(60, 2));
        Assert.Contains("dashed: earlier version", _driver.Canvas.Words, StringComparison.Ordinal);
        _driver.AssertTidy("after a save");

        Save(Variants.Repelling + "\n# Only a comment.");
        Assert.Equal(BestOf(Variants.Stalling, 60), Earlier.Best(60, 2));
        _driver.Press("N");
        Assert.Null(_driver.App.Session.Earlier);
    }

    [Fact]
    public void The_earlier_version_runs_on_past_where_it_was_left()
    {
        Save(Variants.Repelling);
        _driver.Seek(150);
        Assert.Equal(BestOf(Variants.Stalling, 150), Earlier.Best(150, 2));
    }

    [Fact]
    public void A_rivals_file_is_watched_too()
    {
        _driver.Click("algorithm");
        _driver.Click($"rival {_path}");
        _driver.Click("pso");
        _driver.Press("Esc");
        _driver.Seek(40);
        Save(Variants.Repelling);
        Assert.Equal(BestOf(Variants.Repelling, 40), _driver.App.Session.Latest.Second!.Tasks[2].BestValue);
        Assert.Equal(BestOf(Variants.Stalling, 40), Earlier.Best(40, 2));
        Assert.Contains("dashed: mine · faint: earlier mine", _driver.Canvas.Words, StringComparison.Ordinal);
        _driver.AssertTidy("with a rival");
    }

    [Fact]
    public void A_mistake_stays_on_show_over_the_last_good_run_until_it_is_mended()
    {
        History good = _driver.Run.History;
        Save("\nfocus = 'stal >= 3'");
        _driver.Press("W");
        _driver.Frame(seconds: 100);
        Assert.StartsWith("mine.toml, line 2", Message, StringComparison.Ordinal);
        Assert.Same(good, _driver.Run.History);

        // An editor may empty a file before it fills it.
        Save("");
        Save(Variants.Stalling);
        Assert.Null(Message);
        Assert.Same(good, _driver.Run.History);
    }

    [Fact]
    public void What_the_file_changes_prevails_over_sliders_and_the_rest_is_kept()
    {
        _driver.Press("S");
        _driver.Type("setting constant N value", "9");
        _driver.Type("setting constant floor value", "2");
        _driver.Click("setting neighbours all");
        _driver.Press("Esc");
        _driver.Seek(60);
        Edit[] kept = [new FocusEdit(30, 0, FocusMode.On), new SettingEdit(40, "set", "floor=3")];
        _driver.App.Session.SetEdits([new SettingEdit(20, "set", "N=11"), .. kept]);
        _driver.Settle();

        Save(Variants.Stalling.Replace("N = 5", "N = 7", StringComparison.Ordinal).Replace("ring", "grid", StringComparison.Ordinal));
        Assert.Equal("Reloaded mine.toml. Dropped: neighbours = all; N = 9; the edit N = 11.", Message);
        Assert.Equal(kept, _driver.App.Session.Spec.Edits);
        Assert.Equal(("N=7 floor=2", "N=7 floor=3"), (_driver.App.Session.Start.Constants.ToString(), _driver.Run.Parameters.Constants.ToString()));
        Assert.Equal(Neighbourhood.Grid, _driver.Run.Parameters.Neighbours);

        Save("base = 'pso'");
        Assert.Empty(_driver.App.Session.Spec.Edits);
        Assert.Contains("the edit task 1: focus forced on", Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_version_that_fails_on_the_way_does_not_lose_the_place()
    {
        Save(Variants.Failing);
        Assert.Equal(30, _driver.Generation);
        Assert.Contains("stops at generation 30. mine.toml, line 1", Message, StringComparison.Ordinal);
        Save(Variants.Repelling);
        Assert.Equal((60, "Reloaded mine.toml."), (_driver.Generation, Message));
        Assert.Equal(BestOf(Variants.Stalling, 60), Earlier.Best(60, 2));
    }

    [Fact]
    public void A_variants_warnings_follow_the_news_and_stay_in_the_task_tab()
    {
        Save("c3 = 2\nvelocity = '0.5*v + r1*(gbest - x)'");
        _driver.Frame(seconds: 20);
        Assert.StartsWith("Warning: mine.toml, line 1", Message, StringComparison.Ordinal);
        _driver.Press("Esc");
        _driver.Open(InspectorTab.Task);
        Assert.Contains("c3 changes nothing", _driver.Canvas.Words, StringComparison.Ordinal);
    }

    private static double BestOf(string variant, int generation)
    {
        using var optimizer = new Optimizer(Trio, Variants.Of(variant));
        while (optimizer.Generation < generation)
            optimizer.Step();
        return optimizer.View(2).BestValue;
    }

    private void Save(string text)
    {
        File.WriteAllText(_path, text);
        File.SetLastWriteTimeUtc(_path, DateTime.UtcNow.AddMinutes(++_saves));
        _driver.Frame(seconds: 1);
        _driver.Settle();
    }
}
