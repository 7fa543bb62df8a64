using SaMTPSO.Analysis.Statistics;
using SaMTPSO.Experiments.Plans;
using SaMTPSO.Experiments.Storage;
using SaMTPSO.Simulation;

namespace SaMTPSO.Experiments.Reports;

/// <summary>The finished runs of one variant, by problem and in seed order.</summary>
internal sealed record Column(string Label, Settings Settings, StoredPlan Source, ILookup<string, RunRecord> Runs)
{
    public AlgorithmDefinition Algorithm => Settings.Definition;

    public TaskRecord[] Of(TaskRow row) => [.. Runs[row.Problem].Select(run => run.Tasks[row.Task])];

    public double[] Costs(TaskRow row) => [.. Of(row).Select(task => task.Cost)];

    public Standing[] Standings(TaskRow row) => [.. Of(row).Select(task => task.Standing)];

    public Outcomes Outcomes(TaskRow row) => new(Of(row));

    /// <summary>The command that replays a run in the viewer.</summary>
    public string ViewCommand(RunRecord run)
    {
        string problem = Source.Plan.Problems[Source.Names.ToList().IndexOf(run.Problem)];
        string? data = run.Data == Names.Data.Of(ProblemData.Official) ? Source.DataFolder ?? "DIR" : null;
        return ViewCommandLine.For(problem, Settings with { Seed = run.Seed }, data);
    }
}

/// <summary>One task of one problem. <paramref name="Task"/> counts from 0.</summary>
internal sealed record TaskRow(string Problem, int Task, string Name, bool Maximize)
{
    public bool IsConstrained { get; init; }

    public string Label => Invariant($"{Task + 1} {Name}{(Maximize ? " (max)" : "")}");
}

/// <summary>Variants side by side on the same problems: what every table and figure is made from.</summary>
internal sealed class Results(IReadOnlyList<string> problems, IReadOnlyList<Column> columns)
{
    public IReadOnlyList<string> Problems { get; } = problems;

    public IReadOnlyList<Column> Columns { get; } = columns;

    /// <summary>The tasks of the problems that have any run yet.</summary>
    public IReadOnlyList<TaskRow> Rows { get; } =
    [
        .. from problem in problems
           from run in columns.SelectMany(column => column.Runs[problem]).Take(1)
           from task in run.Tasks.Index()
           select new TaskRow(problem, task.Index, task.Item.Name, task.Item.Maximize) { IsConstrained = task.Item.IsConstrained },
    ];

    public IEnumerable<(Column Column, RunRecord Run)> AllRuns => Problems.SelectMany(problem => Columns.SelectMany(column => column.Runs[problem], (column, run) => (column, run)));

    public bool IsConstrained => Rows.Any(row => row.IsConstrained);

    public IEnumerable<string> RevisionWarnings =>
        MixedRevisions.Among(AllRuns.Select(run => (run.Column.Algorithm.Name, run.Run.Revision)));

    public int Planned => Problems.Count * Columns.Sum(column => column.Source.Plan.Runs);

    public static Results Read(ExperimentFolder folder)
    {
        FolderContents contents = folder.ReadContents();
        ILookup<string, RunRecord> runs = folder.ReadRuns().OrderBy(run => run.Seed).ToLookup(run => run.Variant);
        return new Results(contents.Names, [.. contents.Columns.Select(column =>
            new Column(column.Label, column.Settings, column.Source, column.RunsAmong(runs[column.Key]).ToLookup(run => run.Problem)))]);
    }

    public Results With(IEnumerable<Column> others) => new(Problems, [.. others]);

    public Results Only(params string[] labels) => With(labels.Select(label => Columns.Single(column => column.Label == label)));

    /// <summary>Each cell that lacks runs, with the seeds that it lacks.</summary>
    public IEnumerable<(string Problem, string Variant, long[] Seeds)> Missing() =>
        from problem in Problems
        from column in Columns
        let seeds = Enumerable.Range(0, column.Source.Plan.Runs).Select(run => column.Source.Plan.Seed + run).Except(column.Runs[problem].Select(run => run.Seed)).ToArray()
        where seeds.Length > 0
        select (problem, column.Label, seeds);
}
