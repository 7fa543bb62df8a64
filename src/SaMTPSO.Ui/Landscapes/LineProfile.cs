using SaMTPSO.Problems;
using SaMTPSO.Simd;

namespace SaMTPSO.Ui.Landscapes;

/// <summary>A task along a line of the shared space.</summary>
/// <param name="Points">Its values at even places, which are 0 at one point and 1 at the other. Places outside the box are left out.</param>
/// <param name="Feasibility">From the first place to the last; null for a task without constraints.</param>
internal sealed record LineProfile((double At, double Value)[] Points, Feasibility? Feasibility)
{
    /// <summary>How far the line goes past each end, as a share of the way between them.</summary>
    public const double Margin = 0.2;

    private const int Steps = 200;

    public static LineProfile Sample(OptimizationTask task, AxisMap map, ReadOnlySpan<double> from, ReadOnlySpan<double> to)
    {
        // A function of very many coordinates or rows gets fewer steps, since a frame waits for it.
        bool costly = task.Dimension > 1_000 || task.Curve?.Observed.Length > 10_000;
        int steps = costly ? Steps / 10 : Steps, beyond = (int)(Margin * steps);
        List<double> places = [], points = [];
        int[] axes = [.. Enumerable.Range(0, task.Dimension).Select(map.Shared)];
        double[] point = new double[map.Span];
        for (int step = -beyond; step <= steps + beyond; step++)
        {
            double at = (double)step / steps;
            foreach (int d in axes)
                point[d] = step == steps ? to[d] : from[d] + (at * (to[d] - from[d]));
            if (at is < 0 or > 1 && point.Any(x => x is < 0 or > 1))
                continue;

            places.Add(at);
            points.AddRange(point.Select(x => Math.Clamp(x, 0, 1)));
        }

        double[] objective = ValuesOf(task);
        Feasibility? feasibility = task.IsConstrained ? new Feasibility(places.Count, rows: 1) : null;
        foreach (Constraint constraint in task.Constraints)
            feasibility!.Add(constraint, ValuesOf(task.OfConstraint(constraint)));
        return new([.. places.Zip(objective)], feasibility);

        double[] ValuesOf(OptimizationTask part)
        {
            double[] values = new double[places.Count];
            using var evaluator = new PointEvaluator(part, map, Widths.Best) { Forgives = true };
            evaluator.Evaluate([.. points], values);
            return values;
        }
    }
}
