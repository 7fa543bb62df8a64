using SaMTPSO.Simd;

namespace SaMTPSO.Problems.Functions;

/// <summary>The loop over particles that every <see cref="IFunction"/> shares.</summary>
internal static unsafe class FunctionKernel
{
    [MethodImpl(Hot)]
    public static void Apply<T, TFunction>(LaneBuffer z, int dimension, int count, double* table, double* values)
        where T : unmanaged, ILanes<T>
        where TFunction : struct, IFunction
    {
        if (TFunction.TryEvaluateAll<T>(z, dimension, count, values))
            return;
        for (int particle = 0; particle < count; particle += T.Count)
            T.Store(TFunction.Evaluate(z.At<T>(particle), dimension, table), values + particle);
    }
}
