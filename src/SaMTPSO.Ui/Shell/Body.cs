using SaMTPSO.Ui.Actions;
using SaMTPSO.Ui.Charts;
using SaMTPSO.Ui.Debugger;
using SaMTPSO.Ui.Drawing;
using SaMTPSO.Ui.Frames;
using SaMTPSO.Ui.Panels;
using SaMTPSO.Ui.Panels.Cards;
using SaMTPSO.Ui.Views;
using SaMTPSO.Ui.Widgets;

namespace SaMTPSO.Ui.Shell;

/// <summary>Fills a <see cref="Layout"/>. A new panel gets a rectangle there and a line here.</summary>
internal sealed class Body
{
    private static readonly Dictionary<Parts, Action<Frame, Rect>> Cards = new()
    {
        [Parts.Equation] = EquationCard.Draw,
        [Parts.Odds] = OddsCard.Draw,
        [Parts.Memory] = MemoryCard.Draw,
        [Parts.Coordinates] = CoordinatesCard.Draw,
        [Parts.Scores] = ScoresCard.Draw,
    };

    private readonly MigrationMatrix _matrix = new();
    private readonly TimelinePanel _timeline = new();
    private readonly ProfileChart _profile = new();
    private readonly Inspector _inspector = new();
    private readonly KnobsPanel _knobs = new();

    public void Draw(Frame frame, Layout layout)
    {
        frame.Guard(layout.Pager, (_, _) => DrawPager(frame, layout));
        foreach ((int i, Rect panel) in layout.Panels.Index())
        {
            bool twoLanes = layout.Panels.Count > layout.Count;
            frame.Guard(panel, (_, _) => TaskPanel.Draw(frame, panel, i / layout.Count, layout.First + (i % layout.Count), twoLanes));
        }

        frame.Guard(layout.Arcs, (_, band) => MigrationArcs.DrawOver(frame, band, layout.Panels));
        frame.Guard(layout.Migration, frame.TaskCount > frame.Theme.Palette.Length ? _matrix.Draw : MigrationArcs.DrawRing);
        frame.Guard(layout.Shared, SharedPanel.Draw);
        bool isAboveTimeline = !layout.Timeline.IsEmpty && layout.Errors.X == layout.Timeline.X;
        frame.Guard(layout.Errors, (_, area) => ErrorChart.Draw(frame, area, isAboveTimeline));
        frame.Guard(layout.Vitals, VitalsCharts.Draw);
        frame.Guard(layout.Parallel, ParallelCoordinates.Draw);
        frame.Guard(layout.Profile, _profile.Draw);
        frame.Guard(layout.Timeline, _timeline.Draw);
        frame.Guard(layout.Inspector, _inspector.Draw);
        frame.Guard(layout.Knobs, _knobs.Draw);
        frame.Guard(layout.Exchange, MigrationArcs.DrawBetween);
        foreach ((Parts part, Rect area) in layout.Cards)
            frame.Guard(area, Cards[part]);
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
