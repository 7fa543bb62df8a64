using static System.FormattableString;

namespace SaMTPSO.IO.Tables;

/// <summary>
/// pandas heads unnamed columns 0,1,2, which nothing tells from a row of those numbers. So the row is kept, with a
/// warning.
/// </summary>
internal static class PandasHeader
{
    /// <summary>0 and 0,1 are such usual rows that they are suspect only among decimals.</summary>
    public static bool CouldBe(string[] firstRow, bool amongDecimals) =>
        (firstRow.Length > 2 || amongDecimals) && firstRow.Index().All(cell => cell.Item == Invariant($"{cell.Index}"));

    public static string Warning(string place) =>
        $"{place} is read as data, but may be the column numbers that pandas writes; if so, save with header=False, and if not, write 0.0 for its 0.";
}
