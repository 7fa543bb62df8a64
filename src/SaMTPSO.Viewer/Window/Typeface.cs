using Raylib_cs;
using SaMTPSO.Typography;

namespace SaMTPSO.Viewer.Window;

/// <summary>A glyph's coverage, and its top left corner from the middle of its room, at half the height of a capital.</summary>
internal sealed record Bitmap(int Width, int Height, byte[] Coverage, Vector2 Offset = default);

/// <summary>One weight of Inter, through Raylib's rasteriser, which needs no window.</summary>
internal sealed unsafe class Typeface(string weight)
{
    // Raylib sizes a font by its line, not its em.
    private const float LineInEms = 1.21f, AscentInLines = 0.8007f, CapitalInLines = 0.601f;

    /// <summary>Raylib rounds advances down to whole pixels, so they are taken from a large size.</summary>
    private const int ReferenceLine = 242;

    private readonly byte[] _file = InterFont.Read(weight);
    private readonly Dictionary<char, float> _advances = [];

    public static Typeface Regular { get; } = new("Medium");

    public static Typeface Bold { get; } = new("Bold");

    /// <summary>Text is drawn at whole sizes, so that it is sharp.</summary>
    public static int Line(float pixelsPerEm) => Math.Max(1, (int)MathF.Round(pixelsPerEm * LineInEms));

    /// <summary>In lines. A number's digits all take the same room, so that it stands still as it changes; a name's do not.</summary>
    public float Advance(ReadOnlySpan<char> text, int index) =>
        char.IsAsciiDigit(text[index]) && !(index > 0 && char.IsLetter(text[index - 1])) ? 0.95f * OwnAdvance('0') : OwnAdvance(text[index]);

    public float Measure(ReadOnlySpan<char> text, float pixelsPerEm)
    {
        float lines = 0;
        for (int i = 0; i < text.Length; i++)
            lines += Advance(text, i);
        return lines * Line(pixelsPerEm);
    }

    public Bitmap Rasterize(char letter, int line)
    {
        Bitmap glyph = Load(letter, line, out _);
        return glyph with { Offset = glyph.Offset + new Vector2(-OwnAdvance(letter) * line / 2, MathF.Round(line * CapitalInLines / 2) - (int)(line * AscentInLines)) };
    }

    private float OwnAdvance(char letter)
    {
        lock (_advances)
        {
            if (!_advances.TryGetValue(letter, out float advance))
            {
                Load(letter, ReferenceLine, out int pixels);
                _advances[letter] = advance = (pixels + 0.5f) / ReferenceLine;
            }

            return advance;
        }
    }

    /// <summary>A letter that Inter lacks becomes a question mark.</summary>
    private Bitmap Load(char letter, int line, out int advance)
    {
        Raylib.SetTraceLogLevel(TraceLogLevel.None);
        int codePoint = char.IsWhiteSpace(letter) || char.IsControl(letter) ? ' ' : letter;
        fixed (byte* file = _file)
        {
            GlyphInfo* glyph = Raylib.LoadFontData(file, _file.Length, line, &codePoint, 1, FontType.Default);
            Image image = glyph->Image;
            byte[] coverage = image.Data is null ? [] : [.. new ReadOnlySpan<byte>(image.Data, image.Width * image.Height)];
            var bitmap = new Bitmap(image.Width, image.Height, coverage, new Vector2(glyph->OffsetX, glyph->OffsetY));
            advance = glyph->AdvanceX;
            Raylib.UnloadFontData(glyph, 1);
            return coverage.Length > 0 || letter == '?' || codePoint == ' ' ? bitmap : Load('?', line, out advance);
        }
    }
}
