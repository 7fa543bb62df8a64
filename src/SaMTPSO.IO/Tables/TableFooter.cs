using System.Text.RegularExpressions;

namespace SaMTPSO.IO.Tables;

/// <summary>
/// Finds the totals and notes below a table's rows. Whatever it passes over or suspects gets a warning.
/// </summary>
internal static partial class TableFooter
{
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;
    private const int MostRows = 20, FewestAddends = 3;

    /// <summary>The row after the last one of data.</summary>
    public static int FindEnd(Grid grid, TableBody body, int first, Action<string> warn)
    {
        int end = body.End;
        for (int row = body.End - 1; row > Math.Max(first, body.End - MostRows); row--)
        {
            string label = LabelOf(grid, row);
            bool isNote = body.Count(row) is { Spoilt: 0 } tally
                && (tally.Numbers == 0 || (grid.HidesGaps && tally.Texts > tally.Numbers));
            bool isOnce = label != LabelOf(grid, row - 1) && row - first > 1;

            // A row called min or sd is a summary only in the company of a total or a mean.
            if ((isOnce && Total().IsMatch(label)) || (isNote && end == row + 1 && grid.Kind(row, 0) != CellKind.Number))
                end = row;
            else if (!isNote && !(isOnce && Statistic().IsMatch(label)))
                break;
        }

        if (end < body.End)
            warn(PassedOver(grid, end, body.End));
        WarnOfTotalsKept(grid, body, first, end, warn);
        return end;
    }

    /// <summary>The warning for a footer that runs from a row to just before <paramref name="end"/>.</summary>
    public static string PassedOver(Grid grid, int row, int end) =>
        $"{grid.At(row)}: {CellText.Quote(LabelOf(grid, row))} is taken for a summary or a note, and is passed over"
        + (row + 1 < end ? ", with all below it." : ".");

    private static void WarnOfTotalsKept(Grid grid, TableBody body, int first, int end, Action<string> warn)
    {
        int last = end - 1;
        int[] filled = [.. body.NumericColumns.Where(column => grid.TryNumber(last, column, out _))];
        IEnumerable<int> totals = Enumerable.Range(first, end - first).Where(row => Total().IsMatch(grid.Text(row, 0)));
        bool hasLabels = body.NumericColumns[0] > 0;
        if (last - first >= FewestAddends && filled.Length > 0 && filled.All(column => IsSum(grid, column, first, last)))
            warn($"{grid.At(last)} holds the sums of the rows above it, but is read as data; remove it if it is a total.");
        else if (hasLabels && totals.FirstOrDefault(-1) is >= 0 and int row)
            warn($"{grid.At(row)}: {CellText.Quote(grid.Text(row, 0))} is read as data; remove the row if it is a summary.");
    }

    private static bool IsSum(Grid grid, int column, int first, int last)
    {
        double sum = 0;
        for (int row = first; row < last; row++)
            sum += grid.TryNumber(row, column, out double value) ? value : 0;
        return grid.TryNumber(last, column, out double total) && Math.Abs(total - sum) < 1e-6 * Math.Abs(total);
    }

    /// <summary>The first cell that is neither empty nor a number, such as an index.</summary>
    private static string LabelOf(Grid grid, int row) =>
        Array.Find(grid.Texts(row), cell => cell != "" && !CellText.TryNumber(cell, out _)) ?? "";

    [GeneratedRegex(
        @"^((grand |sub-?)?total[es]?|sum(me|a|s)?|somm[ae]|gesamt(summe|ergebnis)?|mean|average|avg\.?|mittelwert|moyenne|promedio|итого|всего|合计|总计|合計|平均值?|Σ) ?:?$",
        AnyCase)]
    private static partial Regex Total();

    [GeneratedRegex(@"^(min(imum)?|max(imum)?|median|count|n|s\.?d\.?|sem?|std?\.? ?(dev)?\.?|standard (deviation|error)|var(iance)?) ?:?$", AnyCase)]
    private static partial Regex Statistic();
}
