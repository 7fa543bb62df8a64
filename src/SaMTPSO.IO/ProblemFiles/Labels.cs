using System.Globalization;
using static System.FormattableString;

namespace SaMTPSO.IO.ProblemFiles;

/// <summary>Compares the cells that say which sample or group a row belongs to.</summary>
internal static class Labels
{
    /// <summary>What is left of one without the usual slips in typing it.</summary>
    public static string Plain(string label) => double.TryParse(label, CultureInfo.InvariantCulture, out double number)
        ? Invariant($"{number:R}")
        : string.Concat(label.TrimEnd('.', ',', ';').Where(letter => !char.IsWhiteSpace(letter))).ToUpperInvariant();
}
