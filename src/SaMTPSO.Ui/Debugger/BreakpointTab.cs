using SaMTPSO.Ui.Actions;
using SaMTPSO.Ui.Drawing;
using SaMTPSO.Ui.Frames;
using SaMTPSO.Ui.Simulation;
using SaMTPSO.Ui.Widgets;

namespace SaMTPSO.Ui.Debugger;

/// <summary>Sets and removes breakpoints.</summary>
internal sealed class BreakpointTab
{
    private int _source;

    public void Draw(Frame frame, ref Rect area)
    {
        Gui gui = frame.Gui;
        IReadOnlyList<Breakpoint> current = frame.Playback.Breakpoints;
        int task = frame.Options.Task;
        foreach (Breakpoint offer in (Breakpoint[])[new(BreakKind.EnterFocus, task), new(BreakKind.LeaveFocus, task), new(BreakKind.Transfer, task), new(BreakKind.Focus)])
        {
            bool set = current.Contains(offer);
            if (gui.Button($"Pause when {offer.Describe()}", area.CutTop(Controls.Height, 4), set, id: $"break {offer}"))
                frame.Post(new SetBreakpoints(set ? [.. current.Except([offer])] : [.. current, offer]));
        }

        Rect row = area.CutTop(Controls.Height, 4);
        _source %= frame.TaskCount;
        if (gui.Field("break probability", "a value", row.CutRight(110, 8)) is { } value)
            Add(Invariant($"probability:{task + 1}:{_source + 1}:{value}"));
        _source += frame.TaskCount + gui.Stepper("break source", Invariant($"when the chance of source {_source + 1} crosses"), row);

        row = area.CutTop(Controls.Height, 14);
        if (gui.Field("break generation", "a number", row.CutRight(110, 8)) is { } generation)
            Add($"generation:{generation}");
        frame.Canvas.Text("at generation", row, Controls.TextSize, frame.Theme.Ink, Align.Right);

        frame.Canvas.Text(current.Count == 0 ? "No breakpoints are set." : "Playing pauses when:", area.CutTop(24, 2), 15, frame.Theme.Muted);
        if (Inspector.Removable(frame, ref area, "breakpoint", current.Select(breakpoint => breakpoint.Describe())) is { } removed)
            frame.Post(new SetBreakpoints([.. current.Where((_, i) => i != removed)]));

        void Add(string text) => frame.Post(new AddBreakpoint(text));
    }
}
