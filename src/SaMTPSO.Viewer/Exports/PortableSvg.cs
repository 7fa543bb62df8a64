using System.Xml.Linq;
using SaMTPSO.Typography;
using SaMTPSO.Viewer.Drawing;

namespace SaMTPSO.Viewer.Exports;

/// <summary>Makes Skia's SVG scale with its page, and look the same on a machine without Inter.</summary>
internal static class PortableSvg
{
    private const string Family = "Inter";

    /// <summary>For readers that ignore embedded fonts. None of these is wider than Inter.</summary>
    private const string StandIns = "Helvetica, Arial, 'Liberation Sans', sans-serif";

    public static void Rewrite(Stream drawn, Stream target)
    {
        var document = XDocument.Load(drawn, LoadOptions.PreserveWhitespace);
        XElement root = document.Root!;
        XNamespace svg = root.Name.Namespace;
        root.SetAttributeValue("viewBox", $"0 0 {root.Attribute("width")!.Value} {root.Attribute("height")!.Value}");
        root.AddFirst(new XElement(svg + "style", FontFace(Typeface.Regular) + FontFace(Typeface.Bold)));
        foreach (XElement text in root.Descendants(svg + "text"))
            Restyle(text);
        document.Save(target, SaveOptions.DisableFormatting);
    }

    private static void Restyle(XElement text)
    {
        string families = text.Attribute("font-family")?.Value ?? "";
        bool isInter = families.StartsWith(Family, StringComparison.Ordinal);
        text.SetAttributeValue("font-family", $"'{(isInter ? Family : families.Split(',')[0])}', {StandIns}");
        if (isInter)
        {
            // Skia writes each weight one step too light.
            bool bold = text.Attribute("font-weight")?.Value is "600" or "bold";
            text.SetAttributeValue("font-weight", Typeface.Of(bold).Inter.FontWeight);
        }

        // Some readers refuse a list of places that ends with a comma.
        foreach (XAttribute places in text.Attributes().Where(attribute => attribute.Name.LocalName is "x" or "y"))
            places.Value = places.Value.TrimEnd(',', ' ');
        text.Value = text.Value.Trim();
    }

    private static string FontFace(Typeface typeface)
    {
        string file = Convert.ToBase64String(InterFont.Read(typeface.Weight));
        return Invariant($"@font-face{{font-family:{Family};font-weight:{typeface.Inter.FontWeight};src:url(data:font/ttf;base64,{file})}}");
    }
}
