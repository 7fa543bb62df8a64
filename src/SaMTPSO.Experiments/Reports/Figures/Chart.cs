using SkiaSharp;

namespace SaMTPSO.Experiments.Reports.Figures;

/// <summary>One column's line in a chart.</summary>
internal sealed record Curve(int Column, (double X, double Y)[] Points)
{
    public (double X, double Low, double High)[] Band { get; init; } = [];

    public IEnumerable<double> Heights =>
        [.. Points.Select(point => point.Y), .. Band.SelectMany(at => (double[])[at.Low, at.High])];
}

/// <summary>Curves between two axes.</summary>
/// <param name="Name">The end of its file's name.</param>
/// <param name="Across">The axis along the bottom.</param>
/// <param name="Up">The axis on the left.</param>
/// <param name="Curves">One for each column that has anything to show, or should be named as having nothing.</param>
internal sealed record Chart(string Name, Axis Across, Axis Up, IReadOnlyList<Curve> Curves)
{
    private const float Tick = 2.5f, Gap = 2, MarkersInAll = 18;

    /// <summary>What it says if no curve has a point.</summary>
    public string Lack { get; init; } = "";

    /// <summary>Whether the points stand alone, with no line between them.</summary>
    public bool IsScatter { get; init; }

    public Drawing Draw(float width, float height) => new(width, height, pen =>
    {
        float widestLabel = Up.Ticks.Select(tick => Pen.WidthOf(tick.Label)).DefaultIfEmpty().Max();
        float left = Pen.LineHeight + widestLabel + (3 * Gap) + Tick;
        float overhang = Across.Ticks is [.., var last] ? Pen.WidthOf(last.Label) / 2 : 0;
        var area = new SKRect(left, 4, width - Math.Max(overhang - 4, 2), height - Tick - (2 * Pen.LineHeight) - Gap);
        DrawAxes(pen, area);
        DrawCurves(pen, area);
        if (Curves.All(curve => curve.Points.Length == 0))
            pen.Text(Lack, area.MidX, area.MidY, Pen.Middle);
    });

    private SKPoint Place(SKRect area, double x, double y) =>
        new(area.Left + (Across.ShareOf(x) * area.Width), area.Bottom - (Up.ShareOf(y) * area.Height));

    private void DrawAxes(Pen pen, SKRect area)
    {
        foreach ((double at, string label) in Up.Ticks)
        {
            float y = Place(area, Across.Low, at).Y;
            pen.Line([new(area.Left, y), new(area.Right, y)], Pen.Grey(0.9));
            pen.Line([new(area.Left - Tick, y), new(area.Left, y)], SKColors.Black);
            pen.Text(label, area.Left - Tick - Gap, y, Pen.End);
        }

        float free = 0;
        foreach ((double at, string label) in Across.Ticks)
        {
            float x = Place(area, at, Up.Low).X, half = Pen.WidthOf(label) / 2;
            pen.Line([new(x, area.Bottom), new(x, area.Bottom + Tick)], SKColors.Black);
            if (x - half < free)
                continue;
            pen.Text(label, x, area.Bottom + Tick + (Pen.LineHeight / 2) + 0.5f, Pen.Middle);
            free = x + half + Gap;
        }

        pen.Frame(area);
        pen.Text(Across.Title, area.MidX, area.Bottom + Tick + (1.5f * Pen.LineHeight) + 0.5f, Pen.Middle);
        pen.UprightText(Up.Title, Pen.LineHeight / 2, area.MidY);
    }

    private void DrawCurves(Pen pen, SKRect area)
    {
        foreach (Curve curve in Curves.Where(curve => curve.Band.Length > 1))
        {
            IEnumerable<SKPoint> low = curve.Band.Select(at => Place(area, at.X, at.Low));
            IEnumerable<SKPoint> high = curve.Band.Select(at => Place(area, at.X, at.High));
            pen.Area([.. low, .. high.Reverse()], new SeriesStyle(curve.Column).Colour.WithAlpha(40));
        }

        (SeriesStyle Style, SKPoint[] Points)[] lines =
        [
            .. from curve in Curves
               where curve.Points.Length > 0
               select (new SeriesStyle(curve.Column),
                   Array.ConvertAll(curve.Points, point => Place(area, point.X, point.Y))),
        ];
        foreach ((SeriesStyle style, SKPoint[] points) in IsScatter ? [] : lines)
            style.Line(pen, points);
        foreach ((int i, (SeriesStyle style, SKPoint[] points)) in lines.Index())
        {
            foreach (SKPoint point in IsScatter ? points : MarkedPoints(points, i, lines.Length))
                style.Marker(pen, point);
        }
    }

    /// <summary>The curves take turns to carry a marker, above all lines, so that one which another covers still shows.</summary>
    private static IEnumerable<SKPoint> MarkedPoints(SKPoint[] points, int curve, int curves)
    {
        int each = Math.Max(3, (int)(MarkersInAll / curves));
        for (int turn = 0; turn < each; turn++)
        {
            float place = ((turn * curves) + curve + 0.5f) / (each * curves) * (points.Length - 1);
            SKPoint from = points[(int)place], to = points[Math.Min((int)place + 1, points.Length - 1)];
            yield return new SKPoint(float.Lerp(from.X, to.X, place % 1), float.Lerp(from.Y, to.Y, place % 1));
        }
    }
}
