namespace SaMTPSO.IO.Tables;

/// <summary>
/// The formulas of a sheet that no spreadsheet has worked out. Libraries that write workbooks store 0 or nothing for
/// them, and ask for a calculation when the file is next opened.
/// </summary>
internal sealed class UncalculatedCells
{
    /// <summary>Stands for such a cell. It reads as a spoilt number, so that its row is kept.</summary>
    public const string Text = "#UNCALCULATED!";

    private const string Advice = "save the file from Excel, or from LibreOffice after Data > Calculate > "
        + "Recalculate Hard, or have your script write values";

    private readonly HashSet<(int Row, int Column)> _cells = [];
    private readonly Dictionary<int, int> _firstDoubtfulRows = [];

    public int LastRow { get; private set; }

    public int Columns { get; private set; }

    public static UncalculatedCells Find(byte[] workbook, string sheet)
    {
        var formulas = new SheetFormulas(workbook, sheet);

        // A script may supply the results itself, and then some of them may truly be 0.
        HashSet<int> supplied = [.. formulas.Cells.GroupBy(cell => cell.Column)
            .Where(column => 2 * column.Count(cell => cell.Result == StoredResult.Other) > column.Count())
            .Select(column => column.Key)];
        UncalculatedCells found = new();
        foreach ((int row, int column, StoredResult result) in formulas.Cells)
        {
            bool isSuspect = result == StoredResult.Zero && formulas.AwaitsCalculation;
            if (isSuspect && supplied.Contains(column))
                found._firstDoubtfulRows.TryAdd(column, row);
            else if (isSuspect || result == StoredResult.Nothing)
                found.Add(row, column);
        }

        return found;
    }

    public bool Contains(int row, int column) => _cells.Contains((row, column));

    public string? WhyUnknown(int row, int column) => Contains(row, column)
        ? $"the formula in {SheetFormulas.Address(row, column)} was never calculated; {Advice}"
        : null;

    public string? DoubtOfColumn(int column) => _firstDoubtfulRows.TryGetValue(column, out int row)
        ? $"the formula in {SheetFormulas.Address(row, column)} is read as the 0 that is stored for it, but may never "
            + $"have been calculated; if so, {Advice}"
        : null;

    private void Add(int row, int column)
    {
        _cells.Add((row, column));
        LastRow = Math.Max(LastRow, row);
        Columns = Math.Max(Columns, column + 1);
    }
}
