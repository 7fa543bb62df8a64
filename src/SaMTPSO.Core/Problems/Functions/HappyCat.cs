using SaMTPSO.Simd;

namespace SaMTPSO.Problems.Functions;

/// <summary>|r − n|^¼ + (r/2 + t)/n + ½, where r = Σ w² and t = Σ w for w = z − 1</summary>
/// <remarks>
/// It is worked out as |Σ z(z − 2)|^¼ + Σ z²/2n.
/// The root would turn a rounding of 10⁻¹⁴ in r into 3·10⁻⁴ at the optimum.
/// </remarks>
internal readonly unsafe struct HappyCat : IFunction
{
    [MethodImpl(Hot)]
    public static T Evaluate<T>(Column<T> z, nint n, double* table)
        where T : unmanaged, ILanes<T>
    {
        T offSphere = 0.0, squares = 0.0;
        for (nint i = 0; i < n; i++)
        {
            T zi = z[i];
            T.AddProduct(ref offSphere, zi, zi - 2.0);
            T.AddProduct(ref squares, zi, zi);
        }

        return T.Sqrt(T.Sqrt(T.Abs(offSphere))) + (squares / (2.0 * n));
    }
}
