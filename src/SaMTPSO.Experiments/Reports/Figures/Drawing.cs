using System.Text;
using System.Xml.Linq;
using SkiaSharp;

namespace SaMTPSO.Experiments.Reports.Figures;

/// <summary>A picture that can be saved in any format. Its lengths are points, of which an inch has 72.</summary>
internal sealed record Drawing(float Width, float Height, Action<Pen> Paint)
{
    /// <summary>A column of an IEEE article is three and a half inches wide.</summary>
    public const float ColumnWidth = 251;

    private const float PixelsInPoint = 2;

    public static Drawing Space(float width, float height) => new(width, height, _ => { });

    /// <summary>Drawings one below another, each in the middle.</summary>
    public static Drawing Stack(params Drawing[] parts)
    {
        float width = parts.Max(part => part.Width);
        return new Drawing(width, parts.Sum(part => part.Height), pen =>
        {
            float top = 0;
            foreach (Drawing part in parts)
            {
                pen.Place(part, (width - part.Width) / 2, top);
                top += part.Height;
            }
        });
    }

    /// <summary>Drawings side by side, with their tops level.</summary>
    public static Drawing Row(params Drawing[] parts) => new(parts.Sum(part => part.Width), parts.Max(part => part.Height), pen =>
    {
        float left = 0;
        foreach (Drawing part in parts)
        {
            pen.Place(part, left, 0);
            left += part.Width;
        }
    });

    /// <summary>Lines of text, each in the middle of a width.</summary>
    public static Drawing Title(string text, float width)
    {
        string[] lines = Lettering.Wrap(text, Pen.TextSize, width - 4);
        return new Drawing(width, (lines.Length * Pen.LineHeight) + 1, pen =>
        {
            foreach ((int i, string line) in lines.Index())
                pen.Text(line, width / 2, 1 + ((i + 0.5f) * Pen.LineHeight), Pen.Middle);
        });
    }

    public byte[] Png()
    {
        (int width, int height) = ((int)Math.Ceiling(Width * PixelsInPoint), (int)Math.Ceiling(Height * PixelsInPoint));
        using var pixels = new SKBitmap(new SKImageInfo(width, height, SKColorType.Rgba8888, SKAlphaType.Opaque));
        using var canvas = new SKCanvas(pixels);
        canvas.Clear(SKColors.White);
        canvas.Scale(PixelsInPoint);
        PaintOn(canvas);
        using SKPixmap rows = pixels.PeekPixels();
        using SKData png = rows.Encode(new SKPngEncoderOptions(SKPngEncoderFilterFlags.NoFilters, zLibLevel: 6))!;
        return png.ToArray();
    }

    public byte[] Pdf()
    {
        using var bytes = new MemoryStream();
        using (var document = SKDocument.CreatePdf(bytes))
        {
            PaintOn(document.BeginPage(Width, MathF.Ceiling(Height)));
            document.Close();
        }

        return bytes.ToArray();
    }

    public byte[] Svg()
    {
        using var bytes = new MemoryStream();
        float height = MathF.Ceiling(Height);
        using (SKCanvas canvas = SKSvgCanvas.Create(SKRect.Create(Width, height), bytes))
            PaintOn(canvas);
        bytes.Position = 0;

        // Skia gives no unit, which a reader would take for pixels.
        var svg = XElement.Load(bytes);
        svg.SetAttributeValue("width", Invariant($"{Width}pt"));
        svg.SetAttributeValue("height", Invariant($"{height}pt"));
        svg.SetAttributeValue("viewBox", Invariant($"0 0 {Width} {height}"));
        ShareOutlines(svg);
        return Encoding.UTF8.GetBytes(svg.ToString().ReplaceLineEndings("\n") + "\n");
    }

    /// <summary>Each letter's outline is written once, however often it is used.</summary>
    private static void ShareOutlines(XElement svg)
    {
        XNamespace space = svg.Name.Namespace, link = "http://www.w3.org/1999/xlink";
        var definitions = new XElement(space + "defs");
        IEnumerable<IGrouping<string, XElement>> repeated = svg.Elements(space + "path")
            .GroupBy(path => (string?)path.Attribute("d") ?? "")
            .Where(paths => paths.Count() > 1);
        foreach ((int i, IGrouping<string, XElement> paths) in repeated.Index())
        {
            string id = Invariant($"shape{i}");
            definitions.Add(new XElement(space + "path", new XAttribute("id", id), new XAttribute("d", paths.Key)));
            foreach (XElement path in paths)
            {
                path.Name = space + "use";
                path.SetAttributeValue("d", null);
                path.SetAttributeValue(link + "href", $"#{id}");
            }
        }

        svg.AddFirst(definitions);
    }

    private void PaintOn(SKCanvas canvas)
    {
        using var pen = new Pen(canvas);
        Paint(pen);
    }
}
