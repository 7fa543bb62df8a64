using SaMTPSO.Simd;

namespace SaMTPSO.Problems;

/// <summary>Whoever gives one run its values from outside our own kernels: a caller's function, another process, or a caller that asks and tells.</summary>
internal abstract class ValueSource : IDisposable
{
    /// <summary>A caller's own function cannot be stopped or started again, and ignores it.</summary>
    public Supervision Supervision { get; set; } = new();

    /// <summary>Whether its latest point failed, and was forgiven.</summary>
    public virtual bool IsFailing => false;

    /// <summary>The points are the first Count × Dimension numbers of the array, as <see cref="PointBatch"/> lays them out.</summary>
    /// <remarks>
    /// The first Count values are the objective's, and Count more follow for each of its <see cref="Objective.Outputs"/>.
    /// On failure it keeps the values that it has found, and throws; a <see cref="PointFailure"/> if it knows the point.
    /// </remarks>
    public abstract void Evaluate(double[] numbers, int count, int dimension, double[] values);

    public virtual void Dispose()
    {
    }
}

/// <summary>An objective failed at one point of a batch.</summary>
internal sealed class PointFailure(double[] point, Exception cause) : Exception(cause.Message, cause)
{
    private const int CoordinatesShown = 6;

    public double[] Point => point;

    public static string Describe(double[] point)
    {
        IEnumerable<string> shown = point.Take(CoordinatesShown).Select(x => FormattableString.Invariant($"{x}"));
        return $"({string.Join(", ", shown)}{(point.Length > CoordinatesShown ? ", …" : "")})";
    }
}

/// <summary>
/// An objective that may be slow, have side effects or fail. It gets one batch a generation, on the thread that steps the optimiser,
/// and is never called for anything but the search.
/// </summary>
/// <param name="open">Makes a run's own source.</param>
/// <param name="outputs">See <see cref="Objective.Outputs"/>.</param>
internal unsafe class OutsideObjective(Func<ValueSource> open, int outputs = 0) : Objective
{
    public override int Outputs => outputs;

    public override int ScratchLength => 1;

    public ValueSource Open() => open();

    public override Evaluator Bind<T>(AxisMap map) => new Bound(open(), map, Outputs);

    private sealed class Bound(ValueSource source, AxisMap map, int outputs) : Evaluator
    {
        private double[] _numbers = [], _values = [];

        public override ValueSource Source => source;

        [MethodImpl(Hot)]
        public override void Evaluate(LaneBuffer positions, int count, LaneBuffer values, double* scratch)
        {
            if (_values.Length < count * (1 + outputs))
            {
                _numbers = new double[checked(count * map.Dimension)];
                _values = new double[checked(count * (1 + outputs))];
            }

            for (int d = 0; d < map.Dimension; d++)
            {
                for (int i = 0; i < count; i++)
                    _numbers[(d * count) + i] = map.ToTask(d, positions[i, d]);
            }

            _values.AsSpan().Fill(double.NaN);
            try
            {
                source.Evaluate(_numbers, count, map.Dimension, _values);
            }
            finally
            {
                _values.AsSpan(0, count).CopyTo(new Span<double>(values.Data, count));
            }
        }

        public override void CopyOutputs(LaneBuffer points, int count)
        {
            for (int k = 0; k < outputs; k++)
            {
                for (int i = 0; i < count; i++)
                    points[i, map.Dimension + k] = _values[((1 + k) * count) + i];
            }
        }

        public override void Dispose()
        {
            source.Dispose();
            base.Dispose();
        }
    }
}
