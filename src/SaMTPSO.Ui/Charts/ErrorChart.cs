using SaMTPSO.Ui.Drawing;
using SaMTPSO.Ui.Frames;
using SaMTPSO.Ui.Simulation;
using SaMTPSO.Ui.Views;

namespace SaMTPSO.Ui.Charts;

/// <summary>
/// Each task's best against the generation; a second run is dashed. Errors share one log axis. Tasks that would be flat
/// lines on a shared axis get a strip and an axis each.
/// </summary>
internal static class ErrorChart
{
    private const float PointSpacing = 3, LowestStrip = 46, WideGutter = 76, NamesWidth = 130, NameHeight = 50, BadgeRadius = 12;

    /// <summary>That of a variant's earlier version, which has curves but no swarms.</summary>
    private const int EarlierLane = 2;

    /// <summary>The height that holds the violations as well.</summary>
    private const float RoomForTwo = 220;

    /// <summary>A curve that moves, but by less than this share of the axis, is flat.</summary>
    private const float Flat = 0.1f;

    /// <summary>Under the debugger it shares the timeline's range and shows the future too; otherwise it grows with the run.</summary>
    /// <remarks>Above the timeline, it leaves the generations' numbers to that.</remarks>
    public static void Draw(Frame frame, Rect area, bool isAboveTimeline)
    {
        bool debugging = frame.Options.Debugging;
        if (debugging && frame.Options.Tab == InspectorTab.WhatIf && frame.Ensemble is { Done: > 0 } ensemble)
        {
            EnsembleChart.Draw(frame, area, ensemble);
            return;
        }

        (double, double) range = debugging ? frame.Range : (0, Math.Min(frame.Playback.End, Math.Max(20, 1.08 * frame.Generation)));
        int[] tasks = TasksOnChart(frame);
        int[] lanes = HasSecond(frame) ? [1, 0] : [0];
        Curve[] curves =
        [
            .. EarlierCurves(frame, tasks, range, area.Width),
            .. tasks.SelectMany(_ => lanes, (task, lane) => new Curve(task, lane, Sample(frame, lane, task, range, area.Width))),
        ];

        // A task without a feasible point has no value to draw, so it shows its violation.
        int[] valued = [.. tasks.Where(task => curves.Any(curve => curve.Task == task && curve.Points.Count > 0))];
        int[] infeasible = [.. tasks.Except(valued).Where(task => Values.IsInfeasible(frame.Run().Tasks[task].Violation))];
        bool selected = debugging && infeasible.Contains(frame.Options.Task);
        if (infeasible.Length > 0 && area.Height >= RoomForTwo && valued.Length > 0)
        {
            ViolationChart.Draw(frame, area.CutBottom(area.Height / 2, 6), infeasible, range);
        }
        else if (infeasible.Length > 0 && (valued.Length == 0 || selected))
        {
            ViolationChart.Draw(frame, area, infeasible, range);
            return;
        }

        DrawBests(frame, area, [.. tasks.Except(infeasible)], curves, range, isAboveTimeline);
    }

    public static string TitleOf(Frame frame) => AreErrors(frame) ? "Best error" : "Best value";

    public static List<(double At, double Value)> Sample(Frame frame, int lane, int task, (double From, double To) range, float width) =>
        Sample(frame, lane, range, width, generation => frame.Run(lane).History.Best(generation, task));

    /// <summary>A best worsens only when its optimum is moved, so a sample every few pixels loses little. Samples fall on fixed generations, so that the curve does not shimmer.</summary>
    public static List<(double At, double Value)> Sample(Frame frame, int lane, (double From, double To) range, float width, Func<int, double> value)
    {
        RunSnapshot run = frame.Run(lane);
        return Sample(frame.Options.Debugging ? run.History.Recorded : run.Generation, range, width, value);
    }

    private static IEnumerable<Curve> EarlierCurves(Frame frame, int[] tasks, (double From, double To) range, float width)
    {
        if (frame.Earlier?.History is not { } history)
            return [];

        int known = Math.Min(history.Recorded, frame.Options.Debugging ? int.MaxValue : frame.Generation);
        return tasks.Select(task => new Curve(task, EarlierLane, Sample(known, range, width, generation => history.Best(generation, task))));
    }

