namespace SaMTPSO.Experiments.Reports.Figures;

/// <summary>The range of a chart in one direction, and its ticks. A logarithmic axis holds logarithms.</summary>
internal sealed record Axis(string Title, double Low, double High, IReadOnlyList<(double At, string Label)> Ticks)
{
    /// <summary>Beyond this, the difference of two values could overflow.</summary>
    public const double Largest = 1e300;

    private const int MostSteps = 6;
    private const double Margin = 0.04, Finest = 1e-12;

    /// <summary>From 0 at the low end to 1 at the high.</summary>
    public float ShareOf(double value) => (float)((value - Low) / (High - Low));

    public static Axis Linear(string title, double low, double high)
    {
        double size = Math.Max(Math.Abs(low), Math.Abs(high));
        if (high - low <= Math.Max(Finest * size, 1 / Largest))
            (low, high) = size < 1 / Largest ? (-1, 1) : (low - (size / 10), high + (size / 10));
        return Spanning(title, low, high, leastStep: 0, value => Invariant($"{value:g14}").Replace('-', '−'));
    }

    /// <summary>For whole numbers, with k for thousands and M for millions.</summary>
    public static Axis Counting(string title, double low, double high) =>
        Spanning(title, low, Math.Max(high, low + 1), leastStep: 1, value => value switch
        {
            >= 1e6 => Invariant($"{value / 1e6:g6}M"),
            >= 1e3 => Invariant($"{value / 1e3:g6}k"),
            _ => Invariant($"{value:g6}"),
        });

    /// <summary>Ticks count up from the bottom, so that the floor, which stands for 0, has its label if it is reached.</summary>
    public static Axis Logarithmic(string title, double low, double high, double floor)
    {
        // A reader needs two ticks to judge the scale by.
        if (Math.Floor(high) <= Math.Ceiling(low))
            (low, high) = (Math.Floor(low), Math.Max(Math.Ceiling(high), Math.Floor(low) + 1));
        double first = Math.Ceiling(low);
        double step = Math.Ceiling((high - first) / (MostSteps + 1));
        double margin = Margin * (high - low);
        IEnumerable<double> powers = Enumerable.Range(0, (int)((high - first) / step) + 1).Select(i => first + (i * step));
        return new Axis(title, low - margin, high + margin,
            [.. powers.Select(power => (power, power == floor ? "0" : PowerOfTen(power)))]);
    }

    private static string PowerOfTen(double power) =>
        "10" + string.Concat(
            Invariant($"{power + 0.0:F0}").Select(digit => digit == '-' ? '⁻' : "⁰¹²³⁴⁵⁶⁷⁸⁹"[digit - '0']));

    private static Axis Spanning(string title, double low, double high, double leastStep, Func<double, string> label)
    {
        double rough = Math.Max((high - low) / MostSteps, leastStep), power = Math.Pow(10, Math.Floor(Math.Log10(rough)));
        double step = power * Array.Find([1.0, 2, 5, 10, 20], factor => factor * power >= rough);
        (low, high) = (low - (Margin * (high - low)), high + (Margin * (high - low)));
        double first = Math.Ceiling(low / step);
        IEnumerable<double> ticks =
            Enumerable.Range(0, MostSteps + 2).Select(i => ((first + i) * step) + 0.0).Where(at => at <= high);
        return new Axis(title, low, high, [.. ticks.Select(at => (at, label(at)))]);
    }
}
