using SaMTPSO.Simd;

namespace SaMTPSO.Problems;

/// <summary>Evaluates points that belong to no swarm, through the same kernels as a run. One thread at a time.</summary>
internal sealed unsafe class PointEvaluator : IDisposable
{
    private const int Batch = 64;

    private readonly NativeArena _arena = new();
    private readonly Evaluator _evaluator;
    private readonly LaneBuffer _points, _values, _scratch;

    /// <summary>Points pass through <paramref name="map"/> on their way to the objective. The width must be a resolved one.</summary>
    public PointEvaluator(OptimizationTask task, AxisMap map, SimdWidth width)
    {
        _evaluator = Widths.Create(width, new Binder(task.Objective, map));
        _points = _arena.Allocate(Batch, task.Dimension);
        _values = _arena.Allocate(Batch, 1);
        _scratch = _arena.Allocate(task.Objective.ScratchLength, 1);
    }

    /// <summary>Whether an objective that throws gives NaN instead, as it should for a picture.</summary>
    public bool Forgives { get; init; }

    /// <summary><paramref name="points"/> holds one point after another, one for each value.</summary>
    [MethodImpl(Hot)]
    public void Evaluate(ReadOnlySpan<double> points, Span<double> values)
    {
        int n = _points.Rows;
        for (int first = 0; first < values.Length; first += Batch)
        {
            int count = Math.Min(Batch, values.Length - first);
            for (int i = 0; i < count; i++)
                _points.Write(i, points.Slice((first + i) * n, n));
            EvaluateBatch(count);
            new ReadOnlySpan<double>(_values.Data, count).CopyTo(values[first..]);
        }

        GC.KeepAlive(_arena);
    }

    public void Dispose()
    {
        _evaluator.Dispose();
        _arena.Dispose();
    }

    /// <summary>Only an outside objective can throw, and it leaves NaN where it found no value.</summary>
    [MethodImpl(Hot)]
    private void EvaluateBatch(int count)
    {
        try
        {
            _evaluator.Evaluate(_points, count, _values, _scratch.Data);
        }
        catch (Exception failure) when (Forgives && failure is not OutOfMemoryException)
        {
        }
    }

    private sealed class Binder(Objective objective, AxisMap map) : ILaneFactory<Evaluator>
    {
        public Evaluator Create<T>()
            where T : unmanaged, ILanes<T> => objective.Bind<T>(map);
    }
}
