using SaMTPSO.Ui.Drawing;
using SaMTPSO.Viewer.Drawing;

namespace SaMTPSO.Viewer.Window.Software;

/// <summary>
/// Draws a frame as one picture, for a window without a graphics card. Software OpenGL sets up and shades two triangles for every
/// letter and particle, which takes several times as long as stamping them.
/// </summary>
internal sealed class SoftwareCanvas() : Canvas(new InterMetrics())
{
    private const int MostBitmaps = 20_000;

    private readonly Dictionary<(int Kind, int Item, int Size), Bitmap> _bitmaps = [];
    private readonly List<(Glyph Glyph, float X)> _line = [];

    public Raster Raster { get; } = new();

    private Rect Everywhere => new(0, 0, PixelSize.X, PixelSize.Y);

    public override void Clear(Rgba colour)
    {
        if (_bitmaps.Count > MostBitmaps)
            _bitmaps.Clear();
        Raster.Clear(PixelSize, colour);
    }

    public override void Clip(Rect? area) => Raster.Clip(area is null ? null : Snap(area.Value));

    public override void Fill(Rect area, Rgba colour, float radius = 0)
    {
        if (area.IsEmpty || colour.A == 0)
            return;

        Rect box = Snap(area);
        float r = Corner(box, radius);
        if (r >= 1)
        {
            RoundedEdge(box.CutTop(r), box.Y, colour);
            RoundedEdge(box.CutBottom(r), box.Bottom, colour);
        }

        Raster.Fill(box, colour);
    }

    public override void Polyline(ReadOnlySpan<Vector2> points, float width, Rgba colour)
    {
        float reach = (width * Scale / 2) + 1;
        Vector2 side = points.IsEmpty ? default : Strip.Side(points, 0) * reach;
        for (int i = 1; i < points.Length; i++)
        {
            Vector2 from = points[i - 1] * Scale, to = points[i] * Scale, next = Strip.Side(points, i) * reach;
            var normal = Vector2.Normalize(new Vector2(from.Y - to.Y, to.X - from.X));
            Raster.Band([from - side, from + side, to + next, to - next], from, normal, width * Scale, colour);
            side = next;
        }
    }

    public override void Triangle(Vector2 a, Vector2 b, Vector2 c, Rgba colour) => Raster.Triangle(a * Scale, b * Scale, c * Scale, colour);

    public override void Mark(Shape shape, Vector2 centre, float radius, Rgba colour) =>
        Stamp(shape, centre * Scale, radius * Scale, Everywhere, colour);

    public override void Image(Picture picture, Rect area, Rect part) => Stretcher.Draw(Raster, picture, Snap(area), part);

    protected override void DrawText(string text, Vector2 start, float size, Rgba colour, bool bold)
    {
        _line.Clear();
        Typeface.Of(bold).Set(text, size * Scale, _line);
        float baseline = Typeface.Baseline(start.Y * Scale, size * Scale), drawn = Typeface.Drawn(size * Scale);
        foreach ((Glyph glyph, float x) in _line)
        {
            int quarters = Quarters((start.X * Scale) + x);
            (int, int, int) key = Bitmap.KeyOf(glyph, bold, drawn, quarters & 3, colour);
            if (!_bitmaps.TryGetValue(key, out Bitmap? bitmap))
                _bitmaps[key] = bitmap = Bitmap.Of(glyph, drawn, quarters & 3, colour);
            Raster.Stamp(bitmap, new Vector2(quarters >> 2, baseline) + bitmap.Offset, Everywhere, colour);
        }
    }

    private static int Quarters(float pixels) => (int)MathF.Round(4 * pixels);

    /// <summary>Places and radii go in quarters of a pixel.</summary>
    private void Stamp(Shape shape, Vector2 centre, float radius, Rect within, Rgba colour)
    {
        int x = Quarters(centre.X), y = Quarters(centre.Y), size = Math.Clamp(Quarters(radius), 1, 4 * Bitmap.LargestRadius);
        (int, int, int) key = ((4 * (y & 3)) + (x & 3), (int)shape, size);
        if (!_bitmaps.TryGetValue(key, out Bitmap? bitmap))
            _bitmaps[key] = bitmap = Bitmap.Of(shape, size / 4f, new Vector2(x & 3, y & 3) / 4);
        Raster.Stamp(bitmap, new Vector2(x >> 2, y >> 2) + bitmap.Offset, within, colour);
    }

    /// <summary>The top or bottom strip of a rounded box, whose corners are quarters of discs centred at <paramref name="middle"/>.</summary>
    private void RoundedEdge(Rect strip, float middle, Rgba colour)
    {
        float r = strip.Height;
        Stamp(Shape.Disc, new Vector2(strip.X + r, middle), r, strip.CutLeft(r), colour);
        Stamp(Shape.Disc, new Vector2(strip.Right - r, middle), r, strip.CutRight(r), colour);
        Raster.Fill(strip, colour);
    }
}
