using SaMTPSO.Analysis.Statistics;
using SaMTPSO.Experiments.Reports;
using ScottPlot;

namespace SaMTPSO.Experiments.Explaining;

/// <summary>A task's spread, speed and boundary share against the generation, as a PNG.</summary>
internal static class VitalsPlot
{
    /// <summary>A length that is exactly 0 is drawn at this power of ten.</summary>
    private const double Floor = -17;

    public static byte[] Draw(IReadOnlyList<(string Label, Watch[] Runs)> arms, bool hasSpeed, string leaving)
    {
        using Plot spread = Lengths("distance from gbest, in box widths", point => point.SpreadPower);
        using Plot speed = Lengths("speed, in box widths", point => point.SpeedPower);
        using Plot placed = Chart($"% {leaving}", point => 100.0 * point.BoundaryShare);
        placed.Axes.SetLimitsY(-3, 103);
        return Plots.Compose(hasSpeed ? [spread, speed, placed] : [spread, placed], [.. arms.Select(arm => arm.Label)]);

        Plot Lengths(string title, Func<CurvePoint, float> power)
        {
            Plot plot = Chart(title, point => Math.Max(Floor, power(point)));
            Plots.MarkPowersOfTen(plot, Floor);
            return plot;
        }

        Plot Chart(string title, Func<CurvePoint, double> value)
        {
            Plot plot = Plots.Chart(title, "generation");
            foreach ((int column, (_, Watch[] runs)) in arms.Index())
                AddMedians(plot, runs, value, column);
            Plots.Mark(plot, [.. Enumerable.Range(0, arms.Count)]);
            plot.Axes.AutoScale();
            return plot;
        }
    }

    private static void AddMedians(Plot plot, Watch[] runs, Func<CurvePoint, double> value, int column)
    {
        // The first generation has made no move. Runs that ended early leave the later points to the others.
        CurvePoint[] longest = runs.MaxBy(run => run.Curve.Length)!.Curve;
        IGrouping<int, double>[] points = [.. runs.SelectMany(run => run.Curve.Index())
            .Where(point => point.Item.Generation > 1 || longest.Length == 1)
            .GroupBy(point => point.Index, point => value(point.Item))];
        double[] medians = [.. points.Select(point => Contrast.Quantile(point, 0.5))];
        Plots.Line(plot, [.. points.Select(point => (double)longest[point.Key].Generation)], medians, column);
    }
}
