using SaMTPSO.Simd;

namespace SaMTPSO.Problems.Functions;

/// <summary>Σ round(z)², with ties to even</summary>
internal readonly unsafe struct Step : IFunction
{
    [MethodImpl(Hot)]
    public static T Evaluate<T>(Column<T> z, nint n, double* table)
        where T : unmanaged, ILanes<T>
    {
        T sum = 0.0;
        for (nint i = 0; i < n; i++)
        {
            T level = T.Round(z[i]);
            sum += level * level;
        }

        return sum;
    }
}
