using SaMTPSO.Analysis;
using SaMTPSO.Analysis.Statistics;
using SaMTPSO.Experiments.Reports;
using ScottPlot;

namespace SaMTPSO.Experiments.Explaining;

/// <summary>A task's spread, speed and boundary share against the generation, as a PNG.</summary>
internal static class VitalsPlot
{
    /// <summary>A length that is exactly 0 is drawn at this power of ten.</summary>
    private const double Floor = -17;

    public static byte[] Draw(IReadOnlyList<Watch> runs, bool hasSpeed)
    {
        using Plot spread = Lengths("distance from gbest, in box widths", row => row.Shape.Spread);
        using Plot speed = Lengths("speed, in box widths", row => row.Shape.Speed);
        using Plot placed = Chart("% placed by the boundary rule", row => 100.0 * row.Placed / Math.Max(1, row.Moves));
        placed.Axes.SetLimitsY(-3, 103);
        return Plots.Compose(hasSpeed ? [spread, speed, placed] : [spread, placed], []);

        Plot Lengths(string title, Func<TaskVitals, double> length)
        {
            Plot plot = Chart(title, row => Math.Max(Floor, Math.Log10(length(row))));
            Plots.MarkPowersOfTen(plot, Floor);
            return plot;
        }

        Plot Chart(string title, Func<TaskVitals, double> value)
        {
            // The first generation has made no move. Runs that ended early leave the later points to the others.
            IGrouping<int, double>[] points = [.. runs.SelectMany(run => run.Curve.Index())
                .Where(point => point.Item.Generation > 1 || runs[0].Curve.Length == 1)
                .GroupBy(point => point.Index, point => value(point.Item.Vitals))];
            (int Generation, TaskVitals)[] longest = runs.MaxBy(run => run.Curve.Length)!.Curve;
            Plot plot = Plots.Chart(title, "generation");
            double[] medians = [.. points.Select(point => Contrast.Quantile(point, 0.5))];
            Plots.Line(plot, [.. points.Select(point => (double)longest[point.Key].Generation)], medians, column: 0);
            plot.Axes.AutoScale();
            return plot;
        }
    }
}
