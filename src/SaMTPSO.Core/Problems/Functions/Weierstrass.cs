using SaMTPSO.Simd;

namespace SaMTPSO.Problems.Functions;

/// <summary>Σᵢ Σₖ 2⁻ᵏ·(cos(2π·3ᵏ·(zᵢ + ½)) − cos(π·3ᵏ)) for k = 0 to 20, which is Σᵢ Σₖ 2·2⁻ᵏ·sin²(π·3ᵏ·zᵢ)</summary>
/// <remarks>
/// With y = 2·sin θ, the next term's y is y·(3 − y²), up to a sign that the square drops. That step can multiply an error by nine,
/// so the chain starts afresh at k = 0, 7 and 14, which keeps a coordinate's sum within <see cref="ErrorBound"/>.
/// </remarks>
internal readonly unsafe struct Weierstrass : IFunction
{
    public const double ErrorBound = 3e-11;

    private const int ChainLength = 7;
    private const double ChainFrequency = 2187; // 3⁷
    private const double ChainWeight = 1.0 / 128; // 2⁻⁷

    /// <summary>The coordinates that go through each pass together. Their chains' first y fill 6 KB at the widest.</summary>
    private const int Group = 32;

    [MethodImpl(Hot)]
    public static T Evaluate<T>(Column<T> z, nint n, double* table)
        where T : unmanaged, ILanes<T>
    {
        byte* room = stackalloc byte[((3 * Group) + 1) * sizeof(T)];
        var y = (T*)(((nint)room + sizeof(T) - 1) & -sizeof(T));
        T total = 0.0;
        for (nint first = 0; first < n; first += Group)
        {
            T* end = StartChains(z, first, Math.Min(n, first + Group), y);
            SumChains(y, end);
            for (T* sums = y; sums < end; sums += 6)
                total += T.Fma(T.Fma(sums[4], ChainWeight, sums[2]), ChainWeight, sums[0]);
        }

        // Each chain's first term has been doubled six times, and y² is twice a term.
        return total * ChainWeight;
    }

    /// <summary>Writes six y for each two coordinates: both for k = 0, for 7 and for 14. Returns their end.</summary>
    [MethodImpl(Hot)]
    private static T* StartChains<T>(Column<T> z, nint from, nint to, T* y)
        where T : unmanaged, ILanes<T>
    {
        var twiceSine = new Sine<T>(2);
        T* start = y;
        for (nint i = from; i < to; i += 2, y += 6)
        {
            // A zero adds nothing.
            T a0 = z[i], b0 = i + 1 < to ? z[i + 1] : 0.0;
            a0 -= T.Round(a0);
            b0 -= T.Round(b0);
            T a7 = NextChain(a0), b7 = NextChain(b0), a14 = NextChain(a7), b14 = NextChain(b7);
            y[0] = twiceSine.NearZero(a0);
            y[1] = twiceSine.NearZero(b0);
            y[2] = twiceSine.NearZero(a7);
            y[3] = twiceSine.NearZero(b7);
            y[4] = twiceSine.NearZero(a14);
            y[5] = twiceSine.NearZero(b14);
        }

        for (T* padding = y; (padding - start) % 8 != 0; padding++)
            *padding = 0.0;
        return y;
    }

    /// <summary>Puts the sum of each two chains in place of the first y. Each step waits for the last, so eight chains go together.</summary>
    [MethodImpl(Hot)]
    private static void SumChains<T>(T* y, T* end)
        where T : unmanaged, ILanes<T>
    {
        for (; y < end; y += 8)
        {
            TwoChains<T> a = new(y), b = new(y + 2), c = new(y + 4), d = new(y + 6);
            for (int k = 1; k < ChainLength; k++)
            {
                a.Step();
                b.Step();
                c.Step();
                d.Step();
            }

            y[0] = a.Sum;
            y[2] = b.Sum;
            y[4] = c.Sum;
            y[6] = d.Sum;
        }
    }

    /// <summary>3⁷·turn less the nearest integer, rounded once.</summary>
    [MethodImpl(Inline)]
    private static T NextChain<T>(T turn)
        where T : unmanaged, ILanes<T> => T.Fma(turn, ChainFrequency, T.Round(turn * -ChainFrequency));

    /// <summary>The y of two coordinates, and the sum of their squares so far.</summary>
    private struct TwoChains<T>
        where T : unmanaged, ILanes<T>
    {
        public T Sum;
        private T _a, _b;

        [MethodImpl(Inline)]
        public TwoChains(T* y)
        {
            _a = y[0];
            _b = y[1];
            Sum = T.Fma(_a, _a, _b * _b);
        }

        /// <summary>Triples the angles. Doubling the sum so far stands in for halving the new terms, and keeps the multipliers free.</summary>
        [MethodImpl(Inline)]
        public void Step()
        {
            _a *= T.Fma(_a, _a, -3.0);
            _b *= T.Fma(_b, _b, -3.0);
            Sum = Sum + Sum + T.Fma(_a, _a, _b * _b);
        }
    }
}
