using SaMTPSO.Ui.Drawing;
using SaMTPSO.Viewer.Drawing;
using SkiaSharp;

namespace SaMTPSO.Viewer.Window;

/// <summary>How much of each pixel a glyph or a shape covers, and its top left corner from its origin.</summary>
internal sealed record Bitmap(int Width, int Height, byte[] Coverage, Vector2 Offset)
{
    public const int LargestRadius = 200;

    /// <summary>Equal for glyphs that <see cref="Of(Glyph, float, int, Rgba)"/> makes alike, and below 0 in its first part.</summary>
    public static (int, int, int) KeyOf(Glyph glyph, bool bold, float size, int quarters, Rgba ink) =>
        (~(Lightness(ink) | (bold ? 4 : 0) | quarters), glyph.Letter.Value, (int)(100 * size));

    /// <param name="glyph">The glyph.</param>
    /// <param name="size">In pixels an em.</param>
    /// <param name="quarters">How many quarters its origin is past a whole pixel.</param>
    /// <param name="ink">Skia makes light letters heavier than dark ones, so that they look alike.</param>
    public static Bitmap Of(Glyph glyph, float size, int quarters, Rgba ink)
    {
        using SKFont font = Typeface.Font(glyph.Face, size);
        font.MeasureText([glyph.Id], out SKRect box);
        using var builder = new SKTextBlobBuilder();
        builder.AddRun([glyph.Id], font);
        using SKTextBlob? blob = builder.Build();

        var corner = new Vector2(MathF.Floor(box.Left) - 1, MathF.Floor(box.Top) - 1);
        return Paint((int)box.Width + 5, (int)box.Height + 4, corner, (canvas, paint) =>
        {
            paint.Color = new SKColor(Lightness(ink), Lightness(ink), Lightness(ink));
            canvas.DrawText(blob, quarters / 4f, 0, paint);
        });
    }

    /// <summary>The shape is centred so far past a whole pixel, with one to spare all round.</summary>
    public static Bitmap Of(Shape shape, float radius, Vector2 shift)
    {
        int reach = (int)MathF.Ceiling(radius) + 1;
        using SKPath outline = Shapes.Outline(shape, radius);
        outline.Offset(shift.X, shift.Y);
        return Paint((2 * reach) + 1, (2 * reach) + 1, new Vector2(-reach), (canvas, paint) => canvas.DrawPath(outline, paint));
    }

    /// <summary>In Skia's eight steps, which leave the low bits clear.</summary>
    private static byte Lightness(Rgba ink) => (byte)((((54 * ink.R) + (183 * ink.G) + (19 * ink.B)) >> 8) & 0xE0);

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
