using SaMTPSO.Analysis.Findings;
using SaMTPSO.Experiments;
using SaMTPSO.Experiments.Storage;
using static System.FormattableString;

namespace SaMTPSO.Cli.Output;

/// <summary>Says which tasks ended with no feasible or no finite point, what was violated, and what to try.</summary>
internal static class Shortfalls
{
    private const int TasksListed = 5;

    /// <summary>
    /// A sentence or two for each such task, and then the advice. A run that was cut short proves nothing, and is left
    /// out.
    /// </summary>
    public static IReadOnlyList<string> Of(RunBatch batch, IReadOnlyList<RunResult> runs)
    {
        RunResult[] whole = [.. runs.Where(run => run.StopReason is not (StopReason.Cancelled or StopReason.Failed))];
        if (whole.All(run => run.Tasks.All(task => task.Best is not null)))
            return [];

        List<string> accounts = [], advice = [];
        bool infeasible = false, equality = false;
        foreach (TaskRuns task in TaskRuns.Of(batch.Problem, whole))
        {
            TaskRecord[] empty = [.. task.Records.Where(run => double.IsNaN(run.Best))];
            if (empty.MinBy(run => run.Violation) is not { } nearest)
                continue;

            accounts.Add(Account(task, nearest, empty.Length));
            infeasible |= nearest.HasPoint;
            equality |= task.Task.Constraints.Any(constraint => constraint.IsEquality && nearest.Violated.Any(it => it.Name == constraint.Name));
            if (!nearest.HasPoint)
                advice.Add(BadRow(task) ?? Remedies.ForNoValue(nearest.IsConstrained));
        }

        if (infeasible)
            advice.Insert(0, Remedies.ForInfeasible([batch.Parameters.Definition], equality));
        string[] rest = accounts.Count > TasksListed ? [$"The same goes for {Phrases.Count(accounts.Count - TasksListed, "more task")}."] : [];
        return [.. accounts.Take(TasksListed), .. rest, .. advice.Distinct()];
    }

    private static string Account(TaskRuns task, TaskRecord nearest, int count)
    {
        string share = task.Records.Count > 1 ? Invariant($" in {count} of {task.Records.Count} runs") : "";
        string account = Invariant($"Task {task.Number} ({task.Task.Name}) found {Lack(nearest)}{share}.");
        if (nearest.Violated.Count == 0)
            return account;

        string which = count < task.Records.Count ? "The nearest of those" : "The nearest";
        return $"{account} {which} violates {Breaches.List(nearest.Violated)}.";
    }

    /// <summary>One row in which a fit's model is never finite spoils the whole sum.</summary>
    private static string? BadRow(TaskRuns task)
    {
        if (task.Task.Curve is not { } curve)
            return null;
        int row = Array.FindIndex(curve.Predict([.. task.BestPoint]), value => !double.IsFinite(value));
        if (row < 0)
            return null;
        string input = curve.Input is null ? "" : Invariant($", where {curve.Input} is {curve.Inputs[row]}");
        return Invariant($"At a point that was tried, the model is not finite in row {row + 1} of its data{input}. Check that row, and the bounds.");
    }

    private static string Lack(TaskRecord run) => run switch
    {
        { HasPoint: true } => "no feasible point",
        { IsConstrained: true } => "no feasible point with a finite value",
        _ => "no finite value",
    };
}
