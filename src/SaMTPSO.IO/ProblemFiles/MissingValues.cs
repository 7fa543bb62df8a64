using SaMTPSO.IO.Tables;
using SaMTPSO.IO.Toml;

namespace SaMTPSO.IO.ProblemFiles;

/// <summary>The key <c>missing</c>: what stands in a cell where there is no measurement.</summary>
internal sealed class MissingValues
{
    private readonly HashSet<string> _texts = new(StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<double> _numbers = [];

    public MissingValues(TomlValue? missing)
    {
        IsDenied = missing?.Items is [];
        foreach (string marker in (missing?.Items ?? []).Select(item => item.Text.Trim()))
        {
            // A file of single-precision numbers holds -99.99 as -99.98999786….
            if (CellText.TryNumber(marker, out double number))
                _numbers.UnionWith([number, (float)number]);
            else
                _texts.Add(marker);
        }

        // TOML's own inf arrives as this word.
        if (_texts.Contains("Infinity"))
            _texts.Add("inf");

        // NaN is how programs write an empty cell.
        if (_texts.Contains("") || _texts.Contains("NaN"))
            _texts.UnionWith(["NaN", "-NaN", "+NaN"]);
    }

    /// <summary>Whether the list is given and empty, which says that every number is a measurement.</summary>
    public bool IsDenied { get; }

    /// <summary>Those of some rows that have a value in each of the columns.</summary>
    public int[] Complete(DataTable table, int[] rows, int[] columns) => _texts.Count + _numbers.Count == 0
        ? rows
        : [.. rows.Where(row => !columns.Any(column => Has(table.Text(row, column))))];

    /// <summary>A column's numbers in some rows. The complaint about a gap says how to leave it out.</summary>
    public static double[] Numbers(DataTable table, int column, int[] rows) => table.Numbers(column, rows, cell =>
        cell.Any(char.IsDigit)
            ? ""
            : $". To leave such rows out, list \"{CellText.Shorten(cell.Trim())}\" under the key missing");

    private bool Has(string cell) =>
        CellText.TryNumber(cell, out double number) ? _numbers.Contains(number) : _texts.Contains(cell.Trim());
}
