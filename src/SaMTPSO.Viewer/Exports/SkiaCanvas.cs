using System.Runtime.InteropServices;
using System.Text;
using SaMTPSO.Ui.Drawing;
using SaMTPSO.Viewer.Drawing;
using SkiaSharp;

namespace SaMTPSO.Viewer.Exports;

/// <summary>Records a frame, which can then be played as pixels or as vectors. It needs no display.</summary>
internal sealed class SkiaCanvas() : Canvas(new InterMetrics()), IDisposable
{
    private readonly SKPictureRecorder _recorder = new();
    private readonly SKPaint _paint = new() { IsAntialias = true, StrokeJoin = SKStrokeJoin.Round };
    private SKCanvas? _recording;

    /// <summary>The characters drawn so far that no font has.</summary>
    public SortedSet<Rune> MissingLetters { get; } = [];

    private SKCanvas Target => _recording ?? throw new InvalidOperationException("A frame begins with Clear.");

    /// <summary>Ends the frame that was drawn last.</summary>
    public SKPicture TakeFrame()
    {
        Target.RestoreToCount(1);
        _recording = null;
        return _recorder.EndRecording();
    }

    public override void Clear(Rgba colour)
    {
        if (_recording is not null)
            TakeFrame().Dispose();
        _recording = _recorder.BeginRecording(SKRect.Create(PixelSize.X, PixelSize.Y));
        Target.DrawRect(0, 0, PixelSize.X, PixelSize.Y, Ink(colour));
    }

    public override void Clip(Rect? area)
    {
        Target.RestoreToCount(1);
        if (area is null)
            return;

        Target.Save();
        Target.ClipRect(Box(Snap(area.Value)));
    }

    public override void Fill(Rect area, Rgba colour, float radius = 0)
    {
        if (area.IsEmpty || colour.A == 0)
            return;

        Rect box = Snap(area);
        float corner = Corner(box, radius);
        Target.DrawRoundRect(Box(box), corner, corner, Ink(colour));
    }

    public override void Polyline(ReadOnlySpan<Vector2> points, float width, Rgba colour)
    {
        if (points.Length < 2)
            return;

        using SKPath line = Through(points);
        Target.DrawPath(line, Ink(colour, stroke: width * Scale));
    }

    public override void Triangle(Vector2 a, Vector2 b, Vector2 c, Rgba colour)
    {
        using SKPath triangle = Through([a, b, c]);
        triangle.Close();
        Target.DrawPath(triangle, Ink(colour));
    }

    public override void Mark(Shape shape, Vector2 centre, float radius, Rgba colour)
    {
        using SKPath outline = Shapes.Outline(shape, radius * Scale);
        outline.Offset(centre.X * Scale, centre.Y * Scale);
        Target.DrawPath(outline, Ink(colour));
    }

    public override void Image(Picture picture, Rect area, Rect part)
    {
        var format = new SKImageInfo(picture.Width, picture.Height, SKColorType.Rgba8888, picture.Smooth ? SKAlphaType.Opaque : SKAlphaType.Unpremul);
        using var image = SKImage.FromPixelCopy(format, MemoryMarshal.AsBytes(picture.Pixels));
        var source = SKRect.Create(part.X * picture.Width, part.Y * picture.Height, part.Width * picture.Width, part.Height * picture.Height);
        if (image is not null)
            Target.DrawImage(image, source, Box(Snap(area)), new SKSamplingOptions(picture.Smooth ? SKFilterMode.Linear : SKFilterMode.Nearest));
    }

    public void Dispose()
    {
        _recorder.Dispose();
        _paint.Dispose();
    }

    protected override void DrawText(string text, Vector2 start, float size, Rgba colour, bool bold)
    {
        List<(Glyph Glyph, float X)> line = [];
        Typeface.Of(bold).Set(text, size * Scale, line);
        MissingLetters.UnionWith(line.Where(set => set.Glyph.IsMissing).Select(set => set.Glyph.Letter));

        // Glyphs of one font go together, so that a reader can select and search whole phrases.
        using var builder = new SKTextBlobBuilder();
        for (int first = 0; first < line.Count;)
        {
            SKTypeface face = line[first].Glyph.Face;
            (Glyph Glyph, float X)[] run = [.. line.Skip(first).TakeWhile(set => set.Glyph.Face == face)];
            using SKFont font = Typeface.Font(face, Typeface.Drawn(size * Scale));
            AddRun(builder, font, run);
            first += run.Length;
        }

        using SKTextBlob? blob = builder.Build();
        if (blob is not null)
            Target.DrawText(blob, start.X * Scale, Typeface.Baseline(start.Y * Scale, size * Scale), Ink(colour));
    }

    /// <summary>
    /// A run carries its text, since one glyph can serve several characters. Without it, a PDF would name the lowest
    /// of them, such as a Kangxi radical in place of the ideograph that looks the same.
    /// </summary>
    private static void AddRun(SKTextBlobBuilder builder, SKFont font, (Glyph Glyph, float X)[] run)
    {
        int textLength = run.Sum(set => set.Glyph.Letter.Utf8SequenceLength);
        SKRawRunBuffer<float> buffer = builder.AllocateRawHorizontalTextRun(font, run.Length, y: 0, textLength);
        int written = 0;
        for (int i = 0; i < run.Length; i++)
        {
            buffer.Glyphs[i] = run[i].Glyph.Id;
            buffer.Positions[i] = run[i].X;
            buffer.Clusters[i] = (uint)written;
            written += run[i].Glyph.Letter.EncodeToUtf8(buffer.Text[written..]);
        }
    }

    private static SKRect Box(Rect area) => SKRect.Create(area.X, area.Y, area.Width, area.Height);

    private SKPaint Ink(Rgba colour, float? stroke = null)
    {
        _paint.Color = new SKColor(colour.R, colour.G, colour.B, colour.A);
        _paint.IsStroke = stroke is not null;
        _paint.StrokeWidth = stroke ?? 0;
        return _paint;
    }

    private SKPath Through(ReadOnlySpan<Vector2> points)
    {
        var path = new SKPath();
        path.MoveTo(points[0].X * Scale, points[0].Y * Scale);
        foreach (Vector2 point in points[1..])
            path.LineTo(point.X * Scale, point.Y * Scale);
        return path;
    }
}
