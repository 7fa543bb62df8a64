using SaMTPSO.Simd;

namespace SaMTPSO.Problems.Functions;

/// <summary>418.9829·D − Σ z·sin √|z|</summary>
internal readonly unsafe struct Schwefel : IFunction
{
    [MethodImpl(Hot)]
    public static T Evaluate<T>(Column<T> z, nint n, double* table)
        where T : unmanaged, ILanes<T>
    {
        T sum = 0.0;
        for (nint i = 0; i < n; i++)
        {
            T zi = z[i];
            sum = T.Fma(zi, LaneMath<T>.SinPi(T.Sqrt(T.Abs(zi)) * (1 / Math.PI)), sum);
        }

        return (418.9829 * n) - sum;
    }
}
