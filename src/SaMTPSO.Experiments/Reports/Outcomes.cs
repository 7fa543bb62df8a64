using SaMTPSO.Analysis;
using SaMTPSO.Experiments.Statistics;
using SaMTPSO.Experiments.Storage;

namespace SaMTPSO.Experiments.Reports;

/// <summary>How the runs of one task under one variant ended.</summary>
internal sealed class Outcomes(IReadOnlyList<TaskRecord> runs)
{
    private readonly TaskRecord[] _valued = [.. runs.Where(run => run.IsFeasible && double.IsFinite(run.Best))];

    public int Count => runs.Count;

    public int Feasible { get; } = runs.Count(run => run.IsFeasible);

    /// <summary>Of the feasible runs' bests; null without any.</summary>
    public Summary? Summary { get; } = runs.Any(run => run.IsFeasible) ? Summary.Of([.. runs.Where(run => run.IsFeasible).Select(run => run.Best)]) : null;

    /// <summary>How many runs are feasible and have a finite value.</summary>
    public int Valued => _valued.Length;

    /// <summary>Of those runs' bests, for a table that gives their count beside it; null without any.</summary>
    public Summary? OfValued => Valued > 0 ? Summary.Of([.. _valued.Select(run => run.Best)]) : null;

    /// <summary>
    /// The best first: by the share of runs with a value, then by their mean, and with none by the mean violation.
    /// </summary>
    public (double, double) Key => Valued > 0
        ? (-(double)Valued / Count, _valued.Average(run => run.Cost))
        : (0, runs.Select(run => run.Violation).DefaultIfEmpty(double.PositiveInfinity).Average());

    public string FeasibleShare => Invariant($"{Feasible} of {Count}");

    /// <summary>A run's value, or why it has none.</summary>
    public static string ValueOf(TaskRecord run) => run.IsFeasible ? Digits.Value(run.Best) : "infeasible";
}
