using SaMTPSO.Simd;

namespace SaMTPSO.Algorithms.Swarms;

/// <summary>gbest_k for one vector of particles, each of which has its own source k.</summary>
internal unsafe interface ISourceBests<T, TSelf>
    where T : unmanaged, ILanes<T>
    where TSelf : struct, ISourceBests<T, TSelf>
{
    T this[nint d] { get; }

    /// <summary><paramref name="offsets"/> is scratch space, an entry for each lane.</summary>
    static abstract TSelf Create(in MoveOrder order, double* sources, nint dimension, nint* offsets);
}

/// <summary>With two candidates, a blend of two broadcasts is much cheaper than a gather.</summary>
[method: MethodImpl(Inline)]
internal readonly unsafe struct TwoSources<T>(double* first, double* second, T takesSecond) : ISourceBests<T, TwoSources<T>>
    where T : unmanaged, ILanes<T>
{
    public T this[nint d] { [MethodImpl(Inline)] get => T.Select(takesSecond, second[d], first[d]); }

    [MethodImpl(Inline)]
    public static TwoSources<T> Create(in MoveOrder order, double* sources, nint dimension, nint* offsets)
    {
        nint first = order.OwnSourceOnly ? order.Task : 0;
        nint second = order.OwnSourceOnly ? order.Task : order.TaskCount - 1;
        T takesSecond = T.Load(sources) > 0.0;
        return new(order.GlobalBests + (first * dimension), order.GlobalBests + (second * dimension), takesSecond);
    }
}

[method: MethodImpl(Inline)]
internal readonly unsafe struct ManySources<T>(double* globalBests, nint* rows) : ISourceBests<T, ManySources<T>>
    where T : unmanaged, ILanes<T>
{
    public T this[nint d] { [MethodImpl(Inline)] get => T.Gather(globalBests + d, rows); }

    [MethodImpl(Inline)]
    public static ManySources<T> Create(in MoveOrder order, double* sources, nint dimension, nint* offsets)
    {
        for (int lane = 0; lane < T.Count; lane++)
            offsets[lane] = double.ConvertToIntegerNative<int>(sources[lane]) * dimension;
        return new(order.GlobalBests, offsets);
    }
}