    /// <summary>What the curves behind the main run's are; null if there are none.</summary>
    private static string? KeyOf(Frame frame) => (HasSecond(frame), frame.Earlier?.Name) switch
    {
        (true, { } earlier) => $"dashed: {frame.LaneName(1)} · faint: {earlier}",
        (true, null) => $"dashed: {frame.LaneName(1)}",
        (false, { } earlier) => $"dashed: {earlier}",
        _ => null,
    };

    private static List<(double At, double Value)> Sample(int known, (double From, double To) range, float width, Func<int, double> value)
    {
        long last = (long)Math.Min(known, Math.Ceiling(range.To));
        long step = BitOperations.RoundUpToPowerOf2((uint)Math.Max(1, (range.To - range.From) * PointSpacing / Math.Max(PointSpacing, width)));
        List<(double, double)> points = [];
        for (long g = (long)range.From / step * step; g < last + step && last >= Math.Max(1, range.From); g += step)
        {
            int generation = (int)Math.Clamp(g, 1, last);
            if (value(generation) is var best && double.IsFinite(best))
                points.Add((generation, best));
        }

        return points;
    }

    private static void DrawBests(Frame frame, Rect area, int[] tasks, Curve[] curves, (double, double) range, bool isAboveTimeline)
    {
        bool debugging = frame.Options.Debugging;
        var shared = ValueAxis.Covering(ValuesOf(curves));
        bool sharesWell = shared.IsLogarithmic && (AreErrors(frame) || !curves.Any(curve => IsFlat(curve, shared)));

        Rect note = Chart.Title(frame, ref area, TitleOf(frame), frame.Stage is not null ? 21 : debugging ? 15 : 17);
        bool named = frame.Stage is not null && HasSecond(frame) && tasks.Length == 1;
        Rect names = named ? area.CutRight(Math.Min(NamesWidth, area.Width / 3), 8) : default;
        Rect badges = frame.Stage is not null && sharesWell && tasks.Length > 1 ? area.CutRight(2 * BadgeRadius, 8) : default;
        Rect labels = isAboveTimeline ? area.CutBottom(6) : area.CutBottom(GenerationAxis.LabelHeight, 7);
        int strips = sharesWell ? 1 : Math.Clamp((int)(area.Height / LowestStrip), 1, tasks.Length);
        int first = Math.Min(Math.Max(0, Array.IndexOf(tasks, frame.Options.Task)) / strips * strips, tasks.Length - strips);
        string remark = sharesWell || tasks.Length == 1 ? "by generation" : "each on its own scale";
        string? key = names.IsEmpty ? KeyOf(frame) : null;
        if (key is not null && frame.Canvas.Measure(key, 12) > note.Width)
            note = area.CutTop(18, 6);
        frame.Canvas.Text(key ?? remark, note, 14, frame.Theme.Muted, Align.Right);
        if (curves.All(curve => curve.Points.Count == 0) && tasks.All(task => !double.IsFinite(frame.Run().Tasks[task].BestValue)))
        {
            frame.Canvas.Text("No finite value yet", area, 17, frame.Theme.Muted, Align.Centre);
            return;
        }

        for (int strip = 0; strip < strips && !area.IsEmpty; strip++)
        {
            Curve[] drawn = sharesWell ? curves : [.. curves.Where(curve => curve.Task == tasks[first + strip])];
            ValueAxis axis = sharesWell ? shared : ValueAxis.Fitting(ValuesOf(drawn));
            var chart = Chart.Begin(frame, area.Cell(strip, 1, strips, 18), range, axis, sharesWell || debugging ? GenerationAxis.Gutter : WideGutter);
            foreach (Curve curve in drawn)
            {
                Rgba colour = curve.Lane == 1 && named ? frame.Theme.Muted : frame.Colour(curve.Task);
                colour = curve.Lane == EarlierLane && HasSecond(frame) ? colour.Mix(frame.Theme.Background, 0.55f) : colour;
                chart.Curve(curve.Points, colour, dashed: curve.Lane > 0, endsInDot: curve.Lane == 0);
            }

            if (!names.IsEmpty)
                DrawNames(frame, chart, names, drawn);
            if (!badges.IsEmpty)
                DrawBadges(frame, chart, badges, [.. drawn.Where(curve => curve.Lane == 0)]);
            if (!sharesWell && tasks.Length > 1)
                frame.Badge(drawn[0].Task, new Vector2(chart.Plot.Right - 12, chart.Plot.Centre.Y), 9);
            if (debugging)
                chart.Cursor(Invariant($"errors {strip}"));
            if (!isAboveTimeline && strip == strips - 1)
                chart.Across.DrawLabels(frame, labels);
        }
    }

