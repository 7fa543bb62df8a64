using System.Numerics;
using SaMTPSO.Viewer.Drawing;
using SaMTPSO.Viewer.Window;

namespace SaMTPSO.Viewer.Testing;

/// <summary>Keeps a frame's text and pictures, measured with the real font, and checks that every coordinate is finite.</summary>
internal sealed class RecordingCanvas : Canvas
{
    private Rect? _clip;

    public List<(string Text, Rect Box)> Texts { get; } = [];

    public List<Picture> Pictures { get; } = [];

    public List<(Shape Shape, Vector2 Centre, Rgba Colour)> Marks { get; } = [];

    /// <summary>Everything written, in order.</summary>
    public string Words => string.Join(' ', Texts.Select(text => text.Text));

    public override void Clear(Rgba colour)
    {
        Texts.Clear();
        Pictures.Clear();
        Marks.Clear();
    }

    public override void Clip(Rect? area) => _clip = area;

    public override void Fill(Rect area, Rgba colour, float radius = 0) => Finite(area.Centre);

    public override void Polyline(ReadOnlySpan<Vector2> points, float width, Rgba colour) => Finite(points);

    public override void Triangle(Vector2 a, Vector2 b, Vector2 c, Rgba colour) => Finite(a, b, c);

    public override void Mark(Shape shape, Vector2 centre, float radius, Rgba colour)
    {
        Finite(centre, new Vector2(radius));
        Marks.Add((shape, centre, colour));
    }

    public override void Image(Picture picture, Rect area, Rect part)
    {
        Finite(area.Centre, part.Centre);
        Pictures.Add(picture);
    }

    public override float Measure(ReadOnlySpan<char> text, float size, bool bold = false) => (bold ? Typeface.Bold : Typeface.Regular).Measure(text, size * Scale) / Scale;

    protected override void DrawText(string text, Vector2 start, float size, Rgba colour, bool bold)
    {
        Finite(start);
        var box = new Rect(start.X, start.Y - (0.42f * size), Measure(text, size, bold), 0.84f * size);
        if ((_clip is { } clip ? box.Intersect(clip) : box) is { IsEmpty: false } visible)
            Texts.Add((text, visible));
    }

    private static void Finite(params ReadOnlySpan<Vector2> points)
    {
        foreach (Vector2 point in points)
            Assert.True(float.IsFinite(point.X + point.Y), "Something is drawn at no finite place.");
    }
}
