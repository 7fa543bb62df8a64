using SaMTPSO.Simd;

namespace SaMTPSO.Problems.Functions;

/// <summary>Σ z² + 10 − 10·cos 2πz, which is Σ z² + 20·sin² πz</summary>
internal readonly unsafe struct Rastrigin : IFunction
{
    [MethodImpl(Hot)]
    public static T Evaluate<T>(Column<T> z, nint n, double* table)
        where T : unmanaged, ILanes<T>
    {
        Sums(z, n, out T squares, out T sines);
        return T.Fma(sines, 20.0, squares);
    }

    /// <summary>Σ z² and Σ sin² πz.</summary>
    [MethodImpl(Hot)]
    public static void Sums<T>(Column<T> z, nint n, out T squares, out T sines)
        where T : unmanaged, ILanes<T>
    {
        var sine = new Sine<T>(1);
        T squareSum = 0.0, sineSum = 0.0;
        for (double* row = z.Row(0), end = z.Row(n); row < end; row += LaneBuffer.Block)
        {
            T zi = T.Load(row);
            T.AddProduct(ref squareSum, zi, zi);
            sineSum += sine.OfPiSquared(zi);
        }

        squares = squareSum;
        sines = sineSum;
    }
}
