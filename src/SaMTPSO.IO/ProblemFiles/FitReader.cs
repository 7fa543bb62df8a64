using SaMTPSO.Formulas;
using SaMTPSO.IO.Tables;
using SaMTPSO.IO.Toml;
using SaMTPSO.Problems.Fits;
using SaMTPSO.Problems.Programs;

namespace SaMTPSO.IO.ProblemFiles;

/// <summary>
/// Reads <c>data</c>, <c>by</c> and <c>fit</c>: a task for each file, and within it for each value of the column
/// <c>by</c>. If they share a parameter, those data sets make one task together.
/// </summary>
internal sealed class FitReader(Reading reading, TomlTable task, TaskFormulas formulas)
{
    private readonly TomlValue _fit = task["fit"]!, _data = task.Required("data", "\"measured.csv\"");
    private readonly RowChooser _chooser = new(reading, task, formulas);
    private readonly RowWeights? _weights = RowWeights.Of(task, formulas);

    /// <summary>By the columns that they use, so that a thousand files share one.</summary>
    private readonly Dictionary<string, FitModel> _models = [];
    private readonly Dictionary<string, int[]> _usedColumns = [];

    /// <summary>Once it is read, the coordinates of a task whose data sets share a parameter; otherwise null.</summary>
    public JointLayout? Joint { get; private set; }

    private string[] References => field ??= [.. _data.Items.SelectMany(item => item.Read(reading.Files.Expand))];

    private TableRequest Wanted =>
        field ??= WantedTable.Of(_fit.Text, formulas.Scope, task["header"]?.Integer(1, int.MaxValue));

    /// <summary>Only finds out which parameters the model uses.</summary>
    public void Survey() => UsedColumns(Table(References.FirstOrDefault()));

    public IReadOnlyList<OptimizationTask> Read(IReadOnlyList<Parameter> parameters)
    {
        // The section itself has been counted as one task.
        reading.CountTasks(References.Length - 1, _data);
        DataSet[] sets = [.. References.DefaultIfEmpty().SelectMany(reference => DataSetsIn(reference!))];
        reading.Count(3L * parameters.Count * (sets.Length - 1));
        formulas.Warnings.AddRange(_chooser.Doubts);
        if (parameters.FirstOrDefault(parameter => parameter.IsShared) is not { } shared)
            return [.. sets.Select(set => set.Model.TaskFor(NameOf(set), parameters, set.Columns))];

        if (task["by"] is null && References is [var only] && only == _data.Items[0].Text.Trim())
        {
            throw _data.Error($"'{shared.Name}' is shared, but this task has only one data set; "
                + "list all the tables in one task's data, or split its rows with by.");
        }

        Joint = _data.Blame(() => new JointLayout(parameters, LabelsOf(sets)));
        string name = task["name"]?.Text ?? (References.Length == 1 ? StemOf(References[0]) : "all data");
        return [_data.Blame(() => Joint.TaskFor(name, sets.Select(set => (set.Model, set.Columns))))];
    }

    private IEnumerable<DataSet> DataSetsIn(string reference)
    {
        DataTable table = Table(reference);
        int[] used = UsedColumns(table), numeric = [.. used.Union(_weights?.ColumnsIn(table) ?? [])];
        RowGroups? groups = task["by"] is { } by ? new RowGroups(reading, by, table) : null;
        int[] rows = _chooser.Choose(table, numeric, groups);
        reading.Count((long)numeric.Length * rows.Length);
        OrderedDictionary<string, List<int>>? split = groups?.Split(rows);

        Dictionary<int, double[]> numbers = _data.Blame(() =>
            numeric.ToDictionary(column => column, column => MissingValues.Numbers(table, column, rows)));
        foreach (int column in numeric)
            _chooser.WarnOfMarkers(table, column, rows, numbers[column]);
        double[][] columns = [.. used.Select(column => numbers[column])];
        if (_weights is not null)
            columns = [.. columns, _weights.Roots(table, rows, column => numbers[column])];

        FitModel model = Model([.. used.Select(column => table.Headers[column])]);
        RequireMeasurements(table, rows, model, columns);
        return split?.Select(group => new DataSet(reference, group.Key, model, Part(group.Value)))
            ?? [new DataSet(reference, null, model, columns)];

        double[][] Part(List<int> places) =>
            [.. columns.Select(column => places.Select(place => column[place]).ToArray())];
    }

