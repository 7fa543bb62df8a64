using System.Globalization;
using System.Text.RegularExpressions;

namespace SaMTPSO.IO.Tables;

/// <summary>Finds the rows of words above <see cref="BareNumbers"/>, and checks that they may be passed over.</summary>
internal static partial class BareHeadings
{
    private const int Most = 100;
    private const string WordEnds = " \t,;|\"'";

    public static int Count(TextGrid grid) =>
        Enumerable.Range(0, Most).TakeWhile(row => grid.Reaches(row) && IsHeading(grid.Whole(row))).Count();

    /// <summary>Columns go by position, so a header such as x2,x1 would be silently misread.</summary>
    public static string? FindMisleading(TextGrid grid, int headings) => Enumerable.Range(0, headings)
        .Where(row => NumbersItsColumnsOutOfOrder(grid.Whole(row)))
        .Select(row => $"{grid.At(row)}: the header has the columns out of order; put them in the order x1, x2, ….")
        .FirstOrDefault();

    /// <summary>A heading with a value for every column may be a row of spoilt numbers, as in $1.5,$2,$3.</summary>
    public static void RequireNoRow(TextGrid grid, int row, int columns, Action<string>? warn)
    {
        string[] cells = Array.FindAll(NamesIn(grid, row), cell => cell != "");
        CellKind[] kinds = [.. cells.Select(cell => CellText.KindOf(cell))];

        bool isAsWide = cells.Length == columns;
        bool isRow = isAsWide && !kinds.Contains(CellKind.Text) && cells.All(cell => cell.Any(char.IsDigit));
        if (isRow && columns > 1 && SignedAmount().IsMatch(cells[0]))
            throw new InvalidInputException($"{grid.At(row)}: {CellText.WhyNoNumber(cells[0])}.");

        int values = cells.Where((cell, i) => kinds[i] != CellKind.Text || CellText.CarriesValue(cell)).Count();
        bool isRule = cells.All(cell => !cell.AsSpan().ContainsAnyExcept('-', '='));
        const string Advice = "if it is a row, write plain numbers in it";
        if (!isRule && (values >= columns || (isAsWide && kinds.Contains(CellKind.Number))))
            warn?.Invoke($"{grid.At(row)} is taken for a heading and passed over; {Advice}.");
    }

    /// <summary>Between tabs a name may hold spaces, though numbers are split at both.</summary>
    private static string[] NamesIn(TextGrid grid, int row)
    {
        if (grid.Whole(row).Contains('\t') && grid.SeparatorIn(row) is not (';' or '|')
            && new TextGrid(grid.Whole(row).ToString(), grid.Name, '\t') is { Rows: 1 } atTabs)
        {
            return atTabs.Texts(0);
        }

        return grid.Texts(row);
    }

    /// <summary>It begins with a word and is mostly words, which a row of numbers with a typo is not.</summary>
    private static bool IsHeading(ReadOnlySpan<char> line)
    {
        int words = 0, numbers = 0;
        foreach (Range range in line.SplitAny(WordEnds))
        {
            ReadOnlySpan<char> word = line[range].TrimStart("+-.(");
            if (word.IsEmpty)
                continue;
            bool isNumber = char.IsDigit(word[0])
                || word is "nan" or "NaN" or "NAN" or "inf" or "Inf" or "Infinity" or "NA" or "N/A";
            if (isNumber && words == 0)
                return false;
            (words, numbers) = isNumber ? (words, numbers + 1) : (words + 1, numbers);
        }

        return numbers == 0 || (words > 1 && 2 * words > numbers);
    }

    private static bool NumbersItsColumnsOutOfOrder(ReadOnlySpan<char> heading)
    {
        int last = -1;
        bool outOfOrder = false;
        foreach (Range range in heading.SplitAny(WordEnds))
        {
            if (heading[range].IsEmpty)
                continue;
            if (heading[range] is not ['x' or 'X', .. var digits]
                || !int.TryParse(digits.Trim("_[]()"), CultureInfo.InvariantCulture, out int index))
            {
                return false;
            }

            (outOfOrder, last) = (outOfOrder || index < last, index);
        }

        return outOfOrder;
    }

    [GeneratedRegex(@"[\p{Sc}<>~≈≤≥]")]
    private static partial Regex SignedAmount();
}
