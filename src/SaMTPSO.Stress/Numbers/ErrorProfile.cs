namespace SaMTPSO.Stress.Numbers;

/// <summary>
/// A kernel's worst error: overall, along its usual arguments, and along the powers of ten. An empty bin holds −1.
/// </summary>
internal sealed record ErrorProfile(double From, double To)
{
    public const int Bins = 80;

    /// <summary>The bins of <see cref="ByMagnitude"/> are narrowest around 1, where most arguments are.</summary>
    private static readonly double Reach = Math.Asinh(330);

    public double[] ByArgument { get; init; } = [.. Enumerable.Repeat(-1.0, Bins)];

    public double[] ByMagnitude { get; init; } = [.. Enumerable.Repeat(-1.0, Bins)];

    public double Worst { get; set; }

    public double WorstAt { get; set; }

    public long Samples { get; set; }

    /// <summary>Where on a scale from 0 to 1 <see cref="ByMagnitude"/> has a power of ten.</summary>
    public static double PlaceOf(double power) => (1 + (Math.Asinh(power) / Reach)) / 2;

    public void Note(double argument, double ulps)
    {
        Samples++;
        if (ulps > Worst)
        {
            Worst = ulps;
            WorstAt = argument;
        }

        Raise(ByArgument, ((argument / 2) - (From / 2)) / ((To / 2) - (From / 2)), ulps);
        Raise(ByMagnitude, PlaceOf(Math.Log10(Math.Abs(argument))), ulps);
    }

    private static void Raise(double[] bins, double place, double ulps)
    {
        if (place is >= 0 and < 1)
            bins[(int)(place * Bins)] = Math.Max(bins[(int)(place * Bins)], ulps);
    }
}
