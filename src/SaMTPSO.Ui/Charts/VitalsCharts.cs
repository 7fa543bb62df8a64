using SaMTPSO.Analysis;
using SaMTPSO.Analysis.Findings;
using SaMTPSO.Analysis.Statistics;
using SaMTPSO.Ui.Drawing;
using SaMTPSO.Ui.Frames;

namespace SaMTPSO.Ui.Charts;

/// <summary>The curves that explain the selected task, one above another on the timeline's axis.</summary>
internal static class VitalsCharts
{
    /// <summary>Rows are gathered into bins about this wide, so that a share is steady enough to read.</summary>
    private const float LineBin = 7, BarBin = 14;

    public static void Draw(Frame frame, Rect area)
    {
        Action<Frame, Rect>[] charts = frame.TaskCount > 1
            ? [DrawSpreadAndSpeed, DrawBoundary, DrawDistances, DrawProgress]
            : [DrawSpreadAndSpeed, DrawBoundary];
        foreach ((int i, Action<Frame, Rect> draw) in charts.Index())
        {
            Rect cell = area.Cell(i, 1, charts.Length, 0);
            cell.CutBottom(9);
            draw(frame, cell);
        }
    }

    private static void DrawSpreadAndSpeed(Frame frame, Rect area)
    {
        Vitals vitals = frame.Run().History.Vitals;
        int task = frame.Options.Task;
        bool hasSpeed = frame.Start.Definition.HasVelocities;
        Rect key = Chart.Title(frame, ref area, hasSpeed ? "Speed and spread, in box widths" : "Spread, in box widths");
        Chart.Key(frame, ref key, "distance from gbest", frame.Colour(task));
        Range[] bins = Bins(frame, area, LineBin);
        (double At, double Value)[] spread = Series(vitals, bins, row => vitals[row, task].Shape.Spread);
        (double At, double Value)[] speed = hasSpeed ? Series(vitals, bins, row => vitals[row, task].Shape.Speed) : [];
        if (hasSpeed)
            Chart.Key(frame, ref key, "speed", frame.Theme.Ink);

        var chart = Chart.Begin(frame, area, frame.Range, ValueAxis.Covering([1, .. spread.Concat(speed).Select(point => point.Value).Where(double.IsFinite)]));
        if (speed.Any(point => point.Value > Diagnosis.RunawaySpeed))
        {
            Chart.Key(frame, ref key, "the whole box", frame.Theme.Muted, dashed: true);
            chart.Curve([(frame.Range.From, 1), (frame.Range.To, 1)], frame.Theme.Muted, dashed: true);
        }

        chart.Curve(speed, frame.Theme.Ink);
        chart.Curve(spread, frame.Colour(task));
        chart.Cursor("spread chart");
    }

    private static void DrawBoundary(Frame frame, Rect area)
    {
        Vitals vitals = frame.Run().History.Vitals;
        int task = frame.Options.Task;
        bool isUnbounded = frame.Run().Parameters.Boundary == BoundaryRule.None;
        Rect note = Chart.Title(frame, ref area, isUnbounded ? "Moves that ended outside the box" : "Moves placed by the boundary rule");
        frame.Canvas.Text($"{Numbers.Percent(vitals.BoundaryShare(task))} of all", note, 14, frame.Theme.Muted, Align.Right);
        var chart = Chart.Begin(frame, area, frame.Range, ValueAxis.Share);
        foreach (Range bin in Bins(frame, area, LineBin))
        {
            double share = Sum(bin, row => vitals[row, task].Placed) / Sum(bin, row => vitals[row, task].Moves);
            chart.Bar(StartOf(vitals, bin), EndOf(vitals, bin), 0, share, frame.Colour(task).Mix(frame.Theme.Background, 0.3f));
        }

        chart.Cursor("boundary chart");
    }

