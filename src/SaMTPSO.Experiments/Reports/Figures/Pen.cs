using SkiaSharp;

namespace SaMTPSO.Experiments.Reports.Figures;

/// <summary>The few strokes that the figures are made of.</summary>
internal sealed class Pen(SKCanvas canvas) : IDisposable
{
    public const float TextSize = 7.5f, LineHeight = 9.5f, Hairline = 0.5f;

    /// <summary>The share of a text's width that lies before its point.</summary>
    public const float Start = 0, Middle = 0.5f, End = 1;

    /// <summary>From the middle of a capital to its baseline.</summary>
    private const float HalfCapital = 0.365f * TextSize;

    private readonly SKPaint _paint = new() { IsAntialias = true, StrokeJoin = SKStrokeJoin.Round };

    public static float WidthOf(string text) => Lettering.Width(text, TextSize);

    /// <summary>From 0 for black to 1 for white.</summary>
    public static SKColor Grey(double lightness) => SKColor.FromHsl(0, 0, 100 * (float)lightness);

    public void Dispose() => _paint.Dispose();

    public void Place(Drawing part, float left, float top)
    {
        canvas.Save();
        canvas.Translate(left, top);
        part.Paint(this);
        canvas.Restore();
    }

    /// <summary>One line, with the middle of its height at <paramref name="y"/>.</summary>
    public void Text(string text, float x, float y, float anchor, SKColor? colour = null)
    {
        canvas.Save();
        canvas.Translate(x - (anchor * WidthOf(text)), y + HalfCapital);
        canvas.Scale(TextSize / Lettering.MasterSize);
        foreach (Glyph glyph in Lettering.GlyphsOf(text))
        {
            if (!glyph.Outline.IsEmpty)
                Fill(glyph.Outline, colour ?? SKColors.Black);
            canvas.Translate(glyph.Advance, 0);
        }

        canvas.Restore();
    }

    /// <summary>One line that reads upwards, with its middle at a point.</summary>
    public void UprightText(string text, float x, float y)
    {
        canvas.Save();
        canvas.RotateDegrees(-90, x, y);
        Text(text, x, y, Middle);
        canvas.Restore();
    }

    public void Line(SKPoint[] points, SKColor colour, float width = Hairline, float[]? dashes = null)
    {
        using var path = new SKPath();
        path.AddPoly(points, close: false);

        // Left to itself, Skia would write the whole outline of each dash into a vector file.
        using SKPathEffect? pattern = dashes is [_, ..] ? SKPathEffect.CreateDash(dashes, 0) : null;
        using var cutter = new SKPaint { Style = SKPaintStyle.Stroke, PathEffect = pattern };
        using var pieces = new SKPath();
        cutter.GetFillPath(path, pieces);
        Stroke(pieces, colour, width);
    }

    public void Area(SKPoint[] corners, SKColor colour)
    {
        using var path = new SKPath();
        path.AddPoly(corners);
        Fill(path, colour);
    }

    /// <summary>Its edges are sharp, so that no seam shows between neighbours.</summary>
    public void Box(SKRect box, SKColor colour)
    {
        (_paint.Style, _paint.Color, _paint.IsAntialias) = (SKPaintStyle.Fill, colour, false);
        canvas.DrawRect(box, _paint);
        _paint.IsAntialias = true;
    }

    public void Frame(SKRect box)
    {
        using var path = new SKPath();
        path.AddRect(box);
        Stroke(path, SKColors.Black, Hairline);
    }

    public void Fill(SKPath path, SKColor colour)
    {
        (_paint.Style, _paint.Color) = (SKPaintStyle.Fill, colour);
        canvas.DrawPath(path, _paint);
    }

    public void Stroke(SKPath path, SKColor colour, float width)
    {
        (_paint.Style, _paint.Color, _paint.StrokeWidth) = (SKPaintStyle.Stroke, colour, width);
        canvas.DrawPath(path, _paint);
    }
}
