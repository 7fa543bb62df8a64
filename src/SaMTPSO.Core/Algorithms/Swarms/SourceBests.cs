using SaMTPSO.Simd;

namespace SaMTPSO.Algorithms.Swarms;

/// <summary>gbest_k for one vector of particles, each of which has its own source k.</summary>
internal unsafe interface ISourceBests<T, TSelf>
    where T : unmanaged, ILanes<T>
    where TSelf : struct, ISourceBests<T, TSelf>
{
    /// <summary>Whether it takes an integer register for each lane, which leaves none for a second vector.</summary>
    static virtual bool Gathers => false;

    /// <summary>x − gbest_k, in the coordinate that is <paramref name="offset"/> bytes into a gbest.</summary>
    T Distance(T x, nint offset, T fromOwn);

    /// <summary>gbest_k itself in that coordinate, given gbest_t.</summary>
    T Place(nint offset, T own);

    /// <summary><paramref name="foreign"/> masks the lanes where k ≠ t. <paramref name="offsets"/> is scratch space, an entry for each lane.</summary>
    static abstract TSelf Create(in MoveOrder order, double* sources, T foreign, nint dimension, nint* offsets);
}

/// <summary>With one other candidate, a blend is much cheaper than a gather.</summary>
[method: MethodImpl(Inline)]
internal readonly unsafe struct TwoSources<T>(double* other, T takesOther) : ISourceBests<T, TwoSources<T>>
    where T : unmanaged, ILanes<T>
{
    [MethodImpl(Inline)]
    public T Distance(T x, nint offset, T fromOwn) => T.Select(takesOther, T.MinusBroadcast(x, (double*)((byte*)other + offset)), fromOwn);

    [MethodImpl(Inline)]
    public T Place(nint offset, T own) => T.Select(takesOther, *(double*)((byte*)other + offset), own);

    [MethodImpl(Inline)]
    public static TwoSources<T> Create(in MoveOrder order, double* sources, T foreign, nint dimension, nint* offsets)
    {
        nint other = order.OwnSourceOnly ? order.Task : order.TaskCount - 1 - order.Task;
        return new(order.GlobalBests + (other * dimension), foreign);
    }
}

[method: MethodImpl(Inline)]
internal readonly unsafe struct ManySources<T>(double* globalBests, nint* rows) : ISourceBests<T, ManySources<T>>
    where T : unmanaged, ILanes<T>
{
    public static bool Gathers => true;

    [MethodImpl(Inline)]
    public T Distance(T x, nint offset, T fromOwn) => x - T.Gather((double*)((byte*)globalBests + offset), rows);

    [MethodImpl(Inline)]
    public T Place(nint offset, T own) => T.Gather((double*)((byte*)globalBests + offset), rows);

    [MethodImpl(Inline)]
    public static ManySources<T> Create(in MoveOrder order, double* sources, T foreign, nint dimension, nint* offsets)
    {
        for (int lane = 0; lane < T.Count; lane++)
            offsets[lane] = double.ConvertToIntegerNative<int>(sources[lane]) * dimension;
        return new(order.GlobalBests, offsets);
    }
}
