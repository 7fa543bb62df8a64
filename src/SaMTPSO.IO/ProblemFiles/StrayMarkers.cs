using System.Globalization;

namespace SaMTPSO.IO.ProblemFiles;

/// <summary>
/// Finds numbers such as -99.99 and 9999, which instruments and archives write where they have no reading.
/// </summary>
internal static class StrayMarkers
{
    /// <summary>Fewer ordinary numbers than this cannot show what is ordinary.</summary>
    private const int FewestOthers = 4;

    /// <summary>
    /// The fill values of well logs, 16-bit converters, climate archives, netCDF and SCPI instruments.
    /// </summary>
    private static readonly double[] Conventions =
        [-999.25, -7777, -8888, -32767, -32768, 32767, 65535, 1e20, -1e30, 1e30, 9.96921e36, -9.9e37, 9.9e37, 9.91e37];

    private static readonly HashSet<double> Usual =
        [.. Conventions.Concat(Nines()).SelectMany(x => (double[])[x, (float)x])];

    /// <summary>The usual markers in a column that stand apart from its other numbers.</summary>
    public static double[] In(double[] column)
    {
        double[] suspects = [.. column.Where(Usual.Contains).Distinct()];
        double[] others = suspects.Length == 0 ? [] : [.. column.Where(x => !Usual.Contains(x)).Order()];
        if (others.Length < FewestOthers)
            return [];

        double[] rising = [.. others.Distinct()], mirrored = [.. Enumerable.Reverse(rising).Select(x => -x)];
        return [.. suspects.Where(x => IsFarAbove(x, rising) || IsFarAbove(-x, mirrored))];
    }

    /// <summary>-99, ±99.9, ±999, ±999.99 and so on. 99 itself is too often a count or a percentage.</summary>
    private static IEnumerable<double> Nines() =>
        from whole in Enumerable.Range(2, 8)
        from decimals in Enumerable.Range(0, 6)
        from sign in (int[])[-1, 1]
        where sign < 0 || whole + decimals > 2
        select sign * double.Parse(
            $"{new string('9', whole)}.{new string('9', decimals)}", CultureInfo.InvariantCulture);

    /// <summary>
    /// Whether x is no plausible next term of some rising numbers, on a linear scale or a logarithmic one.
    /// </summary>
    private static bool IsFarAbove(double x, double[] rising)
    {
        double top = rising[^1], gap = x - top;
        double[] last = rising[^Math.Min(FewestOthers, rising.Length)..];

        // The only number of its sign need not be far beside the whole column, but only beside its nearest neighbours.
        if (x > 0 && top <= 0)
            return gap > 2 * (top - last[0]);

        double steepest = last.Zip(last[1..], (a, b) => a > 0 ? b / a : 1).DefaultIfEmpty(1).Max();
        return gap > 2 * (top - rising[0]) && (top <= 0 || x / top > steepest * steepest);
    }
}
