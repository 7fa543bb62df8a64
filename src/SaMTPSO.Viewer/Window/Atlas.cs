using Raylib_cs;
using SaMTPSO.Viewer.Drawing;

namespace SaMTPSO.Viewer.Window;

/// <summary>Where a bitmap lies in the atlas, in pixels, and where to draw it from its anchor.</summary>
internal readonly record struct Sprite(Rect Place, Vector2 Offset);

/// <summary>
/// One texture with every glyph and shape, each made at its exact size when first wanted. So a frame is a few draw calls,
/// and its edges are smooth without multisampling, which software OpenGL cannot afford.
/// </summary>
internal sealed unsafe class Atlas : IDisposable
{
    public const int Size = 2_048;

    private readonly Dictionary<(int Kind, int Item, int Size), Sprite> _sprites = [];
    private int _x, _y, _shelfHeight;

    public Atlas()
    {
        Image blank = Raylib.GenImageColor(Size, Size, new Color(255, 255, 255, 0));
        Texture = Raylib.LoadTextureFromImage(blank);
        Raylib.UnloadImage(blank);
        Raylib.SetTextureFilter(Texture, TextureFilter.Bilinear);
    }

    public Texture2D Texture { get; }

    public Sprite Glyph(bool bold, char letter, int line) => _sprites.TryGetValue((bold ? 1 : 2, letter, line), out Sprite sprite)
        ? sprite
        : Add((bold ? 1 : 2, letter, line), (bold ? Typeface.Bold : Typeface.Regular).Rasterize(letter, line));

    /// <summary>The shape is centred in its sprite, with a pixel to spare all round. Radii go in quarters of a pixel.</summary>
    public Sprite Shape(Shape shape, float radius)
    {
        int quarters = Math.Clamp((int)MathF.Round(4 * radius), 1, 800);
        return _sprites.TryGetValue((0, (int)shape, quarters), out Sprite sprite) ? sprite : Add((0, (int)shape, quarters), Rasterize(shape, quarters / 4f));
    }

    public void Dispose() => Raylib.UnloadTexture(Texture);

    private static Bitmap Rasterize(Shape shape, float radius)
    {
        int half = (int)MathF.Ceiling(radius) + 1, side = (2 * half) + 1;
        byte[] coverage = new byte[side * side];
        for (int i = 0; i < coverage.Length; i++)
            coverage[i] = (byte)(255 * Math.Clamp(0.5f - Distance(shape, new Vector2((i % side) - half, (i / side) - half), radius), 0, 1));
        return new Bitmap(side, side, coverage, new Vector2(-side / 2f));
    }

    /// <summary>From the shape's edge, in pixels; negative inside.</summary>
    private static float Distance(Shape shape, Vector2 point, float radius)
    {
        float x = Math.Abs(point.X), y = Math.Abs(point.Y), stroke = Math.Max(0.6f, radius * 0.13f);

        // A star's five edges are one edge, once the angle from the nearest tip is taken.
        float angle = Math.Abs(MathF.IEEERemainder(MathF.Atan2(x, -point.Y), MathF.Tau / 5));
        return shape switch
        {
            Drawing.Shape.Disc => point.Length() - radius,
            Drawing.Shape.Ring => Math.Abs(point.Length() - radius + stroke) - stroke,
            Drawing.Shape.Diamond => (x + y - radius) * 0.707f,
            Drawing.Shape.Cross => Math.Max(Math.Max(Math.Min(x, y) - stroke, Math.Max(x, y) - radius), (radius * 0.3f) - Math.Max(x, y)),
            _ => (((point.Length() * MathF.Cos(angle)) - radius) * 0.44f) + (point.Length() * MathF.Sin(angle) * 0.898f),
        };
    }

    private Sprite Add((int, int, int) key, Bitmap bitmap)
    {
        // A clear border keeps neighbours from bleeding in.
        int width = bitmap.Width + 2, height = bitmap.Height + 2;
        if (_x + width > Size)
            (_x, _y, _shelfHeight) = (0, _y + _shelfHeight, 0);
        if (_y + height > Size)
        {
            Rlgl.DrawRenderBatchActive();
            _sprites.Clear();
            (_x, _y, _shelfHeight) = (0, 0, 0);
        }

        var pixels = new Rgba[width * height];
        Array.Fill(pixels, new Rgba(255, 255, 255, 0));
        for (int i = 0; i < bitmap.Coverage.Length; i++)
            pixels[(((i / bitmap.Width) + 1) * width) + (i % bitmap.Width) + 1] = new Rgba(255, 255, 255, bitmap.Coverage[i]);
        fixed (Rgba* start = pixels)
            Raylib.UpdateTextureRec(Texture, new Rectangle(_x, _y, width, height), start);

        var sprite = new Sprite(new Rect(_x + 1, _y + 1, bitmap.Width, bitmap.Height), bitmap.Offset);
        (_x, _shelfHeight) = (_x + width, Math.Max(_shelfHeight, height));
        return _sprites[key] = sprite;
    }
}
