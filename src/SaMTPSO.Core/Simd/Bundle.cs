namespace SaMTPSO.Simd;

/// <summary>
/// One row of a few neighbouring vectors of particles, held in registers. It lets one loop serve every size of register
/// block.
/// </summary>
internal unsafe interface IBundle<T, TSelf>
    where T : unmanaged, ILanes<T>
    where TSelf : struct, IBundle<T, TSelf>
{
    static abstract int Particles { get; }

    /// <summary><paramref name="block"/> is the buffer's <see cref="LaneBuffer.BlockBytes"/>.</summary>
    static abstract TSelf Load(double* source, nint block);

    void Store(double* target, nint block);

    /// <summary>this += factor·other, rounded once.</summary>
    void AddProduct(T factor, TSelf other);

    /// <summary>this = this·factor + term, rounded once.</summary>
    void MultiplyAdd(T factor, T term);

    void Add(T term);
}

internal unsafe struct One<T> : IBundle<T, One<T>>
    where T : unmanaged, ILanes<T>
{
    private T _vector;

    public static int Particles { [MethodImpl(Inline)] get => T.Count; }

    [MethodImpl(Inline)]
    public static One<T> Load(double* source, nint block) => new() { _vector = T.Load(source) };

    [MethodImpl(Inline)]
    public readonly void Store(double* target, nint block) => T.Store(_vector, target);

    [MethodImpl(Inline)]
    public void AddProduct(T factor, One<T> other) => T.AddProduct(ref _vector, factor, other._vector);

    [MethodImpl(Inline)]
    public void MultiplyAdd(T factor, T term) => _vector = T.Fma(_vector, factor, term);

    [MethodImpl(Inline)]
    public void Add(T term) => _vector += term;
}

internal unsafe struct Twice<T, THalf> : IBundle<T, Twice<T, THalf>>
    where T : unmanaged, ILanes<T>
    where THalf : struct, IBundle<T, THalf>
{
    private THalf _first, _second;

    public static int Particles { [MethodImpl(Inline)] get => 2 * THalf.Particles; }

    [MethodImpl(Inline)]
    public static Twice<T, THalf> Load(double* source, nint block) =>
        new() { _first = THalf.Load(source, block), _second = THalf.Load(Second(source, block), block) };

    [MethodImpl(Inline)]
    public void Store(double* target, nint block)
    {
        _first.Store(target, block);
        _second.Store(Second(target, block), block);
    }

    [MethodImpl(Inline)]
    public void AddProduct(T factor, Twice<T, THalf> other)
    {
        _first.AddProduct(factor, other._first);
        _second.AddProduct(factor, other._second);
    }

    [MethodImpl(Inline)]
    public void MultiplyAdd(T factor, T term)
    {
        _first.MultiplyAdd(factor, term);
        _second.MultiplyAdd(factor, term);
    }

    [MethodImpl(Inline)]
    public void Add(T term)
    {
        _first.Add(term);
        _second.Add(term);
    }

    /// <summary>The second half is further along the same line, or in a later block.</summary>
    [MethodImpl(Inline)]
    private static double* Second(double* first, nint block) =>
        THalf.Particles < LaneBuffer.Block ? first + THalf.Particles : (double*)((byte*)first + (THalf.Particles / LaneBuffer.Block * block));
}
