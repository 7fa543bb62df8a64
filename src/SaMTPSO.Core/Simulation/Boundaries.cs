using SaMTPSO.Simd;

namespace SaMTPSO.Simulation;

/// <summary>The mathematics of one <see cref="BoundaryRule"/>.</summary>
internal interface IBoundary<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>Whether the kernel notes which moves leave the box. It is a constant, so that not noting costs nothing.</summary>
    static virtual bool IsWatched => false;

    /// <summary>Where a coordinate ends up that moved from <paramref name="last"/> to <paramref name="x"/>.</summary>
    static abstract T Confine(T last, T x, ref T velocity, T below, T above, ref LaneRandom<T> random);
}

internal readonly struct Midpoint<T> : IBoundary<T>
    where T : unmanaged, ILanes<T>
{
    [MethodImpl(Inline)]
    public static T Confine(T last, T x, ref T velocity, T below, T above, ref LaneRandom<T> random)
    {
        T over = x > 1.0;
        T outside = over | (x < 0.0);
        velocity = T.Select(outside, 0.0, velocity);
        return T.Select(outside, T.Fma(last, 0.5, over & 0.5), x);
    }
}

internal readonly struct SharedRedraw<T> : IBoundary<T>
    where T : unmanaged, ILanes<T>
{
    [MethodImpl(Inline)]
    public static T Confine(T last, T x, ref T velocity, T below, T above, ref LaneRandom<T> random) =>
        T.ReplaceOutside(x, below, above);
}

/// <summary><see cref="SharedRedraw{T}"/> for a position plus a velocity. A velocity is finite and never −0, so neither is the sum.</summary>
internal readonly struct SharedRedrawOfSum<T> : IBoundary<T>
    where T : unmanaged, ILanes<T>
{
    [MethodImpl(Inline)]
    public static T Confine(T last, T x, ref T velocity, T below, T above, ref LaneRandom<T> random) =>
        T.ReplaceOutsideBySign(x, below, above);
}

internal readonly struct Redraw<T> : IBoundary<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>Draws whether or not it is needed: a lane's stream must not depend on its neighbours.</summary>
    [MethodImpl(Inline)]
    public static T Confine(T last, T x, ref T velocity, T below, T above, ref LaneRandom<T> random) =>
        T.Select((x > 1.0) | (x < 0.0), random.NextUniform(), x);
}

internal readonly struct Clamp<T> : IBoundary<T>
    where T : unmanaged, ILanes<T>
{
    [MethodImpl(Inline)]
    public static T Confine(T last, T x, ref T velocity, T below, T above, ref LaneRandom<T> random) =>
        T.Clamp(x, 0.0, 1.0);
}

internal readonly struct Unbounded<T> : IBoundary<T>
    where T : unmanaged, ILanes<T>
{
    [MethodImpl(Inline)]
    public static T Confine(T last, T x, ref T velocity, T below, T above, ref LaneRandom<T> random) => x;
}

/// <summary>A rule, with its use noted.</summary>
internal readonly struct Watched<T, TRule> : IBoundary<T>
    where T : unmanaged, ILanes<T>
    where TRule : struct, IBoundary<T>
{
    public static bool IsWatched => true;

    [MethodImpl(Inline)]
    public static T Confine(T last, T x, ref T velocity, T below, T above, ref LaneRandom<T> random) =>
        TRule.Confine(last, x, ref velocity, below, above, ref random);
}

/// <summary>A task's moves in one generation, and how many of them had a coordinate changed by the boundary rule.</summary>
internal readonly record struct BoundaryTally(int Moves, int Placed);
