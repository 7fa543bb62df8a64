using SaMTPSO.Simd;

namespace SaMTPSO.Problems.Functions;

/// <summary>Σ 100(zᵢ₊₁ − zᵢ²)² + (zᵢ − 1)², over all but the last coordinate</summary>
internal readonly unsafe struct Rosenbrock : IFunction
{
    [MethodImpl(Hot)]
    public static T Evaluate<T>(Column<T> z, nint n, double* table)
        where T : unmanaged, ILanes<T>
    {
        T valley = 0.0, slope = 0.0, current = z[0];
        for (nint i = 1; i < n; i++)
        {
            T next = z[i];
            T across = next - (current * current);
            T along = current - 1.0;
            valley = T.Fma(across, across, valley);
            slope = T.Fma(along, along, slope);
            current = next;
        }

        return T.Fma(valley, 100.0, slope);
    }
}
