using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using static System.FormattableString;

namespace SaMTPSO.IO.Commands;

/// <summary>The lines that pass between a run and a task's program.</summary>
internal static partial class Protocol
{
    /// <summary>Room for any one number, even 1e308 written out in full.</summary>
    private const int LongestNumber = 400;

    public static string Request(ReadOnlySpan<double[]> points)
    {
        var request = new StringBuilder(Invariant($"{points.Length} {points[0].Length}\n"));
        foreach (double[] point in points)
        {
            for (int d = 0; d < point.Length; d++)
                request.Append(CultureInfo.InvariantCulture, $"{point[d]:R}").Append(d + 1 < point.Length ? ' ' : '\n');
        }

        return request.ToString();
    }

    public static int LongestAnswer(int numbers) => (int)Math.Min(int.MaxValue / 4, (numbers + 1L) * LongestNumber);

    /// <summary>Null unless the line is exactly so many numbers.</summary>
    public static double[]? Read(string answer, int numbers)
    {
        double?[] parsed = [.. answer.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries).Select(Parse)];
        return parsed.Length == numbers && !parsed.Contains(null) ? [.. parsed.OfType<double>()] : null;
    }

    public static string Complaint(string answer, int numbers, bool hasOutputs)
    {
        string wanted = Invariant($"{numbers} number{(numbers == 1 ? "" : "s")}{(hasOutputs ? " (each point's value, then its outputs)" : "")}");
        return $"answered '{ChildProcess.Shorten(answer)}', but must print one line of {wanted} with spaces between, and any messages to standard error";
    }

    /// <summary>Every language spells NaN and infinity in its own way, and all of them rank worst.</summary>
    private static double? Parse(string word)
    {
        if (double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out double value))
            return value;
        return NotFinite().IsMatch(word) ? double.NaN : null;
    }

    [GeneratedRegex(
        """
        ^[-+−]*(
            [qs]?nan[qs]?([0-9]*|\(\w*\)|0x\w+) # nan(ind) in Microsoft's C, NaNQ in IBM's Fortran, NaN32 in Julia
          | inf(inity|[0-9]*) | ∞
          | na(_real_)?                         # R
          | 1[.,](\#[a-z]*0*|\$)(e[-+][0-9]+)?  # Microsoft's old C rounds 1.#INF to 1.#IO, 1.#J or 1.$
        )$
        """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex NotFinite();
}
