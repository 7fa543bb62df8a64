namespace SaMTPSO.Stress;

/// <summary>What a <see cref="SpanKernel"/> promises, and how hard to try it.</summary>
public sealed record StressOptions
{
    /// <summary>
    /// The largest error, in units in the last place. By default 1; for a reduce, its length plus 2, in ULPs of the
    /// size of its terms.
    /// </summary>
    public double? Ulps { get; init; }

    /// <summary>The only arguments to try. By default all are, NaN and the infinities included.</summary>
    public (double From, double To)? Range { get; init; }

    /// <summary>Arguments at which the kernel changes its method. They and their neighbours are tried often.</summary>
    public IReadOnlyList<double> SpecialPoints { get; init; } = [];

    /// <summary>Whether an exact zero must have the reference's sign.</summary>
    public bool SignedZeros { get; init; }

    /// <summary>
    /// Also tries every float, on all cores at once. It is for a map of floats, and takes about half a minute a width.
    /// </summary>
    public bool Exhaustive { get; init; }

    /// <summary>
    /// About how long to go on at each width. However short it is, every tail is tried in every placement.
    /// </summary>
    public double Seconds { get; init; } = 0.5;

    /// <summary>Decides every case.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>The one width to limit the runtime to. By default, each that this machine has, in turn.</summary>
    public SimdWidth Width { get; init; }

    /// <summary>Told how far the check is, from 0 to 1, for a progress bar.</summary>
    public IProgress<double>? Progress { get; init; }
}
