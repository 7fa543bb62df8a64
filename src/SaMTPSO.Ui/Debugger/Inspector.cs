using SaMTPSO.Ui.Actions;
using SaMTPSO.Ui.Drawing;
using SaMTPSO.Ui.Frames;
using SaMTPSO.Ui.Views;
using SaMTPSO.Ui.Widgets;

namespace SaMTPSO.Ui.Debugger;

/// <summary>The debugger's side panel: its tabs, the selected task, and a body that scrolls when it must.</summary>
internal sealed class Inspector
{
    /// <summary>Of a line of <see cref="Removable"/>, with its gap.</summary>
    public const float LineHeight = 27;

    private const float Endless = 100_000;

    /// <summary>In the order of <see cref="InspectorTab"/>.</summary>
    private static readonly string[] TabNames = ["Why", "Task", "Particle", "Space", "What if", "Breakpoints"];

    private readonly BreakpointTab _breakpoints = new();
    private float _scroll, _contentHeight;
    private (InspectorTab, int) _scrolled;

    public static void Prose(Frame frame, ref Rect area, string text) => area.CutTop(frame.Canvas.Paragraph(text, area, 16, frame.Theme.Ink), 8);

    /// <summary>Takes a row, writes a label in it and returns the rest.</summary>
    public static Rect Labelled(Frame frame, ref Rect area, string label)
    {
        Rect row = area.CutTop(Controls.Height - 2, 4);
        frame.Canvas.Text(label, row.CutLeft(104, 4), Controls.TextSize, frame.Theme.Muted);
        return row;
    }

    /// <summary>A list with a button on each line. Returns the line to remove.</summary>
    public static int? Removable(Frame frame, ref Rect area, string id, IEnumerable<string> lines)
    {
        int? removed = null;
        foreach ((int i, string line) in lines.Index())
        {
            Rect row = area.CutTop(LineHeight - 3, 3);
            removed = frame.Gui.Button("×", row.CutRight(28, 6), hint: "Remove", id: Invariant($"remove {id} {i}")) ? i : removed;
            frame.Canvas.Text(line, row, Controls.TextSize, frame.Theme.Ink);
        }

        return removed;
    }

    public void Draw(Frame frame, Rect area)
    {
        (Gui gui, ViewOptions options) = (frame.Gui, frame.Options);
        if (!options.Presenting)
            DrawHeader(frame, ref area);
        if (options.Tab == InspectorTab.WhatIf)
            WhatIfTab.DrawFooter(frame, ref area);

        _scroll = _scrolled == (options.Tab, options.Task) ? _scroll : 0;
        _scrolled = (options.Tab, options.Task);
        _scroll = Math.Clamp(_scroll - (40 * gui.WheelOver(area)), 0, Math.Max(0, _contentHeight - area.Height));
        bool scrolls = _contentHeight > area.Height + 1, enabled = gui.Enabled;
        if (scrolls)
            frame.Canvas.Fill(new Rect(area.Right + 4, area.Y + (area.Height * _scroll / _contentHeight), 4, area.Height * area.Height / _contentHeight), frame.Theme.Muted, 2);

        Rect content = area with { Y = area.Y - _scroll, Height = Endless };
        gui.Enabled = gui.Hovers(area);
        frame.Canvas.Clip(area);
        switch (options.Tab)
        {
            case InspectorTab.Why: WhyTab.Draw(frame, ref content); break;
            case InspectorTab.Space: SpaceTab.Draw(frame, ref content, area); break;
            case InspectorTab.Task: TaskTab.Draw(frame, ref content, area.Bottom - _scroll); break;
            case InspectorTab.Particle: ParticleTab.Draw(frame, ref content); break;
            case InspectorTab.WhatIf: WhatIfTab.Draw(frame, ref content); break;
            default: _breakpoints.Draw(frame, ref content); break;
        }

        frame.Canvas.Clip(null);
        (gui.Enabled, _contentHeight) = (enabled, content.Y - area.Y + _scroll);
    }

    private static void DrawHeader(Frame frame, ref Rect area)
    {
        ViewOptions options = frame.Options;
        if (frame.Gui.Choose("tab", TabNames, (int)options.Tab, area.CutTop(Controls.Height, 6)) is { } tab)
            frame.Change(view => view with { Tab = (InspectorTab)tab });
        string task = Invariant($"task {options.Task + 1} of {frame.TaskCount}: ");
        task += frame.Fit(options.Task, area.Width - 66 - frame.Canvas.Measure(task, Controls.TextSize), Controls.TextSize);
        if (frame.Gui.Stepper("task", task, area.CutTop(Controls.Height - 2, 8)) is not 0 and int by)
            frame.Post(new StepTask(by));
    }
}
