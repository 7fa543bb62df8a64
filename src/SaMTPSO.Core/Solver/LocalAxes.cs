using SaMTPSO.Simd;

namespace SaMTPSO.Solver;

/// <summary>
/// How a task's coordinates are stepped along from a point. A step is a difference, or on a log scale the logarithm of
/// a ratio.
/// </summary>
internal sealed class LocalAxes
{
    /// <summary>A step that covers this share of the way to a bound ends on it.</summary>
    private const double AllTheWay = 1 - 1e-10;

    private readonly OptimizationTask _task;

    public LocalAxes(OptimizationTask task)
    {
        _task = task;
        int[] open = [.. Enumerable.Range(0, task.Dimension).Where(d => task.Lower[d] < task.Upper[d])];
        Whole = [.. open.Where(IsDiscrete)];
        Smooth = [.. open.Except(Whole)];
    }

    /// <summary>The coordinates that have slopes: neither fixed nor discrete.</summary>
    public int[] Smooth { get; }

    /// <summary>Those that take whole numbers, or listed values.</summary>
    public int[] Whole { get; }

    public bool IsDiscrete(int d) => _task.Parameters.Count > 0 && _task.Parameters[d].IsDiscrete;

    /// <summary>
    /// The next value of a discrete coordinate, down for −1 and up for 1. It may be beyond the bounds.
    /// </summary>
    public double Next(double[] x, int d, int direction) => _task.Parameters[d].Next(x[d], direction);

    public bool IsLogarithmic(int d) => _task.Parameters.Count > 0 && _task.Parameters[d].IsLogarithmic;

    /// <summary>The step to the lower bound, which is not positive.</summary>
    public double RoomBelow(double[] x, int d) => Gap(d, x[d], _task.Lower[d]);

    public double RoomAbove(double[] x, int d) => Gap(d, x[d], _task.Upper[d]);

    public double Gap(int d, double from, double to) => IsLogarithmic(d) ? LogOfRatio(from, to) : to - from;

    /// <summary>A long step: the whole axis, unless that is far wider than the number on it.</summary>
    public double Width(double[] x, int d) => IsLogarithmic(d) ? Range(d) : Math.Min(Range(d), 100 * Math.Max(1, Math.Abs(x[d])));

    /// <summary>
    /// What a finite difference is a small part of: the number itself, unless it is near 0 or its axis is narrow.
    /// </summary>
    public double Size(double[] x, int d)
    {
        double range = Range(d);
        if (IsLogarithmic(d))
            return Math.Min(1, range);
        double size = Math.Clamp(Math.Abs(x[d]), 1e-3 * Math.Min(1, range), range);
        return Math.Max(size, 1e-5 * Math.Abs(x[d]));
    }

    /// <summary>−1 beside the lower bound, 1 beside the upper, and otherwise 0.</summary>
    /// <remarks>It goes by the numbers alone. Only the function can tell whether 10⁻¹² is as good as 0.</remarks>
    public int NearBound(double[] x, int d)
    {
        bool isWhole = IsDiscrete(d);
        double near = 1e-9 * Size(x, d);
        if (isWhole ? Next(x, d, -1) < _task.Lower[d] : -RoomBelow(x, d) <= near)
            return -1;
        return (isWhole ? Next(x, d, 1) > _task.Upper[d] : RoomAbove(x, d) <= near) ? 1 : 0;
    }

    /// <summary>The point, with one coordinate on the bound of a side.</summary>
    public double[] OnBound(double[] x, int d, int side) => [.. x[..d], side < 0 ? _task.Lower[d] : _task.Upper[d], .. x[(d + 1)..]];

    /// <summary>Whether no coordinate differs by more than a share of its <see cref="Width"/>.</summary>
    public bool AreClose(double[] x, double[] other, double share) =>
        Whole.All(d => x[d] == other[d]) && Smooth.All(d => Math.Abs(Gap(d, x[d], other[d])) <= share * Width(x, d));

    /// <summary>One coordinate after a step, within its bounds.</summary>
    public double Move(double[] x, int d, double step)
    {
        if (step <= AllTheWay * RoomBelow(x, d))
            return _task.Lower[d];
        if (step >= AllTheWay * RoomAbove(x, d))
            return _task.Upper[d];
        double moved = IsLogarithmic(d) ? x[d] * ScalarMath.Exp(step) : x[d] + step;
        return Math.Clamp(moved, _task.Lower[d], _task.Upper[d]);
    }

    /// <summary>A share of a step along each of the <see cref="Smooth"/> coordinates.</summary>
    public double[] Move(double[] x, double[] step, double share)
    {
        double[] moved = [.. x];
        for (int k = 0; k < Smooth.Length; k++)
            moved[Smooth[k]] = Move(x, Smooth[k], share * step[k]);
        return moved;
    }

    /// <summary>
    /// The points of a finite difference along one coordinate: one, or two to either side, or beside a bound two to the
    /// one side. The step is kept long enough to change the number, and short enough to stay within the bounds.
    /// </summary>
    public double[][] Probes(double[] x, int d, double step, bool isCentral)
    {
        step = Math.Min(Math.Max(step, ShortestStep(x, d)), LongestStep(d));
        double below = -RoomBelow(x, d), above = RoomAbove(x, d);
        double inward = above >= below ? step : -step;
        double[] offsets = !isCentral ? [inward] : Math.Min(below, above) >= step ? [-step, step] : [inward, 2 * inward];
        return [.. offsets.Select(offset => (double[])[.. x[..d], Move(x, d, offset), .. x[(d + 1)..]])];
    }

    /// <summary>A few dozen of the coordinate's last bits.</summary>
    public double ShortestStep(double[] x, int d) => 1e-14 * Magnitude(x, d);

    public double LongestStep(int d) => Range(d) / 4;

    /// <summary>The step that would change a coordinate by about its own size.</summary>
    public double Magnitude(double[] x, int d) => IsLogarithmic(d) ? 1 : Math.Abs(x[d]);

    /// <summary>The step from the lower bound to the upper.</summary>
    public double Range(int d) => Math.Min(double.MaxValue, Gap(d, _task.Lower[d], _task.Upper[d]));

    private static double LogOfRatio(double from, double to) =>
        double.IsNormal(to / from) ? ScalarMath.Log(to / from) : ScalarMath.Log(to) - ScalarMath.Log(from);
}
