using SaMTPSO.Ui.Views;

namespace SaMTPSO.Ui.Actions;

/// <summary>Some keys and what they ask for. The action is told which of the keys was struck.</summary>
internal sealed record Shortcut(string Label, string[] Keys, string Meaning, Func<int, ViewAction> Action);

/// <summary>The one table of keys. It drives the input and the help overlay alike.</summary>
internal static class Shortcuts
{
    public static IReadOnlyList<Shortcut> All { get; } =
    [
        Key("Space", "play or pause", new TogglePlay()),
        new("← →", ["Left", "Right"], "one generation back or on", key => new StepGeneration(Way(key))),
        new("↓ ↑", ["Down", "Up"], "slower or faster", key => new StepSpeed(Way(key))),
        new("Home End", ["Home", "End"], "the first or last generation", key => new SeekGeneration(key == 0 ? 1 : int.MaxValue)),
        Key("R", "restart", new Restart()),
        Key("N", "new seed", new NextSeed()),
        Key("S", "settings", new TogglePopup(Popup.Settings)),
        Key("P", "next projection", View(view => view with { Projection = view.Projection.Next() })),
        new("X Y", ["X", "Y"], "next coordinate across or up", key => new StepAxis(Across: key == 0, 1)),
        Key("Z", "flat or 3D", View(view => view with { Surface = !view.Surface })),
        Key("E", "sliders for settings and constants", View(view => view with { Tuning = !view.Tuning })),
        Key("V", "one shared view of all swarms", View(view => view with { Shared = !view.Shared })),
        Key("A", "the swarms, in place of fits or arms", View(view => view with { ShowsSwarms = !view.ShowsSwarms })),
        Key("C", "the camera follows the swarm again", new FollowSwarms()),
        new("1 to 9", ["1", "2", "3", "4", "5", "6", "7", "8", "9"], "show or hide a layer of the legend",
            key => View(view => view with { Layers = view.Layers ^ (Layers)(1 << key) })),
        Key("Tab", "select the next task", new StepTask(1)),
        new("PgUp PgDn", ["PageUp", "PageDown"], "a lesson's steps, or pages of tasks", key => new TurnStep(Way(key))),
        Key("D", "debugger", View(view => view with { Debugging = !view.Debugging })),
        new("J K", ["J", "K"], "jump to the previous or next event", key => new JumpToEvent(Forward: key == 1)),
        Key("G", "the next successful particle", new NextSuccess()),
        new(", .", [",", "."], "one phase back or on", key => new StepPhase(Way(key))),
        Key("W", "save a replay", new SaveReplay()),
        Key("U", "bring back a branch that was set aside", new RestoreBranch()),
        Key("L", "lessons", new TogglePopup(Popup.Lessons)),
        Key("F5", "presentation mode", new TogglePresenting()),
        Key("B", "blank the screen; so does . when presenting", new BlankScreen()),
        Key("O", "pointer, spotlight, or neither", View(view => view with { Pointer = (Pointer)(((int)view.Pointer + 1) % 3) })),
        new("F F11", ["F", "F11"], "full screen", _ => View(view => view with { FullScreen = !view.FullScreen })),
        Key("T", "dark or light theme", View(view => view with { Light = !view.Light })),
        new("− +", ["-", "+", "="], "smaller or larger text", key => new StepScale(Way(key))),
        Key("F12", "save a screenshot", new ScreenshotRequest()),
        new("H ?", ["H", "?", "F1"], "this help", _ => new TogglePopup(Popup.Help)),
        Key("Esc", "close or leave what is open", new GoBack()),
        Key("Q", "quit", new QuitRequest()),
    ];

    /// <summary>Null for a key that does nothing.</summary>
    public static ViewAction? ActionOf(string key)
    {
        Shortcut? shortcut = All.FirstOrDefault(candidate => candidate.Keys.Contains(key));
        return shortcut?.Action(Array.IndexOf(shortcut.Keys, key));
    }

    private static Shortcut Key(string key, string meaning, ViewAction action) => new(key, [key], meaning, _ => action);

    private static ChangeView View(Func<ViewOptions, ViewOptions> change) => new(change);

    private static int Way(int key) => key == 0 ? -1 : 1;
}
