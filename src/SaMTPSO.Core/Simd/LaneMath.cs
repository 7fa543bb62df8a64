namespace SaMTPSO.Simd;

/// <summary>
/// Elementary functions from exactly rounded operations alone. The system's libm differs between machines in the last bit,
/// and one such bit sends a swarm down another path. The polynomials are Chebyshev fits.
/// </summary>
internal static class LaneMath<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>See <see cref="Sine{T}.OfPiSquared"/>. A loop should make its own <see cref="Sine{T}"/>.</summary>
    [MethodImpl(Inline)]
    public static T SinPiSquared(T t) => new Sine<T>(1).OfPiSquared(t);

    /// <summary>See <see cref="Sine{T}.OfPi"/>.</summary>
    [MethodImpl(Inline)]
    public static T SinPi(T t) => new Sine<T>(1).OfPi(t);

    /// <summary>eˣ for any x, within <see cref="ErrorBounds.Exp"/>.</summary>
    [MethodImpl(Inline)]
    public static T Exp(T x)
    {
        // Past these the result is 0 or infinity anyway. NaN passes through.
        x = T.Clamp(x, -750.0, 710.0);

        // x = n·ln 2 + r, with ln 2 in two parts.
        T n = T.Round(x * 1.4426950408889634);
        T r = T.Fma(n, -2.3190468138462996e-17, T.Fma(n, -0.6931471805599453, x));

        T p = T.Fma(r, 2.5100375832561234e-08, 2.7620075879983367e-07);
        p = T.Fma(p, r, 2.7557268480310024e-06);
        p = T.Fma(p, r, 2.4801521322368692e-05);
        p = T.Fma(p, r, 0.00019841269863040545);
        p = T.Fma(p, r, 0.0013888888917196719);
        p = T.Fma(p, r, 0.008333333333330065);
        p = T.Fma(p, r, 0.041666666666624164);
        p = T.Fma(p, r, 0.16666666666666669);
        p = T.Fma(p, r, 0.5000000000000001);
        p = T.Fma(p, r, 1.0);
        p = T.Fma(p, r, 1.0);
        return T.ScaleByPowerOfTwo(p, n);
    }

    /// <summary>ln x for any x, within <see cref="ErrorBounds.Log"/>.</summary>
    [MethodImpl(Inline)]
    public static T Log(T x)
    {
        // x = 2ⁿ·m with m between √½ and √2. A denormal is scaled up first.
        T tiny = x < 2.2250738585072014e-308;
        T scaled = T.Select(tiny, x * 18014398509481984.0, x);
        T m = (scaled & T.Bits((1UL << 52) - 1)) | 1.0, high = m > 1.4142135623730951;
        T n = ((scaled >>> 52) | 4503599627370496.0) - (4503599627370496.0 + 1023) + (high & 1.0) - (tiny & 54.0);

        // ln m = 2·atanh(s) with s = f/(2 + f), and 2s = f − s·f keeps the leading term exact.
        T f = T.Select(high, m * 0.5, m) - 1.0, s = f / (f + 2.0), q = s * s;
        T p = T.Fma(q, 0.13089629160674623, 0.13268485680654427);
        p = T.Fma(p, q, 0.1538625044794019);
        p = T.Fma(p, q, 0.18181795442371984);
        p = T.Fma(p, q, 0.2222222239356661);
        p = T.Fma(p, q, 0.2857142857079543);
        p = T.Fma(p, q, 0.4000000000000089);
        p = T.Fma(p, q, 0.6666666666666666);
        T log = T.Fma(n, 0.6931471805599453, T.Fma(s, (p * q) - f, n * 2.3190468138462996e-17) + f);

        // What is left is 0, which gives −∞; +∞ and NaN, which the root leaves alone; and negatives, which it makes NaN.
        T ordinary = (x > 0.0) & (x < double.PositiveInfinity);
        return T.Select(ordinary, log, T.Select(T.Abs(x) < double.Epsilon, double.NegativeInfinity, T.Sqrt(T.Select(ordinary, 1.0, x))));
    }

    /// <summary>a·2ⁿ by two factors, since 2ⁿ may itself be out of range when the result is not.</summary>
    [MethodImpl(Inline)]
    public static T ScaleInTwoSteps(T a, T n)
    {
        T half = T.Round(n * 0.5);
        return a * PowerOfTwo(half) * PowerOfTwo(n - half);
    }

    /// <summary>Adding 2⁵² leaves the biased exponent in the lowest bits, from where it is shifted into place.</summary>
    [MethodImpl(Inline)]
    private static T PowerOfTwo(T n) => (n + (4503599627370496.0 + 1023)) << 52;
}
