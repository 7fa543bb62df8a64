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

    /// <summary>
    /// The names c1, c2, … for the only run of rows without words, where a marker or the top of the file sets it off.
    /// </summary>
    public static Heading? OfNamelessRows(Grid grid)
    {
        bool IsPlain(int row) => row >= 0
            && Enumerable.Range(0, grid.Width(row)).All(column => grid.Kind(row, column) != CellKind.Text);
        int[] starts = [.. Enumerable.Range(0, grid.Rows).Where(row => IsPlain(row) && !IsPlain(row - 1)).Take(2)];
        if (starts is not [int first] || !grid.HasNumber(first))
            return null;
        if (first > 0 && (grid.HasNumber(first - 1) || grid.Width(first - 1) >= grid.Width(first)))
            return null;
        string[] names = [.. Enumerable.Range(1, grid.Width(first)).Select(DataTable.NameByPosition)];
        return new Heading(grid.Line(first) - 1, names, Row: null, first);
    }

    /// <summary>One name in common may be chance, as in a logger's line "t reset".</summary>
    public bool Resembles(Heading other) => Names.SequenceEqual(other.Names)
        || Names.Intersect(other.Names, StringComparer.OrdinalIgnoreCase).Count(name => name != "") > 1;

    /// <summary>Whether the rows under another heading would fit under this one too.</summary>
    public bool CouldHead(Heading other, Grid grid)
    {
        int row = other.FirstNumbers;
        bool hasAsManyCells = grid.Cells(row) == grid.Cells(FirstNumbers) || grid.Cells(row) == Names.Length;
        return grid.NumbersIn(row).SequenceEqual(grid.NumbersIn(FirstNumbers))
            || (hasAsManyCells && grid.Width(row) <= Math.Max(Names.Length, grid.Width(FirstNumbers)));
    }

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

    /// <summary>It has words over most of the numbers, and nothing there that stands for one, as NA does.</summary>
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
