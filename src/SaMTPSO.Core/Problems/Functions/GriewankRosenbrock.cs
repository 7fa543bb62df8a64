using SaMTPSO.Simd;

namespace SaMTPSO.Problems.Functions;

/// <summary>
/// Σ t²/4000 + 1 − cos t, where t is <see cref="CentredRosenbrock"/>'s term of each coordinate and the next, in a ring
/// </summary>
internal readonly unsafe struct GriewankRosenbrock : IFunction
{
    [MethodImpl(Hot)]
    public static T Evaluate<T>(Column<T> z, nint n, double* table)
        where T : unmanaged, ILanes<T>
    {
        var sine = new Sine<T>(1);
        T squares = 0.0, haversines = 0.0, current = z[n - 1];
        for (double* row = z.Row(0), end = z.Row(n); row < end; row += LaneBuffer.Block)
        {
            T next = T.Load(row);
            T term = CentredRosenbrock.Term(current, next);
            T.AddProduct(ref squares, term, term);
            haversines += sine.OfPiSquared(term * (1 / Math.Tau));
            current = next;
        }

        return T.Fma(haversines, 2.0, squares / 4000.0);
    }
}
