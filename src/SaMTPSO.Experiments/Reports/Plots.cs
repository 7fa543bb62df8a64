using MathNet.Numerics.Statistics;
using SaMTPSO.Experiments.Storage;
using SaMTPSO.Typography;
using ScottPlot;
using ScottPlot.TickGenerators;
using SkiaSharp;

namespace SaMTPSO.Experiments.Reports;

/// <summary>One task's three charts side by side, over one legend, as a PNG.</summary>
internal static class Plots
{
    public const int Width = 1_440, Height = 400;

    private const int LegendHeight = 52, FontSize = 16, MarkerSize = 11;

    /// <summary>Okabe and Ito's colour-blind-safe palette, with a darker yellow for a white page.</summary>
    private static readonly Color[] Palette = [.. ((string[])["#0072B2", "#E69F00", "#009E73", "#CC79A7", "#D55E00", "#56B4E9", "#000000", "#A69A00"]).Select(Color.FromHex)];

    private static readonly MarkerShape[] Shapes =
    [
        MarkerShape.FilledCircle, MarkerShape.FilledSquare, MarkerShape.FilledTriangleUp, MarkerShape.FilledDiamond,
        MarkerShape.FilledTriangleDown, MarkerShape.OpenCircle, MarkerShape.OpenSquare, MarkerShape.OpenDiamond,
    ];

    static Plots() => Fonts.FontResolvers.Insert(0, new Inter());

    public static byte[] Draw(IReadOnlyList<(string Label, TaskRecord[] Runs)> columns)
    {
        double[] values = [.. columns.SelectMany(column => column.Runs).SelectMany(run => run.History, (_, sample) => sample.Best).Where(double.IsFinite)];
        bool logarithmic = values.Any(value => value > 0) && values.All(value => value >= 0);

        // An exact zero is drawn a power of ten below everything else.
        double floor = logarithmic ? Math.Floor(Math.Log10(values.Where(value => value > 0).Min())) - 1 : -1e300;
        using Plot best = Chart(logarithmic ? "best (log scale)" : "best"), transfer = Chart("% from other tasks"), focus = Chart("% of time in focus");
        foreach ((int c, (_, TaskRecord[] runs)) in columns.Index().Where(column => column.Item.Runs.Length > 0))
        {
            // A run that ended early keeps its last value.
            Sample[][] samples = [.. Enumerable.Range(0, runs.Max(run => run.History.Length)).Select(i => runs.Select(run => run.History[Math.Min(i, run.History.Length - 1)]).ToArray())];
            Sample[][] found = [.. samples.Where(at => at.All(sample => double.IsFinite(sample.Best)))], moved = samples[1..];
            double[] Quantile(double share) => [.. found.Select(at => at.Select(sample => Math.Clamp(logarithmic ? Math.Log10(sample.Best) : sample.Best, floor, 1e300)).QuantileCustom(share, QuantileDefinition.R7))];
            if (found.Length > 1)
            {
                ScottPlot.Plottables.FillY band = best.Add.FillY(Evaluations(found), Quantile(0.25), Quantile(0.75));
                (band.FillColor, band.LineWidth) = (Palette[c].WithAlpha(0.18), 0);
            }

            Line(best, Evaluations(found), Quantile(0.5), c);
            Line(transfer, Evaluations(moved), [.. moved.Select(at => 100 * at.Average(sample => sample.OtherShare))], c);
            Line(focus, Evaluations(moved), [.. moved.Select(at => 100 * at.Average(sample => sample.FocusShare))], c);
        }

        int[] drawn = [.. columns.Index().Where(column => column.Item.Runs.Length > 0).Select(column => column.Index)];
        foreach (Plot plot in (Plot[])[best, transfer, focus])
            Mark(plot, drawn);

        best.Axes.Left.TickGenerator = new NumericAutomatic { LabelFormatter = y => Invariant($"{y:G4}") };
        best.Axes.AutoScale();
        if (logarithmic)
            MarkPowersOfTen(best, floor);
        foreach (Plot share in (Plot[])[transfer, focus])
            share.Axes.SetLimits(best.Axes.Bottom.Min, best.Axes.Bottom.Max, -3, 103);
        return Compose([best, transfer, focus], [.. columns.Select(column => column.Label)]);
    }

    /// <summary>Ticks count up from the bottom, so that the floor, where it is reached, always has its label.</summary>
    public static void MarkPowersOfTen(Plot plot, double floor)
    {
        AxisLimits data = plot.Axes.GetDataLimits();
        if (!double.IsFinite(data.Bottom))
            return;

        (double low, double high) = (Math.Floor(data.Bottom), Math.Ceiling(data.Top));
        var ticks = new NumericManual();
        for (double power = low; power <= high; power += Math.Max(1, Math.Ceiling((high - low) / 7)))
            ticks.AddMajor(power, power == floor ? "0" : Invariant($"1e{power + 0.0:F0}"));
        plot.Axes.Left.TickGenerator = ticks;
        plot.Axes.SetLimitsY(low - 0.1, high + 0.1);
    }

