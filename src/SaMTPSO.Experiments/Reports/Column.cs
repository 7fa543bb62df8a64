using SaMTPSO.Analysis.Statistics;
using SaMTPSO.Experiments.Storage;

namespace SaMTPSO.Experiments.Reports;

/// <summary>The finished runs of one algorithm, under one set of settings.</summary>
internal sealed record Column
{
    private readonly ILookup<string, TaskRun> _byProblem;
    private readonly ILookup<(string Problem, int Task), TaskRun> _byTask;

    public Column(string label, IEnumerable<TaskRun> runs)
    {
        Label = label;
        Runs = [.. runs.OrderBy(run => run.Seed).ThenBy(run => run.Task)];
        _byProblem = Runs.ToLookup(run => run.Problem);
        _byTask = Runs.ToLookup(run => (run.Problem, run.Task));
    }

    public string Label { get; init; }

    /// <summary>In the order of their seeds, as is every part of them that is handed out.</summary>
    public IReadOnlyList<TaskRun> Runs { get; }

    /// <summary>Null for a column that was read from a CSV file.</summary>
    public Settings? Settings { get; init; }

    /// <summary>The runs that a plan asks for, finished or not.</summary>
    public IReadOnlyList<(string Problem, long Seed)> Planned { get; init; } = [];

    public IEnumerable<(string Problem, long Seed)> Finished => Runs.Select(run => (run.Problem, run.Seed)).Distinct();

    public IEnumerable<string> Sources => Runs.Select(run => run.Origin.Source).Distinct();

    public IEnumerable<TaskRun> On(string problem) => _byProblem[problem];

    public IEnumerable<TaskRun> On(TaskRow row) => _byTask[(row.Problem, row.Task)];

    public TaskRecord[] Of(TaskRow row) => [.. On(row).Select(run => run.Record)];

    public double[] Costs(TaskRow row) => [.. Of(row).Select(task => task.Cost)];

    public Standing[] Standings(TaskRow row) => [.. Comparable(row).Select(task => task.Standing)];

    public Outcomes Outcomes(TaskRow row) => new(Comparable(row));

    /// <summary>If any source leaves its violations out, no infeasible run may rank above another.</summary>
    private TaskRecord[] Comparable(TaskRow row) => row.LacksViolations
        ? [.. Of(row).Select(task => task.IsFeasible ? task : task with { Violation = double.PositiveInfinity })]
        : Of(row);
}
