using SaMTPSO.Rules;
using SaMTPSO.Ui.Files;
using SaMTPSO.Ui.Simulation;
using SaMTPSO.Ui.Widgets;
using SaMTPSO.Viewer.Hosting;
using SaMTPSO.Viewer.Testing;

namespace SaMTPSO.Viewer.Tests;

public sealed class ReplayTests : IDisposable
{
    /// <summary>Saved by the first release. It must replay exactly in every later one, on every machine.</summary>
    private static readonly string Stored = Path.Combine(Checkout.Root, "tests", "SaMTPSO.Viewer.Tests", "Fixtures", "format-1.replay");

    private readonly Driver _driver = new("demo:single");

    public void Dispose() => _driver.Dispose();

    [Fact]
    public void A_saved_replay_opens_at_the_same_bits_with_its_edits_and_breakpoints()
    {
        using var saver = new Driver("cec17:3", new() { Seed = -4, Evaluations = 9_001, Particles = 21, C3 = 0.1 + 0.2, Mirror = true }, at: 90);
        saver.App.Session.SetEdits([new FocusEdit(10, 1, FocusMode.Off), new BanEdit(20, 0, 1, true), new SettingEdit(30, "lp", "4"), new SettingEdit(40, "boundary", "redraw")]);
        saver.App.Session.Simulator.Breakpoints = [new(BreakKind.Probability, 0, 1, 0.25)];
        saver.Press("Tab", "W", "W");
        Assert.Equal(2, Directory.GetFiles(saver.Folder.Root).Length);
        Assert.Contains("format = 1", File.ReadLines(Directory.GetFiles(saver.Folder.Root)[0]));

        Drop(Directory.GetFiles(saver.Folder.Root)[0]);
        Assert.Equal((90, 1, false), (_driver.Generation, _driver.Options.Task, _driver.App.Session.Mismatched));
        Assert.Equal(saver.Run.Tasks[0].Positions, _driver.Run.Tasks[0].Positions);
        Assert.Equal(saver.App.Session.Spec.Edits, _driver.App.Session.Spec.Edits);
        Assert.Equal(saver.App.Session.Simulator.Breakpoints, _driver.App.Session.Simulator.Breakpoints);
    }

    [Fact]
    public void A_format_1_replay_still_reaches_its_saved_bests()
    {
        Drop(Stored);
        Assert.Equal((90, 4, false), (_driver.Generation, _driver.App.Session.Spec.Edits.Count, _driver.App.Session.Mismatched));
    }

    [Fact]
    public void A_format_2_replay_still_reaches_its_saved_bests()
    {
        Drop(Stored.Replace("format-1", "format-2", StringComparison.Ordinal));
        Assert.Equal((60, 3, false), (_driver.Generation, _driver.App.Session.Spec.Edits.Count, _driver.App.Session.Mismatched));
    }

    [Theory]
    [InlineData("samtpso-s1", "mfea", "mfea is none; choose one of samtpso-s1, samtpso-s2, pso, mfpso.")]
    [InlineData("[0.25, 0.7]", "[0.25, 1.7]", "2 numbers from 0 to 1; correct the edit of generation 10.")]
    public void A_drag_that_does_not_fit_its_run_is_explained(string from, string to, string phrase)
    {
        string stored = File.ReadAllText(Stored.Replace("format-1", "format-2", StringComparison.Ordinal));
        Expect.Refusal(() => ReplayFile.Read(_driver.Folder.Write("drag.replay", stored.Replace(from, to, StringComparison.Ordinal)), new DiskFiles()), phrase);
    }

    [Fact]
    public void A_replay_cut_short_anywhere_is_refused()
    {
        string whole = File.ReadAllText(Stored).TrimEnd();
        for (int length = 0; length < whole.Length; length++)
            Expect.Refusal(() => ReplayFile.Read(_driver.Folder.Write("cut.replay", whole[..length]), new DiskFiles()), "cut.replay");
    }

    [Fact]
    public void A_changed_number_is_noticed_when_the_replay_arrives()
    {
        Drop(Changed("seed = -4", "seed = -5"));
        Assert.Contains("does not reach the bests", _driver.App.Messages.Current, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("format = 1", "format = 4", "update samtpso")]
    [InlineData("\"stand-in\"", "\"official\"", "add --data DIR")]
    [InlineData("particles =", "particels =", "did you mean 'particles'?")]
    [InlineData("ban = 2", "ban = 1", "cannot ban itself")]
    [InlineData("generation = 90", "generation = 9000", "from 1 to 429")]
    [InlineData("lp = \"4\"", "lp = \"0\"", "LP")]
    public void A_wrong_replay_is_explained_and_the_run_on_show_goes_on(string from, string to, string phrase)
    {
        Drop(Changed(from, to));
        Assert.Contains(phrase, _driver.App.Messages.Current, StringComparison.Ordinal);
        Assert.Equal("demo:single", _driver.App.Session.Problem.Name);
    }

    private string Changed(string from, string to) => _driver.Folder.Write("changed.replay", File.ReadAllText(Stored).Replace(from, to, StringComparison.Ordinal));

    private void Drop(string path)
    {
        _driver.Frame(new Input { DroppedFile = path });
        _driver.Settle();
    }
}
