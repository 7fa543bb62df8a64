namespace SaMTPSO.Transfer;

/// <summary>Where a pool's probabilities come from.</summary>
internal enum SourceChoice
{
    /// <summary>From the success rates, as in the paper. Only such a pool has focus search.</summary>
    Adaptive,

    /// <summary>The task only ever chooses itself.</summary>
    Alone,

    /// <summary>The other tasks share <see cref="SourcePolicy.FixedShare"/> evenly.</summary>
    Fixed,

    /// <summary>The algorithm chooses in its own way, and the probabilities only report what it has chosen lately.</summary>
    Observed,
}

/// <summary>How an algorithm uses its source pools. Every pool keeps its memory, whether or not that steers anything.</summary>
internal readonly record struct SourcePolicy(SourceChoice Choice, double FixedShare = 0)
{
    public static SourcePolicy Adaptive => new(SourceChoice.Adaptive);

    public static SourcePolicy Alone => new(SourceChoice.Alone);

    public static SourcePolicy Observed => new(SourceChoice.Observed);

    /// <summary>Whether the roulette decides the sources, so that banning one has an effect.</summary>
    public bool AllowsBans => Choice is SourceChoice.Adaptive or SourceChoice.Fixed;

    public static SourcePolicy Fixed(double share) => new(SourceChoice.Fixed, share);
}
