using SaMTPSO.Problems;
using SaMTPSO.Saving;
using SaMTPSO.Simulation;

namespace SaMTPSO.Solver;

/// <summary>
/// Where a noisy task's distribution has been of late. Its mean wanders about the optimum, and an average of its means
/// far less.
/// </summary>
internal sealed class MeanTrack(Engine search, int task)
{
    /// <summary>A generation's weight grows as its number to this power, less one.</summary>
    private const double Recency = 5;

    private readonly double[] _average = new double[search.World.Problem.Tasks[task].Dimension];

    /// <summary>After each generation.</summary>
    public void Note()
    {
        double[] mean = search.CloudOf(task)!.Mean;
        double weight = Math.Min(1, Recency / search.World.Generation);
        for (int d = 0; d < mean.Length; d++)
            _average[d] += weight * (mean[d] - _average[d]);
    }

    /// <summary>
    /// Near a constraint the average may be infeasible, so there it is the nearest feasible sample; null if there is
    /// none.
    /// </summary>
    public double[]? Point()
    {
        var view = new TaskView(search.World, task);
        AxisMap map = view.Map;
        if (!search.World.Problem.Tasks[task].IsConstrained)
            return [.. _average.Select((unit, d) => map.ToTask(d, Math.Clamp(unit, 0, 1)))];

        IEnumerable<double[]> feasible =
            from sample in Enumerable.Range(0, view.Particles)
            where double.IsFinite(view.Value(sample))
            select _average.Select((_, d) => view.Position(sample, map.Shared(d))).ToArray();
        double[]? nearest = feasible.MinBy(place => place.Zip(_average, (a, b) => (a - b) * (a - b)).Sum());
        return nearest?.Select((unit, d) => map.ToTask(d, unit)).ToArray();
    }

    public void Exchange(ref StateCursor state) => state.Exchange<double>(_average);
}
