using SaMTPSO.Ui.Charts;
using SaMTPSO.Ui.Drawing;
using SaMTPSO.Ui.Frames;

namespace SaMTPSO.Ui.Panels.Cards;

/// <summary>Each task's best as a bar on a log scale, under a grey one for the rival or for an earlier run.</summary>
internal static class ScoresCard
{
    private const float TallestRow = 150;

    /// <summary>The room that the longest bar leaves for its number and verdict, in heights of type.</summary>
    private const float WordsWidth = 7.5f;

    public static void Draw(Frame frame, Rect area)
    {
        int[] tasks = [.. frame.Coloured];
        double[] now = BestsOf(frame, lane: 0);
        (string Label, double[] Bests)? other = frame.Spec.Rival is null ? frame.Stage!.Against : (frame.LaneName(1), BestsOf(frame, lane: 1));
        string label = frame.Stage!.Label ?? frame.Start.Definition.Title;

        IEnumerable<double> values = tasks.SelectMany(task => (double[])[now[task], other?.Bests[task] ?? double.NaN]);
        var axis = ValueAxis.Covering([.. values.Where(double.IsFinite)]);
        axis = axis with { Low = axis.Low - (axis.IsLogarithmic ? 0.3 : 0) };

        Rect title = area.CutTop(34);
        title.CutLeft(frame.Canvas.Text(ErrorChart.TitleOf(frame), title, 21, frame.Theme.Ink, bold: true), 12);
        string way = tasks.Any(task => frame.Problem.Tasks[task].Maximize) ? "" : "shorter is better";
        title.CutLeft(frame.Canvas.Text(way + (axis.IsLogarithmic ? " (log scale)" : ""), title, 17, frame.Theme.Muted), 30);
        if (other is not null)
            DrawKey(frame, title.Width > 420 ? title : area.CutTop(26, 2), other.Value.Label, label, tasks);

        // Many tasks stand in two columns, so that their numbers stay large.
        int columns = tasks.Length > 5 && area.Width > 520 ? 2 : 1, rows = (tasks.Length + columns - 1) / columns;
        area = Rect.Around(area.Centre, area.Width, Math.Min(area.Height, rows * TallestRow));
        foreach ((int i, int task) in tasks.Index())
        {
            Rect row = area.Cell(i / rows, columns, 1, 24).Cell(i % rows, 1, rows, 0);
            row = row.Inset(0, row.Height * 0.1f);
            frame.Badge(task, row.CutLeft(30, 6).Centre, Math.Min(14, row.Height / 2));
            double against = other?.Bests[task] ?? double.NaN;
            bool maximised = frame.Problem.Tasks[task].Maximize;
            if (other is not null)
                DrawBar(frame, row.CutTop(row.Height / 2), axis, task, against, frame.Theme.Anonymous, Verdict(against, now[task], maximised));
            DrawBar(frame, row, axis, task, now[task], frame.Colour(task), Verdict(now[task], against, maximised));
        }
    }

    /// <summary>What to say of a value that beats another; null if it does not.</summary>
    private static string? Verdict(double value, double other, bool maximised)
    {
        if (maximised)
            return value > other ? "wins" : null;
        if (!(value < other))
            return null;

        double ratio = other / value;
        return ratio switch
        {
            >= 1e4 and < double.PositiveInfinity => Invariant($"{ratio:0e0}× lower"),
            >= 1.5 and < 1e4 => Invariant($"{ratio:N0}× lower"),
            _ => "wins",
        };
    }

    private static double[] BestsOf(Frame frame, int lane) => [.. frame.Run(lane).Tasks.Select(task => task.BestValue)];

    private static void DrawKey(Frame frame, Rect row, string before, string after, int[] tasks)
    {
        const float Swatch = 26;
        frame.Canvas.Fill(row.CutLeft(Swatch, 6).Inset(0, (row.Height - 14) / 2), frame.Theme.Anonymous);
        row.CutLeft(frame.Canvas.Text(before, row with { Width = (row.Width / 2) - 12 }, 19, frame.Theme.Muted), 16);
        Rect swatch = row.CutLeft(Swatch, 6).Inset(0, (row.Height - 14) / 2);
        foreach ((int i, int task) in tasks.Take(3).Index())
            frame.Canvas.Fill(swatch.Cell(i, Math.Min(3, tasks.Length), 1, 0), frame.Colour(task));
        frame.Canvas.Text(after, row, 19, frame.Theme.Ink, bold: true);
    }

    private static void DrawBar(Frame frame, Rect row, ValueAxis axis, int task, double value, Rgba colour, string? verdict)
    {
        float size = MathF.Floor(Math.Clamp(0.8f * row.Height, 8, row.Width > 520 ? 28 : 20));
        float length = 3 + (Math.Max(0, row.Width - (WordsWidth * size)) * (double.IsFinite(value) ? axis.Height(value) : 0));
        frame.Canvas.Fill(row.CutLeft(length, 7).Inset(0, 1.5f), colour, 3);
        row.CutLeft(frame.Canvas.Text(Values.Brief(frame.Problem.Tasks[task], value), row, size, frame.Theme.Ink, bold: true), 10);

        float width = verdict is null ? 0 : frame.Canvas.Measure(verdict, size - 2, bold: true) + 14;
        if (verdict is null || width > row.Width)
            return;
        Rect tag = Rect.Around(row.CutLeft(width).Centre, width, Math.Min(row.Height - 2, 1.3f * size));
        frame.Canvas.Fill(tag, colour, 6);
        frame.Canvas.Text(verdict, tag, size - 2, frame.Theme.Background, Align.Centre, bold: true);
    }
}
