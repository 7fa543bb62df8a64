namespace SaMTPSO;

/// <summary>How far to trust a task's result from <see cref="Algorithm.Auto"/>.</summary>
public sealed record Trust
{
    /// <summary>The independent starts that were made.</summary>
    public int Starts { get; init; }

    /// <summary>
    /// Those that ended at the best value, or at its place. If there is only one, a larger budget may find better.
    /// </summary>
    public int StartsAtBest { get; init; }

    /// <summary>The coordinates, from 0, that are on their lower bound. Fixed ones are left out.</summary>
    public IReadOnlyList<int> OnLowerBound { get; init; } = [];

    /// <summary>Those on their upper bound.</summary>
    public IReadOnlyList<int> OnUpperBound { get; init; } = [];

    /// <summary>The names of the constraints that the point only just meets; null if that was not measured.</summary>
    public IReadOnlyList<string>? ActiveConstraints { get; init; }

    /// <summary>For a fit, each coordinate's standard error; empty if they were not measured.</summary>
    /// <remarks>
    /// One is infinite if the data does not determine it. It is NaN for a coordinate that is fixed, whole or on a bound,
    /// and all are if a constraint is active or there are no more rows than parameters.
    /// </remarks>
    public IReadOnlyList<double> StandardErrors { get; init; } = [];

    /// <summary>For a fit, the share of the measurements' variance that it explains.</summary>
    public double? RSquared { get; init; }

    /// <summary>
    /// Whether one point gave two different values, though the task is not marked
    /// <see cref="OptimizationTask.IsNoisy"/>.
    /// </summary>
    public bool SeemsNoisy { get; init; }

    /// <summary>
    /// For a noisy task, the fresh evaluations that the best value is the mean of. With none, it is only the luckiest
    /// draw.
    /// </summary>
    public int FreshEvaluations { get; init; }

    /// <summary>The standard error of that mean.</summary>
    public double? StandardErrorOfBest { get; init; }
}
