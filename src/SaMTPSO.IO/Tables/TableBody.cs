namespace SaMTPSO.IO.Tables;

/// <summary>What a row holds in the columns that should have numbers.</summary>
internal readonly record struct Tally(int Numbers, int Spoilt, int Texts)
{
    /// <summary>A row of numbers, though perhaps a faulty one.</summary>
    public bool IsData => Numbers + Spoilt >= Math.Max(1, Texts);
}

/// <summary>What the rows of numbers in a grid look like, judged far enough down to be past its titles.</summary>
internal sealed class TableBody
{
    private const int Witnesses = 9;

    private readonly Grid _grid;

    public TableBody(Grid grid, Range rows)
    {
        _grid = grid;
        (Start, int length) = rows.GetOffsetAndLength(grid.Rows);
        End = Start + length;
        int[] top = [.. Enumerable.Range(Start, Math.Min(length, Grid.Top))];
        TypicalRows = [.. Enumerable.Reverse(top).Where(grid.HasNumber).Take(Witnesses).Reverse()];
        if (TypicalRows.Count == 0)
            return;

        NumericColumns = [.. TypicalRows.SelectMany(grid.NumbersIn).CountBy(column => column)
            .Where(count => 2 * count.Value >= TypicalRows.Count).Select(count => count.Key).Order()];
        if (NumericColumns.Count == 0)
            NumericColumns = [.. grid.NumbersIn(TypicalRows[^1])];
        Width = TypicalRows.CountBy(grid.Width).MaxBy(count => (count.Value, count.Key)).Key;
        FirstSureRow = top
            .FirstOrDefault(row => Count(row) is { Texts: 0 } tally && 2 * tally.Numbers > NumericColumns.Count, TypicalRows[0]);
    }

    /// <summary>The first of the rows that are judged.</summary>
    public int Start { get; }

    /// <summary>The row after the last of them.</summary>
    public int End { get; }

    /// <summary>Empty if the grid holds no numbers.</summary>
    public IReadOnlyList<int> TypicalRows { get; }

    public IReadOnlyList<int> NumericColumns { get; } = [];

    public int Width { get; }

    /// <summary>The first row that can only be data. Faulty rows may come before it.</summary>
    public int FirstSureRow { get; }

    /// <summary>Tallies a row whose first cell stands over column <paramref name="shift"/>.</summary>
    public Tally Count(int row, int shift = 0)
    {
        CellKind[] kinds = [.. NumericColumns
            .Select(column => column - shift)
            .TakeWhile(column => column < _grid.Width(row))
            .Where(column => column >= 0)
            .Select(column => _grid.Kind(row, column))];
        return new Tally(
            kinds.Count(kind => kind == CellKind.Number),
            kinds.Count(kind => kind == CellKind.Spoilt),
            kinds.Count(kind => kind == CellKind.Text));
    }

    /// <summary>
    /// Whether a row gives the units of the numbers. A label such as A or m elsewhere in it proves nothing.
    /// </summary>
    public bool IsUnits(int row) => CellText.AreUnits(_grid.Texts(row))
        && NumericColumns.Select(column => _grid.Text(row, column)).Any(CellText.IsSurelyUnit);

    /// <summary>Whether a row is a line such as End Comments: words, and not one for each column.</summary>
    public bool IsMarker(int row) => Width > 1
        && _grid.Texts(row).All(cell => CellText.KindOf(cell) == CellKind.Text)
        && (_grid.HidesGaps ? _grid.Width(row) != Width : _grid.Width(row) == 1)
        && (_grid.Cells(row) < Width || _grid.Kind(FirstSureRow, 0) != CellKind.Text);
}
