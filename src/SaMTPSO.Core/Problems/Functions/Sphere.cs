using SaMTPSO.Simd;

namespace SaMTPSO.Problems.Functions;

/// <summary>Σ z²</summary>
internal readonly unsafe struct Sphere : IFunction
{
    [MethodImpl(Hot)]
    public static T Evaluate<T>(Column<T> z, nint n, double* table)
        where T : unmanaged, ILanes<T>
    {
        T sum = 0.0;
        for (nint i = 0; i < n; i++)
        {
            T zi = z[i];
            sum += zi * zi;
        }

        return sum;
    }
}
