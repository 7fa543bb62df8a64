using SaMTPSO.Simd;

namespace SaMTPSO.Simulation;

/// <summary>The mathematics of one <see cref="BoundaryRule"/>.</summary>
internal interface IBoundary<T>
    where T : unmanaged, ILanes<T>
{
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
        T.Select(x > 1.0, above, T.Select(x < 0.0, below, x));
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
        LaneMath<T>.Clamp(x, 0.0, 1.0);
}