    private static double[] Evaluations(Sample[][] samples) => [.. samples.Select(at => at.Average(sample => (double)sample.Evaluations))];

    public static void Line(Plot plot, double[] xs, double[] values, int column)
    {
        if (values.Length == 0)
            return;

        ScottPlot.Plottables.Scatter line = plot.Add.Scatter(xs, values, Palette[column]);
        line.LineWidth = 2.5f;
        line.MarkerSize = 0;
    }

    /// <summary>The curves take turns to carry a marker, above all lines, so that one which another covers still shows.</summary>
    public static void Mark(Plot plot, int[] columns)
    {
        int turns = columns.Length * Math.Max(2, 18 / Math.Max(1, columns.Length));
        foreach (ScottPlot.Plottables.Scatter line in plot.GetPlottables<ScottPlot.Plottables.Scatter>().ToList())
        {
            int column = Array.IndexOf(Palette, line.Color);
            IReadOnlyList<Coordinates> points = line.Data.GetScatterPoints();
            for (int turn = Array.IndexOf(columns, column); turn < turns; turn += columns.Length)
            {
                double place = (turn + 0.5) / turns * (points.Count - 1);
                Coordinates from = points[(int)place], to = points[Math.Min((int)place + 1, points.Count - 1)];
                var at = new Coordinates(double.Lerp(from.X, to.X, place % 1), double.Lerp(from.Y, to.Y, place % 1));
                plot.Add.Marker(at).MarkerStyle = Marker(column);
            }
        }
    }

    private static MarkerStyle Marker(int column) => new(Shapes[column], MarkerSize, Palette[column]) { LineWidth = 2 };

    public static Plot Chart(string title, string across = "evaluations")
    {
        var plot = new Plot();
        plot.Title(title, FontSize + 2);
        plot.Axes.Bottom.TickGenerator = new NumericAutomatic { MinimumTickSpacing = 70, LabelFormatter = x => x >= 1e6 ? Invariant($"{x / 1e6:G3}M") : x >= 1e3 ? Invariant($"{x / 1e3:G4}k") : Invariant($"{x:G3}") };
        plot.Axes.Bottom.TickLabelStyle.FontSize = plot.Axes.Left.TickLabelStyle.FontSize = FontSize;
        plot.Axes.Left.MinorTickStyle.Length = plot.Axes.Bottom.MinorTickStyle.Length = 0;
        plot.XLabel(across, FontSize);
        plot.Axes.Bottom.Label.Bold = false;
        plot.Font.Set(Inter.Name);
        return plot;
    }

    /// <summary>Charts side by side, over a legend of the columns.</summary>
    public static byte[] Compose(Plot[] plots, string[] labels)
    {
        using var surface = SKSurface.Create(new SKImageInfo(Width, Height));
        SKCanvas canvas = surface.Canvas;
        canvas.Clear(SKColors.White);
        foreach ((int i, Plot plot) in plots.Index())
        {
            plot.RenderManager.ClearCanvasBeforeEachRender = false;
            plot.Render(canvas, new PixelRect(i * Width / plots.Length, (i + 1) * Width / plots.Length, Height - LegendHeight, 0));
        }

        using var font = new SKFont(Inter.Regular, FontSize + 1);
        using var paint = new SKPaint { IsAntialias = true };
        (float x, float y) = (60, Height - LegendHeight + 20);
        foreach ((int c, string label) in labels.Index())
        {
            float width = font.MeasureText(label) + 64;
            (x, y) = x + width > Width ? (60, y + 24) : (x, y);
            paint.Color = Palette[c].ToSKColor();
            canvas.DrawRect(x, y - 7, 28, 3, paint);
            using (var markerPaint = Paint.NewDisposablePaint())
                Marker(c).Render(canvas, new Pixel(x + 14, y - 5.5f), markerPaint);
            paint.Color = SKColors.Black;
            canvas.DrawText(label, x + 34, y, font, paint);
            x += width;
        }

        using SKImage image = surface.Snapshot();
        using SKData png = image.Encode(SKEncodedImageFormat.Png, 100);
        return png.ToArray();
    }

    /// <summary>Answers for every font, since on a machine with none ScottPlot would draw no text at all.</summary>
    private sealed class Inter : IFontResolver
    {
        public const string Name = "Inter";

        public static SKTypeface Regular { get; } = InterFont.Load("Regular");

        private static SKTypeface Bold { get; } = InterFont.Load("Bold");

        public SKTypeface? CreateTypeface(string fontName, FontWeight weight, FontSlant slant, FontSpacing spacing) => weight >= FontWeight.SemiBold ? Bold : Regular;

        public SKTypeface? CreateTypeface(string fontName, bool bold, bool italic) => bold ? Bold : Regular;
    }
}
