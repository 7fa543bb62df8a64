using SaMTPSO.Problems;
using SaMTPSO.Simd;

namespace SaMTPSO.Viewer.Maps;

/// <summary>Evaluates a task along a line of the shared space.</summary>
internal static class LineProfile
{
    /// <summary>How far the line goes past each end, as a share of the way between them.</summary>
    public const double Margin = 0.2;

    private const int Steps = 200;

    /// <summary>Values at places that are 0 at one point and 1 at the other. Places outside the box are left out.</summary>
    public static (double At, double Value)[] Sample(OptimizationTask task, AxisMap map, ReadOnlySpan<double> from, ReadOnlySpan<double> to)
    {
        // A function of very many coordinates gets fewer steps, since a frame waits for it.
        int steps = task.Dimension > 1_000 ? Steps / 10 : Steps, beyond = (int)(Margin * steps);
        List<double> places = [], points = [];
        double[] point = new double[task.Dimension];
        for (int step = -beyond; step <= steps + beyond; step++)
        {
            double at = (double)step / steps;
            for (int d = 0; d < point.Length; d++)
                point[d] = step == steps ? to[d] : from[d] + (at * (to[d] - from[d]));
            if (at is < 0 or > 1 && point.Any(x => x is < 0 or > 1))
                continue;

            places.Add(at);
            points.AddRange(point.Select(x => Math.Clamp(x, 0, 1)));
        }

        double[] values = new double[places.Count];
        using var evaluator = new PointEvaluator(task, map, Widths.Best) { Forgives = true };
        evaluator.Evaluate([.. points], values);
        return [.. places.Zip(values)];
    }
}
