using static SaMTPSO.Architecture.Tests.Compiled;

namespace SaMTPSO.Architecture.Tests;

/// <summary>What the user interface and its desktop host may touch. docs/architecture.md gives the reasons.</summary>
public class UiTests
{
    private const string Ui = "SaMTPSO.Ui", Viewer = "SaMTPSO.Viewer";

    private static string[] Panels => Places($"{Ui}.Panels", $"{Ui}.Charts", $"{Ui}.Debugger");

    [Fact]
    public void Only_the_window_knows_Raylib()
    {
        string[] raylib = Places("Raylib_cs");
        Forbid(use => use.IsOf(raylib) && !use.IsFrom($"{Viewer}.Window"));
    }

    [Fact]
    public void Nothing_that_draws_can_reach_the_application_or_a_running_simulation()
    {
        string[] drawing = [.. Panels, .. Places($"{Ui}.Frames", $"{Ui}.Maps", $"{Ui}.Widgets", $"{Ui}.Actions")];
        string[] live = Places(
            "SaMTPSO.Optimizer", $"{Ui}.ViewerApp", $"{Ui}.Session", $"{Viewer}.Window", $"{Ui}.Lessons.LessonPlayer",
            $"{Ui}.Simulation.Simulator", $"{Ui}.Simulation.Lockstep", $"{Ui}.Simulation.Timeline",
            $"{Ui}.Simulation.Ensemble");
        Forbid(use => use.IsFrom(drawing) && use.IsOf(live));
    }

    [Theory]
    [InlineData("SaMTPSO.Transfer.SourcePool", "CopyFrom", "Remember", "Adapt", "SetBanned", "set_Mode")]
    [InlineData("SaMTPSO.Transfer.OutcomeMemory", "CopyFrom", "Add", "Resize")]
    [InlineData($"{Ui}.Simulation.Snapshot", "CopyFrom", "set_Stepped")]
    [InlineData($"{Ui}.Simulation.History", "CopyFrom", "Record")]
    [InlineData($"{Ui}.Frames.Migration", "Update")]
    [InlineData($"{Ui}.Maps.Camera", "Follow", "Blend", "Pan", "Zoom", "set_Manual")]
    public void A_panel_changes_nothing_that_its_frame_holds(string type, params string[] mutators)
    {
        string[] panels = Panels;
        Assert.All(mutators, mutator => Assert.Contains(Uses, use => use.To == type && use.Member == mutator));
        Forbid(use => use.IsFrom(panels) && use.To == type && mutators.Contains(use.Member));
    }
}
