using SaMTPSO.Analysis;
using SaMTPSO.Viewer.Drawing;

namespace SaMTPSO.Viewer.Panels;

/// <summary>A chart's vertical axis: whole powers of ten, with exact zeros on the floor. Negative values make it linear.</summary>
internal readonly record struct ValueAxis(bool IsLogarithmic, double Low, double High, bool HasZero)
{
    public static ValueAxis Covering(IEnumerable<double> values)
    {
        double lowest = double.PositiveInfinity, lowestPositive = lowest, highest = double.NegativeInfinity;
        foreach (double value in values)
            (lowest, lowestPositive, highest) = (Math.Min(lowest, value), value > 0 ? Math.Min(lowestPositive, value) : lowestPositive, Math.Max(highest, value));
        if (lowest < 0)
            return new(false, lowest, highest > lowest ? highest : 0, false);
        if (!(highest > 0))
            return new(true, -1, 0, true);

        double low = Math.Floor(Math.Log10(lowestPositive)), high = Math.Max(low + 1, Math.Ceiling(Math.Log10(highest)));
        return new(true, lowest == 0 ? low - Math.Ceiling((high - low) / 10) : low, high, lowest == 0);
    }

    /// <summary>From 0 at the floor to 1 at the top.</summary>
    public float Height(double value) => (float)Math.Clamp((((IsLogarithmic ? Math.Log10(value) : value) / 2) - (Low / 2)) / ((High / 2) - (Low / 2)), 0, 1);

    /// <summary>Ticks that are far enough apart on an axis of this length.</summary>
    public IEnumerable<(float Height, string Text)> Ticks(float length)
    {
        const float Spacing = 19;
        double least = ((High / 2) - (Low / 2)) * Math.Min(2, 2 * Spacing / length), step = Math.Max(IsLogarithmic ? 1 : double.Epsilon, Numbers.Round125(least * 2.5));
        if (HasZero)
            yield return (0, "0");
        for (int i = 0; i < 50 && (Math.Ceiling(Low / step) + i) * step is var tick && tick <= High; i++)
        {
            float height = IsLogarithmic ? (float)((tick - Low) / (High - Low)) : Height(tick);
            if (!HasZero || height * length >= Spacing)
                yield return (height, !IsLogarithmic ? Numbers.Short(tick) : tick is >= -2 and <= 3 ? Numbers.Short(Math.Pow(10, tick)) : Invariant($"1e{tick}"));
        }
    }
}
