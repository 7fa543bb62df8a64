using SaMTPSO.Viewer.Debugger;
using SaMTPSO.Viewer.Drawing;
using SaMTPSO.Viewer.Widgets;

namespace SaMTPSO.Viewer.Panels;

/// <summary>Fills a <see cref="Layout"/>. A new panel gets a rectangle there and a line here.</summary>
internal sealed class Body
{
    private readonly MigrationMatrix _matrix = new();
    private readonly TimelinePanel _timeline = new();
    private readonly Inspector _inspector = new();

    public void Draw(Scene scene, Layout layout)
    {
        if (!layout.Pager.IsEmpty)
            DrawPager(scene, layout);
        foreach ((int i, Rect panel) in layout.Panels.Index())
            TaskPanel.Draw(scene, panel, i / layout.Count, layout.First + (i % layout.Count), twoLanes: layout.Panels.Count > layout.Count);
        if (!layout.Arcs.IsEmpty)
            MigrationArcs.DrawOver(scene, layout.Arcs, layout.Panels);
        if (!layout.Migration.IsEmpty && scene.TaskCount > scene.Theme.Palette.Length)
            _matrix.Draw(scene, layout.Migration);
        else if (!layout.Migration.IsEmpty)
            MigrationArcs.DrawRing(scene, layout.Migration);
        if (!layout.Shared.IsEmpty)
            SharedPanel.Draw(scene, layout.Shared);
        if (!layout.Errors.IsEmpty)
            ErrorChart.Draw(scene, layout.Errors, scene.Options.Debugging ? TimelinePanel.Range(scene) : null);
        if (!layout.Timeline.IsEmpty)
            _timeline.Draw(scene, layout.Timeline);
        if (!layout.Inspector.IsEmpty)
            _inspector.Draw(scene, layout.Inspector);
    }

    private static void DrawPager(Scene scene, Layout layout)
    {
        Rect row = layout.Pager;
        string tasks = Invariant($"tasks {layout.First + 1} to {layout.First + layout.Count} of {scene.TaskCount}");
        if (scene.Gui.Stepper("page", tasks, row.CutLeft(230, 12)) is not 0 and int by)
            scene.App.TurnPage(by);
        int focused = scene.Pools().Tasks.Count(task => task.Pool.InFocus);
        string grey = scene.TaskCount > scene.Theme.Palette.Length ? " · grey stands for tasks on other pages" : "";
        scene.Canvas.Text(Invariant($"{focused} in focus{grey}"), row, 15, scene.Theme.Muted);
    }
}
