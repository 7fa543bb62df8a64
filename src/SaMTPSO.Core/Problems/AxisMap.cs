using SaMTPSO.Simd;

namespace SaMTPSO.Problems;

/// <summary>Maps the shared space [0, 1]ᴰ onto one task's bounds: x = factor·(origin + u·scale) on each axis, and then any <see cref="Warp"/>.</summary>
/// <remarks>
/// The scale is rounded so that u = 1 does not overshoot. Rounding is monotonic, so no point leaves the bounds and nothing
/// needs clamping. The factor is 2 where the range itself would overflow, and 1 elsewhere.
/// An axis here is one of the task's own coordinates; <see cref="Shared"/> tells where the shared space has it.
/// </remarks>
internal sealed unsafe class AxisMap
{
    private readonly Axis[] _axes;
    private readonly Warp[]? _warps;
    private readonly int[]? _shared;

    /// <summary>The task's starting points by the u of their first coordinate, which rounding has moved off them.</summary>
    private readonly Dictionary<double, List<double[]>> _starts = [];

    private AxisMap(Axis[] axes, Warp[]? warps = null, int[]? shared = null)
    {
        _axes = axes;
        _warps = warps;
        _shared = shared;
        Span = shared is null ? axes.Length : shared.Max() + 1;
    }

    public ReadOnlySpan<Axis> Axes => _axes;

    public int Dimension => _axes.Length;

    /// <summary>The leading axes of the shared space that hold all of the task's.</summary>
    public int Span { get; }

    public bool IsLinear => _warps is null;

    /// <summary>Whether <see cref="Apply"/> is the whole of it. Otherwise it takes <see cref="Decode{T}"/>.</summary>
    public bool IsAffine => _warps is null && _shared is null && _starts.Count == 0;

    /// <summary>For points that are already in the task's own coordinates.</summary>
    public static AxisMap Identity(int dimension) => new([.. Enumerable.Repeat(new Axis(0, 1, 1), dimension)]);