    private static void DrawDistances(Frame frame, Rect area)
    {
        Vitals vitals = frame.Run().History.Vitals;
        int task = frame.Options.Task;
        int[] others = [.. frame.Coloured.Where(k => k != task)];
        DrawBadges(frame, Chart.Title(frame, ref area, "Distance to the other gbests, in box widths"), others);
        Range[] bins = Bins(frame, area, LineBin);
        (double At, double Value)[][] curves = [.. others.Select(k => Series(vitals, bins, row => vitals[row, task, k].Distance))];
        var chart = Chart.Begin(frame, area, frame.Range, ValueAxis.Covering([.. curves.SelectMany(curve => curve, (_, point) => point.Value)]));
        foreach ((int k, (double, double)[] curve) in others.Zip(curves))
            chart.Curve(curve, frame.Colour(k));
        chart.Cursor("distance chart");
    }

    /// <summary>Each bar is the gain within its own stretch, so that the first generations' huge gains do not hide the rest.</summary>
    private static void DrawProgress(Frame frame, Rect area)
    {
        Vitals vitals = frame.Run().History.Vitals;
        int task = frame.Options.Task;
        int[] sources = [task, .. frame.Coloured.Where(k => k != task)];
        DrawBadges(frame, Chart.Title(frame, ref area, "Each source's share of gbest's progress"), [.. sources.Order()]);
        var chart = Chart.Begin(frame, area, frame.Range, ValueAxis.Share);
        foreach (Range bin in Bins(frame, area, BarBin))
        {
            double[] gains = [.. Enumerable.Range(0, frame.TaskCount).Select(k => Sum(bin, row => vitals[row, task, k].Gain))];
            double all = gains.Sum(), below = 0;
            double from = StartOf(vitals, bin), to = double.Lerp(from, EndOf(vitals, bin), 0.88);
            if (!(all > 0))
                continue;

            // What the coloured sources leave of the bar is the others'.
            chart.Bar(from, to, 0, 1, frame.Theme.Anonymous);
            foreach (int k in sources)
                chart.Bar(from, to, below, below += gains[k] / all, frame.Colour(k));
        }

        chart.Cursor("progress chart");
    }

    private static void DrawBadges(Frame frame, Rect row, int[] tasks)
    {
        for (int i = tasks.Length - 1; i >= 0 && row.Width >= 21; i--)
            frame.Badge(tasks[i], row.CutRight(21).Centre, 9);
    }

    /// <summary>The complete rows on the timeline. Bins start on fixed rows, so that they hold still as it slides.</summary>
    private static Range[] Bins(Frame frame, Rect area, float width)
    {
        Vitals vitals = frame.Run().History.Vitals;
        (double from, double to) = frame.Range;
        int size = (int)Math.Ceiling((to - from) / vitals.Stride * width / Math.Max(width, area.Width));
        int end = Math.Min(vitals.Rows, vitals.RowOf((int)Math.Max(1, Math.Ceiling(to))) + 1);
        List<Range> bins = [];
        for (int row = vitals.RowOf((int)Math.Max(1, from)) / size * size; row < end; row += size)
            bins.Add(row..Math.Min(end, row + size));
        return [.. bins];
    }

    /// <summary>A bin's median row stands for it. The first generation is left out, since it has not moved.</summary>
    private static (double At, double Value)[] Series(Vitals vitals, Range[] bins, Func<int, double> value) =>
        [.. bins.Select(bin => (At: EndOf(vitals, bin), Value: Contrast.Quantile(RowsOf(bin).Select(value), 0.5)))
            .Where(point => point.At > 1)];

    private static IEnumerable<int> RowsOf(Range bin) => Enumerable.Range(bin.Start.Value, bin.End.Value - bin.Start.Value);

    private static double Sum(Range bin, Func<int, double> value) => RowsOf(bin).Sum(value);

    private static double StartOf(Vitals vitals, Range bin) => vitals.FirstGeneration(bin.Start.Value) - 1;

    private static double EndOf(Vitals vitals, Range bin) => vitals.LastGeneration(bin.End.Value - 1);
}
