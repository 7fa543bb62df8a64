using System.Buffers;
using System.Text;

namespace SaMTPSO.Experiments.Reports;

/// <summary>Breaks text into lines, for tables and figures alike.</summary>
internal static class Wrapping
{
    private static readonly SearchValues<char> Signs = SearchValues.Create("-_/=:,");

    /// <summary>At spaces where that is enough. A word that is too wide by itself is cut, after a sign if it has one.</summary>
    public static string[] Lines(string text, float width, Func<string, float> measure)
    {
        if (measure(text) <= width)
            return [text];

        List<string> lines = [];
        foreach (string word in text.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            if (lines.Count > 0 && measure($"{lines[^1]} {word}") <= width)
                lines[^1] += $" {word}";
            else
                lines.AddRange(Pieces(word, width, measure));
        }

        return [.. lines.DefaultIfEmpty("")];
    }

    private static IEnumerable<string> Pieces(string word, float width, Func<string, float> measure)
    {
        string piece = "";
        foreach (Rune letter in word.EnumerateRunes())
        {
            while (piece != "" && measure(piece + letter) > width)
            {
                int afterSign = piece.AsSpan().LastIndexOfAny(Signs) + 1;
                int cut = 2 * afterSign > piece.Length ? afterSign : piece.Length;
                yield return piece[..cut];
                piece = piece[cut..];
            }

            piece += letter;
        }

        yield return piece;
    }
}
