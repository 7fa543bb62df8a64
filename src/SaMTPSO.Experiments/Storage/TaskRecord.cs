using SaMTPSO.Analysis.Statistics;

namespace SaMTPSO.Experiments.Storage;

/// <summary>One task at one point of a run. The shares are over the generations since the sample before.</summary>
internal readonly record struct Sample(long Evaluations, double Best, double OtherShare, double FocusShare, double Violation = 0);

/// <summary>
/// One task of a finished run. <paramref name="Best"/> is NaN where no feasible point had a finite value.
/// </summary>
internal sealed record TaskRecord(string Name, int Dimension, bool Maximize, double Best, double OtherShare, double FocusShare, Sample[] History)
{
    public bool IsConstrained { get; init; }

    /// <summary>0 for a feasible run, and +∞ where nothing is known.</summary>
    public double Violation { get; init; }

    public IReadOnlyList<ViolatedConstraint> Violated { get; init; } = [];

    /// <summary>The run's point, if the task names its parameters.</summary>
    public IReadOnlyList<KeyValuePair<string, double>> Parameters { get; init; } = [];

    public bool IsFeasible => Violation == 0;

    /// <summary>Whether its point means anything: it has a value, or is the nearest to feasible.</summary>
    public bool HasPoint => IsFeasible ? double.IsFinite(Best) : double.IsFinite(Violation);

    public bool HasNamedPoint => HasPoint && Parameters.Count > 0;

    /// <summary>Lower is better, and a run that found nothing is worst.</summary>
    public double Cost => double.IsNaN(Best) ? double.PositiveInfinity : Sign * Best;

    public Standing Standing => new(Violation, Cost);

    private double Sign => Maximize ? -1 : 1;

    public static TaskRecord Of(Problem problem, RunResult run, int task, Sample[] history)
    {
        TaskResult result = run.Tasks[task];
        double best = result.Best ?? double.NaN, otherShare = 1 - result.SourceShare[task];
        return new TaskRecord(result.Name, result.X.Count, problem.Tasks[task].Maximize, best, otherShare, result.FocusShare, history)
        {
            IsConstrained = problem.Tasks[task].IsConstrained,
            Violation = result.Violation,
            Violated = result.Violated,
            Parameters = [.. result.Parameters],
        };
    }
}
