namespace SaMTPSO.Analysis.Findings;

internal enum FindingKind
{
    NothingFound,
    Unsettled,
    BoundaryRule,
    Runaway,
    Collapse,
    Finished,
    IdleSource,
}

/// <summary>Something about one task of one run that its user should know. Tasks count from 0.</summary>
internal sealed record Finding
{
    public required FindingKind Kind { get; init; }

    public required int Task { get; init; }

    /// <summary>The source that it is about, if it is about one.</summary>
    public int? Source { get; init; }

    /// <summary>Whether it claims only for a stretch what others of its kind claim for the run as a whole.</summary>
    public bool IsPartial { get; init; }

    /// <summary>Two or three words, for a mark on a timeline.</summary>
    public required string Label { get; init; }

    /// <summary>A plain sentence.</summary>
    public required string Claim { get; init; }

    /// <summary>A sentence with this run's figures.</summary>
    public required string Evidence { get; init; }

    /// <summary>A sentence that names a setting.</summary>
    public required string Advice { get; init; }

    /// <summary>The first generation that it covers.</summary>
    public required int From { get; init; }

    public required int To { get; init; }

    /// <summary>A generation that shows it.</summary>
    public required int At { get; init; }

    /// <summary>Orders findings of one kind from mild to severe.</summary>
    public required double Strength { get; init; }
}
