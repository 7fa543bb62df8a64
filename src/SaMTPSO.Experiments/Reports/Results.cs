using SaMTPSO.Experiments.Storage;

namespace SaMTPSO.Experiments.Reports;

/// <summary>One task of one problem. <paramref name="Task"/> counts from 0.</summary>
internal sealed record TaskRow(string Problem, int Task, string Name, bool Maximize)
{
    public bool IsConstrained { get; init; }

    /// <summary>Null if no source says.</summary>
    public int? Dimension { get; init; }

    /// <summary>Whether a CSV file has an infeasible run of it, and does not say by how much.</summary>
    public bool LacksViolations { get; init; }

    public string Label => Invariant($"{Task + 1}{(Name == "" ? "" : " ")}{Name}{(Maximize ? " (max)" : "")}");

    public string FullName => $"{Problem}, task {Label}";
}

/// <summary>
/// Algorithms side by side on the same problems: what every table and figure is made from. The first column is the
/// baseline, which the others are tested against.
/// </summary>
internal sealed class Results(IReadOnlyList<string> problems, IReadOnlyList<Column> columns)
{
    public IReadOnlyList<string> Problems { get; } = problems;

    public IReadOnlyList<Column> Columns { get; } = columns;

    /// <summary>The settings that an experiment's plan gives to all its columns.</summary>
    public IReadOnlyList<(string Name, string Value)> SharedSettings { get; init; } = [];

    /// <summary>False for one experiment, whose columns were planned together and have the same seeds.</summary>
    public bool IsMerged { get; init; }

    /// <summary>The tasks that have any run yet.</summary>
    public IReadOnlyList<TaskRow> Rows => field ??=
    [
        .. from problem in Problems
           from runs in Columns.SelectMany(column => column.On(problem)).GroupBy(run => run.Task)
               .OrderBy(runs => runs.Key)
           select RowOf(runs),
    ];

    /// <summary>For each column but the baseline, its test on each row. It is null where a side has no run.</summary>
    public IReadOnlyList<CellTest?[]> Tests => field ??=
        [.. Columns.Skip(1).Select(column => CellTest.Against(Columns[0], column, Rows))];

    public IEnumerable<TestedCell> AllTests =>
        from row in Rows.Index()
        from column in Columns.Skip(1).Zip(Tests)
        let test = column.Second[row.Index]
        where test is not null
        select new TestedCell(row.Item, column.First, Columns[0], test);

    public IEnumerable<(Column Column, TaskRun Run)> TaskRuns =>
        from problem in Problems
        from column in Columns
        from run in column.On(problem)
        select (column, run);

    /// <summary>Each run once, as the first of its tasks.</summary>
    public IEnumerable<(Column Column, TaskRun Run)> WholeRuns =>
        TaskRuns.DistinctBy(it => (it.Column.Label, it.Run.Problem, it.Run.Seed));

    public bool IsConstrained => Rows.Any(row => row.IsConstrained);

    public IEnumerable<string> RevisionWarnings => MixedRevisions.Among(
        from it in WholeRuns
        where it.Run.Origin.IsFolder
        select (IsMerged ? it.Column.Label : it.Column.Settings!.Definition.Name, it.Run.Origin.Revision));

    public int Finished => Columns.Sum(column => column.Finished.Count());

    public int Planned => Columns.Sum(column => column.Planned.Union(column.Finished).Count());

    public Results With(IEnumerable<Column> others) =>
        new(Problems, [.. others]) { SharedSettings = SharedSettings, IsMerged = IsMerged };

    public Results Only(params string[] labels) =>
        With(labels.Select(label => Columns.Single(column => column.Label == label)));

    /// <summary>The same, with the column that a user named moved to the front.</summary>
    public Results WithBaseline(string name)
    {
        Column[] alike = [.. Columns.Where(it => it.Label.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase))];
        Column baseline = Columns.FirstOrDefault(column => column.Label == name)
            ?? (alike is [var only] ? only : throw new InvalidInputException(
                $"--baseline '{name}' is no column of this report; {Advice()}"));
        return With([baseline, .. Columns.Where(column => column.Label != baseline.Label)]);

        // An algorithm's name may begin several labels, each with its source or its swept values.
        string Advice()
        {
            string[] labels = [.. Columns.Select(column => column.Label)];
            string[] longer = Array.FindAll(labels, it => it.StartsWith($"{name.Trim()} ", StringComparison.OrdinalIgnoreCase));
            return longer.Length > 0
                ? $"use one of {string.Join(", ", longer.Select(label => $"'{label}'"))}."
                : Spelling.Advice(name, labels);
        }
    }

    /// <summary>Each cell that lacks planned runs, with the seeds that it lacks.</summary>
    public IEnumerable<(string Problem, string Variant, long[] Seeds)> Missing()
    {
        ILookup<string, long>[] lacking =
            [.. Columns.Select(it => it.Planned.Except(it.Finished).ToLookup(run => run.Problem, run => run.Seed))];
        return
            from problem in Problems
            from column in Columns.Zip(lacking)
            where column.Second.Contains(problem)
            select (problem, column.First.Label, column.Second[problem].ToArray());
    }

    private static TaskRow RowOf(IEnumerable<TaskRun> runs)
    {
        TaskRun named = runs.FirstOrDefault(run => run.Record.Name != "") ?? runs.First();
        return new TaskRow(named.Problem, named.Task, named.Record.Name, named.Record.Maximize)
        {
            IsConstrained = runs.Any(run => run.Record.IsConstrained),
            Dimension = runs.Select(run => run.Record.Dimension).FirstOrDefault(size => size > 0) is > 0 and int known
                ? known
                : null,
            LacksViolations = runs.Any(run => run.LacksViolation),
        };
    }
}
