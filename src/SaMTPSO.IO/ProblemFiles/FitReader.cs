using System.Globalization;
using SaMTPSO.Formulas;
using SaMTPSO.IO.Tables;
using SaMTPSO.IO.Toml;
using SaMTPSO.Problems.Fits;
using SaMTPSO.Problems.Programs;
using static System.FormattableString;

namespace SaMTPSO.IO.ProblemFiles;

/// <summary>
/// Reads <c>data</c>, <c>by</c> and <c>fit</c>: a task for each file, and within it for each value of the column
/// <c>by</c>.
/// </summary>
internal sealed class FitReader(Reading reading, TomlTable task, TaskFormulas formulas)
{
    private readonly TomlValue _fit = task["fit"]!, _data = task.Required("data", "\"measured.csv\"");

    /// <summary>By the columns that they use, so that a thousand files share one.</summary>
    private readonly Dictionary<string, FitModel> _models = [];
    private readonly Dictionary<string, int[]> _usedColumns = [];

    private string[] References => field ??= [.. _data.Items.SelectMany(item => item.Read(reading.Files.Expand))];

    /// <summary>Only finds out which parameters the model uses.</summary>
    public void Survey() => UsedColumns(Table(References.FirstOrDefault()));

    public IEnumerable<OptimizationTask> Read(IReadOnlyList<Parameter> parameters)
    {
        // The section itself has been counted as one task.
        reading.CountTasks(References.Length - 1, _data);
        foreach (string reference in References.DefaultIfEmpty()!)
        {
            DataTable table = Table(reference);
            int[] used = UsedColumns(table);
            reading.Count((long)used.Length * table.Rows);
            OrderedDictionary<string, List<int>>? groups = task["by"] is { } by ? Group(table, by) : null;
            double[][] columns = _data.Blame(() => used.Select(table.Numbers).ToArray());
            FitModel model = Model([.. used.Select(column => table.Headers[column])]);
            RequireMeasurements(table, model, columns);
            if (groups is null)
                yield return model.TaskFor(NameOf(reference, null), parameters, columns);
            foreach ((string value, List<int> rows) in groups ?? [])
                yield return model.TaskFor(NameOf(reference, value), parameters, [.. columns.Select(column => rows.Select(row => column[row]).ToArray())]);
        }
    }

    private void RequireMeasurements(DataTable table, FitModel model, double[][] columns)
    {
        double[] observed = model.Observed.Evaluate(new double[model.Parameters], new DataColumns(columns));
        if (Array.FindIndex(observed, value => !double.IsFinite(value)) is >= 0 and int row)
            throw _fit.Error($"{model.OutputName} is not finite for {table.At(row)}; remove that row, or change the left side.");
    }

    private DataTable Table(string? reference)
    {
        reading.NoteFile(reference ?? throw _data.Error("data lists no file; name one, as in data = \"measured.csv\"."));
        DataTable table = _data.Blame(() => reading.Files.ReadTable(reference));
        return table.Rows > 0 ? table : throw _data.Error($"{table.Name} has no rows of numbers; put the data under its header.");
    }

    private int[] UsedColumns(DataTable table)
    {
        string headers = string.Join('\n', table.Headers);
        if (_usedColumns.TryGetValue(headers, out int[]? known))
            return known;
        if (table.Headers.FirstOrDefault(header => formulas.Scope.Parameters.Contains(header) || formulas.Scope.Constants.ContainsKey(header)) is { } twice)
            throw _fit.Error($"'{twice}' is both a column of {table.Name} and a parameter or constant; rename one.");

        CompiledFit fit = Compile(table.Headers, table);
        int n = formulas.Scope.Dimension;
        int[] used = [.. fit.Model.UsedRows.Union(ObservedRows(fit)).Where(row => row >= n).Select(row => row - n).Order()];
        return _usedColumns[headers] = used;
    }

    private CompiledFit Compile(IReadOnlyList<string> columns, DataTable? table = null)
    {
        try
        {
            CompiledFit fit = _fit.Read(text => formulas.Compiler.CompileFit(text, formulas.Scope with { Extras = columns }));
            formulas.Note(fit.Model);
            return fit;
        }
        catch (InvalidInputException mistake) when (table is not null && mistake.Message.Contains("not known", StringComparison.Ordinal))
        {
            string columnsAre = table.HasHeader ? "has the columns" : "has no header, so its columns are";
            throw new InvalidInputException($"{mistake.Message} {table.Name} {columnsAre} {string.Join(", ", columns.Take(12))}.", mistake);
        }
    }

