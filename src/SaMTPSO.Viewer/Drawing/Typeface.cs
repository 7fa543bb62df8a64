using System.Collections.Concurrent;
using System.Globalization;
using System.Text;
using SaMTPSO.Typography;
using SkiaSharp;

namespace SaMTPSO.Viewer.Drawing;

/// <summary>A character in the font that has it. The advance is in ems.</summary>
internal sealed record Glyph(Rune Letter, SKTypeface Face, ushort Id, float Advance)
{
    /// <summary>No font has the letter, and the glyph is a box in its place.</summary>
    public bool IsMissing { get; init; }
}

/// <summary>One weight of Inter, with the system's fonts behind it. Every canvas sets its text here, so all have one layout.</summary>
internal sealed class Typeface
{
    private const float LineInEms = 1.21f, CapitalInEms = 0.727f;

    /// <summary>The size at which advances are measured.</summary>
    private const float ReferenceSize = 1_024;

    private static readonly Rune Box = new('□');

    private readonly ConcurrentDictionary<Rune, Glyph> _glyphs = [];
    private readonly bool _bold;
    private readonly float _digitRoom;

    private Typeface(string weight, bool bold)
    {
        Weight = weight;
        Inter = InterFont.Load(weight);
        _bold = bold;
        _digitRoom = 0.95f * Find(new Rune('0')).Advance;
    }

    public static Typeface Regular { get; } = new("Medium", bold: false);

    public static Typeface Bold { get; } = new("Bold", bold: true);

    public string Weight { get; }

    public SKTypeface Inter { get; }

    public static Typeface Of(bool bold) => bold ? Bold : Regular;

    /// <summary>Text comes in sizes whose lines are whole pixels, so that the window needs few of them.</summary>
    public static float Drawn(float pixelsPerEm) => Math.Max(1, MathF.Round(pixelsPerEm * LineInEms)) / LineInEms;

    /// <summary>The baseline of text whose capitals are centred on a height, on a whole pixel.</summary>
    public static float Baseline(float middle, float pixelsPerEm) => MathF.Round(middle) + MathF.Round(Drawn(pixelsPerEm) * CapitalInEms / 2);

    public static SKFont Font(SKTypeface face, float size) => new(face, size)
    {
        Edging = SKFontEdging.Antialias,
        Hinting = SKFontHinting.None,
        Subpixel = true,
        LinearMetrics = true,
    };

    public float Measure(ReadOnlySpan<char> text, float pixelsPerEm) => Set(text, pixelsPerEm, line: null);

    /// <summary>Adds each glyph to the line, with the place of its origin from the line's start. Returns the width.</summary>
    public float Set(ReadOnlySpan<char> text, float pixelsPerEm, List<(Glyph Glyph, float X)>? line)
    {
        float size = Drawn(pixelsPerEm), pen = 0;
        bool afterLetter = false;
        foreach (Rune letter in text.EnumerateRunes())
        {
            if (IsInvisible(letter))
                continue;

            // A number's digits all take the same room, so that it stands still as it changes; a name's do not.
            Glyph glyph = Find(letter);
            float room = letter.Value is >= '0' and <= '9' && !afterLetter ? _digitRoom : glyph.Advance;
            line?.Add((glyph, (pen + ((room - glyph.Advance) / 2)) * size));
            pen += room;
            afterLetter = Rune.IsLetter(letter);
        }

        return pen * size;
    }

    /// <summary>Joiners, marks of direction and variation selectors.</summary>
    private static bool IsInvisible(Rune letter) =>
        letter.Value is >= 0xFE00 and <= 0xFE0F || Rune.GetUnicodeCategory(letter) == UnicodeCategory.Format;

    private Glyph Find(Rune letter) => _glyphs.GetOrAdd(letter, static (wanted, typeface) => typeface.Load(wanted), this);

    private Glyph Load(Rune letter)
    {
        if (Rune.IsWhiteSpace(letter) || Rune.IsControl(letter))
            letter = new Rune(' ');
        if ((Inter.ContainsGlyph(letter.Value) ? Inter : SystemFonts.With(letter, _bold)) is not { } face)
            return Load(Box) with { Letter = letter, IsMissing = true };

        using SKFont font = Font(face, ReferenceSize);
        ushort id = font.GetGlyph(letter.Value);
        return new Glyph(letter, face, id, font.MeasureText([id]) / ReferenceSize);
    }
}
