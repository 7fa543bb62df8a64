using SaMTPSO.Analysis;
using SaMTPSO.Experiments;
using SaMTPSO.Experiments.Reports;
using static System.FormattableString;

namespace SaMTPSO.Cli.Output;

/// <summary>
/// What a solve found and how far to trust it, for the terminal and for the page. Of several runs, each task shows its
/// best.
/// </summary>
internal sealed class SolveSummary(RunBatch batch, IReadOnlyList<RunResult> runs)
{
    private const int RowsOnScreen = 60;

    public Problem Problem => batch.Problem;

    public IReadOnlyList<TaskRuns> Tasks { get; } = TaskRuns.Of(batch.Problem, runs);

    public string Effort
    {
        get
        {
            long seed = batch.Settings.Seed;
            string seeds = runs.Count == 1
                ? Invariant($"seed {seed}")
                : Invariant($"the best of {runs.Count} runs, seeds {seed} to {seed + runs.Count - 1}");
            string data = Problem.Data == ProblemData.Own ? "" : $", {Text.Data(Problem)}";
            long evaluations = (long)Math.Round(runs.Average(run => (double)run.Evaluations));
            return $"{Problem.Name}{data}, {seeds}: {Phrases.Count(evaluations, "evaluation")} in {Text.MeanTime(runs)}";
        }
    }

    public IEnumerable<string> Notes =>
    [
        .. FitNotes.OnLeftOut(Problem),
        .. Shortfalls.Of(batch, runs),
        .. TrustNotes.Of(Tasks),
        .. FitNotes.OnScatter(Tasks),
        .. RunTable.Endings(batch, runs),
    ];

    public Table Results() => TableOf(Tasks, labels: 2,
    [
        ("task", task => Invariant($"{task.Number}")),
        ("name", task => Text.NameOf(task.Task)),
        ("best", Best),
        ("standard error", task => task.Trust.StandardErrorOfBest is { } error ? Digits.Amount(error) : ""),
        ("violation", task => task.Best is { HasPoint: true, IsFeasible: false } ? Digits.Amount(task.Best.Violation) : ""),
        ("χ²", task => task.ChiSquared is { Value: >= 0 } chi ? Digits.Significant(chi.Value, 4) : ""),
        ("degrees of freedom", task => task.ChiSquared is { } chi ? Invariant($"{chi.DegreesOfFreedom}") : ""),
        ("R²", task => task.Trust.RSquared is { } share ? RSquared(share) : ""),
        ("starts that reached it", task => task.BestResult.Best is null || task.Task.IsNoisy ? "" : StartsAtBest(task)),
        ("seed", task => runs.Count > 1 ? Invariant($"{task.BestSeed}") : ""),
    ]);

    public Table Parameters()
    {
        (TaskRuns Task, int D)[] rows =
            [.. Tasks.Where(task => task.Best.HasPoint).SelectMany(task => task.BestPoint.Select((_, d) => (task, d)))];
        bool isOne = Tasks.Count == 1;
        return TableOf(rows, labels: isOne ? 1 : 2,
        [
            ("task", row => isOne ? "" : row.Task.Label),
            ("parameter", row => row.Task.Task.CoordinateName(row.D)),
            ("value", row => row.Task.CoordinateText(row.D)),
            ("standard error", row => StandardError(row.Task.StandardErrorOf(row.D))),
            ("on bound", row => row.Task.BoundOf(row.D)),
        ]);
    }

    public void Write(Terminal terminal)
    {
        terminal.Output.WriteLine(Text.Printable(Effort));
        TextTable.Of(Results()).Write(terminal);
        Table parameters = Parameters();
        if (parameters.Rows.Count > 0)
        {
            string which = parameters.Rows.Count > RowsOnScreen
                ? Invariant($"The first {RowsOnScreen} of {parameters.Rows.Count:N0} parameters")
                : "Parameters";
            terminal.Output.WriteLine($"{which}; --json and --out give them in full:");
            TextTable.Of(parameters with { Rows = [.. parameters.Rows.Take(RowsOnScreen)] }).Write(terminal);
        }

        foreach (string note in Notes)
            terminal.Output.WriteLine(Text.Printable(note));
    }

    /// <summary>Leaves out the columns that are empty in every row.</summary>
    private static Table TableOf<TRow>(IReadOnlyList<TRow> rows, int labels, (string Heading, Func<TRow, string> Text)[] columns)
    {
        (string Heading, Func<TRow, string> Text)[] used = [.. columns.Where(column => rows.Any(row => column.Text(row).Length > 0))];
        Cell[][] cells = [.. rows.Select(row => used.Select(column => new Cell(column.Text(row))).ToArray())];
        return new Table([.. used.Select(column => column.Heading)], labels, cells);
    }

    private static string Best(TaskRuns task)
    {
        if (task.BestResult.Best is { } best)
            return task.Task.IsNoisy ? Digits.Significant(best, Digits.OfAverage) : Digits.Value(best);
        return task.WhyNoBest;
    }

    /// <summary>Down to the second digit of what is left unexplained.</summary>
    private static string RSquared(double share) => Digits.Significant(share, Math.Clamp(Digits.ToReach(share, 1 - share) + 1, 4, 10));

    private static string StartsAtBest(TaskRuns task) => Invariant($"{task.Trust.StartsAtBest} of {task.Trust.Starts}");

    private static string StandardError(double error) => error switch
    {
        double.NaN => "",
        double.PositiveInfinity => "undetermined",
        _ => Digits.Significant(error, 4),
    };
}
