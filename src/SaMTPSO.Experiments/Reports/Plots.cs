using SaMTPSO.Analysis.Statistics;
using SaMTPSO.Experiments.Storage;
using SaMTPSO.Typography;
using ScottPlot;
using ScottPlot.TickGenerators;
using SkiaSharp;

namespace SaMTPSO.Experiments.Reports;

/// <summary>One task's charts side by side, over one legend, as a PNG.</summary>
internal static class Plots
{
    public const int Width = 1_440, Height = 400;

    private const int LegendHeight = 52, FontSize = 16, MarkerSize = 11;

    /// <summary>Values within this factor of each other would be one flat line among powers of ten.</summary>
    private const double LeastLogarithmicRatio = 3;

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
        Series[] drawn = [.. columns.Select((column, c) => new Series(c, column.Runs)).Where(series => series.Runs.Length > 0)];
        bool maximize = drawn.Any(series => series.Runs[0].Maximize);
        bool violated = drawn.SelectMany(series => series.Runs).Any(run => run.History.Any(sample => sample.Violation > 0));
        string lack = violated ? "no feasible point in most runs" : "no finite value in most runs";
        using Plot best = Medians("best", drawn, sample => sample.Best, maximize ? double.NegativeInfinity : double.PositiveInfinity, lack);
        using Plot? violation = violated ? Medians("violation", drawn, sample => sample.Violation, double.PositiveInfinity, "not finite") : null;
        using Plot transfer = Shares("% from other tasks", drawn, sample => sample.OtherShare);
        using Plot focus = Shares("% of time in focus", drawn, sample => sample.FocusShare);

        // All span the whole run, though the best may start late.
        Plot[] plots = violation is null ? [best, transfer, focus] : [best, violation, transfer, focus];
        double[] counts = [.. drawn.SelectMany(series => Evaluations(series.Samples)).DefaultIfEmpty()];
        double margin = Math.Max(1, 0.05 * (counts.Max() - counts.Min()));
        foreach (Plot plot in plots)
            plot.Axes.SetLimitsX(counts.Min() - margin, counts.Max() + margin);
        return Compose(plots, [.. columns.Select(column => column.Label)]);
    }

    /// <summary>A run without a value counts as the worst, so a median or a quartile starts once enough runs have one.</summary>
    private static Plot Medians(string title, Series[] drawn, Func<Sample, double> of, double worst, string lack)
    {
        double[] values = [.. drawn.SelectMany(series => series.Runs).SelectMany(run => run.History).Select(of).Where(double.IsFinite)];
        bool logarithmic = values.Length > 0 && values.Min() >= 0 && values.Max() > LeastLogarithmicRatio * values.Min();

        // An exact zero is drawn a power of ten below everything else.
        double floor = logarithmic ? Math.Floor(Math.Log10(values.Where(value => value > 0).Min())) - 1 : -1e300;
        Plot plot = Chart(logarithmic ? $"{title} (log scale)" : title);
        foreach (Series series in drawn)
        {
            Sample[][] banded = [.. series.Samples.Where(at => double.IsFinite(Quantile(at, 0.25)) && double.IsFinite(Quantile(at, 0.75)))];
            if (banded.Length > 1)
            {
                ScottPlot.Plottables.FillY band = plot.Add.FillY(Evaluations(banded), Curve(banded, 0.25), Curve(banded, 0.75));
                band.FillColor = Palette[series.Column].WithAlpha(0.18);
                band.LineWidth = 0;
            }

            Sample[][] found = [.. series.Samples.Where(at => double.IsFinite(Quantile(at, 0.5)))];
            Line(plot, Evaluations(found), Curve(found, 0.5), series.Column);
        }

        Mark(plot, [.. drawn.Select(series => series.Column)]);
        plot.Axes.Left.TickGenerator = new NumericAutomatic { LabelFormatter = y => Invariant($"{y + 0.0:G8}") };
        plot.Axes.AutoScale();
        if (!plot.GetPlottables().Any())
            SayEmpty(plot, lack);
        else if (logarithmic)
            MarkPowersOfTen(plot, floor);
        return plot;

        double[] Curve(Sample[][] samples, double share) => [.. samples.Select(at => Quantile(at, share))];

        double Quantile(Sample[] at, double share) => Contrast.Quantile(at.Select(of).Select(Height), share);

        double Height(double value) => double.IsFinite(value) ? Math.Clamp(logarithmic ? Math.Log10(value) : value, floor, 1e300) : worst;
    }

    private static Plot Shares(string title, Series[] drawn, Func<Sample, double> of)
    {
        Plot plot = Chart(title);
        foreach (Series series in drawn)
        {
            Sample[][] moved = series.Samples[1..];
            Line(plot, Evaluations(moved), [.. moved.Select(at => 100 * at.Average(of))], series.Column);
        }

        Mark(plot, [.. drawn.Select(series => series.Column)]);
        plot.Axes.SetLimitsY(-3, 103);
        return plot;
    }

    private static void SayEmpty(Plot plot, string why)
    {
        plot.Axes.Left.TickGenerator = new NumericManual();
        ScottPlot.Plottables.Annotation note = plot.Add.Annotation(why, Alignment.MiddleCenter);
        note.LabelFontName = Inter.Name;
        note.LabelFontSize = FontSize;
        note.LabelBackgroundColor = Colors.White;
        note.LabelBorderWidth = 0;
        note.LabelShadowColor = Colors.Transparent;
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
        int bottom = labels.Length > 0 ? Height - LegendHeight : Height;
        foreach ((int i, Plot plot) in plots.Index())
        {
            plot.RenderManager.ClearCanvasBeforeEachRender = false;
            plot.Render(canvas, new PixelRect(i * Width / plots.Length, (i + 1) * Width / plots.Length, bottom, 0));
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

    /// <summary>One column's runs.</summary>
    private sealed record Series(int Column, TaskRecord[] Runs)
    {
        /// <summary>By sample, then run. A run that ended early keeps its last value.</summary>
        public Sample[][] Samples => field ??=
        [
            .. from i in Enumerable.Range(0, Runs.Max(run => run.History.Length))
               select Runs.Select(run => run.History[Math.Min(i, run.History.Length - 1)]).ToArray(),
        ];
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
