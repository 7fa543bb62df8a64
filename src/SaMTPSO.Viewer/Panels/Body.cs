using SaMTPSO.Viewer.Actions;
using SaMTPSO.Viewer.Debugger;
using SaMTPSO.Viewer.Drawing;
using SaMTPSO.Viewer.Frames;
using SaMTPSO.Viewer.Widgets;

namespace SaMTPSO.Viewer.Panels;

/// <summary>Fills a <see cref="Layout"/>. A new panel gets a rectangle there and a line here.</summary>
internal sealed class Body
{
    private readonly MigrationMatrix _matrix = new();
    private readonly TimelinePanel _timeline = new();
    private readonly Inspector _inspector = new();

    public void Draw(Frame frame, Layout layout)
    {
        if (!layout.Pager.IsEmpty)
            DrawPager(frame, layout);
        foreach ((int i, Rect panel) in layout.Panels.Index())
            TaskPanel.Draw(frame, panel, i / layout.Count, layout.First + (i % layout.Count), twoLanes: layout.Panels.Count > layout.Count);
        if (!layout.Arcs.IsEmpty)
            MigrationArcs.DrawOver(frame, layout.Arcs, layout.Panels);
        if (!layout.Migration.IsEmpty && frame.TaskCount > frame.Theme.Palette.Length)
            _matrix.Draw(frame, layout.Migration);
        else if (!layout.Migration.IsEmpty)
            MigrationArcs.DrawRing(frame, layout.Migration);
        if (!layout.Shared.IsEmpty)
            SharedPanel.Draw(frame, layout.Shared);
        if (!layout.Errors.IsEmpty)
            ErrorChart.Draw(frame, layout.Errors, frame.Options.Debugging ? frame.Range : null);
        if (!layout.Timeline.IsEmpty)
            _timeline.Draw(frame, layout.Timeline);
        if (!layout.Inspector.IsEmpty)
            _inspector.Draw(frame, layout.Inspector);
    }

    private static void DrawPager(Frame frame, Layout layout)
    {
        Rect row = layout.Pager;
        string tasks = Invariant($"tasks {layout.First + 1} to {layout.First + layout.Count} of {frame.TaskCount}");
        if (frame.Gui.Stepper("page", tasks, row.CutLeft(230, 12)) is not 0 and int by)
            frame.Post(new TurnPage(by));
        int focused = frame.Pools().Tasks.Count(task => task.Pool.InFocus);
        string grey = frame.TaskCount > frame.Theme.Palette.Length ? " · grey stands for tasks on other pages" : "";
        frame.Canvas.Text(Invariant($"{focused} in focus{grey}"), row, 15, frame.Theme.Muted);
    }
}
