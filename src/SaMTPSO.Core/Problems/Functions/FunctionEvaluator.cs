using SaMTPSO.Simd;

namespace SaMTPSO.Problems.Functions;

internal static class FunctionEvaluator
{
    /// <summary>Particles mapped, rotated and evaluated together: few enough that y and z stay in the first-level cache at D = 50.</summary>
    public const int Chunk = 16;

    public static int ScratchLength(Transform transform) => 2 * Chunk * transform.Rows;
}

/// <summary>Takes positions through a transform and an <see cref="IFunction"/>.</summary>
internal sealed unsafe class FunctionEvaluator<T, TFunction> : Evaluator
    where T : unmanaged, ILanes<T>
    where TFunction : struct, IFunction
{
    private const int Chunk = FunctionEvaluator.Chunk;

    private readonly Transform _transform;
    private readonly AxisMap _map;
    private readonly double[] _table;

    /// <summary>A function with parameters brings its own table.</summary>
    public FunctionEvaluator(Transform transform, AxisMap map, double[]? table = null)
    {
        (_transform, _map, _table) = (transform, map, table ?? new double[transform.Dimension]);
        for (int d = 0; d < _table.Length && table is null; d++)
            _table[d] = TFunction.TableEntry(d);
    }

    [MethodImpl(Hot)]
    public override void Evaluate(LaneBuffer positions, int count, LaneBuffer values, double* scratch)
    {
        var z = new LaneBuffer(scratch, _transform.Rows);
        fixed (double* table = _table)
        {
            for (int first = 0; first < count; first += Chunk)
            {
                int size = Math.Min(Chunk, count - first);
                _transform.Apply<T>(_map, positions.From(first), size, z, z.From(Chunk).Data);
                FunctionKernel.Apply<T, TFunction>(z, _transform.Dimension, size, table, values.Data + first);
            }
        }
    }
}
