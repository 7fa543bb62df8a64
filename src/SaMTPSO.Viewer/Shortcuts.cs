using SaMTPSO.Viewer.Maps;
using SaMTPSO.Viewer.Panels;

namespace SaMTPSO.Viewer;

/// <summary>Some keys and what they do. The action is told which of the keys was struck.</summary>
internal sealed record Shortcut(string Label, string[] Keys, string Meaning, Action<ViewerApp, int> Act);

/// <summary>The one table of keys. It drives the input and the help overlay alike.</summary>
internal static class Shortcuts
{
    public static IReadOnlyList<Shortcut> All { get; } =
    [
        new("Space", ["Space"], "play or pause", (app, _) => app.TogglePlay()),
        new("← →", ["Left", "Right"], "one generation back or on", (app, key) => app.Step(Way(key))),
        new("↓ ↑", ["Down", "Up"], "slower or faster", (app, key) => app.Session.Simulator.Speed = TopBar.StepSpeed(app.Session.Simulator.Speed, Way(key))),
        new("Home End", ["Home", "End"], "the first or last generation", (app, key) => app.Seek(key == 0 ? 1 : int.MaxValue)),
        new("R", ["R"], "restart", (app, _) => app.Restart()),
        new("N", ["N"], "new seed", (app, _) => app.NextSeed()),
        new("S", ["S"], "settings", (app, _) => app.Toggle(Popup.Settings)),
        new("P", ["P"], "next projection", (app, _) => app.Options.Projection = app.Options.Projection with { Plane = (PlaneKind)(((int)app.Options.Projection.Plane + 1) % 3) }),
        new("X Y", ["X", "Y"], "next coordinate across or up", (app, key) => app.Options.Projection = app.Options.Projection.StepAxis(key == 0, 1, app.Session.Problem.Dimension)),
        new("V", ["V"], "one shared view of all swarms", (app, _) => app.Options.Shared ^= true),
        new("A", ["A"], "arms or swarms, in arm:K", (app, _) => app.Options.HidesArms ^= true),
        new("C", ["C"], "the camera follows the swarm again", (app, _) => app.Session.FollowSwarms()),
        new("1 to 7", ["1", "2", "3", "4", "5", "6", "7"], "show or hide a layer of the legend", (app, key) => app.Options.Layers ^= BottomBar.Entries[key].Layer),
        new("Tab", ["Tab"], "select the next task", (app, _) => app.Select((app.Options.Task + 1) % app.Session.TaskCount)),
        new("PgUp PgDn", ["PageUp", "PageDown"], "a lesson's steps, or pages of tasks", (app, key) => app.Page(Way(key))),
        new("D", ["D"], "debugger", (app, _) => app.Options.Debugging ^= true),
        new("J K", ["J", "K"], "jump to the previous or next event", (app, key) => app.Jump(forward: key == 1)),
        new(", .", [",", "."], "one phase back or on", (app, key) => app.StepPhase(Way(key))),
        new("W", ["W"], "save a replay", (app, _) => app.SaveReplay()),
        new("L", ["L"], "lessons", (app, _) => app.Toggle(Popup.Lessons)),
        new("F5", ["F5"], "presentation mode", (app, _) => app.Options.Presenting ^= true),
        new("F F11", ["F", "F11"], "full screen", (app, _) => app.Options.FullScreen ^= true),
        new("T", ["T"], "dark or light theme", (app, _) => app.Options.Light ^= true),
        new("− +", ["-", "+", "="], "smaller or larger text", (app, key) => app.Rescale(Way(key))),
        new("F12", ["F12"], "save a screenshot", (app, _) => app.Request = new ScreenshotRequest()),
        new("H ?", ["H", "?", "F1"], "this help", (app, _) => app.Toggle(Popup.Help)),
        new("Esc", ["Esc"], "close or leave what is open", (app, _) => app.Back()),
        new("Q", ["Q"], "quit", (app, _) => app.Request = new QuitRequest()),
    ];

    public static void Strike(ViewerApp app, string key)
    {
        Shortcut? shortcut = All.FirstOrDefault(candidate => candidate.Keys.Contains(key));
        shortcut?.Act(app, Array.IndexOf(shortcut.Keys, key));
    }

    private static int Way(int key) => key == 0 ? -1 : 1;
}
