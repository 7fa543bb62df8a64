using SaMTPSO.IO;
using SkiaSharp;

namespace SaMTPSO.Viewer.Exports;

/// <summary>A frame as a PNG, an SVG or a PDF, by the file's extension.</summary>
internal static class PictureFile
{
    /// <summary>A PDF measures in points, of which an inch has 72; it has 96 pixels.</summary>
    public const float PointsInPixel = 0.75f;

    private const int LongestSideToRefine = 2_560;

    /// <summary>Refuses a path that no picture could end at.</summary>
    public static void Check(string path)
    {
        if (ExtensionOf(path) is not (".png" or ".svg" or ".pdf"))
            throw new InvalidInputException($"A screenshot is a PNG, an SVG or a PDF; end '{path}' with .png, .svg or .pdf.");
        UserFile.RequireWritable(path);
    }

    /// <summary>How many times its size to draw a frame. Landscapes are pixels even in a vector file, and print needs more of them.</summary>
    public static int Refinement(string path, Vector2 size) => ExtensionOf(path) != ".png" && Math.Max(size.X, size.Y) <= LongestSideToRefine ? 2 : 1;

    public static void Write(string path, SKPicture frame, Vector2 size) => UserFile.WriteAll(path, file =>
    {
        // Skia cannot pass on a stream's exception, such as a full disk's, so it writes to memory.
        using var bytes = new MemoryStream();
        Action<Stream, SKPicture, Vector2> write = ExtensionOf(path) switch { ".svg" => WriteSvg, ".pdf" => WritePdf, _ => WritePng };
        write(bytes, frame, size);
        bytes.WriteTo(file);
    });

    public static byte[] Png(SKPicture frame, Vector2 size)
    {
        using var bytes = new MemoryStream();
        WritePng(bytes, frame, size);
        return bytes.ToArray();
    }

    /// <summary>Opaque RGBA rows, from the top.</summary>
    public static SKBitmap Rasterize(SKPicture frame, Vector2 size)
    {
        var pixels = new SKBitmap(new SKImageInfo((int)size.X, (int)size.Y, SKColorType.Rgba8888, SKAlphaType.Opaque));
        using var canvas = new SKCanvas(pixels);
        canvas.DrawPicture(frame);
        return pixels;
    }

    public static string ExtensionOf(string path) => Path.GetExtension(path).ToLowerInvariant();

    private static void WritePng(Stream file, SKPicture frame, Vector2 size)
    {
        using SKBitmap pixels = Rasterize(frame, size);
        using SKPixmap rows = pixels.PeekPixels();
        rows.Encode(file, new SKPngEncoderOptions(SKPngEncoderFilterFlags.Up, zLibLevel: 6));
    }

    private static void WriteSvg(Stream file, SKPicture frame, Vector2 size)
    {
        using var drawn = new MemoryStream();
        using (SKCanvas canvas = SKSvgCanvas.Create(SKRect.Create(size.X, size.Y), drawn))
            Play(frame, canvas, size.X);
        drawn.Position = 0;
        PortableSvg.Rewrite(drawn, file);
    }

    private static void WritePdf(Stream file, SKPicture frame, Vector2 size)
    {
        size *= PointsInPixel;
        using var document = SKDocument.CreatePdf(file);
        Play(frame, document.BeginPage(size.X, size.Y), size.X);
        document.Close();
    }

    private static void Play(SKPicture frame, SKCanvas canvas, float width)
    {
        canvas.Scale(width / frame.CullRect.Width);
        canvas.DrawPicture(frame);
    }
}
