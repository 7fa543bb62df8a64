using SaMTPSO.IO.Tables;
using SaMTPSO.IO.Toml;
using SaMTPSO.Problems.Fits;
using static System.FormattableString;

namespace SaMTPSO.IO.ProblemFiles;

/// <summary>Reads <c>sigma</c> or <c>weights</c>.</summary>
internal sealed class RowWeights(TomlValue key, TaskFormulas formulas)
{
    private readonly Dictionary<string, ColumnFormula> _formulas = [];

    public Weighting Weighting => key.Key == "sigma" ? Weighting.Absolute : Weighting.Relative;

    /// <summary>Null if the task has neither key.</summary>
    public static RowWeights? Of(TomlTable task, TaskFormulas formulas) => (task["sigma"], task["weights"]) switch
    {
        ({ }, { } second) => throw second.Error(
            "give sigma for known standard deviations, or weights for relative ones, but not both."),
        var (sigma, weights) => (sigma ?? weights) is { } key ? new RowWeights(key, formulas) : null,
    };

    public int[] ColumnsIn(DataTable table) => FormulaFor(table).Columns;

    /// <summary>
    /// The square root of each row's weight, given the numbers that any of its columns has in those rows.
    /// </summary>
    public double[] Roots(DataTable table, int[] rows, Func<int, double[]> numbersOf)
    {
        double[] given = FormulaFor(table).Evaluate(rows.Length, numbersOf);
        double[] roots =
            Array.ConvertAll(given, value => Weighting == Weighting.Absolute ? 1 / value : Math.Sqrt(value));
        if (Array.FindIndex(roots, root => !(root > 0 && double.IsFinite(root))) is >= 0 and int odd)
        {
            throw key.Error(Invariant($"{key.Key} must be finite and above 0, but is {given[odd]} for ")
                + $"{table.At(rows[odd])}; correct that, or leave such rows out with where.");
        }

        return roots;
    }

    private ColumnFormula FormulaFor(DataTable table)
    {
        string kind = ColumnFormula.KindOf(table), text = key.Text.Trim();
        if (_formulas.TryGetValue(kind, out ColumnFormula? known))
            return known;

        // A header such as "error (mV)" may stand alone, as it does for by.
        bool isHeader = !key.IsNumber && table.Headers.Contains(text);
        return _formulas[kind] = new ColumnFormula(key, isHeader ? $"`{text}`" : text, table.Headers, formulas);
    }
}
