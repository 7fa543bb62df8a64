using SaMTPSO.Viewer.Drawing;
using SkiaSharp;

namespace SaMTPSO.Viewer.Window;

/// <summary>How much of each pixel a glyph or a shape covers, and its top left corner from its origin.</summary>
internal sealed record Bitmap(int Width, int Height, byte[] Coverage, Vector2 Offset)
{
    /// <param name="glyph">The glyph.</param>
    /// <param name="size">In pixels an em.</param>
    /// <param name="shift">How far its origin is past a whole pixel.</param>
    public static Bitmap Of(Glyph glyph, float size, float shift)
    {
        using SKFont font = Typeface.Font(glyph.Face, size);
        font.MeasureText([glyph.Id], out SKRect ink);
        using var builder = new SKTextBlobBuilder();
        builder.AddRun([glyph.Id], font);
        using SKTextBlob? blob = builder.Build();

        var corner = new Vector2(MathF.Floor(ink.Left) - 1, MathF.Floor(ink.Top) - 1);
        return Paint((int)ink.Width + 5, (int)ink.Height + 4, corner, (canvas, paint) => canvas.DrawText(blob, shift, 0, paint));
    }

    /// <summary>The shape is centred on a pixel, with one to spare all round.</summary>
    public static Bitmap Of(Shape shape, float radius)
    {
        int side = (2 * (int)MathF.Ceiling(radius)) + 3;
        using SKPath outline = Shapes.Outline(shape, radius);
        return Paint(side, side, new Vector2(-side / 2f), (canvas, paint) => canvas.DrawPath(outline, paint));
    }

    private static Bitmap Paint(int width, int height, Vector2 corner, Action<SKCanvas, SKPaint> draw)
    {
        using var pixels = new SKBitmap(new SKImageInfo(width, height, SKColorType.Alpha8));
        using var canvas = new SKCanvas(pixels);
        using var paint = new SKPaint { IsAntialias = true, Color = SKColors.White };
        canvas.Clear();
        canvas.Translate(-corner.X, -corner.Y);
        draw(canvas, paint);
        return new Bitmap(width, height, pixels.Bytes, corner);
    }
}
