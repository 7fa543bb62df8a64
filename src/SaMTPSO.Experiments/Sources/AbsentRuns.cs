using SaMTPSO.Experiments.Reports;
using SaMTPSO.IO;

namespace SaMTPSO.Experiments.Sources;

/// <summary>
/// In a file of histories an infeasible sample has no row. A run that was never feasible therefore shows only as a gap
/// among its algorithm's RunIDs, and a mean of the others would flatter the algorithm.
/// </summary>
internal static class AbsentRuns
{
    /// <summary>RunIDs count from 1. Larger numbers than this are seeds, between which no run is missing.</summary>
    private const int LargestCount = 100;

    private const int Listed = 3;

    /// <summary>The runs that are absent from tasks with constraints. A gap on any other task only gets a warning.</summary>
    public static MatchedRun[] Infeasible(IReadOnlyList<MatchedRun> runs, RunOrigin origin, Action<string> warn)
    {
        var present = runs.Select(run => run.Key).ToHashSet();
        var cells = runs.Select(run => run.Cell).ToHashSet();
        KnownProblem[] problems = [.. runs.Select(run => run.Problem).Distinct()];
        ILookup<bool, MatchedRun> byConstraints = (
            from algorithm in runs.GroupBy(run => run.Read.Algorithm, run => run.Read.Seed)
            let ids = WithoutGaps([.. algorithm.Distinct()])
            from problem in problems
            from task in problem.Tasks
            let cell = (problem, task.Key, algorithm.Key)
            where task.Value.IsConstrained || cells.Contains(cell)
            from id in ids
            where !present.Contains((cell, id))
            select new MatchedRun(new FileRun(0, problem.Name, "", algorithm.Key, id, origin), problem, task.Key, null))
            .ToLookup(run => run.Facts.IsConstrained);
        if (byConstraints.Contains(true))
        {
            warn($"a run with no row on a task with constraints is taken to be infeasible: {List(byConstraints[true])}. "
                + "The file has no violations, so on these tasks all infeasible runs tie.");
        }

        if (byConstraints.Contains(false))
        {
            warn($"some RunIDs have no row: {List(byConstraints[false])}. The figures are of the other runs, "
                + "and are too good if these were left out for being infeasible.");
        }

        return [.. byConstraints[true]];
    }

    private static long[] WithoutGaps(long[] ids) => ids.Min() >= 1 && ids.Max() <= LargestCount
        ? [.. Enumerable.Range(1, (int)ids.Max()).Select(id => (long)id)]
        : ids;

    private static string List(IEnumerable<MatchedRun> runs) => ShortList.Of(
        runs.CountBy(run => $"{run.Read.Algorithm} on {run.TaskName}").Select(it => Invariant($"{it.Value} of {it.Key}")),
        Listed,
        separator: "; ");
}
