namespace SaMTPSO.Stress.Numbers;

/// <summary>
/// A true value, Digits·2^Power. The power is apart so that a result among the denormals keeps its digits.
/// </summary>
internal readonly record struct Precise(DoubleDouble Digits, int Power = 0)
{
    /// <summary>The nearest double.</summary>
    public double Rounded => Math.ScaleB(Digits.High, Power);

    public static implicit operator Precise(double value) => new(value);

    public static implicit operator Precise(DoubleDouble value) => new(value);

    /// <summary>
    /// How many units in the last place <paramref name="actual"/> is off. Infinite if only one is NaN, +∞ or −∞.
    /// </summary>
    /// <param name="actual">A number of the given precision.</param>
    /// <param name="precision">Whose last place is meant.</param>
    /// <param name="scale">The size of the terms, if the value is a sum. No sum can be more exact than they are.</param>
    public double UlpsFrom(double actual, Precision precision, double scale = 0)
    {
        double nearest = precision.Round(Rounded);
        if (!double.IsFinite(nearest) || !double.IsFinite(actual))
            return nearest.Equals(actual) ? 0 : double.PositiveInfinity;
        if (!double.IsFinite(scale))
            return 0;

        int magnitude = Math.Max(Magnitude(), Math.ILogB(scale));
        int lastPlace = Math.Max(magnitude, precision.LeastPower) - (precision.Digits - 1);
        double ulps = Math.Abs((Math.ScaleB(actual, -lastPlace) - Digits.Scaled(Power - lastPlace)).High);
        return Math.Min(ulps, double.MaxValue);
    }

    /// <summary>
    /// The power of two at or below the true value, which may be just under the one that it rounds to.
    /// </summary>
    private int Magnitude()
    {
        if (Digits.High == 0)
            return int.MinValue;
        bool justUnder = double.IsPow2(Math.Abs(Digits.High)) && Math.Sign(Digits.Low) == -Math.Sign(Digits.High);
        return Math.ILogB(Digits.High) + Power - (justUnder ? 1 : 0);
    }
}
