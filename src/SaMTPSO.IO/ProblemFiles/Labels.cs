using System.Globalization;
using SaMTPSO.IO.Tables;
using static System.FormattableString;

namespace SaMTPSO.IO.ProblemFiles;

/// <summary>Compares the cells that say which sample or group a row belongs to.</summary>
internal static class Labels
{
    /// <summary>Whether two are the same text, or the same number.</summary>
    public static bool AreSame(string cell, string label) => cell.Trim() == label
        || (CellText.TryNumber(label, out double wanted) && CellText.TryNumber(cell, out double found) && found == wanted);

    /// <summary>What is left of one without the usual slips in typing it.</summary>
    public static string Plain(string label) => double.TryParse(label, CultureInfo.InvariantCulture, out double number)
        ? Invariant($"{number:R}")
        : string.Concat(label.TrimEnd('.', ',', ';').Where(letter => !char.IsWhiteSpace(letter))).ToUpperInvariant();
}
