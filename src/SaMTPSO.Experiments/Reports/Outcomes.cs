using SaMTPSO.Analysis;
using SaMTPSO.Experiments.Statistics;
using SaMTPSO.Experiments.Storage;

namespace SaMTPSO.Experiments.Reports;

/// <summary>How the runs of one task under one variant ended.</summary>
internal sealed class Outcomes(IReadOnlyList<TaskRecord> runs)
{
    public int Count => runs.Count;

    public int Feasible { get; } = runs.Count(run => run.IsFeasible);

    /// <summary>Of the feasible runs' bests; null without any.</summary>
    public Summary? Summary { get; } = runs.Any(run => run.IsFeasible) ? Summary.Of([.. runs.Where(run => run.IsFeasible).Select(run => run.Best)]) : null;

    /// <summary>
    /// The best first: by the share of feasible runs, then by their mean, and with none by the mean violation.
    /// </summary>
    public (double, double) Key => Feasible > 0
        ? (-(double)Feasible / Count, runs.Where(run => run.IsFeasible).Average(run => run.Cost))
        : (0, runs.Select(run => run.Violation).DefaultIfEmpty(double.PositiveInfinity).Average());

    public string FeasibleShare => Invariant($"{Feasible} of {Count}");

    /// <summary>A run's value, or why it has none.</summary>
    public static string ValueOf(TaskRecord run) => run.IsFeasible ? Digits.Value(run.Best) : "infeasible";
}
