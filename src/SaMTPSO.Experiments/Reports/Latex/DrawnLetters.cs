using System.Text;
using SaMTPSO.Experiments.Reports.Figures;
using SkiaSharp;

namespace SaMTPSO.Experiments.Reports.Latex;

/// <summary>
/// Letters that pdflatex has no font for, as outlines in PDF's own drawing commands. They grow with the text, and can
/// be searched for and copied. Other engines get the letter itself.
/// </summary>
internal static class DrawnLetters
{
    /// <summary>
    /// The arguments of \samtpsodraw are the letter, its UTF-16, its width in ems, and its outline. Two invisible dots
    /// tell a PDF reader where the letter begins and ends.
    /// </summary>
    public const string Commands = """
        \protected\gdef\samtpsoletter#1{\csname samtpso#1\endcsname}
        \gdef\samtpsodraw#1#2#3#4{\leavevmode\ifdefined\pdfliteral
          \hbox to#3em{\vrule width0pt height0.8em\pdfliteral{/Span<</ActualText<FEFF#2>>>BDC q
            \csname f@size\endcsname\space 0 0 \csname f@size\endcsname\space 0 0 cm #4 f Q 3 Tr}%
            .\hss.\pdfliteral page{0 Tr EMC}}\else#1\fi}

        """;

    /// <summary>Our fonts look larger than Times does at the same size.</summary>
    private const float Scale = 0.92f / Lettering.MasterSize;

    public static string Use(Rune letter) => Invariant($@"\samtpsoletter{{{letter.Value:X4}}}");

    /// <summary>Null if no font here has the letter.</summary>
    public static string? Define(Rune letter)
    {
        if (PlotLibrary.WhyUnloadable is not null || Lettering.Find(letter) is not { } glyph)
            return null;

        string utf16 = Convert.ToHexString(Encoding.BigEndianUnicode.GetBytes(letter.ToString()));
        string outline = string.Join('\n', Strokes(glyph.Outline).Chunk(4).Select(line => $"  {string.Join(' ', line)}"));
        return Invariant($@"\expandafter\gdef\csname samtpso{letter.Value:X4}\endcsname")
            + Invariant($"{{\\samtpsodraw{{{letter}}}{{{utf16}}}{{{Scale * glyph.Advance:F3}}}{{0 0 m\n{outline}}}}}\n");
    }

    private static List<string> Strokes(SKPath outline)
    {
        List<string> strokes = [];
        var points = new SKPoint[4];
        using SKPath.RawIterator path = outline.CreateRawIterator();
        for (SKPathVerb verb; (verb = path.Next(points)) != SKPathVerb.Done;)
        {
            strokes.Add(verb switch
            {
                SKPathVerb.Move => $"{At(points[0])} m",
                SKPathVerb.Line => $"{At(points[1])} l",
                SKPathVerb.Cubic => $"{At(points[1])} {At(points[2])} {At(points[3])} c",
                SKPathVerb.Close => "h",

                // PDF has no quadratic curves.
                _ => $"{At(Towards(points[0], points[1]))} {At(Towards(points[2], points[1]))} {At(points[2])} c",
            });
        }

        return strokes;

        static string At(SKPoint point) => Invariant($"{Scale * point.X:0.###} {-Scale * point.Y:0.###}");

        static SKPoint Towards(SKPoint end, SKPoint control) =>
            new(float.Lerp(end.X, control.X, 2 / 3f), float.Lerp(end.Y, control.Y, 2 / 3f));
    }
}
