using System.Collections.Concurrent;
using System.Text;
using SaMTPSO.Typography;
using SkiaSharp;

namespace SaMTPSO.Experiments.Reports.Figures;

/// <summary>A letter's outline and width, at the size <see cref="Lettering.MasterSize"/>, with y pointing down.</summary>
internal sealed record Glyph(SKPath Outline, float Advance);

/// <summary>
/// Text as outlines. Skia would embed a whole font in each PDF, and an SVG would depend on its reader's fonts.
/// </summary>
internal static class Lettering
{
    /// <summary>At this size Inter's outlines are whole numbers, which keeps a vector file short.</summary>
    public const float MasterSize = 2_048;

    private static readonly SKTypeface Inter = InterFont.Load("Regular");
    private static readonly ConcurrentDictionary<Rune, Glyph?> Glyphs = [];

    /// <summary>From Inter, or else from a font of the system. Null if none has it.</summary>
    public static Glyph? Find(Rune letter) => Glyphs.GetOrAdd(letter, Load);

    public static float Width(string text, float size) => size / MasterSize * GlyphsOf(text).Sum(glyph => glyph.Advance);

    public static string[] Wrap(string text, float size, float width) =>
        Wrapping.Lines(text, width, line => Width(line, size));

    /// <summary>A letter that no font has is spelt as its code point.</summary>
    public static IEnumerable<Glyph> GlyphsOf(string text) => text.EnumerateRunes()
        .Select(letter => Rune.IsControl(letter) ? new Rune(' ') : letter)
        .SelectMany(letter => Find(letter) is { } glyph ? [glyph] : GlyphsOf(CodePoint.Of(letter)));

    private static Glyph? Load(Rune letter)
    {
        if (CodePoint.NeedsShaping(letter))
            return null;
        if ((Inter.ContainsGlyph(letter.Value) ? Inter : SystemFonts.With(letter, bold: false)) is not { } face)
            return null;

        using var font = new SKFont(face, MasterSize) { Hinting = SKFontHinting.None, LinearMetrics = true };
        ushort id = font.GetGlyph(letter.Value);
        return font.GetGlyphPath(id) is { } outline ? new Glyph(outline, font.GetGlyphWidths([id])[0]) : null;
    }
}