    /// <summary>A mirrored axis of the shared space runs from its upper bound to its lower.</summary>
    /// <param name="task">The task.</param>
    /// <param name="mirrored">For each shared axis; empty for none.</param>
    /// <param name="shared">Each coordinate's shared axis; null for the first few, in order.</param>
    public static AxisMap Onto(OptimizationTask task, ReadOnlySpan<bool> mirrored = default, int[]? shared = null)
    {
        IReadOnlyList<IReadOnlyList<double>> starts = task.Starts;
        var axes = new Axis[task.Dimension];
        var warps = new Warp[task.Dimension];
        bool isWarped = false;
        for (int d = 0; d < axes.Length; d++)
        {
            warps[d] = new Warp(task, d, starts.Count > 0 ? starts[0][d] : double.NaN);
            isWarped |= !warps[d].DoesNothing;
            (double from, double to) = warps[d].Ends;
            axes[d] = !mirrored.IsEmpty && mirrored[shared?[d] ?? d] ? Between(to, from) : Between(from, to);
        }

        var map = new AxisMap(axes, isWarped ? warps : null, shared);
        for (int i = 0; i < starts.Count; i++)
            map.Remember([.. starts[i].Select((x, d) => warps[d].Confine<ScalarLane>(x).Value)]);
        return map;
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
        new([.. _axes.Select((axis, d) => axis with { Origin = (x[d] / axis.Factor) - (unit[Shared(d)] * axis.Scale) })], warps: null, _shared);

    [MethodImpl(Inline)]
    public int Shared(int axis) => _shared is null ? axis : _shared[axis];

    [MethodImpl(Inline)]
    public double ToTask(int axis, double unit)
    {
        double x = _axes[axis].Factor * Math.FusedMultiplyAdd(unit, _axes[axis].Scale, _axes[axis].Origin);
        return _warps is null ? x : Bend(axis, x);
    }

    /// <summary>The inverse of <see cref="ToTask"/>; the middle, for a fixed variable.</summary>
    public double ToUnit(int axis, double x) =>
        _axes[axis].Scale == 0 ? 0.5 : (((_warps?[axis].Invert(x) ?? x) / _axes[axis].Factor) - _axes[axis].Origin) / _axes[axis].Scale;

    /// <summary>Where a particle that starts at x is put.</summary>
    public double StartAt(int axis, double x) => Math.Clamp(ToUnit(axis, _warps?[axis].Confine<ScalarLane>(x).Value ?? x), 0, 1);

    /// <summary>A point of the task as a place in the shared space, whose further coordinates are those of another place.</summary>
    public double[] ToUnit(double[] x, ReadOnlySpan<double> beside)
    {
        double[] place = [.. beside];
        for (int axis = 0; axis < x.Length; axis++)
            place[Shared(axis)] = ToUnit(axis, x[axis]);
        return place;
    }

    /// <summary>The task's point at a place in the shared space. A starting point's place gives exactly that point.</summary>
    public double[] Decode(ReadOnlySpan<double> place)
    {
        double[] x = new double[Dimension];
        Decode(place, x);
        return x;
    }

    /// <summary>The same, into the start of <paramref name="x"/>.</summary>
    public void Decode(ReadOnlySpan<double> place, Span<double> x)
    {
        fixed (double* first = place[..Span])
        {
            if (FindStart(first, stride: 1) is { } start)
            {
                start.CopyTo(x);
                return;
            }
        }

        for (int d = 0; d < Dimension; d++)
            x[d] = ToTask(d, place[Shared(d)]);
    }

    /// <summary>The same for each particle, with the same bits.</summary>
    [MethodImpl(Hot)]
    public void Decode<T>(LaneBuffer places, LaneBuffer points, int count)
        where T : unmanaged, ILanes<T>
    {
        for (int particle = 0; particle < count; particle += T.Count)
        {
            Column<T> place = places.At<T>(particle), point = points.At<T>(particle);
            for (int d = 0; d < _axes.Length; d++)
            {
                T x = T.Fma(place[Shared(d)], _axes[d].Scale, _axes[d].Origin) * _axes[d].Factor;
                point[d] = _warps is null ? x : _warps[d].Apply(x);
            }
        }

        for (int particle = 0; _starts.Count > 0 && particle < count; particle++)
        {
            if (FindStart(places.Address(particle), LaneBuffer.Block) is { } start)
                points.Write(particle, start);
        }
    }

    /// <summary>y = x + offset for each particle, where x has the same bits as <see cref="ToTask"/> gives. Only for a map that <see cref="IsAffine"/>.</summary>
    [MethodImpl(Hot)]
    public void Apply<T>(LaneBuffer unit, double* offset, LaneBuffer y, int count)
        where T : unmanaged, ILanes<T>
    {
        fixed (Axis* axes = _axes)
            Bundles.Cover<T, Mapping<T>>(count, new(axes, _axes.Length, offset, unit, y));
    }

    [MethodImpl(HotScalar)]
    private double Bend(int axis, double t) => _warps![axis].Apply<ScalarLane>(t).Value;

    /// <summary>A point with only some coordinates given starts elsewhere each time, and is left out.</summary>
    private void Remember(double[] start)
    {
        if (Array.Exists(start, double.IsNaN))
            return;
        _starts.TryAdd(StartAt(0, start[0]), []);
        _starts[StartAt(0, start[0])].Add(start);
    }

    /// <summary>The starting point that was put at a place, if one was.</summary>
    [MethodImpl(HotScalar)]
    private double[]? FindStart(double* place, int stride)
    {
        if (!_starts.TryGetValue(place[Shared(0) * stride], out List<double[]>? candidates))
            return null;
        foreach (double[] start in candidates)
        {
            int same = 1;
            while (same < start.Length && place[Shared(same) * stride] == StartAt(same, start[same]))
                same++;
            if (same == start.Length)
                return start;
        }

        return null;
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
