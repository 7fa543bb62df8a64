using SaMTPSO.Simd;

namespace SaMTPSO.Algorithms.Swarms;

/// <summary>Plain PSO has S2's equation, with k = t.</summary>
internal enum VelocityEquation
{
    S1,
    S2,
    Mfpso,
}

/// <summary>What a velocity equation adds to v = w·v + c1·r1·(pbest − x), which they all share.</summary>
internal interface IGlobalPull<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>Whether r1 to r3 are drawn for each coordinate, and not once for the particle.</summary>
    static abstract bool DrawsForEachCoordinate { get; }

    /// <param name="v">The velocity so far.</param>
    /// <param name="c2r2">The second weight, negated.</param>
    /// <param name="c3r3">The third, negated.</param>
    /// <param name="fromOwn">x − gbest_t</param>
    /// <param name="fromSource">x − gbest_k</param>
    /// <param name="foreign">A mask of the lanes where k ≠ t.</param>
    static abstract T Add(T v, T c2r2, T c3r3, T fromOwn, T fromSource, T foreign);
}

/// <summary>S1: v = w·v + c1·r1·(pbest − x) + c2·r2·(gbest_t − x) + c3·r3·(gbest_k − x)</summary>
internal readonly struct S1Pull<T> : IGlobalPull<T>
    where T : unmanaged, ILanes<T>
{
    public static bool DrawsForEachCoordinate => true;

    [MethodImpl(Inline)]
    public static T Add(T v, T c2r2, T c3r3, T fromOwn, T fromSource, T foreign) =>
        T.Fma(c3r3, fromSource, T.Fma(c2r2, fromOwn, v));
}

/// <summary>S2: v = w·v + c1·r1·(pbest − x) + c2·r2·(gbest_k − x)</summary>
internal readonly struct S2Pull<T> : IGlobalPull<T>
    where T : unmanaged, ILanes<T>
{
    public static bool DrawsForEachCoordinate => true;

    [MethodImpl(Inline)]
    public static T Add(T v, T c2r2, T c3r3, T fromOwn, T fromSource, T foreign) => T.Fma(c2r2, fromSource, v);
}

/// <summary>MFPSO: as S1, but with no third term unless the source is another task.</summary>
internal readonly struct MfpsoPull<T> : IGlobalPull<T>
    where T : unmanaged, ILanes<T>
{
    public static bool DrawsForEachCoordinate => false;

    [MethodImpl(Inline)]
    public static T Add(T v, T c2r2, T c3r3, T fromOwn, T fromSource, T foreign) =>
        T.Fma(c3r3 & foreign, fromSource, T.Fma(c2r2, fromOwn, v));
}
