using static System.FormattableString;

namespace SaMTPSO.IO.Tables;

/// <summary>
/// Finds the table that a fit wants in a text or a sheet, among an instrument's settings and its other tables. A file
/// that reads well as one table is read so.
/// </summary>
/// <param name="grid">The cells, split as the top of the file suggests.</param>
/// <param name="otherSplits">The same text at the other separators, since a long preamble may mislead.</param>
internal sealed class TableChooser(Grid grid, IEnumerable<Grid> otherSplits)
{
    private const int TableLimit = 1_000, TablesListed = 5, NamesListed = 12;

    private Attempt<DataTable> Whole => field ??= new Attempt<DataTable>(warn => TableLayout.Read(grid, warn));

    private List<Heading[]> Headings => field ??= Find(grid);

    private IEnumerable<Grid> AllSplits => otherSplits.Prepend(grid);

    public DataTable Choose(TableRequest? request, Action<string> warn)
    {
        if (request is null)
            return Whole.Accept(warn);
        (Grid Grid, Heading Heading)? chosen =
            request.HeaderLine is { } line ? AtLine(line, request) : ByColumns(request);
        DataTable table = chosen is var (split, heading) ? TableLayout.Read(split, heading, warn) : Whole.Accept(warn);
        WarnOfOtherNames(chosen?.Grid ?? grid, table, warn);
        return table;
    }

    private static List<Heading[]> Find(Grid split) => [.. Heading.FindAll(split).Take(TableLimit + 1)];

    /// <summary>Under a header in a comment, a later comment may be a remark or may head other columns.</summary>
    private static void WarnOfOtherNames(Grid split, DataTable table, Action<string> warn)
    {
        if (!table.HasHeader || table.HeaderPlace is not null)
            return;
        IReadOnlyList<int> lines = table.Lines;
        Heading? other = Heading.FindAll(split, split.RowAfter(lines[0])).SelectMany(headings => headings.Take(1))
            .TakeWhile(heading => heading.Line < lines[^1])
            .FirstOrDefault(heading => heading.Row is null && !heading.Names.SequenceEqual(table.Headers));
        if (other is not null)
        {
            warn($"{split.AtLine(other.Line)} is taken for a remark, and the rows below it for more of the same "
                + "table; if it heads another table, remove its comment mark.");
        }
    }

    /// <summary>The one heading that has the columns, if any.</summary>
    private static Heading? OnlySuiting(Grid split, List<Heading[]> all, TableRequest request)
    {
        Heading[] suiting = [.. all.Select(headings => Array.Find(headings, request.Suits)).OfType<Heading>()];
        if (suiting is not [var first, .. var rest])
            return null;

        // Blocks that are saved one after another, each under the same comment, are one table.
        int[] rivals = [.. rest.Where(other => !IsRemark(other)).Select(other => other.Line)];
        return rivals.Length == 0 ? first : throw Several(split, [first.Line, .. rivals]);

        bool IsRemark(Heading other) => other.Row is null && first.CouldHead(other, split)
            && (first.Row is not null || other.Names.SequenceEqual(first.Names));
    }

    private static InvalidInputException Several(Grid split, int[] lines)
    {
        string all = ShortList.Of(lines.Order().Select(line => Invariant($"{line}")), TablesListed);
        return new($"{split.Name} has several tables with the fit's columns, under {split.RowWord}s {all}; "
            + Invariant($"choose one, as with header = {lines.Min()}, or join them under one header."));
    }

    /// <summary>Two rows of one shape tell a table from a preamble's settings.</summary>
    private static bool HeadsRows(Grid split, Heading heading) => heading is { IsShort: false, FirstNumbers: var first }
        && first + 1 < split.Rows && split.NumbersIn(first).Skip(1).Any()
        && split.NumbersIn(first).SequenceEqual(split.NumbersIn(first + 1));

    private static (Grid, Heading)? Nameless(Grid split, TableRequest request) =>
        Heading.OfNamelessRows(split) is { } heading && request.Suits(heading) ? (split, heading) : null;

