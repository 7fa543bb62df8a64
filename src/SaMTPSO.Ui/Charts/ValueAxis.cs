using SaMTPSO.Analysis;

namespace SaMTPSO.Ui.Charts;

/// <summary>A chart's vertical axis: linear, or in whole powers of ten with exact zeros on the floor.</summary>
internal readonly record struct ValueAxis(bool IsLogarithmic, double Low, double High, bool HasZero = false)
{
    private const float TickSpacing = 19;

    /// <summary>From none to all, in percent.</summary>
    public static ValueAxis Share => new(false, 0, 1) { IsShare = true };

    private bool IsShare { get; init; }

    /// <summary>Logarithmic, unless a value is negative.</summary>
    public static ValueAxis Covering(IReadOnlyCollection<double> values)
    {
        if (values.Any(value => value < 0))
            return Linear(values);
        if (!values.Any(value => value > 0))
            return new(true, -1, 0, HasZero: true);

        double low = Math.Floor(Math.Log10(values.Where(value => value > 0).Min()));
        double high = Math.Max(low + 1, Math.Ceiling(Math.Log10(values.Max())));
        bool hasZero = values.Contains(0);
        return new(true, hasZero ? low - Math.Ceiling((high - low) / 10) : low, high, hasZero);
    }

    /// <summary>For one curve, which it fills: logarithmic only where that spans more than a power of ten.</summary>
    public static ValueAxis Fitting(IReadOnlyCollection<double> values) =>
        values.Count == 0 || (values.Min() >= 0 && values.Max() >= 10 * values.Min()) ? Covering(values) : Linear(values);

    public static ValueAxis Linear(IReadOnlyCollection<double> values)
    {
        double low = values.DefaultIfEmpty().Min(), high = values.DefaultIfEmpty().Max();
        double margin = high / 2 > low / 2 ? 0 : Math.Max(1, Math.Abs(low) / 1e3);
        return new(false, Math.Max(low - margin, double.MinValue), Math.Min(high + margin, double.MaxValue));
    }

    /// <summary>From 0 at the floor to 1 at the top. Halves keep the differences of huge values finite.</summary>
    public float Height(double value)
    {
        double place = IsLogarithmic ? Math.Log10(Math.Max(0, value)) : value;
        return (float)Math.Clamp(((place / 2) - (Low / 2)) / ((High / 2) - (Low / 2)), 0, 1);
    }

    /// <summary>Ticks that are far enough apart on an axis of this length.</summary>
    public IEnumerable<(float Height, string Text)> Ticks(float length) => IsLogarithmic ? PowerTicks(length) : EndTicks(length);

    /// <summary>The two ends say more than round numbers do of a curve that moves little.</summary>
    private IEnumerable<(float, string)> EndTicks(float length)
    {
        (string low, string high) = IsShare ? ("0", "100%") : Numbers.Apart(Low, High);
        yield return (0, low);
        if (length >= TickSpacing)
            yield return (1, high);
    }

    private IEnumerable<(float, string)> PowerTicks(float length)
    {
        double least = (High - Low) * Math.Min(1, TickSpacing / length);
        double step = Math.Max(1, Numbers.Round125(least * 2.5));
        if (HasZero)
            yield return (0, "0");
        for (double tick = Math.Ceiling(Low / step) * step; tick <= High; tick += step)
        {
            float height = (float)((tick - Low) / (High - Low));
            if (!HasZero || height * length >= TickSpacing)
                yield return (height, tick is >= -2 and <= 3 ? Numbers.Short(Math.Pow(10, tick)) : Invariant($"1e{tick}"));
        }
    }
}
