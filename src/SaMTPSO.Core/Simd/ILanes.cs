namespace SaMTPSO.Simd;

/// <summary>
/// One double for each of <see cref="Count"/> neighbouring particles. Kernels are written once against this interface.
/// Every operation works lane by lane and is exactly rounded, which is why all widths give the same bits.
/// </summary>
/// <remarks>A comparison gives a mask: all ones in the lanes where it holds, zero elsewhere.</remarks>
internal unsafe interface ILanes<T>
    where T : unmanaged, ILanes<T>
{
    static abstract int Count { get; }

    /// <summary>The same value in every lane.</summary>
    static abstract implicit operator T(double value);

    static abstract T operator +(T a, T b);
    static abstract T operator -(T a, T b);
    static abstract T operator *(T a, T b);
    static abstract T operator /(T a, T b);
    static abstract T operator <(T a, T b);
    static abstract T operator >(T a, T b);

    // These treat each lane as 64 bits.
    static abstract T operator &(T a, T b);
    static abstract T operator |(T a, T b);
    static abstract T operator ^(T a, T b);
    static abstract T operator <<(T a, int count);
    static abstract T operator >>>(T a, int count);
    static abstract T Bits(ulong bits);
    static abstract T AddBits(T a, T b);
    static abstract T RotateBits(T a, int left);

    static abstract T Load(double* source);
    static abstract void Store(T value, double* target);

    /// <summary>Lane i is <c>table[offsets[i]]</c>.</summary>
    static abstract T Gather(double* table, nint* offsets);

    /// <summary>a·b + c, rounded once.</summary>
    static abstract T Fma(T a, T b, T c);

    /// <summary>sum = a·b + sum, rounded once. Written in place, so that the JIT keeps the sum in its register without a copy.</summary>
    static abstract void AddProduct(ref T sum, T a, T b);
    static abstract T Abs(T a);
    static abstract T Sqrt(T a);

    /// <summary>The nearest integer, ties to even.</summary>
    static abstract T Round(T a);
    static abstract T Select(T mask, T whereSet, T elsewhere);
    static abstract bool Any(T mask);
}
