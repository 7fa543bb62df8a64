using SaMTPSO.Ui.Actions;
using SaMTPSO.Ui.Charts;
using SaMTPSO.Ui.Drawing;
using SaMTPSO.Ui.Frames;
using SaMTPSO.Ui.Simulation;
using SaMTPSO.Ui.Views;
using SaMTPSO.Ui.Widgets;

namespace SaMTPSO.Ui.Debugger;

/// <summary>A lane for each task: focus periods as bands, and gbest improvements as ticks in their source's colour. Drag to scrub; the wheel zooms.</summary>
internal sealed class TimelinePanel
{
    private const float LaneHeight = 22, ShortestRange = 10;

    /// <summary>With more lanes than this, only the selected task and its neighbours have theirs.</summary>
    private const int MostLanes = 6, Neighbours = 3;

    private static readonly BreakKind[] JumpKinds = [BreakKind.Focus, BreakKind.Transfer, BreakKind.Improve];
    private static readonly float[] Toolbar = [150, -300, 60, 64];

    private readonly Dictionary<(int Lane, int Row), Picture> _lanes = [];
    private int _scrubbedTo;

    public static float Height(Frame frame, Rect body)
    {
        float lanes = TasksWithLanes(frame) * Lanes(frame).Count * LaneHeight;
        return Math.Min(lanes, body.Height * 0.22f) + GenerationAxis.LabelHeight + (frame.Options.Presenting ? 0 : Controls.Height + 24 + FindingMarks.Height(frame));
    }

    public void Draw(Frame frame, Rect area)
    {
        if (!frame.Options.Presenting)
        {
            DrawToolbar(frame, area.CutBottom(Controls.Height, 2));
            DrawKey(frame, area.CutTop(20, 2));
            FindingMarks.Draw(frame, area.CutTop(FindingMarks.Height(frame)));
        }

        Rect labels = area.CutBottom(GenerationAxis.LabelHeight), gutter = area.CutLeft(GenerationAxis.Gutter);
        (double from, double to) = frame.Range;
        var axis = new GenerationAxis(from, to, area.X, area.Width);
        int count = TasksWithLanes(frame), first = Math.Min(frame.Options.Task / count * count, frame.TaskCount - count);
        int[] tasks = [.. Enumerable.Range(first, count)];
        List<(History History, string Name)> lanes = Lanes(frame);
        foreach ((int row, int task) in tasks.Index())
        {
            Rect strip = area.Cell(row, 1, tasks.Length, 3);
            if (strip.Height >= 12)
                frame.Badge(task, new Vector2(gutter.Right - 16, strip.Centre.Y), Math.Min(10, MathF.Floor(strip.Height / 2) + 1));
            for (int lane = 0; lane < lanes.Count; lane++)
                DrawLane(frame, strip.Cell(lane, 1, lanes.Count, 1), axis, lanes[lane].History, (lane, row), task);
        }

        axis.DrawLabels(frame, labels);
        frame.Canvas.Clip(area.Inset(-7, -3));
        foreach (Edit edit in frame.Spec.Edits)
            frame.Canvas.Mark(Shape.Diamond, new Vector2(axis.X(edit.Generation), area.Y + 3), 6, frame.Theme.Palette[4]);
        frame.Canvas.Fill(area.Inset(0, -3) with { X = axis.X(frame.Generation) - 3, Width = 6 }, frame.Theme.Background);
        frame.Canvas.Fill(area.Inset(0, -3) with { X = axis.X(frame.Generation) - 1, Width = 2 }, frame.Theme.Ink);
        frame.Canvas.Clip(null);
        Steer(frame, area with { Height = area.Height + labels.Height }, axis);
    }

    /// <summary>Each task has these, from the top: the main run, a second one, and a variant's earlier version.</summary>
    private static List<(History History, string Name)> Lanes(Frame frame)
    {
        List<(History, string)> lanes =
            [.. Enumerable.Range(0, frame.HasSecond ? 2 : 1).Select(lane => (frame.Run(lane).History, frame.LaneName(lane)))];
        if (frame.Earlier is { } earlier)
            lanes.Add((earlier.History, earlier.Name));
        return lanes;
    }

    private static int TasksWithLanes(Frame frame) =>
        frame.TaskCount * Lanes(frame).Count <= MostLanes ? frame.TaskCount : Math.Min(Neighbours, frame.TaskCount);

    private static void DrawKey(Frame frame, Rect row)
    {
        row.CutLeft(GenerationAxis.Gutter);
        frame.Canvas.Fill(row.CutLeft(18, 5).Inset(0, 5), BandColour(frame));
        row.CutLeft(frame.Canvas.Text("in focus", row, 13, frame.Theme.Muted), 14);
        frame.Canvas.Fill(row.CutLeft(3, 5).Inset(0, 3), frame.Colour(frame.Shown.First));
        string[] lower = [.. Lanes(frame).Skip(1).Select(lane => lane.Name)];
        string hint = lower.Length > 0 ? $"lower lanes: {string.Join(", ", lower)}" : "drag to scrub, wheel to zoom";
        frame.Canvas.Text($"gbest improved, by source · {hint}", row, 13, frame.Theme.Muted);
    }

    private static Rgba BandColour(Frame frame) => frame.Theme.Ink.Mix(frame.Theme.Background, 0.2f);