    /// <summary>A lesson's edits are its script, so the run without them is of no interest.</summary>
    private static bool HasSecond(Frame frame) => frame.HasSecond && (frame.Stage is null || frame.Spec.Rival is not null);

    /// <summary>A box in a column for each curve, level with its end as far as they can all be.</summary>
    private static IEnumerable<(Curve Curve, Rect Box)> BesideEnds(Chart chart, Rect column, Curve[] curves, float height)
    {
        float top = chart.Plot.Y - 4;
        Curve[] ended = [.. curves.Where(curve => curve.Points.Count > 0).OrderByDescending(curve => curve.Points[^1].Value)];
        foreach ((int i, Curve curve) in ended.Index())
        {
            float lowest = chart.Plot.Bottom - (height * (ended.Length - i));
            Rect box = column with { Y = Math.Max(top, Math.Min(lowest, chart.Y(curve.Points[^1].Value) - (height / 2))), Height = height };
            top = box.Bottom;
            yield return (curve, box);
        }
    }

    private static void DrawBadges(Frame frame, Chart chart, Rect column, Curve[] curves)
    {
        foreach ((Curve curve, Rect box) in BesideEnds(chart, column, curves, Math.Min(2 * BadgeRadius, chart.Plot.Height / curves.Length)))
            frame.Badge(curve.Task, box.Centre, box.Height / 2);
    }

    /// <summary>Each run's name and best.</summary>
    private static void DrawNames(Frame frame, Chart chart, Rect column, Curve[] curves)
    {
        foreach ((Curve curve, Rect box) in BesideEnds(chart, column, curves, NameHeight))
        {
            Rgba ink = curve.Lane == 0 ? frame.Colour(curve.Task) : frame.Theme.Muted;
            string best = Values.Brief(frame.Problem.Tasks[curve.Task], curve.Points[^1].Value);
            frame.Canvas.Text(frame.LaneName(curve.Lane), box with { Height = 22 }, 19, ink);
            frame.Canvas.Text(best, box.Inset(0, 11) with { Y = box.Y + 22 }, 25, ink, bold: true);
        }
    }

    private static int[] TasksOnChart(Frame frame) => frame.Options switch
    {
        { StageOnShow.Parts: var parts } when parts.HasFlag(Parts.Error) => [frame.Options.Task],
        { Debugging: false } => [.. frame.Coloured],
        { Tab: InspectorTab.Why } => [frame.Options.Task],
        _ => [.. Enumerable.Range(frame.Shown.First, frame.Shown.Count)],
    };

    /// <summary>Whether every value is a distance above a minimum of 0, so that a flat line truly means little progress.</summary>
    private static bool AreErrors(Frame frame) => frame.Problem.Tasks.All(Values.IsError);

    private static bool IsFlat(Curve curve, ValueAxis axis) => curve.Points is [var first, .., var last]
        && first.Value != last.Value && Math.Abs(axis.Height(first.Value) - axis.Height(last.Value)) < Flat;

    private static double[] ValuesOf(Curve[] curves) => [.. curves.SelectMany(curve => curve.Points, (_, point) => point.Value)];

    private sealed record Curve(int Task, int Lane, List<(double At, double Value)> Points);
}
