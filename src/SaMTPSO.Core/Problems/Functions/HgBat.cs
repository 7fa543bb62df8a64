using SaMTPSO.Simd;

namespace SaMTPSO.Problems.Functions;

/// <summary>|r² − t²|^½ + (r/2 + t)/n + ½, where r = Σ w² and t = Σ w for w = z − 1</summary>
/// <remarks>
/// As in <see cref="HappyCat"/>, it is written in z:
/// r + t = Σ z(z − 1), r − t = Σ (z − 1)(z − 2), and the rest is Σ z²/2n.
/// </remarks>
internal readonly unsafe struct HgBat : IFunction
{
    [MethodImpl(Hot)]
    public static T Evaluate<T>(Column<T> z, nint n, double* table)
        where T : unmanaged, ILanes<T>
    {
        T sum = 0.0, difference = 0.0, squares = 0.0;
        for (nint i = 0; i < n; i++)
        {
            T zi = z[i], w = zi - 1.0;
            T.AddProduct(ref sum, w, zi);
            T.AddProduct(ref difference, w, zi - 2.0);
            T.AddProduct(ref squares, zi, zi);
        }

        return T.Sqrt(T.Abs(sum * difference)) + (squares / (2.0 * n));
    }
}
