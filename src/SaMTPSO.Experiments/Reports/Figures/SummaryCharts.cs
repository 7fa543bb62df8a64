using SaMTPSO.Analysis.Statistics;
using SkiaSharp;

namespace SaMTPSO.Experiments.Reports.Figures;

/// <summary>Figures that show all tasks at once. They use no colour but where they have one column.</summary>
internal static class SummaryCharts
{
    private const float Width = Drawing.ColumnWidth, WidestLabel = 84, Gap = 4, Bar = 9.5f, Swatch = 9;

    private static readonly (string Word, double Lightness)[] Verdicts =
        [("better", 0.2), ("neither", 0.95), ("worse", 0.62)];

    /// <summary>A strip for each column, with a cell for each task that is the darker the better the column ranks on it.</summary>
    /// <param name="labels">The columns.</param>
    /// <param name="rows">The tasks.</param>
    /// <param name="ranks">By task, then column, from 1.</param>
    public static Drawing Ranks(string[] labels, IReadOnlyList<TaskRow> rows, double[][] ranks)
    {
        float meanWidth = Pen.WidthOf(Invariant($"{Math.Max(10, labels.Length):F2}"));
        float left = LabelWidth(labels), right = Width - meanWidth - Gap - 1, cell = (right - left) / rows.Count;
        int[] order = [.. Enumerable.Range(0, labels.Length).OrderBy(c => ranks.Average(task => task[c]))];
        var heading = new Drawing(Width, Pen.LineHeight + 1, pen =>
        {
            pen.Text("rank on each task", (left + right) / 2, Pen.LineHeight / 2, Pen.Middle);
            pen.Text("mean", Width - 1, Pen.LineHeight / 2, Pen.End);
        });
        IEnumerable<Drawing> strips = order.Select(c => Strip(labels[c], left, right, (pen, bar) =>
        {
            foreach ((int t, double[] task) in ranks.Index())
                pen.Box(SKRect.Create(left + (t * cell), bar.Top, cell, bar.Height), Shade(task[c]));
            pen.Text(Invariant($"{ranks.Average(task => task[c]):F2}"), Width - 1, bar.MidY, Pen.End);
        }));
        int[] shown = labels.Length <= 8
            ? [.. Enumerable.Range(1, labels.Length)]
            : [1, (labels.Length + 1) / 2, labels.Length];
        Drawing key = Key([.. shown.Select(rank => (rank == 1 ? "1 (best)" : Invariant($"{rank}"), Shade(rank)))]);
        return Drawing.Stack([heading, .. strips, TaskAxis(rows, left, cell), key]);

        SKColor Shade(double rank) => Pen.Grey(double.Lerp(0.1, 1, (rank - 1) / (labels.Length - 1)));
    }

    /// <summary>A bar for each column, of the tasks on which it is better than the baseline, neither, and worse.</summary>
    public static Drawing Tallies(string baseline, string[] labels, int[][] tallies)
    {
        float left = LabelWidth(labels);
        float right = Width - 1;
        float task = (right - left) / Math.Max(1, tallies.Max(tally => tally.Sum()));
        IEnumerable<Drawing> bars = labels.Zip(tallies, (label, tally) => Strip(label, left, left + (task * tally.Sum()), (pen, bar) =>
        {
            foreach ((int v, int count) in tally.Index().Where(verdict => verdict.Item > 0))
            {
                var part = SKRect.Create(left + (task * tally[..v].Sum()), bar.Top, task * count, bar.Height);
                pen.Box(part, Pen.Grey(Verdicts[v].Lightness));
                string number = Invariant($"{count}");
                if (Pen.WidthOf(number) + 1 < part.Width)
                {
                    pen.Text(number, part.MidX, part.MidY, Pen.Middle,
                        Verdicts[v].Lightness < 0.5 ? SKColors.White : SKColors.Black);
                }
            }
        }));
        Drawing key = Key([.. Verdicts.Select(it => (it.Word, Pen.Grey(it.Lightness)))]);
        return Drawing.Stack([Drawing.Title($"tasks, against {baseline}", Width), .. bars, key]);
    }

