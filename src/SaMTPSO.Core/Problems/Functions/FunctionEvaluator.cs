using SaMTPSO.Simd;

namespace SaMTPSO.Problems.Functions;

internal static class FunctionEvaluator
{
    private const int LargestChunk = 32;

    /// <summary>Particles mapped, rotated and evaluated together: the widest bundle, and few enough that y and z stay in the first-level cache at D = 50.</summary>
    [MethodImpl(Inline)]
    public static int Chunk<T>()
        where T : unmanaged, ILanes<T> => Math.Max(LaneBuffer.Block, (Bundles.Has32Registers<T>() ? 4 : 2) * T.Count);

    public static int ScratchLength(Transform transform) => 2 * LargestChunk * transform.Rows;
}

/// <summary>Takes positions through a transform and an <see cref="IFunction"/>.</summary>
internal sealed unsafe class FunctionEvaluator<T, TFunction> : Evaluator
    where T : unmanaged, ILanes<T>
    where TFunction : struct, IFunction
{
    private readonly MappedTransform _transform;
    private readonly double[] _table;
    private readonly int _dimension, _rows;

    /// <summary>A function with parameters brings its own table.</summary>
    public FunctionEvaluator(Transform transform, AxisMap map, double[]? table = null)
    {
        _transform = new MappedTransform(transform, map);
        _dimension = transform.Dimension;
        _rows = transform.Rows;
        _table = table ?? new double[_dimension];
        for (int d = 0; d < _table.Length && table is null; d++)
            _table[d] = TFunction.TableEntry(d);
    }

    [MethodImpl(Hot)]
    public override void Evaluate(LaneBuffer positions, int count, LaneBuffer values, double* scratch)
    {
        int chunk = FunctionEvaluator.Chunk<T>();
        var z = new LaneBuffer(scratch, _rows);
        fixed (double* table = _table)
        {
            for (int first = 0; first < count; first += chunk)
            {
                int size = Math.Min(chunk, count - first);
                _transform.Apply<T>(positions.From(first), size, z, z.From(chunk).Data);
                FunctionKernel.Apply<T, TFunction>(z, _dimension, size, table, values.Data + first);
            }
        }
    }
}
