using static System.FormattableString;

namespace SaMTPSO.IO.Tables;

/// <summary>The names above a table's numbers.</summary>
/// <param name="Names">One for each cell; empty where a column has none.</param>
/// <param name="Row">Null for a header in a comment.</param>
internal sealed record TableHeader(string[] Names, int? Row)
{
    /// <summary>R leaves out the cell above its row names.</summary>
    public bool IsShifted { get; init; }

    /// <summary>pandas numbers the columns that have no names.</summary>
    public bool IsNumbered { get; init; }

    /// <summary>
    /// A row just above that could be the header too, if this one is a row of units that are not known.
    /// </summary>
    public TableHeader? Rival { get; init; }

    public static TableHeader? Find(Grid grid, TableBody body)
    {
        int sure = body.FirstSureRow;
        if (Enumerable.Range(0, sure + 1).FirstOrDefault(row => NumbersItsColumns(grid, row), -1) is >= 0 and int numbered)
            return new TableHeader([.. Enumerable.Repeat("", grid.Width(numbered))], numbered) { IsNumbered = true };

        // Numbers make names too, as in t,y,450,500,550, but only where no row of words does.
        List<TableHeader> candidates = Candidates(tally => IsWords(tally, body));
        if (candidates.Count == 0)
            candidates = Candidates(tally => tally.Texts >= 2);
        if (candidates is [.., var above, var last] && last.GivesUnitsOf(above, body))
            candidates.Remove(last);
        if (candidates.Count == 0)
            return grid is TextGrid text ? InComments(text, body) : null;

        // pandas and R's row names have no name above them, so the first cell does not count.
        int Named(TableHeader header) => Math.Min(header.Names.Skip(1).Count(name => name != ""), body.Width - 1);
        TableHeader best = candidates.MaxBy(header => (Named(header), header.Row))!;
        return best with { Rival = candidates.Find(header => header.Row + 1 == best.Row) };

        List<TableHeader> Candidates(Func<Tally, bool> isNames) =>
            [.. Enumerable.Range(0, sure).Select(row => InRow(grid, body, row, isNames)).OfType<TableHeader>()];
    }

    /// <summary>The header of a table that was chosen by its heading.</summary>
    public static TableHeader Of(Heading heading, Grid grid, TableBody body) =>
        heading.Row is { } row ? OfRow(grid, body, row) : new TableHeader(heading.Names, Row: null);

    /// <summary>V,I under a title are names, though V is a unit too.</summary>
    private bool GivesUnitsOf(TableHeader above, TableBody body) => above.Row + 1 == Row
        && body.IsUnits(Row!.Value)
        && above.Names.Count(name => name != "") >= Names.Count(name => name != "");

    private static bool IsWords(Tally tally, TableBody body) => tally.Texts >= 2
        ? tally.Texts >= tally.Numbers
        : tally is { Texts: 1, Numbers: 0, Spoilt: <= 1 } && body.NumericColumns.Count <= 2;

    /// <summary>The header ,0,1,2 over an index.</summary>
    private static bool NumbersItsColumns(Grid grid, int row) =>
        grid.Width(row) > 1 && row + 1 < grid.Rows && grid.Text(row, 0) == "" && grid.Text(row + 1, 0) != ""
        && (grid.Text(row + 1, 0) == "0" || (row == 0 && grid.Width(row) > 2))
        && Enumerable.Range(1, grid.Width(row) - 1).All(column => grid.Text(row, column) == Invariant($"{column - 1}"));

    private static TableHeader? InRow(Grid grid, TableBody body, int row, Func<Tally, bool> isNames)
    {
        bool isShifted = LacksIndexName(grid, body, row);
        bool spansBody = grid.HidesGaps ? grid.Width(row) == body.Width : grid.Cells(row) > body.NumericColumns[^1];
        if (!(spansBody || isShifted) || grid.IsRule(row) || !isNames(body.Count(row, isShifted ? 1 : 0)))
            return null;
        return OfRow(grid, body, row);
    }

    private static TableHeader OfRow(Grid grid, TableBody body, int row) => LacksIndexName(grid, body, row)
        ? new TableHeader(["", .. grid.Texts(row)], row) { IsShifted = true }
        : new TableHeader(grid.Texts(row), row);

    private static bool LacksIndexName(Grid grid, TableBody body, int row) =>
        grid.Cells(row) == body.Width - 1 && HasRowNames(grid, body);

    /// <summary>Between commas, bare numbers prove nothing: a decimal comma adds a cell to each row too.</summary>
    private static bool HasRowNames(Grid grid, TableBody body)
    {
        if (body.TypicalRows.All(row => grid.IsQuoted(row, 0) && !grid.IsQuoted(row, body.NumericColumns[^1])))
            return true;
        if (grid is TextGrid { Separator: ',' })
            return false;
        return body.NumericColumns[0] > 0
            ? body.TypicalRows.DistinctBy(row => grid.Text(row, 0)).Count() == body.TypicalRows.Count
            : grid.Text(body.FirstSureRow, 0) is "0" or "1"
                && body.TypicalRows.All(IsCounted);

        bool IsCounted(int row) => grid.TryNumber(row, 0, out double index) && index - (row - body.FirstSureRow) is 0 or 1;
    }

    private static TableHeader? InComments(TextGrid grid, TableBody body)
    {
        List<string[]> candidates = [];
        foreach (string comment in grid.CommentsAbove(body.FirstSureRow).Where(comment => comment.Any(char.IsLetter)).TakeLast(2))
        {
            string[]? names = grid.SplitNames(comment, body.Width);
            if (names is not null && (candidates.Count == 0 || !CellText.AreUnits(names)))
                candidates.Add(names);
        }

        return candidates is [.., var last] ? new TableHeader(last, Row: null) : null;
    }
}
