namespace SaMTPSO;

/// <summary>How far to trust a task's result from <see cref="Algorithm.Auto"/>.</summary>
public sealed record Trust
{
    /// <summary>The most equally low places that are kept, the best's among them.</summary>
    internal const int MostPlaces = 9;

    /// <summary>The independent starts that were made.</summary>
    public int Starts { get; init; }

    /// <summary>
    /// Those that descended to a minimum with the best value. If there is only one, a larger budget may find better.
    /// If there is none, the best lies on a plateau, and may be no minimum at all.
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
    /// and all are if a constraint is active, there are no more rows than parameters, or the model is too rough there
    /// to have slopes.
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

    /// <summary>
    /// Whether the result may be wrong, however many starts reached it: a fit ended on a plateau, short of its minimum
    /// or in rounding error, or an equality is met only by its tolerance.
    /// </summary>
    public bool IsInDoubt => Doubts != Doubts.None || LooseEqualities.Count > 0;

    /// <summary>Other places at which starts ended as low, in the task's own coordinates.</summary>
    internal IReadOnlyList<double[]> OtherBests { get; init; } = [];

    /// <summary>The names of the equalities that only their tolerance lets the point meet.</summary>
    internal IReadOnlyList<string> LooseEqualities { get; init; } = [];

    internal Doubts Doubts { get; init; }
}

/// <summary>Reasons that a fit cannot be vouched for.</summary>
[Flags]
internal enum Doubts
{
    None = 0,

    /// <summary>Some parameter has no effect there, so the place may be no minimum.</summary>
    Plateau = 1,

    /// <summary>The slopes there still point to a clearly better fit.</summary>
    Downhill = 2,

    /// <summary>The model's terms cancel so far that rounding shows in the result.</summary>
    Rounding = 4,

    /// <summary>The model has no slopes there that can be relied on.</summary>
    RoughSlopes = 8,
}
