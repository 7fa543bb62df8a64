using System.Text;

namespace SaMTPSO.Experiments.Reports;

/// <summary>What stands in for a letter that a figure or a LaTeX file cannot show.</summary>
internal static class CodePoint
{
    public static string Of(Rune letter) => Invariant($"[U+{letter.Value:X4}]");

    /// <summary>Hebrew, Arabic and the Indic scripts would come out wrong if set letter by letter, from the left.</summary>
    public static bool NeedsShaping(Rune letter) => letter.Value
        is (>= 0x0590 and <= 0x109F) or (>= 0x1780 and <= 0x18AF) or (>= 0xFB1D and <= 0xFDFF) or (>= 0xFE70 and <= 0xFEFC);
}
