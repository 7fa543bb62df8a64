using SaMTPSO.Analysis;
using SaMTPSO.Experiments.Storage;
using SaMTPSO.Problems.Fits;
using static System.FormattableString;

namespace SaMTPSO.Cli.Output;

/// <summary>One task over all the runs of a batch.</summary>
internal sealed class TaskRuns
{
    public TaskRuns(Problem problem, IReadOnlyList<RunResult> runs, int task)
    {
        Task = problem.Tasks[task];
        Number = task + 1;
        Records = [.. runs.Select(run => TaskRecord.Of(problem, run, task, history: []))];
        int best = 0;
        for (int run = 1; run < runs.Count; run++)
            best = Records[run].Standing.Key.CompareTo(Records[best].Standing.Key) < 0 ? run : best;

        // The lowest of several noisy means would be the luckiest again.
        if (runs.All(run => run.Tasks[task].Trust is { FreshEvaluations: > 0 }))
            best = Enumerable.Range(0, runs.Count).OrderBy(run => Records[run].Standing.Key).ElementAt((runs.Count - 1) / 2);
        Best = Records[best];
        BestSeed = runs[best].Seed;
        BestResult = runs[best].Tasks[task];
    }

    public OptimizationTask Task { get; }

    /// <summary>From 1.</summary>
    public int Number { get; }

    public string Label => Invariant($"{Number} {Task.Name}");

    public IReadOnlyList<TaskRecord> Records { get; }

    /// <summary>With no feasible run, the nearest. Of noisy solves, the median.</summary>
    public TaskRecord Best { get; }

    public long BestSeed { get; }

    public TaskResult BestResult { get; }

    public IReadOnlyList<double> BestPoint => BestResult.X;

    /// <summary>The best run's; empty unless that was a solve.</summary>
    public Trust Trust => BestResult.Trust ?? new Trust();

    /// <summary>The best run's, for a fit with known standard deviations.</summary>
    public ChiSquared? ChiSquared => ChiSquared.Of(Task, BestResult.Best);

    /// <summary>What a table says in place of a best, where no run has one.</summary>
    public string WhyNoBest => Best.HasPoint ? "no feasible point found" : "no finite value found";

    /// <summary>A coordinate of the best point, with the digits that its bounds call for.</summary>
    public string CoordinateText(int d) => Task.Parameters.ElementAtOrDefault(d)?.Values is not null
        ? Invariant($"{BestPoint[d]:r}")
        : Digits.Coordinate(BestPoint[d], double.MinNumber(Task.Upper[d] - Task.Lower[d], 1e4 * StandardErrorOf(d)));

    /// <summary>NaN where there is none.</summary>
    public double StandardErrorOf(int d) => d < Trust.StandardErrors.Count ? Trust.StandardErrors[d] : double.NaN;

    /// <summary>The bound that a coordinate is on, or nothing.</summary>
    public string BoundOf(int d) => Trust.OnLowerBound.Contains(d) ? "lower" : Trust.OnUpperBound.Contains(d) ? "upper" : "";

    public static TaskRuns[] Of(Problem problem, IReadOnlyList<RunResult> runs) =>
        [.. problem.Tasks.Select((_, task) => new TaskRuns(problem, runs, task))];
}
