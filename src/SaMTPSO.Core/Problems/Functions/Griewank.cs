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
        var sine = new Sine<T>(1);
        T squares = 0.0, product = 1.0;
        for (double* row = z.Row(0), end = z.Row(n); row < end; row += LaneBuffer.Block, table++)
        {
            T zi = T.Load(row);
            squares = T.Fma(zi, zi, squares);
            T haversine = sine.OfPiSquared(zi * *table);
            product *= 1.0 - (haversine + haversine);
        }

        return 1.0 + (squares / 4000.0) - product;
    }
}
