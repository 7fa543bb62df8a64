using System.Globalization;

namespace SaMTPSO.Ui.Drawing;

internal enum Align
{
    Left,
    Centre,
    Right,
}

/// <summary>What the viewer draws on, in logical units. A host supplies one for its screen or its files.</summary>
internal abstract class Canvas(ITextMetrics metrics)
{
    /// <summary>Text shrinks to this share of its size to fit, before it is cut short.</summary>
    private const float Squeeze = 0.78f;
    public const float LineSpacing = 1.32f;

    /// <summary>No more than this is kept of a line or a word that does not fit.</summary>
    private const int LongestText = 300;

    /// <summary>In device pixels.</summary>
    public Vector2 PixelSize { get; set; }

    /// <summary>Device pixels in a logical unit.</summary>
    public float Scale { get; set; } = 1;

    public Rect Bounds => new(0, 0, PixelSize.X / Scale, PixelSize.Y / Scale);

    public abstract void Clear(Rgba colour);

    /// <summary>Limits drawing to an area; null lifts the limit.</summary>
    public abstract void Clip(Rect? area);

    public abstract void Fill(Rect area, Rgba colour, float radius = 0);

    public abstract void Polyline(ReadOnlySpan<Vector2> points, float width, Rgba colour);

    public abstract void Triangle(Vector2 a, Vector2 b, Vector2 c, Rgba colour);

    public abstract void Mark(Shape shape, Vector2 centre, float radius, Rgba colour);

    /// <summary><paramref name="part"/> is the part of the picture to draw, in shares of its size.</summary>
    public abstract void Image(Picture picture, Rect area, Rect part);

    public float Measure(ReadOnlySpan<char> text, float size, bool bold = false) =>
        metrics.Width(text, size * Scale, bold) / Scale;

    public void Image(Picture picture, Rect area) => Image(picture, area, new Rect(0, 0, 1, 1));

    public void Line(Vector2 from, Vector2 to, float width, Rgba colour) => Polyline([from, to], width, colour);

    public void Dashes(ReadOnlySpan<Vector2> points, float width, Rgba colour)
    {
        float dash = 2.5f * width, period = 4.5f * width, start = 0;
        for (int i = 1; i < points.Length; i++)
        {
            (Vector2 from, Vector2 to) = (points[i - 1], points[i]);
            float length = Vector2.Distance(from, to);
            for (float at = -(start % period); at < length && length > 0; at += period)
            {
                if (at + dash > 0)
                    Line(Vector2.Lerp(from, to, Math.Max(0, at) / length), Vector2.Lerp(from, to, Math.Min(length, at + dash) / length), width, colour);
            }

            start += length;
        }
    }

    /// <summary>A border just inside the area.</summary>
    public void Frame(Rect area, float width, Rgba colour)
    {
        Fill(area.CutTop(width), colour);
        Fill(area.CutBottom(width), colour);
        Fill(area.CutLeft(width), colour);
        Fill(area.CutRight(width), colour);
    }

    public void Arrowhead(Vector2 tip, Vector2 direction, float length, Rgba colour, float flare = 0.55f)
    {
        Vector2 back = Vector2.Normalize(direction) * length, side = new Vector2(-back.Y, back.X) * flare;
        if (float.IsFinite(back.X))
            Triangle(tip, tip - back + side, tip - back - side, colour);
    }

    /// <summary>One line, centred vertically in its area and never wider than it. Returns its width.</summary>
    public float Text(string text, Rect area, float size, Rgba colour, Align align = Align.Left, bool bold = false)
    {
        float width = Measure(text, size, bold), smallest = Math.Max(size * Squeeze, Math.Min(size, 11));
        while (width > area.Width + 0.01f && size - 1 >= smallest)
            width = Measure(text, --size, bold);
        for (int keep = Math.Min(text.Length - 1, LongestText); width > area.Width + 0.01f && keep >= 0; keep--)
            width = Measure(text = keep == 0 ? "" : string.Concat(text.AsSpan(0, TextBreaks.AtOrBefore(text, keep)), "…"), size, bold);

        DrawText(text, new Vector2(area.X + ((area.Width - width) * (int)align / 2), area.Centre.Y), size, colour, bold);
        return width;
    }

    /// <summary>Wraps text into an area, in smaller type if need be. Returns the height used.</summary>
    public float Paragraph(string text, Rect area, float size, Rgba colour, bool centredVertically = false)
    {
        List<string> lines = Wrap(text, area.Width, size);
        while (lines.Count * size * LineSpacing > area.Height && size > 11)
            lines = Wrap(text, area.Width, --size);

        int room = (int)((area.Height + 0.01f) / (size * LineSpacing)), shown = Math.Min(lines.Count, room);
        area.CutTop(centredVertically ? (area.Height - (shown * size * LineSpacing)) / 2 : 0);
        for (int i = 0; i < shown; i++)
            Text(i == room - 1 && lines.Count > room ? lines[i] + " …" : lines[i], area.CutTop(size * LineSpacing), size, colour);
        return shown * size * LineSpacing;
    }

    public float ParagraphHeight(string text, float width, float size) => Wrap(text, width, size).Count * size * LineSpacing;

    /// <summary>The lines that a text takes at a width.</summary>
    public List<string> Wrap(string text, float width, float size)
    {
        List<string> lines = [];
        foreach (string piece in TextBreaks.Pieces(text).SelectMany(piece => Divide(piece, width, size)))
        {
            if (lines.Count > 0 && Measure((lines[^1] + piece).AsSpan().TrimEnd(), size) <= width)
                lines[^1] += piece;
            else
                lines.Add(piece);
        }

        return lines.ConvertAll(line => line.TrimEnd());
    }

    /// <summary><paramref name="start"/> is the left end of the line through the middle of the capitals.</summary>
    protected abstract void DrawText(string text, Vector2 start, float size, Rgba colour, bool bold);

    /// <summary>An area in whole device pixels, so that its edges are sharp.</summary>
    protected Rect Snap(Rect area)
    {
        float x = MathF.Round(area.X * Scale), y = MathF.Round(area.Y * Scale);
        return new Rect(x, y, Math.Max(1, MathF.Round(area.Right * Scale) - x), Math.Max(1, MathF.Round(area.Bottom * Scale) - y));
    }

    /// <summary>The radius, in whole device pixels, of the corners of a box that has been snapped.</summary>
    protected float Corner(Rect box, float radius) => MathF.Floor(Math.Min(radius * Scale, Math.Min(box.Width, box.Height) / 2));

    /// <summary>A word that no line could hold, such as a long path, may break anywhere.</summary>
    private IEnumerable<string> Divide(string piece, float width, float size)
    {
        if (Measure(piece.AsSpan().TrimEnd(), size) <= width)
            return [piece];

        int[] starts = StringInfo.ParseCombiningCharacters(piece[..Math.Min(piece.Length, LongestText)]);
        return starts.Select(start => StringInfo.GetNextTextElement(piece, start));
    }
}
