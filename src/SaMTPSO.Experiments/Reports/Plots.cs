using SaMTPSO.Experiments.Reports.Figures;
using SaMTPSO.Experiments.Storage;
using SaMTPSO.Typography;
using ScottPlot;
using ScottPlot.TickGenerators;
using SkiaSharp;

namespace SaMTPSO.Experiments.Reports;

/// <summary>Charts for the HTML pages of explain, solve and stress, side by side as a PNG.</summary>
internal static class Plots
{
    public const int Width = 1_440, Height = 400;

    private const int LegendHeight = 52, FontSize = 16, MarkerSize = 11;

    private static readonly Color[] Palette = [.. SeriesStyle.Palette.Select(Color.FromHex)];

    private static readonly MarkerShape[] Shapes =
    [
        MarkerShape.FilledCircle, MarkerShape.FilledSquare, MarkerShape.FilledTriangleUp, MarkerShape.FilledDiamond,
        MarkerShape.FilledTriangleDown, MarkerShape.OpenCircle, MarkerShape.OpenSquare, MarkerShape.OpenDiamond,
    ];

    static Plots() => Fonts.FontResolvers.Insert(0, new Inter());

    /// <summary>One task's curves under each column, as a report has them.</summary>
    public static byte[] Draw(IReadOnlyList<(string Label, TaskRecord[] Runs)> columns) =>
        new TaskCharts(columns).Together().Png();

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
