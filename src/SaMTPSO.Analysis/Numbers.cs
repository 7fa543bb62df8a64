using System.Globalization;

namespace SaMTPSO.Analysis;

/// <summary>Numbers short enough to read from across a room.</summary>
internal static class Numbers
{
    public static string Short(double value) => Math.Abs(value) switch
    {
        0 => "0",
        >= 100 and < 1e5 => Invariant($"{value:F0}"),
        >= 0.01 and < 100 => Invariant($"{value:G3}"),
        <= double.MaxValue => Invariant($"{value:0.#e0}"),
        _ => "none",
    };

    public static string Precise(double value) => double.IsFinite(value) ? Invariant($"{value:G6}").Replace('E', 'e') : "not finite";

    /// <summary>Two values, with as many digits as it takes to tell them apart.</summary>
    public static (string First, string Second) Apart(double first, double second)
    {
        (string First, string Second) texts = (Short(first), Short(second));
        for (int digits = 4; digits <= 17 && texts.First == texts.Second && !first.Equals(second); digits++)
            texts = (Digits(first, digits), Digits(second, digits));
        return texts;

        static string Digits(double value, int digits) => value.ToString(Invariant($"g{digits}"), CultureInfo.InvariantCulture);
    }

    public static string PValue(double p) => p < 0.001 ? Invariant($"p = {p:0e0}") : Invariant($"p = {p:G2}");

    public static string Percent(double share) => Invariant($"{100 * share:F0}%");

    public static string Rate(double perSecond) => perSecond switch
    {
        >= 1e6 => Invariant($"{perSecond / 1e6:F1}M"),
        >= 1e3 => Invariant($"{perSecond / 1e3:F0}k"),
        _ => Invariant($"{perSecond:F0}"),
    };

    /// <summary>The largest of 1, 2 or 5 times a power of ten that is not above the value.</summary>
    public static double Round125(double value)
    {
        double power = Math.Pow(10, Math.Floor(Math.Log10(value)));
        return power * (value >= 5 * power ? 5 : value >= 2 * power ? 2 : 1);
    }
}
