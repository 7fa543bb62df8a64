using SaMTPSO.Simd;

namespace SaMTPSO.Problems.Functions;

/// <summary>CEC 2014's Schwefel function: Σ Peak − q(z + PeakAt), where q(u) = u·sin √|u| within ±500</summary>
/// <remarks>Beyond that, q(u) = sign(u)·m·sin √m − (|u| − 500)²/10000n, with m = 500 − (|u| mod 500).</remarks>
internal readonly unsafe struct FoldedSchwefel : IFunction
{
    public const double Peak = 418.9828872724338, PeakAt = 420.9687462275036, Edge = 500;

    [MethodImpl(Hot)]
    public static T Evaluate<T>(Column<T> z, nint n, double* table)
        where T : unmanaged, ILanes<T>
    {
        var sine = new Sine<T>(1);
        T sum = 0.0, penalty = 0.0;
        for (double* row = z.Row(0), end = z.Row(n); row < end; row += LaneBuffer.Block)
        {
            T u = T.Load(row) + PeakAt;
            T size = T.Abs(u), outside = size > Edge;
            T m = T.Select(outside, Fold(size), size);
            T wave = (m ^ (u & -0.0)) * sine.OfPi(T.Sqrt(m) * (1 / Math.PI));

            // No wave is above the peak, except by rounding.
            sum += T.Abs(Peak - wave);
            T excess = (size - Edge) & outside;
            T.AddProduct(ref penalty, excess, excess);
        }

        return sum + (penalty / (10_000.0 * n));
    }

    /// <summary>500 − (size mod 500). Past 2⁵³ it is merely not negative, and lost beside the penalty.</summary>
    [MethodImpl(Inline)]
    private static T Fold<T>(T size)
        where T : unmanaged, ILanes<T>
    {
        T toMultiple = T.Fma(T.Round(size * (1 / Edge)), Edge, size ^ -0.0);
        return T.Select(toMultiple > 0.0, toMultiple, T.Abs(toMultiple + Edge));
    }
}
