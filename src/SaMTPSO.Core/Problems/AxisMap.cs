using SaMTPSO.Simd;

namespace SaMTPSO.Problems;

/// <summary>Maps the shared space [0, 1]ᴰ onto one task's bounds: x = factor·(origin + u·scale) on each axis.</summary>
/// <remarks>
/// The scale is rounded so that u = 1 does not overshoot. Rounding is monotonic, so no point leaves the bounds and nothing
/// needs clamping. The factor is 2 where the range itself would overflow, and 1 elsewhere.
/// </remarks>
internal sealed unsafe class AxisMap
{
    private readonly Axis[] _axes;

    private AxisMap(Axis[] axes) => _axes = axes;

    public ReadOnlySpan<Axis> Axes => _axes;

    public int Dimension => _axes.Length;

    /// <summary>For points that are already in the task's own coordinates.</summary>
    public static AxisMap Identity(int dimension) => new([.. Enumerable.Repeat(new Axis(0, 1, 1), dimension)]);

    /// <summary>A mirrored axis runs from its upper bound to its lower.</summary>
    public static AxisMap Onto(OptimizationTask task, ReadOnlySpan<bool> mirrored = default)
    {
        var axes = new Axis[task.Dimension];
        for (int d = 0; d < axes.Length; d++)
        {
            axes[d] = !mirrored.IsEmpty && mirrored[d]
                ? Between(task.Upper[d], task.Lower[d])
                : Between(task.Lower[d], task.Upper[d]);
        }

        return new AxisMap(axes);
    }

    /// <summary>A seeded half of the shared axes.</summary>
    public static bool[] ChooseMirrored(int dimension, long seed)
    {
        var random = new SplitMix(seed, RandomPurpose.Mirror);
        bool[] mirrored = new bool[dimension];
        for (int d = 0, wanted = dimension / 2; d < dimension; d++)
        {
            mirrored[d] = random.NextIndex(dimension - d) < wanted;
            wanted -= mirrored[d] ? 1 : 0;
        }

        return mirrored;
    }

    /// <summary>The map that gives at <paramref name="unit"/> what this one gives at the point <paramref name="x"/>. It can leave the bounds.</summary>
    public AxisMap Sliding(double[] x, double[] unit) =>
        new([.. _axes.Select((axis, d) => axis with { Origin = (x[d] / axis.Factor) - (unit[d] * axis.Scale) })]);

    [MethodImpl(Inline)]
    public double ToTask(int axis, double unit) => _axes[axis].Factor * Math.FusedMultiplyAdd(unit, _axes[axis].Scale, _axes[axis].Origin);

    /// <summary>The inverse of <see cref="ToTask"/>; the middle, for a fixed variable.</summary>
    public double ToUnit(int axis, double x) =>
        _axes[axis].Scale == 0 ? 0.5 : ((x / _axes[axis].Factor) - _axes[axis].Origin) / _axes[axis].Scale;

    /// <summary>A point of the task as a place in the shared space, whose further coordinates are those of another place.</summary>
    public double[] ToUnit(double[] x, ReadOnlySpan<double> beside)
    {
        double[] place = [.. beside];
        for (int axis = 0; axis < x.Length; axis++)
            place[axis] = ToUnit(axis, x[axis]);
        return place;
    }

    /// <summary>y = x + offset for each particle, where x has the same bits as <see cref="ToTask"/> gives.</summary>
    [MethodImpl(Hot)]
    public void Apply<T>(LaneBuffer unit, double* offset, LaneBuffer y, int count)
        where T : unmanaged, ILanes<T>
    {
        fixed (Axis* axes = _axes)
            Bundles.Cover<T, Mapping<T>>(count, new(axes, _axes.Length, offset, unit, y));
    }

    private static Axis Between(double from, double to)
    {
        double factor = double.IsFinite(to - from) ? 1 : 2;
        double origin = from / factor, end = to / factor, scale = end - origin;
        while (scale > 0 && origin + scale > end)
            scale = Math.BitDecrement(scale);
        while (scale < 0 && origin + scale < end)
            scale = Math.BitIncrement(scale);
        return new Axis(origin, scale, factor);
    }

    public readonly record struct Axis(double Origin, double Scale, double Factor);

    [method: MethodImpl(Inline)]
    private readonly struct Mapping<T>(Axis* axes, int dimension, double* offsets, LaneBuffer unit, LaneBuffer y) : IBundleWork<T>
        where T : unmanaged, ILanes<T>
    {
        [MethodImpl(Hot)]
        public void Run<TBundle>(int particle)
            where TBundle : struct, IBundle<T, TBundle>
        {
            double* source = unit.Address(particle), target = y.Address(particle), offset = offsets;
            nint sourceBlock = unit.BlockBytes, targetBlock = y.BlockBytes;
            for (Axis* axis = axes, end = axis + dimension; axis < end; axis++, offset++)
            {
                var coordinate = TBundle.Load(source, sourceBlock);
                coordinate.MultiplyAdd(axis->Scale, axis->Origin);
                coordinate.MultiplyAdd(axis->Factor, *offset);
                coordinate.Store(target, targetBlock);
                source += LaneBuffer.Block;
                target += LaneBuffer.Block;
            }
        }
    }
}
