using System.Numerics;
using SaMTPSO.Ui.Drawing;

namespace SaMTPSO.Ui.Tests;

/// <summary>Keeps a frame's words and landscapes, and has a font whose letters are all half an em wide.</summary>
internal sealed class PlainCanvas() : Canvas(new HalfEms())
{
    private readonly List<string> _texts = [];

    public List<Picture> Landscapes { get; } = [];

    public string Words => string.Join(' ', _texts);

    public override void Clear(Rgba colour)
    {
        _texts.Clear();
        Landscapes.Clear();
    }

    public override void Image(Picture picture, Rect area, Rect part)
    {
        if (picture.Smooth)
            Landscapes.Add(picture);
    }

    public override void Clip(Rect? area) { }

    public override void Fill(Rect area, Rgba colour, float radius = 0) { }

    public override void Polyline(ReadOnlySpan<Vector2> points, float width, Rgba colour) { }

    public override void Triangle(Vector2 a, Vector2 b, Vector2 c, Rgba colour) { }

    public override void Mark(Shape shape, Vector2 centre, float radius, Rgba colour) { }

    protected override void DrawText(string text, Vector2 start, float size, Rgba colour, bool bold) =>
        _texts.Add(text);

    private sealed class HalfEms : ITextMetrics
    {
        public float Width(ReadOnlySpan<char> text, float pixelsPerEm, bool bold) => text.Length * pixelsPerEm / 2;
    }
}