    private static void DrawToolbar(Frame frame, Rect row)
    {
        (Gui gui, ViewOptions options) = (frame.Gui, frame.Options);
        float squeeze = Math.Min(1, (row.Width - 25) / Toolbar.Sum(Math.Abs));
        Rect[] at = Flow.Arrange([.. Toolbar.Select(width => width * squeeze)], row, row.Height, 8);
        if (gui.IconButton("previous event", Icon.Left, at[0].CutLeft(26, 2), "The selected task's previous event (J)"))
            frame.Post(new JumpToEvent(Forward: false));
        if (gui.IconButton("next event", Icon.Right, at[0].CutRight(26, 2), "The selected task's next event (K)"))
            frame.Post(new JumpToEvent(Forward: true));
        if (gui.Button(options.JumpTo switch { BreakKind.Focus => "focus", BreakKind.Transfer => "transfer", _ => "any gain" }, at[0], hint: "The kind of event to jump to", id: "event kind"))
            frame.Change(view => view with { JumpTo = JumpKinds[(Array.IndexOf(JumpKinds, view.JumpTo) + 1) % JumpKinds.Length] });

        if (gui.Choose("phase", [.. ParticleTab.Phases.Select(phase => phase.Name)], (int)frame.Phase, at[1]) is { } phase)
            frame.Post(new ShowPhase((Phase)phase));
        if (gui.Button("Save", at[2], hint: "Save a replay (W)"))
            frame.Post(new SaveReplay());
        if (gui.Button("Export", at[3], hint: "The timeline's range as frames or a film"))
            frame.Post(new TogglePopup(Popup.Export));
    }

    private static void Paint(Frame frame, Picture picture, History history, int task, GenerationAxis axis, int width)
    {
        // Ticks take the upper three rows of five, so that a band shows beneath even the densest.
        const int Rows = 5, TickRows = 3;
        Span<Rgba> pixels = picture.Rewrite(width, Rows);
        (Rgba band, int recorded) = (BandColour(frame), history.Recorded);
        double each = (axis.To - axis.From) / picture.Width, tickWidth = 2 * frame.Canvas.Scale * each;
        for (int x = 0; x < picture.Width; x++)
        {
            // A band starts at the generation that set the flag; a tick stands on its generation.
            double at = axis.From + ((x + 0.5) * each);
            int rows = 0, focused = 0, source = -1;
            for (long g = (long)Math.Max(1, at - (each / 2)); g <= Math.Min(recorded, at + (each / 2)); g += history.Stride, rows++)
                focused += history.Has((int)g, task, Happenings.InFocus) ? 1 : 0;
            for (long g = (long)Math.Max(1, Math.Ceiling(at - (tickWidth / 2))); g <= Math.Min(recorded, at + (tickWidth / 2)); g += history.Stride)
                source = history.Has((int)g, task, source < 0 ? Happenings.Improved : Happenings.Transferred) ? history.ImprovedBy((int)g, task) : source;

            Rgba ground = at > recorded + 1 ? frame.Theme.Background.Mix(frame.Theme.Surface, 0.4f) : frame.Theme.Surface.Mix(band, (float)focused / Math.Max(1, rows));
            for (int y = 0; y < Rows; y++)
                pixels[(y * picture.Width) + x] = source >= 0 && y < TickRows ? frame.Colour(source) : ground;
        }
    }

    private void DrawLane(Frame frame, Rect area, GenerationAxis axis, History history, (int Lane, int Row) place, int task)
    {
        Picture picture = _lanes.GetValueOrDefault(place) ?? (_lanes[place] = new Picture());
        object key = (history, history.Recorded, task, axis, frame.Canvas.Scale, frame.Theme, frame.Shown);
        if (!key.Equals(picture.Key))
            Paint(frame, picture, history, task, axis, (int)(area.Width * frame.Canvas.Scale));
        picture.Key = key;
        frame.Canvas.Image(picture, area);
    }

    private void Steer(Frame frame, Rect area, GenerationAxis axis)
    {
        (Gui gui, double end) = (frame.Gui, frame.Playback.End);
        double pointer = axis.At(gui.Mouse.X), length = axis.To - axis.From, from = axis.From;
        int under = (int)Math.Clamp(Math.Round(pointer), 1, end);
        bool held = gui.Holds("timeline", area);
        if (held && (gui.JustPressed || under != _scrubbedTo))
            frame.Post(new SeekGeneration(_scrubbedTo = under));
        if (gui.Hovers(area))
            gui.Hint = Invariant($"generation {under:N0}");

        if (gui.WheelOver(area) is not 0 and float notches)
        {
            length = Math.Min(end, Math.Max(ShortestRange, length * Math.Pow(0.7, notches)));
            from = pointer - ((pointer - axis.From) / (axis.To - axis.From) * length);
        }
        else if (!gui.Hovers(area) || held || frame.Playback.IsPlaying)
        {
            // A zoomed timeline slides along with the generation on show, or the one that it is on its way to.
            int shown = held ? _scrubbedTo : frame.Generation;
            from = Math.Clamp(from, shown - length, shown);
        }

        from = Math.Clamp(from, 0, Math.Max(0, end - length));
        (double, double)? range = length >= end ? null : (from, from + length);
        if (range != frame.Options.Range)
            frame.Change(view => view with { Range = range });
    }
}
