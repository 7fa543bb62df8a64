using SaMTPSO.Viewer.Drawing;
using SaMTPSO.Viewer.Simulation;
using SaMTPSO.Viewer.Widgets;

namespace SaMTPSO.Viewer.Debugger;

/// <summary>Sets and removes breakpoints.</summary>
internal sealed class BreakpointTab
{
    private int _source;

    public void Draw(Scene scene, ref Rect area)
    {
        (Gui gui, Simulator simulator, int task) = (scene.Gui, scene.Session.Simulator, scene.Options.Task);
        foreach (Breakpoint offer in (Breakpoint[])[new(BreakKind.EnterFocus, task), new(BreakKind.LeaveFocus, task), new(BreakKind.Transfer, task), new(BreakKind.Focus)])
        {
            bool set = simulator.Breakpoints.Contains(offer);
            if (gui.Button($"Pause when {offer.Describe()}", area.CutTop(Controls.Height, 4), set, id: $"break {offer}"))
                simulator.Breakpoints = set ? [.. simulator.Breakpoints.Where(other => other != offer)] : [.. simulator.Breakpoints, offer];
        }

        Rect row = area.CutTop(Controls.Height, 4);
        _source %= scene.TaskCount;
        if (gui.Field("break probability", "a value", row.CutRight(110, 8)) is { } value)
            Add(Invariant($"probability:{task + 1}:{_source + 1}:{value}"));
        _source += scene.TaskCount + gui.Stepper("break source", Invariant($"when the chance of source {_source + 1} crosses"), row);

        row = area.CutTop(Controls.Height, 14);
        if (gui.Field("break generation", "a number", row.CutRight(110, 8)) is { } generation)
            Add($"generation:{generation}");
        scene.Canvas.Text("at generation", row, Controls.TextSize, scene.Theme.Ink, Align.Right);

        scene.Canvas.Text(simulator.Breakpoints.Count == 0 ? "No breakpoints are set." : "Playing pauses when:", area.CutTop(24, 2), 15, scene.Theme.Muted);
        if (Inspector.Removable(scene, ref area, "breakpoint", simulator.Breakpoints.Select(breakpoint => breakpoint.Describe())) is { } removed)
            simulator.Breakpoints = [.. simulator.Breakpoints.Where((_, i) => i != removed)];

        void Add(string text) => scene.App.Try(() => simulator.Breakpoints = [.. simulator.Breakpoints.Union([Breakpoint.Parse(text, scene.TaskCount)])]);
    }
}
