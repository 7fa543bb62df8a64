using SaMTPSO.Simd;

namespace SaMTPSO.Problems.Functions;

/// <summary>1 + Σ z²/4000 − Π cos(zᵢ/√i)</summary>
internal readonly unsafe struct Griewank : IFunction
{
    /// <summary>Turns z into whole turns of the cosine.</summary>
    public static double TableEntry(int i) => 1 / (Math.Tau * Math.Sqrt(i + 1));

    [MethodImpl(Hot)]
    public static T Evaluate<T>(Column<T> z, nint n, double* table)
        where T : unmanaged, ILanes<T>
    {
        T squares = 0.0, product = 1.0;
        for (nint i = 0; i < n; i++)
        {
            T zi = z[i];
            squares = T.Fma(zi, zi, squares);
            product *= T.Fma(LaneMath<T>.SinPiSquared(zi * table[i]), -2.0, 1.0);
        }

        return 1.0 + (squares / 4000.0) - product;
    }
}
