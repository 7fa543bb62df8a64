using SaMTPSO.IO.Tables;
using SaMTPSO.IO.Toml;
using SaMTPSO.Problems.Fits;
using static System.FormattableString;

namespace SaMTPSO.IO.ProblemFiles;

/// <summary>Reads <c>where</c> and <c>missing</c>, which choose the rows of each table that a fit uses.</summary>
internal sealed class RowChooser(Reading reading, TomlTable task, TaskFormulas formulas)
{
    private readonly TomlValue? _where = task["where"];
    private readonly MissingValues _missing = new(task["missing"]);
    private readonly Dictionary<string, RowCondition> _conditions = [];

    /// <summary>Whether any table so far has had each text that the condition looks for.</summary>
    private readonly OrderedDictionary<(string Column, string Text), bool> _wasFound = [];
    private readonly HashSet<(string Column, double Marker)> _markersReported = [];

    /// <summary>A text that no row has is likely to be misspelt.</summary>
    public IEnumerable<string> Doubts => _wasFound.Where(text => !text.Value).Select(text =>
        $"where looks for {CellText.Quote(text.Key.Text)}, "
        + $"which no row has in column {CellText.Quote(text.Key.Column)}. Check its spelling.");

    /// <summary>The rows that meet the condition, and have the numbers and a group. The rest are counted.</summary>
    public int[] Choose(DataTable table, int[] numeric, RowGroups? groups)
    {
        int[] rows = [.. Enumerable.Range(0, table.Rows)];
        if ((_where ?? task["missing"]) is not { } key)
            return rows;

        int unwanted = 0;
        if (_where is not null)
        {
            RowCondition condition = ConditionFor(table);
            int[] judged = _missing.Complete(table, rows, condition.Columns);
            rows = condition.Choose(table, judged);
            unwanted = judged.Length - rows.Length;
            LookForTexts(table, condition);
        }

        int[] grouped = _missing.Complete(table, rows, groups?.Columns ?? []);
        rows = _missing.Complete(table, grouped, numeric);
        groups?.WarnOfEmptied(grouped, rows);
        var count = new LeftOutRows(table.Name, table.Rows, Missing: table.Rows - unwanted - rows.Length, unwanted);
        reading.LeftOut.Add(count);
        return rows.Length > 0 ? rows : throw key.Error($"no row of {table.Name} is left to fit: "
            + Invariant($"{unwanted:N0} fail where, and {count.Missing:N0} have a missing value; check those keys."));
    }

    /// <summary>
    /// Warns of numbers in a column that seem to stand for gaps. Each gets one warning, however many tables have it.
    /// </summary>
    public void WarnOfMarkers(DataTable table, int column, int[] rows, double[] numbers)
    {
        string header = table.Headers[column];
        foreach (double marker in _missing.IsDenied ? [] : StrayMarkers.In(numbers))
        {
            if (!_markersReported.Add((header, marker)))
                continue;
            string place = $"{table.At(rows[Array.IndexOf(numbers, marker)])}, column {CellText.Quote(header)}";
            table.Warn(Invariant($"{place}: {marker} stands apart from the other numbers, but is fitted as data. ")
                + Invariant($"If it marks a gap, write missing = [{marker}]; if not, missing = [] says so."));
        }
    }

    private RowCondition ConditionFor(DataTable table)
    {
        string kind = ColumnFormula.KindOf(table);
        return _conditions.GetValueOrDefault(kind) ?? (_conditions[kind] = new RowCondition(_where!, table, formulas));
    }

    private void LookForTexts(DataTable table, RowCondition condition)
    {
        foreach (IGrouping<int, string> texts in condition.Texts.GroupBy(text => text.Column, text => text.Text))
        {
            ILookup<string, string> cells = table.Texts(texts.Key).Distinct().ToLookup(Labels.Plain);
            foreach (string text in texts)
            {
                (string, string) key = (table.Headers[texts.Key], text);
                string[] alike = [.. cells[Labels.Plain(text)]];
                _wasFound[key] = _wasFound.GetValueOrDefault(key) || alike.Length > 0 || text == "";
                if (Array.Find(alike, cell => cell.Trim() != text) is { } other)
                {
                    table.Warn($"{table.Name} has {CellText.Quote(other)}, which where does not take for "
                        + $"{CellText.Quote(text)}; if they are the same, spell them alike.");
                }
            }
        }
    }
}