    /// <summary>One column's median best on each task of a problem.</summary>
    public static Drawing Medians(Column column, IReadOnlyList<TaskRow> rows)
    {
        (double X, double Y)[] medians = [.. rows.Select(
            row => (row.Task + 1.0, (row.Maximize ? -1 : 1) * Contrast.Quantile(column.Costs(row), 0.5)))];
        var scale = new ValueScale(medians.Select(median => median.Y));
        Curve[] curves = [new(0, [.. from it in medians where double.IsFinite(it.Y) select (it.X, scale.HeightOf(it.Y))])];
        var chart = new Chart(
            "", Axis.Counting("task", medians[0].X, medians[^1].X), scale.AxisFor("median best", curves), curves)
        {
            IsScatter = true,
            Lack = "no value in most runs",
        };
        return Drawing.Stack(Drawing.Title($"{column.Label} on {rows[0].Problem}", Width), chart.Draw(Width, height: 140));
    }

    private static float LabelWidth(string[] labels) => Math.Min(labels.Max(Pen.WidthOf), WidestLabel) + Gap + 1;

    private static Drawing Strip(string label, float left, float right, Action<Pen, SKRect> fill)
    {
        string[] lines = Lettering.Wrap(label, Pen.TextSize, WidestLabel);
        float height = (lines.Length * Pen.LineHeight) + 2.5f;
        return new Drawing(Width, height, pen =>
        {
            foreach ((int i, string line) in lines.Index())
                pen.Text(line, left - Gap, 1.25f + ((i + 0.5f) * Pen.LineHeight), Pen.End);
            var bar = new SKRect(left, (height - Bar) / 2, right, (height + Bar) / 2);
            fill(pen, bar);
            pen.Frame(bar);
        });
    }

    /// <summary>One problem's tasks have their numbers. Several problems have their names, as far as there is room.</summary>
    private static Drawing TaskAxis(IReadOnlyList<TaskRow> rows, float left, float cell) => new(Width, Pen.LineHeight + 3, pen =>
    {
        const float Tick = 2.5f;
        (int First, int Count, string Name)[] problems =
            [.. rows.Index().GroupBy(row => row.Item.Problem)
                .Select(tasks => (tasks.First().Index, tasks.Count(), tasks.Key))];
        IEnumerable<(float X, string Label)> labels = problems.Length == 1
            ? from tick in Axis.Counting("", 1, rows[^1].Task + 1).Ticks
              from row in rows.Index().Where(row => row.Item.Task + 1 == tick.At)
              select (left + ((row.Index + 0.5f) * cell), tick.Label)
            : problems.Select(problem => (left + ((problem.First + (problem.Count / 2f)) * cell), problem.Name));
        float free = 1;
        foreach ((float x, string label) in labels)
        {
            float half = Pen.WidthOf(label) / 2;
            if (x - half < free || x + half > Width)
                continue;
            pen.Line([new(x, -1.25f), new(x, Tick - 1.25f)], SKColors.Black);
            pen.Text(label, x, Tick + (Pen.LineHeight / 2) - 0.5f, Pen.Middle);
            free = x + half + Gap;
        }
    });

    private static Drawing Key((string Label, SKColor Shade)[] entries) => Drawing.Row([.. entries.Select(entry =>
        new Drawing(Swatch + Pen.WidthOf(entry.Label) + (3 * Gap), Pen.LineHeight + Gap, pen =>
        {
            var box = SKRect.Create(Gap, Gap, Swatch, Pen.TextSize);
            pen.Box(box, entry.Shade);
            pen.Frame(box);
            pen.Text(entry.Label, box.Right + 3, box.MidY, Pen.Start);
        }))]);
}
