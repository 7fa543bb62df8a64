namespace SaMTPSO.IO.Tables;

/// <summary>
/// Finds the rows that belong to one heading, in a file that may hold other tables. Whatever could have been one of
/// them, and is left out, gets a warning.
/// </summary>
internal sealed class TableExtent(Grid grid, Heading heading, Action<string> warn)
{
    private const int MostTitles = 20;

    private readonly int[] _numeric = [.. grid.NumbersIn(heading.FirstNumbers)];

    private int First => heading.FirstNumbers;

    public Range FindRows()
    {
        WarnOfRowAbove();
        Heading? next = Heading.FindAll(grid, First + 1).SelectMany(headings => headings).FirstOrDefault(BeginsTable);
        int limit = next is null ? grid.Rows : grid.RowAfter(next.Line - 1);
        int repeat = Enumerable.Range(First, limit - First).Skip(1).FirstOrDefault(RepeatsHeading, limit);
        if (repeat < limit && heading.IsGiven)
            return grid.RowAfter(heading.Line)..EndAboveTitles(repeat);
        if (next is not null && !next.Resembles(heading) && (next.Row is null || heading.CouldHead(next, grid)))
            warn($"{grid.AtLine(next.Line)} is taken for the header of another table, so no row below it is read.");
        return grid.RowAfter(heading.Line)..(next is null ? EndAboveNotes() : EndAboveTitles(limit));
    }

    /// <summary>Words among the rows are a faulty row or a remark, unless something shows them to be more.</summary>
    private bool BeginsTable(Heading other)
    {
        if (other.Row is not { } row)
        {
            bool repeats = heading.Row is null && other.Names.Order().SequenceEqual(heading.Names.Order());
            return !heading.CouldHead(other, grid) || (repeats && heading.IsGiven);
        }

        string[] names = [.. grid.NumbersIn(other.FirstNumbers).Select(column => grid.Text(row, column))];
        if (other.IsShort || names.Distinct().Count(name => name != "") < Math.Min(2, grid.Width(other.FirstNumbers)))
            return other.Names.SequenceEqual(heading.Names);
        if (other.Resembles(heading) || !heading.CouldHead(other, grid))
            return true;
        bool followsTitle = !grid.HasNumber(row - 1) && grid.Width(row - 1) < grid.Width(row);
        string label = grid.Text(row, 0);
        bool hasLabelOfRows = label != "" && (label == grid.Text(row - 1, 0) || label == grid.Text(row + 1, 0));
        bool namesLabels = grid.Kind(First, 0) == CellKind.Text && label == heading.Names[0];
        return (followsTitle || FollowsGap(row) || namesLabels) && !hasLabelOfRows;
    }

    /// <summary>A header with numbers in it, such as t,450,500, is known only by being the same.</summary>
    private bool RepeatsHeading(int row) => heading.Row is { } own && grid.Width(row) == grid.Width(own)
        && grid.Kind(row, 0) != CellKind.Number && grid.Text(row, 0) == heading.Names[0]
        && grid.Texts(row).SequenceEqual(heading.Names);

    private int EndAboveTitles(int nextHeader)
    {
        int end = EndOfLikeRows(nextHeader);
        int numbers = Enumerable.Range(end, nextHeader - end).FirstOrDefault(CouldBeFaultyRow, -1);
        if (numbers >= 0)
            warn($"{grid.At(numbers)} holds numbers, but is taken for a title of the next table and passed over.");

        // Under labels, a title such as Range,5,10 is shaped like a row.
        int apart = Enumerable.Range(First + 1, end - First - 1).TakeLast(MostTitles).LastOrDefault(FollowsGap, -1);
        if (apart >= 0 && grid.Kind(apart, 0) == CellKind.Text)
            warn($"{grid.At(apart)} is read as data; if it is a title of the next table, put a # before it.");
        return end;
    }

    /// <summary>Spectrometers list their settings below the rows, after a gap or a line of words.</summary>
    private int EndAboveNotes()
    {
        int like = EndOfLikeRows(grid.Rows);
        int end = Enumerable.Range(like, grid.Rows - like)
            .FirstOrDefault(row => FollowsGap(row) || !grid.HasNumber(row), grid.Rows);
        if (end < grid.Rows)
            warn(TableFooter.PassedOver(grid, end, grid.Rows));
        return end;
    }

    private int EndOfLikeRows(int end)
    {
        while (end > First + 1 && !IsLikeFirst(end - 1))
            end--;
        return end;
    }

    private bool IsLikeFirst(int row) => grid.Kind(row, _numeric[0]) != CellKind.Text
        && (grid.Kind(row, 0) != CellKind.Text || grid.Kind(First, 0) == CellKind.Text)
        && _numeric.Any(column => grid.Kind(row, column) is CellKind.Number or CellKind.Spoilt);

    private bool CouldBeFaultyRow(int row) =>
        grid.Width(row) > _numeric[^1] && _numeric.Any(column => grid.TryNumber(row, column, out _));

    private bool FollowsGap(int row) => grid.Line(row) > grid.Line(row - 1) + 1;

    /// <summary>Rows just like these, above a header and under none of their own, may have been meant too.</summary>
    private void WarnOfRowAbove()
    {
        int top = Enumerable.Range(0, First).LastOrDefault(grid.HasNumber, -1);
        bool isLike = top >= 0 && grid.NumbersIn(top).SequenceEqual(_numeric) && IsLikeFirst(top);
        if (isLike && !heading.IsGiven && !Heading.FindAll(grid).Take(1).Any(own => own[0].FirstNumbers < First))
            warn($"{grid.At(top)} holds numbers, but stands above the header and is passed over, with all above it.");
    }
}
