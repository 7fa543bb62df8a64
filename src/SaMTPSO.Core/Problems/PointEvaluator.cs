using SaMTPSO.Simd;

namespace SaMTPSO.Problems;

/// <summary>Evaluates points that belong to no swarm, through the same kernels as a run. One thread at a time.</summary>
internal sealed unsafe class PointEvaluator : IDisposable
{
    private const int Batch = 64;

    private readonly NativeArena _arena = new();
    private readonly Lazy<Evaluator> _objective, _whole;
    private readonly LaneBuffer _points, _values, _violations, _scratch;
    private readonly bool _isConstrained;

    /// <summary>Points pass through <paramref name="map"/> on their way to the objective. The width must be a resolved one.</summary>
    public PointEvaluator(OptimizationTask task, AxisMap map, SimdWidth width)
    {
        _isConstrained = task.IsConstrained;
        _objective = new(() => Widths.Create(width, new Binder(task with { Constraints = [] }, map)));
        _whole = new(() => Widths.Create(width, new Binder(task, map)));
        _points = _arena.Allocate(Batch, map.Span);
        _values = _arena.Allocate(Batch, 1);
        _violations = _arena.Allocate(Batch, 1);
        _scratch = _arena.Allocate(TaskEvaluator.ScratchLength(task, map), 1);
    }

    /// <summary>Whether an objective that throws gives NaN instead, as it should for a picture.</summary>
    public bool Forgives { get; init; }

    /// <summary>The objective alone. <paramref name="points"/> holds the map's <see cref="AxisMap.Span"/> of numbers for each value.</summary>
    public void Evaluate(ReadOnlySpan<double> points, Span<double> values) => Evaluate(points, values, violations: []);

    /// <summary>The objective, and each point's violation unless there is no room for it.</summary>
    [MethodImpl(Hot)]
    public void Evaluate(ReadOnlySpan<double> points, Span<double> values, Span<double> violations)
    {
        int n = _points.Rows;
        bool assesses = _isConstrained && !violations.IsEmpty;
        violations.Clear();
        for (int first = 0; first < values.Length; first += Batch)
        {
            int count = Math.Min(Batch, values.Length - first);
            for (int i = 0; i < count; i++)
                _points.Write(i, points.Slice((first + i) * n, n));
            EvaluateBatch(count, assesses);
            new ReadOnlySpan<double>(_values.Data, count).CopyTo(values[first..]);
            if (assesses)
                new ReadOnlySpan<double>(_violations.Data, count).CopyTo(violations[first..]);
        }

        GC.KeepAlive(_arena);
    }

    /// <summary>Each constraint's violation at one infeasible point. Nothing else may have been assessed.</summary>
    public double[] EachViolation(ReadOnlySpan<double> point)
    {
        var whole = (TaskEvaluator)_whole.Value;
        whole.Remembers = true;
        Evaluate(point, new double[1], new double[1]);
        return whole.LeastViolations;
    }

    public void Dispose()
    {
        foreach (Lazy<Evaluator> evaluator in (Lazy<Evaluator>[])[_objective, _whole])
        {
            if (evaluator.IsValueCreated)
                evaluator.Value.Dispose();
        }

        _arena.Dispose();
    }

    /// <summary>Only an outside objective or constraint can throw, and it leaves NaN where it found no value.</summary>
    [MethodImpl(Hot)]
    private void EvaluateBatch(int count, bool assesses)
    {
        try
        {
            if (assesses)
                ((TaskEvaluator)_whole.Value).Assess(_points, count, _values, _violations, _scratch.Data);
            else
                _objective.Value.Evaluate(_points, count, _values, _scratch.Data);
        }
        catch (Exception failure) when (Forgives && failure is not OutOfMemoryException)
        {
            new Span<double>(_violations.Data, count).Fill(double.NaN);
        }
    }

    private sealed class Binder(OptimizationTask task, AxisMap map) : ILaneFactory<Evaluator>
    {
        public Evaluator Create<T>()
            where T : unmanaged, ILanes<T> => TaskEvaluator.Bind<T>(task, map);
    }
}
