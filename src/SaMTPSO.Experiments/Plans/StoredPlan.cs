namespace SaMTPSO.Experiments.Plans;

/// <summary>A plan as an experiment's folder keeps it: with what each problem turned out to be.</summary>
/// <param name="Plan">The plan.</param>
/// <param name="Names">Each problem's own name.</param>
/// <param name="Fingerprints">Of each problem's definition and data.</param>
/// <param name="DataFolder">Where the official data was, for the commands that replay a run.</param>
internal sealed record StoredPlan(Plan Plan, IReadOnlyList<string> Names, IReadOnlyList<string> Fingerprints, string? DataFolder)
{
    /// <summary>Null in format 1, where the plan is the whole experiment and every combination is a column.</summary>
    public Placement? Placement { get; init; }

    public int Addition => Placement?.Addition ?? 0;

    /// <summary>For each of the plan's combinations, the key that its runs are stored under.</summary>
    public IReadOnlyList<string> Columns => Placement?.Columns ?? [.. Plan.Combinations().Select(it => it.Label(Plan.Swept))];
}

/// <summary>How a plan fits into its folder.</summary>
/// <param name="Addition">0 for the plan that began the folder, and higher for each that came later.</param>
/// <param name="Varied">Factors that the plan does not sweep, but in which it differs from the folder's first plan.</param>
/// <param name="Columns">A key for each combination. Those that give the same runs share one.</param>
internal sealed record Placement(int Addition, IReadOnlyList<string> Varied, IReadOnlyList<string> Columns);
