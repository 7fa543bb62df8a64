using SaMTPSO.Analysis;
using SaMTPSO.Ui.Actions;
using SaMTPSO.Ui.Drawing;
using SaMTPSO.Ui.Frames;
using SaMTPSO.Ui.Geometry;
using SaMTPSO.Ui.Views;
using SaMTPSO.Ui.Widgets;

namespace SaMTPSO.Ui.Shell;

/// <summary>The sheet of projections, layouts, themes and sizes.</summary>
internal static class ViewSheet
{
    public const int RowCount = 7;

    public static void Draw(Frame frame, Rect area)
    {
        Gui gui = frame.Gui;
        ViewOptions options = frame.Options;
        Queue<Rect> rows = Popups.Rows(area, RowCount);
        DrawProjection(frame, rows);
        if (gui.Choose("layout", ["a panel for each task", "one shared view"], options.Shared ? 1 : 0, rows.Dequeue()) is { } layout)
            frame.Change(view => view with { Shared = layout == 1 });
        if (gui.Choose("theme", ["dark", "light"], options.Light ? 1 : 0, rows.Dequeue()) is { } theme)
            frame.Change(view => view with { Light = theme == 1 });
        string size = $"size of text and controls: {Numbers.Percent(options.UiScale)}";
        if (gui.Stepper("scale", size, rows.Dequeue()) is not 0 and int way)
            frame.Post(new StepScale(way));

        Rect last = rows.Dequeue();
        if (gui.Button("Full screen", last.Cell(0, 3, 1, 6), options.FullScreen))
            frame.Change(view => view with { FullScreen = !view.FullScreen });
        if (gui.Button("Present", last.Cell(1, 3, 1, 6), hint: "Large type and no controls; Esc leaves"))
            frame.Change(view => view with { Presenting = true, Popup = Popup.None });
        if (gui.Button("Screenshot", last.Cell(2, 3, 1, 6)))
        {
            frame.Post(new ScreenshotRequest());
            frame.Post(new TogglePopup(Popup.View));
        }
    }

    private static void DrawProjection(Frame frame, Queue<Rect> rows)
    {
        Gui gui = frame.Gui;
        Projection projection = frame.Options.Projection;
        string[] planes = ["coordinates", "principal components", "two gbests"];
        if (gui.Choose("plane", planes, (int)projection.Plane, rows.Dequeue()) is { } plane)
            Show(projection with { Plane = (PlaneKind)plane });

        Rect axes = rows.Dequeue();
        if (gui.Stepper("across", $"across: {frame.AxisName(MapKey.Shared, projection.X)}", axes.Cell(0, 2, 1, 10)) is not 0 and int across)
            frame.Post(new StepAxis(Across: true, across));
        if (gui.Stepper("up", $"up: {frame.AxisName(MapKey.Shared, projection.Y)}", axes.Cell(1, 2, 1, 10)) is not 0 and int up)
            frame.Post(new StepAxis(Across: false, up));

        int partner = projection.Partner % frame.TaskCount;
        if (gui.Stepper("partner", Invariant($"the other gbest: task {partner + 1}"), rows.Dequeue()) is not 0 and int way)
            Show(projection with { Plane = PlaneKind.Gbests, Partner = (partner + way + frame.TaskCount) % frame.TaskCount });

        void Show(Projection next) => frame.Change(view => view with { Projection = next });
    }
}
