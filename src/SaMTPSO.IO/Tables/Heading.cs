namespace SaMTPSO.IO.Tables;

/// <summary>A line that could name the columns of the numbers below it.</summary>
/// <param name="Line">Its number in the file.</param>
/// <param name="Names">One for each cell; empty where a column has none.</param>
/// <param name="Row">Null if it is a comment, or is not split as the rows are.</param>
/// <param name="FirstNumbers">The first row below it that holds a number.</param>
internal sealed record Heading(int Line, string[] Names, int? Row, int FirstNumbers)
{
    /// <summary>Loggers write a header, its units and a line or two more.</summary>
    private const int MostRows = 5, MostComments = 2;

    /// <summary>Whether it stops short of the last number in the rows.</summary>
    public bool IsShort { get; private init; }

    /// <summary>Whether the user named its line.</summary>
    public bool IsGiven { get; private init; }

    /// <summary>
    /// For each run of rows with numbers, from a row on, the lines that could head it, with the nearest first.
    /// </summary>
    public static IEnumerable<Heading[]> FindAll(Grid grid, int from = 0)
    {
        int firstWords = from;
        for (int row = from; row < grid.Rows; row++)
        {
            if (!grid.HasNumber(row))
                continue;
            bool isSetOff = firstWords < row || grid.CommentsJustAbove(row).Any();
            if (isSetOff && Above(grid, firstWords, row) is [_, ..] headings)
                yield return headings;
            firstWords = row + 1;
        }
    }

    /// <summary>The line that the user named. Null if it is empty, or has no numbers below it.</summary>
    public static Heading? At(Grid grid, int line)
    {
        int below = grid.RowAfter(line);
        int first = Enumerable.Range(below, grid.Rows - below).FirstOrDefault(grid.HasNumber, -1);
        if (first < 0)
            return null;

        bool isRow = below > 0 && grid.Line(below - 1) == line;
        if (isRow && (grid.Width(below - 1) > 1 || grid.Width(first) == 1))
            return InRow(grid, below - 1, first) with { IsGiven = true };

        string? text = isRow
            ? grid.Text(below - 1, 0)
            : grid.CommentsJustAbove(below).FirstOrDefault(comment => comment.Line == line).Text;
        if (string.IsNullOrEmpty(text))
            return null;
        string[]? names = grid.SplitNames(text, grid.Width(first));
        return new Heading(line, names ?? [text], Row: null, first) { IsGiven = true, IsShort = names is null };
    }

    public bool SharesNameWith(Heading other) =>
        Names.Intersect(other.Names, StringComparer.OrdinalIgnoreCase).Any(name => name != "");

    /// <summary>Whether the rows under another heading would fit under this one too.</summary>
    public bool CouldHead(Heading other, Grid grid) => grid.Cells(other.FirstNumbers) == grid.Cells(FirstNumbers)
        && grid.Width(other.FirstNumbers) <= Math.Max(Names.Length, grid.Width(FirstNumbers));

    private static Heading[] Above(Grid grid, int firstWords, int first)
    {
        IEnumerable<int> words = Enumerable.Range(firstWords, first - firstWords);
        Heading[] rows = [.. words.Reverse()
            .Where(row => CouldName(grid, row, first))
            .Take(MostRows)
            .Select(row => InRow(grid, row, first))];
        if (rows.Any(heading => !heading.IsShort))
            return rows;

        IEnumerable<Heading> comments =
            from comment in words.Append(first).SelectMany(grid.CommentsJustAbove)
                .Where(comment => comment.Text.Any(char.IsLetter)).TakeLast(MostComments)
            let names = grid.SplitNames(comment.Text, grid.Width(first))
            where names is not null
            select new Heading(comment.Line, names, Row: null, first);
        return [.. comments.Reverse(), .. rows];
    }

    private static Heading InRow(Grid grid, int row, int first) =>
        new(grid.Line(row), grid.Texts(row), row, first) { IsShort = grid.Cells(row) <= grid.NumbersIn(first).Last() };

    /// <summary>It has words over most of the numbers, and nothing there that stands for a number, as NA does.</summary>
    private static bool CouldName(Grid grid, int row, int first)
    {
        CellKind[] kinds = [.. grid.NumbersIn(first)
            .Where(column => column < grid.Cells(row))
            .Select(column => grid.Kind(row, column))];
        return !kinds.Contains(CellKind.Spoilt) && !grid.IsRule(row)
            && 2 * kinds.Count(kind => kind == CellKind.Text) >= Math.Max(1, kinds.Length)
            && grid.Width(row) >= Math.Min(2, grid.Width(first))
            && !(grid.HidesGaps && grid.Width(row) > grid.Width(first));
    }
}
