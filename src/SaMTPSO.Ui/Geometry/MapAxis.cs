using SaMTPSO.Analysis;
using SaMTPSO.Problems;

namespace SaMTPSO.Ui.Geometry;

/// <summary>What the numbers along one side of a map or a plot are. On a log axis, these four are logarithms to base 10.</summary>
/// <param name="Middle">The number at the middle of the side.</param>
/// <param name="Half">What it grows by from there to the right or top end.</param>
/// <param name="Lowest">There are no ticks below this.</param>
/// <param name="Highest">Or above this.</param>
internal readonly record struct MapAxis(double Middle, double Half, double Lowest = double.MinValue, double Highest = double.MaxValue)
{
    /// <summary>A view smaller than this share of its coordinates would need too many digits to show them.</summary>
    private const double Deep = 4e-3;

    /// <summary>The core may spread a wider range unevenly, to keep digits near its start.</summary>
    private const double WidestEven = 1e11;

    private const int MostTicks = 40;

    public bool IsLogarithmic { get; init; }

    public bool IsWhole { get; init; }

    /// <summary>The number at each place, on an axis that is neither linear nor logarithmic.</summary>
    private Func<double, double>? Bent { get; init; }

    /// <summary>A parameter's listed values. The axis's own numbers are then places in that list.</summary>
    private double[]? Listed { get; init; }

    public bool IsDeep => !IsWhole && Math.Abs(Slope) < Deep * Math.Abs(ValueAt(0));

    /// <summary>What the number would grow by from the middle to the end, at the rate that it has in the middle.</summary>
    public double Slope => IsLogarithmic ? ValueAt(0) * Math.Log(10) * Half : Half;

    /// <summary>One of a task's coordinates, in a view that reaches <paramref name="half"/> of the box each way from <paramref name="middle"/>.</summary>
    public static MapAxis Along(OptimizationTask task, AxisMap map, int coordinate, double middle, double half)
    {
        Parameter? parameter = task.Parameters.ElementAtOrDefault(coordinate);
        double start = map.ToTask(coordinate, 0), end = map.ToTask(coordinate, 1);
        if (parameter is { Values: { } values })
        {
            double places = end < start ? -values.Length : values.Length, centre = (values.Length - 1) / 2.0;
            return new MapAxis(centre + ((middle - 0.5) * places), half * places, 0, values.Length - 1)
            {
                IsWhole = true,
                Listed = values,
            };
        }

        if (!map.IsLinear && parameter is not { IsLogarithmic: true } && task.Upper[coordinate] - task.Lower[coordinate] > WidestEven)
            return Uneven(place => map.ToTask(coordinate, Math.Clamp(middle + (place * half), 0, 1)));
        if (parameter is not ({ IsLogarithmic: true } or { IsInteger: true }) || start == end)
            return new MapAxis(map.ToTask(coordinate, middle), half * (end - start), Math.Min(start, end), Math.Max(start, end));

        // A whole number has a stretch of the box, and its tick is not at the box's edge.
        double from = map.ToUnit(coordinate, start), to = map.ToUnit(coordinate, end);
        double first = parameter.IsLogarithmic ? Math.Log10(start) : start, last = parameter.IsLogarithmic ? Math.Log10(end) : end;
        double rate = (last - first) / (to - from);
        return new MapAxis(first + ((middle - from) * rate), half * rate, Math.Min(first, last), Math.Max(first, last))
        {
            IsLogarithmic = parameter.IsLogarithmic,
            IsWhole = parameter.IsInteger,
        };
    }

    /// <summary>An axis for data. It is logarithmic if they are positive, and half of them would lie in the first fiftieth of a linear one.</summary>
    public static MapAxis Around(double[] values, double margin)
    {
        double low = values.Min(), high = values.Max();
        bool logarithmic = low > 0 && 2 * values.Count(value => value < high / 50) >= values.Length;
        if (logarithmic)
        {
            low = Math.Log10(low);
            high = Math.Log10(high);
        }

        double half = high > low ? (high / 2) - (low / 2) : Math.Max(1, Math.Abs(low) / 10);
        return new MapAxis((low / 2) + (high / 2), Math.Min(double.MaxValue, half * (1 + (2 * margin)))) { IsLogarithmic = logarithmic };
    }

    /// <summary>From −1 to 1 within the view.</summary>
    public float PlaceOf(double value) => (float)(((IsLogarithmic ? Math.Log10(Math.Max(0, value)) : value) - Middle) / Half);

    public double ValueAt(double place) => IsLogarithmic ? Math.Pow(10, Middle + (place * Half)) : Middle + (place * Half);

    /// <summary>Round numbers, at places from −1 to 1, at least <paramref name="spacing"/> of that apart, or closer if one would be alone.</summary>
    public IEnumerable<(float Place, string Text)> Ticks(float spacing)
    {
        if (Bent is { } bent)
            return ((float[])[-0.8f, 0, 0.8f]).Select(place => (place, Numbers.Short(bent(place))));

        double reach = Math.Abs(Half), low = Math.Max(Lowest, Middle - reach), high = Math.Min(Highest, Middle + reach);
        List<(float Place, string Text)> ticks = IsLogarithmic
            ? LogTicks(low, high, spacing * reach)
            : EvenTicks(low, high, Math.Min(2.5 * spacing, 0.94) * reach);

        // A view may lie wholly within one whole number's stretch.
        if (ticks.Count == 0 && IsWhole && low <= Highest + 0.5 && high >= Lowest - 0.5)
            ticks.Add((0, Label(Math.Round(ValueAt(0)), 1)));
        return ticks;
    }

    /// <summary>From close enough, any axis is linear.</summary>
    private static MapAxis Uneven(Func<double, double> valueAt)
    {
        var axis = new MapAxis(valueAt(0), (valueAt(1) / 2) - (valueAt(-1) / 2));
        bool straight = Math.Abs(axis.ValueAt(0.5) - valueAt(0.5)) <= 0.005 * Math.Abs(axis.Half);
        return straight ? axis : axis with { Bent = valueAt };
    }

    private static string Text(double value, double step) => value switch
    {
        0 => "0",
        _ when step >= 1e-3 && Math.Abs(value) < 1e5 => Invariant($"{value:0.###}"),
        _ => Invariant($"{value:0.###e0}"),
    };

    private static IEnumerable<double> Multiples(double step, double low, double high)
    {
        double first = Math.Ceiling(low / step), last = Math.Floor(high / step);
        for (int i = 0; i <= last - first && last - first < MostTicks && double.IsNormal(step); i++)
            yield return (first + i) * step;
    }

    private string Label(double value, double step) =>
        Listed is { } values ? Invariant($"{values[Math.Clamp((int)value, 0, values.Length - 1)]:g6}")
            : Text(value, step);

    private List<(float, string)> EvenTicks(double low, double high, double longestStep)
    {
        double step = Math.Max(IsWhole ? 1 : 0, Numbers.Round125(longestStep));
        MapAxis axis = this;
        return [.. Multiples(step, low, high).Select(value => (axis.PlaceOf(value), axis.Label(value, step)))];
    }

    /// <summary>Powers of ten; with room, twice and five times each too; and within a power of ten, even steps.</summary>
    private List<(float, string)> LogTicks(double low, double high, double leastGap)
    {
        // A bound that is a round number gets its tick, whatever the rounding of its logarithm.
        const double Slack = 1e-12;
        low -= Slack;
        high += Slack;
        if (high - low < 1)
        {
            double top = Math.Pow(10, high), bottom = Math.Pow(10, low);
            return EvenTicks(bottom, top, Math.Min(2.5 * leastGap * Math.Log(10) * top, 0.47 * (top - bottom)));
        }

        double[] factors = leastGap <= 0.3 || high - low < 2 ? [1, 2, 5] : [1];
        if (factors.Length > 1 && leastGap > 0.3)
            factors = [1, 3];
        double stride = leastGap <= 1 ? 1 : Math.Max(1, Numbers.Round125(Math.Min(2.5 * leastGap, 0.5 * (high - low))));
        MapAxis axis = this;
        return [.. from power in Multiples(stride, Math.Floor(low), high)
                   from factor in factors
                   let value = factor * Math.Pow(10, power)
                   where Math.Log10(value) >= low && Math.Log10(value) <= high
                   select (axis.PlaceOf(value), Text(value, value))];
    }
}
