namespace SaMTPSO.Simd;

/// <summary>Sines of multiples of π, by a Chebyshev fit whose coefficients stay in registers through a loop.</summary>
internal readonly struct Sine<T>
    where T : unmanaged, ILanes<T>
{
    private readonly T _c1, _c3, _c5, _c7, _c9, _c11, _c13, _c15;

    /// <summary>The amplitude must be a power of two, so that it changes no digit.</summary>
    [MethodImpl(Inline)]
    public Sine(double amplitude)
    {
        _c1 = InRegister<T>(amplitude * 3.1415926535897927);
        _c3 = InRegister<T>(amplitude * -5.1677127800497855);
        _c5 = InRegister<T>(amplitude * 2.5501640398618677);
        _c7 = InRegister<T>(amplitude * -0.599264528825224);
        _c9 = InRegister<T>(amplitude * 0.08214587881631043);
        _c11 = InRegister<T>(amplitude * -0.0073703643265304155);
        _c13 = InRegister<T>(amplitude * 0.0004659870158043378);
        _c15 = InRegister<T>(amplitude * -2.113362735205297e-05);
    }

    /// <summary>sin²(πt) for any t, within <see cref="ErrorBounds.SinPiSquared"/>. Every cosine in the benchmark is cos 2πt = 1 − 2·sin²(πt).</summary>
    [MethodImpl(Inline)]
    public T OfPiSquared(T t)
    {
        T sine = NearZero(t - T.Round(t));
        return sine * sine;
    }

    /// <summary>sin(πt) for any t, within <see cref="ErrorBounds.SinPi"/>. It is +0 at the even numbers and −0 at the odd.</summary>
    [MethodImpl(Inline)]
    public T OfPi(T t)
    {
        T turns = T.Round(t);
        T half = turns * 0.5;

        // An odd number of turns leaves ±½ here and an even one 0. The shift brings an exponent bit of ½ to the sign.
        T odd = (half - T.Round(half)) << 2;
        return NearZero(t - turns) ^ (odd & -0.0);
    }

    /// <summary>sin(πr) for |r| ≤ ½. The fit is within 4e-16, relative.</summary>
    [MethodImpl(Inline)]
    public T NearZero(T r)
    {
        // The upper terms are paired (Estrin's scheme), since one long chain of FMAs leaves the units waiting.
        T q = r * r;
        T qq = q * q;
        T p = T.Fma(q, _c15, _c13);
        p = T.Fma(p, qq, T.Fma(q, _c11, _c9));
        p = T.Fma(p, qq, T.Fma(q, _c7, _c5));
        p = T.Fma(p, qq, T.Fma(q, _c3, _c1));
        return p * r;
    }
}
