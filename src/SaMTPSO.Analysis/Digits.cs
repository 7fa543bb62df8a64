using System.Globalization;

namespace SaMTPSO.Analysis;

/// <summary>
/// Results with enough digits to be used and compared. Zeros at the end are dropped, so a whole number prints as one.
/// </summary>
internal static class Digits
{
    /// <summary>Beyond this, the digits of a double are those of its rounding.</summary>
    public const int Most = 15;

    public const int OfAverage = 6;

    private const int OfValue = 10, OfCoordinate = 7, OfAmount = 3, Decimals = 3;

    /// <summary>An objective's value.</summary>
    public static string Value(double value) => Significant(value, WithDecimals(value, OfValue));

    /// <summary>A coordinate, to a millionth or so of the width of its bounds where that takes more digits.</summary>
    public static string Coordinate(double value, double width = double.PositiveInfinity) =>
        Significant(value, WithDecimals(value, Math.Max(OfCoordinate, ToReach(value, width * 1e-5))));

    /// <summary>A deviation or a violation, of which only the size matters.</summary>
    public static string Amount(double value) => Significant(value, OfAmount);

    /// <summary>
    /// So many significant digits, and more rather than an exponent for a number below a thousand million.
    /// </summary>
    public static string Significant(double value, int digits)
    {
        if (!double.IsFinite(value))
            return "none";

        int shown = Math.Abs(value) is >= 1 and < 1e9 ? Math.Max(digits, Exponent(value) + 1) : digits;
        return (value + 0.0).ToString(Invariant($"g{shown}"), CultureInfo.InvariantCulture);
    }

    /// <summary>The significant digits of a value down to the first digit of a step; none for a step of 0.</summary>
    public static int ToReach(double value, double step) =>
        value != 0 && step > 0 && double.IsFinite(value) && double.IsFinite(step)
            ? Math.Clamp(Exponent(value) - Exponent(step) + 1, 0, Most)
            : 0;

    /// <summary>
    /// The significant digits from which on values that differ within <see cref="Most"/> digits look different.
    /// </summary>
    public static int ToTellApart(IReadOnlyList<double> values, int least)
    {
        // Counted down, since values on either side of a rounding's edge differ with few digits and are alike with more.
        int different = Looks(Most);
        int digits = Most;
        while (digits > least && Looks(digits - 1) == different)
            digits--;
        return digits;

        int Looks(int count) => values.DistinctBy(value => value.ToString(Invariant($"e{count - 1}"), CultureInfo.InvariantCulture)).Count();
    }

    /// <summary>Two averages or medians that are to be compared.</summary>
    public static (string First, string Second) Pair(double first, double second)
    {
        int digits = ToTellApart([first, second], OfAverage);
        return (Significant(first, digits), Significant(second, digits));
    }

    /// <summary>A large number keeps its first decimals.</summary>
    private static int WithDecimals(double value, int digits) =>
        Math.Abs(value) is >= 1 and < 1e15 ? Math.Clamp(Exponent(value) + 1 + Decimals, digits, Most) : digits;

    private static int Exponent(double value) => (int)Math.Floor(Math.Log10(Math.Abs(value)));
}
