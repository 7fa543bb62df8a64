namespace SaMTPSO.Bench;

/// <summary>Sums up the rounds of a race, so that one noisy round does not count.</summary>
internal static class Medians
{
    /// <summary>Of an even number of values, the higher of the middle two.</summary>
    public static double Of(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Order()];
        return sorted[sorted.Length / 2];
    }

    /// <summary>Each ratio is taken within a round, whose two times saw the same machine.</summary>
    public static double OfRatios(IEnumerable<double> above, IEnumerable<double> below) =>
        Of(above.Zip(below, (a, b) => a / b));
}