    private (Grid, Heading) AtLine(int line, TableRequest request)
    {
        (Grid Grid, Heading Heading, int Merit)? best = null;
        foreach (Grid split in AllSplits)
        {
            if (Heading.At(split, line) is not { } heading)
                continue;
            bool suits = request.Suits(heading);
            bool isEven = !heading.IsShort
                && (!split.HidesGaps || heading.Names.Length == split.Width(heading.FirstNumbers));
            if (suits && isEven)
                return (split, heading);
            int merit = (suits ? 2 : 0) + (isEven && heading.Names.Length > 1 ? 1 : 0);
            best = best?.Merit >= merit ? best : (split, heading, merit);
        }

        return best is var (bestSplit, bestHeading, _) ? (bestSplit, bestHeading) : throw new InvalidInputException(
            $"{grid.AtLine(line)} is empty, or has no numbers below it; set header to the {grid.RowWord} of the "
            + $"column names, counting every {grid.RowWord} from 1.");
    }

    /// <summary>Null if the file is best read as one table, if only to say what is wrong with it.</summary>
    private (Grid, Heading)? ByColumns(TableRequest request)
    {
        Heading? found = OnlySuiting(grid, Headings, request);
        if (found is not null)
            RequireNoRivalSplitOtherwise(found, request);
        if (Whole.Value is { } whole && request.ColumnsUsed(whole.Headers) is { } used)
        {
            if (used.All(whole.HoldsOnlyNumbers) && whole.Lines[^1] > (found?.Line ?? 0))
                return null;
            if (found is null)
                return Nameless(grid, request);
        }

        if (Headings.Count > TableLimit)
        {
            throw new InvalidInputException(Invariant(
                $"{grid.Name} has more than the limit of {TableLimit:N0} tables to search; name one with header."));
        }

        if (found is { IsShort: false })
            return (grid, found);
        (Grid, Heading)? uneven = found is null ? null : (grid, found);
        foreach (Grid split in otherSplits)
        {
            if (OnlySuiting(split, Find(split), request) is not { } other)
                continue;
            if (!other.IsShort)
                return (split, other);
            uneven ??= (split, other);
        }

        return uneven
            ?? AllSplits.Select(split => Nameless(split, request)).FirstOrDefault(nameless => nameless is not null)
            ?? WithoutColumns();
    }

    /// <summary>A table with another separator shows as rows that are each one cell of several numbers.</summary>
    private void RequireNoRivalSplitOtherwise(Heading found, TableRequest request)
    {
        bool IsGlued(int row) => grid.Width(row) == 1 && grid.Text(row, 0) is var cell
            && (CellText.IsSeveralNumbers(cell) || (grid.HasNumber(row) && cell.AsSpan().Contains(',')));
        if (!Enumerable.Range(0, grid.Rows).Any(IsGlued))
            return;
        foreach (Grid split in otherSplits)
        {
            if (OnlySuiting(split, Find(split), request) is { IsShort: false } other && other.Line != found.Line)
                throw Several(grid, [found.Line, other.Line]);
        }
    }

    /// <summary>No table has the columns. If there is just one, the fit itself will say which it lacks.</summary>
    private (Grid, Heading)? WithoutColumns()
    {
        Heading[] tables = [.. Headings
            .Select(headings => headings.Where(heading => HeadsRows(grid, heading)).ToArray())
            .Select(headings => Array.Find(headings, heading => !CellText.AreUnits(heading.Names)))
            .OfType<Heading>()
            .DistinctBy(heading => string.Join('\n', heading.Names))];
        if (tables.Count(table => table.Row is not null) < 2)
            return tables is [var only] && Whole.Value is null ? (grid, only) : null;

        string all = ShortList.Of(tables.Select(Describe), TablesListed, separator: "; ");
        throw new InvalidInputException(
            $"{grid.Name} has several tables, and none has all the names that the fit uses ({all}); check the fit, "
            + "or choose a table with header to learn what it lacks.");

        string Describe(Heading table) => Invariant($"{grid.RowWord} {table.Line} has ")
            + ShortList.Of(table.Names.Where(name => name != "").Select(name => CellText.Shorten(name)), NamesListed);
    }
}
