using System.Numerics;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using SaMTPSO.Ui.Drawing;
using SaMTPSO.Ui.Maps;
using SaMTPSO.Viewer.Drawing;

namespace SaMTPSO.Viewer.Testing;

/// <summary>Keeps a frame's text and pictures, measured with the real font, and checks that every coordinate is finite.</summary>
internal sealed class RecordingCanvas() : Canvas(new InterMetrics())
{
    private Rect? _clip;

    public List<(string Text, Rect Box)> Texts { get; } = [];

    public List<Picture> Pictures { get; } = [];

    public List<(Shape Shape, Vector2 Centre, Rgba Colour)> Marks { get; } = [];

    public List<(Vector2[] Points, Rgba Colour)> Lines { get; } = [];

    /// <summary>The colours of the shafts of a move's arrows.</summary>
    public List<Rgba> Arrows { get; } = [];

    /// <summary>Every call of the frame with its arguments, while <see cref="Transcribes"/> is set. Equal lists are equal pictures.</summary>
    public List<string> Transcript { get; } = [];

    public bool Transcribes { get; set; }

    /// <summary>Drawing this text throws, as a fault in its panel would.</summary>
    public string? Poison { get; set; }

    /// <summary>Everything written, in order.</summary>
    public string Words => string.Join(' ', Texts.Select(text => text.Text)).Replace('\u00A0', ' ');

    public override void Clear(Rgba colour)
    {
        Texts.Clear();
        Pictures.Clear();
        Marks.Clear();
        Lines.Clear();
        Arrows.Clear();
        Transcript.Clear();
    }

    public override void Clip(Rect? area) => _clip = area;

    public override void Fill(Rect area, Rgba colour, float radius = 0)
    {
        Finite(area.Centre);
        Note(() => $"fill {area} {colour}");
    }

    public override void Polyline(ReadOnlySpan<Vector2> points, float width, Rgba colour)
    {
        Finite(points);
        Vector2[] line = [.. points];
        Lines.Add((line, colour));
        if (width == Arrow.Thin)
            Arrows.Add(colour);
        Note(() => $"line {string.Join(' ', line)} {width} {colour}");
    }

    public override void Triangle(Vector2 a, Vector2 b, Vector2 c, Rgba colour)
    {
        Finite(a, b, c);
        Note(() => $"triangle {a} {b} {c} {colour}");
    }

    public override void Mark(Shape shape, Vector2 centre, float radius, Rgba colour)
    {
        Finite(centre, new Vector2(radius));
        Marks.Add((shape, centre, colour));
        Note(() => $"{shape} {centre} {radius} {colour}");
    }

    public override void Image(Picture picture, Rect area, Rect part)
    {
        Finite(area.Centre, part.Centre);
        Pictures.Add(picture);
        Note(() => $"image {area} {part} {Convert.ToHexString(SHA256.HashData(MemoryMarshal.AsBytes(picture.Pixels)))}");
    }

    protected override void DrawText(string text, Vector2 start, float size, Rgba colour, bool bold)
    {
        Finite(start);
        if (text == Poison)
            throw new InvalidOperationException("A planted fault.");

        Note(() => $"text {text} {start} {size} {colour}");
        var box = new Rect(start.X, start.Y - (0.42f * size), Measure(text, size, bold), 0.84f * size);
        if ((_clip is { } clip ? box.Intersect(clip) : box) is { IsEmpty: false } visible)
            Texts.Add((text, visible));
    }

    private void Note(Func<string> call)
    {
        if (Transcribes)
            Transcript.Add(call());
    }

    private static void Finite(params ReadOnlySpan<Vector2> points)
    {
        foreach (Vector2 point in points)
            Assert.True(float.IsFinite(point.X + point.Y), "Something is drawn at no finite place.");
    }
}
