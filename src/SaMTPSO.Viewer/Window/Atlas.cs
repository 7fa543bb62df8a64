using Raylib_cs;
using SaMTPSO.Ui.Drawing;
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

    /// <summary>A glyph whose origin is so many quarters past a whole pixel.</summary>
    public Sprite Glyph(Glyph glyph, bool bold, float size, int quarters, Rgba ink)
    {
        (int, int, int) key = Bitmap.KeyOf(glyph, bold, size, quarters, ink);
        return _sprites.TryGetValue(key, out Sprite sprite) ? sprite : Add(key, Bitmap.Of(glyph, size, quarters, ink));
    }

    /// <summary>Centred on a pixel. Radii go in quarters of one.</summary>
    public Sprite Shape(Shape shape, float radius)
    {
        int quarters = Math.Clamp((int)MathF.Round(4 * radius), 1, 4 * Bitmap.LargestRadius);
        (int, int, int) key = (0, (int)shape, quarters);
        return _sprites.TryGetValue(key, out Sprite sprite) ? sprite : Add(key, Bitmap.Of(shape, quarters / 4f, new Vector2(0.5f)));
    }

    public void Dispose() => Raylib.UnloadTexture(Texture);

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
