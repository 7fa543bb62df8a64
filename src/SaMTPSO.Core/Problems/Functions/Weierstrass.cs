using SaMTPSO.Simd;

namespace SaMTPSO.Problems.Functions;

/// <summary>Σᵢ Σₖ 2⁻ᵏ·(cos(2π·3ᵏ·(zᵢ + ½)) − cos(π·3ᵏ)) for k = 0 to 20, which is Σᵢ Σₖ 2·2⁻ᵏ·sin²(π·3ᵏ·zᵢ)</summary>
/// <remarks>
/// With y = 2·sin θ, the next term's y is y·(3 − y²), up to a sign that the square drops. That step can multiply an error by nine,
/// so the chain starts afresh at k = 0, 7 and 14, which keeps a coordinate's sum within 1e-11.
/// </remarks>
internal readonly unsafe struct Weierstrass : IFunction
{
    private const int ChainLength = 7;
    private const double ChainFrequency = 2187; // 3⁷
    private const double ChainWeight = 1.0 / 128; // 2⁻⁷

    [MethodImpl(Hot)]
    public static T Evaluate<T>(Column<T> z, nint n, double* table)
        where T : unmanaged, ILanes<T>
    {
        T total = 0.0;

        // Two coordinates at a time give six independent chains, which keeps the FMA units busy. A zero adds nothing.
        for (nint i = 0; i < n; i += 2)
        {
            T a0 = z[i], b0 = i + 1 < n ? z[i + 1] : 0.0;
            a0 -= T.Round(a0);
            b0 -= T.Round(b0);
            T a7 = NextChain(a0), b7 = NextChain(b0), a14 = NextChain(a7), b14 = NextChain(b7);
            T low = 0.0, middle = 0.0, high = 0.0;
            Start(ref a0, ref b0, ref low);
            Start(ref a7, ref b7, ref middle);
            Start(ref a14, ref b14, ref high);
            for (int k = 1; k < ChainLength; k++)
            {
                TripleAndAdd(ref a0, ref b0, ref low);
                TripleAndAdd(ref a7, ref b7, ref middle);
                TripleAndAdd(ref a14, ref b14, ref high);
            }

            total += T.Fma(T.Fma(high, ChainWeight, middle), ChainWeight, low);
        }

        // Each chain's first term has been doubled six times, and y² is twice a term.
        return total * ChainWeight;
    }

    /// <summary>3⁷·turn less the nearest integer, rounded once.</summary>
    [MethodImpl(Inline)]
    private static T NextChain<T>(T turn)
        where T : unmanaged, ILanes<T> => T.Fma(turn, ChainFrequency, T.Round(turn * -ChainFrequency));

    /// <summary>Replaces two turns by their y, and starts the sum with their squares.</summary>
    [MethodImpl(Inline)]
    private static void Start<T>(ref T a, ref T b, ref T sum)
        where T : unmanaged, ILanes<T>
    {
        a = LaneMath<T>.SinPiNearZero(a);
        b = LaneMath<T>.SinPiNearZero(b);
        a += a;
        b += b;
        sum = T.Fma(a, a, b * b);
    }

    /// <summary>Doubling the sum so far stands in for halving the new terms, and keeps the multipliers free.</summary>
    [MethodImpl(Inline)]
    private static void TripleAndAdd<T>(ref T a, ref T b, ref T sum)
        where T : unmanaged, ILanes<T>
    {
        a *= T.Fma(a, a, -3.0);
        b *= T.Fma(b, b, -3.0);
        sum = sum + sum + T.Fma(a, a, b * b);
    }
}