    private void RequireMeasurements(DataTable table, int[] rows, FitModel model, double[][] columns)
    {
        double[] observed = model.Observed.Evaluate(new double[model.Parameters], new DataColumns(columns));
        if (Array.FindIndex(observed, value => !double.IsFinite(value)) is >= 0 and int odd)
        {
            throw _fit.Error($"{model.OutputName} is not finite for {table.At(rows[odd])}; "
                + "remove that row, leave it out with where, or change the left side.");
        }
    }

    private DataTable Table(string? reference)
    {
        reading.NoteFile(reference ?? throw _data.Error("data lists no file; name one, as in data = \"measured.csv\"."));
        TableRequest wanted = Wanted;
        DataTable table = _data.Blame(() => reading.Files.ReadTable(reference, wanted));
        return table.Rows > 0 ? table : throw _data.Error($"{table.Name} has no rows of numbers; put the data under its header.");
    }

    private int[] UsedColumns(DataTable table)
    {
        string headers = ColumnFormula.KindOf(table);
        if (_usedColumns.TryGetValue(headers, out int[]? known))
            return known;
        if (table.Headers.FirstOrDefault(header => formulas.Scope.Parameters.Contains(header) || formulas.Scope.Constants.ContainsKey(header)) is { } twice)
            throw _fit.Error($"'{twice}' is both a column of {table.Name} and a parameter or constant; rename one.");

        formulas.Columns.UnionWith(table.Headers);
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
        Weighting weighting = _weights?.Weighting ?? Weighting.None;
        string source = formulas.SourceOf(_fit.Text) + (_weights is null ? "" : $";{weighting}");
        return _models[key] = new FitModel(source, fit.Model.Code, n, fit.Model.Result, fit.Observed, weighting)
        {
            OutputName = fit.ObservedText,
            Input = read.Except(ObservedRows(fit)).ToArray() is [int input] ? (input - n, columns[input - n]) : null,
            IsImplicit = read.Length > 1,
        };
    }

    private static string StemOf(string reference)
    {
        string[] parts = Path.GetFileName(reference.Replace('\\', '/')).Split(':', 2);
        return string.Join(':', [Path.GetFileNameWithoutExtension(parts[0]), .. parts[1..]]);
    }

    /// <summary>What stands in the brackets of a[…]. Files of one name are told apart by their paths.</summary>
    private string[] LabelsOf(DataSet[] sets)
    {
        if (References.CountBy(reference => reference).FirstOrDefault(count => count.Value > 1).Key is { } twice)
            throw new InvalidInputException($"data has {twice} twice; remove one.");
        bool stemsDiffer = References.DistinctBy(StemOf).Count() == References.Length;
        return [.. sets.Select(set => (References.Length, set.Group) is (1, { } group)
            ? group
            : $"{(stemsDiffer ? StemOf(set.Reference) : set.Reference)} {set.Group}".TrimEnd())];
    }

    /// <summary>
    /// As much as tells it from the section's other tasks. A group that is only a number gets its column's name.
    /// </summary>
    private string NameOf(DataSet set)
    {
        (string reference, string? group) = (set.Reference, set.Group);
        string? own = task["name"]?.Text, label = group is [var first, ..] && !char.IsLetter(first) ? $"{task["by"]!.Items[0].Text} {group}" : group;
        string?[] parts = [own, References.Length > 1 || (own ?? group) is null ? StemOf(reference) : null, label];
        return string.Join(' ', parts.OfType<string>());
    }

    /// <summary>The chosen rows of a table, or of one group in it, in the columns that the model takes.</summary>
    private sealed record DataSet(string Reference, string? Group, FitModel Model, double[][] Columns);
}