    /// <summary>The inputs that the left side reads.</summary>
    private static HashSet<int> ObservedRows(CompiledFit fit)
    {
        HashSet<int> wanted = [fit.Observed.Row];
        foreach (Instruction step in fit.Model.Code.Instructions.Reverse().Where(step => wanted.Contains(step.Target)))
            wanted.UnionWith([step.A.Row, step.B.Row, step.C.Row]);
        return [.. wanted.Where(row => row >= 0 && row < fit.Model.Code.Inputs)];
    }

    private FitModel Model(string[] columns)
    {
        string key = string.Join('\n', columns);
        if (_models.TryGetValue(key, out FitModel? known))
            return known;

        CompiledFit fit = Compile(columns);
        int n = formulas.Scope.Dimension;
        int[] read = [.. fit.ModelRows.Where(row => row >= n)];
        return _models[key] = new FitModel(formulas.SourceOf(_fit.Text), fit.Model.Code, n, fit.Model.Result, fit.Observed)
        {
            OutputName = fit.ObservedText,
            Input = read.Except(ObservedRows(fit)).ToArray() is [int input] ? (input - n, columns[input - n]) : null,
            IsImplicit = read.Length > 1,
        };
    }

    /// <summary>Each value's rows, in order of appearance.</summary>
    private OrderedDictionary<string, List<int>> Group(DataTable table, TomlValue by)
    {
        string[][] keys = [.. by.Items.Select(column => column.Read(header => table.Texts(table.Find(header))))];
        OrderedDictionary<string, List<int>> groups = [];
        for (int row = 0; row < table.Rows; row++)
        {
            if (keys.Length == 0 || Array.Exists(keys, column => string.IsNullOrWhiteSpace(column[row])))
                throw by.Error($"{table.At(row)} has no value to group it by; give every row one, or remove a row that is not data.");
            string value = keys.Length == 1 ? keys[0][row] : string.Join(", ", keys.Select(column => column[row]));
            if (!groups.TryGetValue(value, out List<int>? rows))
            {
                reading.CountTasks(groups.Count == 0 ? 0 : 1, by);
                groups[value] = rows = [];
            }

            rows.Add(row);
        }

        WarnOfLookalikes(table, groups);
        return groups;
    }

    /// <summary>A slip in typing a label would otherwise split its group without a word.</summary>
    private static void WarnOfLookalikes(DataTable table, OrderedDictionary<string, List<int>> groups)
    {
        IEnumerable<string[]> alike = groups.Keys.GroupBy(Plain, (_, labels) => labels.ToArray());
        if (alike.FirstOrDefault(labels => labels.Length > 1) is [string first, string second, ..])
        {
            string labels = $"{CellText.Quote(second)} and {CellText.Quote(first)}";
            table.Warn($"{table.At(groups[second][0])}: {labels} are spelt differently, so each has a fit of its own; if they are one group, spell them alike.");
        }

        static string Plain(string label) => double.TryParse(label, CultureInfo.InvariantCulture, out double number)
            ? Invariant($"{number:R}")
            : string.Concat(label.TrimEnd('.', ',', ';').Where(letter => !char.IsWhiteSpace(letter))).ToUpperInvariant();
    }

    /// <summary>
    /// As much as tells it from the section's other tasks. A group that is only a number gets its column's name.
    /// </summary>
    private string NameOf(string reference, string? group)
    {
        string last = Path.GetFileName(reference.Replace('\\', '/')), stem = Path.GetFileNameWithoutExtension(last.Split(':')[0]);
        string file = last.Contains(':', StringComparison.Ordinal) ? $"{stem}:{last.Split(':', 2)[1]}" : stem;
        string? own = task["name"]?.Text, label = group is [var first, ..] && !char.IsLetter(first) ? $"{task["by"]!.Items[0].Text} {group}" : group;
        string?[] parts = [own, References.Length > 1 || (own ?? group) is null ? file : null, label];
        return string.Join(' ', parts.OfType<string>());
    }
}
