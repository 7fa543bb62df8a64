using System.Diagnostics.CodeAnalysis;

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
    static abstract T RotateBits(T a, [ConstantExpected] byte left);

    // AVX-512 has one instruction for each of these two, which the JIT finds only within one expression.
    /// <summary>a ^ b ^ c</summary>
    static abstract T Xor(T a, T b, T c);

    /// <summary>(a &amp; keep) | set</summary>
    static abstract T KeepAndSet(T a, T keep, T set);

    static abstract T Load(double* source);
    static abstract void Store(T value, double* target);

    /// <summary>Lanes outside the mask keep what the target holds.</summary>
    static abstract void CopyWhere(T mask, double* source, double* target);

    /// <summary>Lane i is <c>table[offsets[i]]</c>.</summary>
    static abstract T Gather(double* table, nint* offsets);

    /// <summary>a·b + c, rounded once.</summary>
    static abstract T Fma(T a, T b, T c);

    /// <summary>sum = a·b + sum, rounded once. Written in place, so that the JIT keeps the sum in its register without a copy.</summary>
    static abstract void AddProduct(ref T sum, T a, T b);

    // The JIT reads memory as an operand, and so saves an instruction, only within one expression.
    static abstract T MinusLoad(T a, double* b);
    static abstract T MinusBroadcast(T a, double* b);

    static abstract T Abs(T a);
    static abstract T Sqrt(T a);

    /// <summary>The nearest integer, ties to even.</summary>
    static abstract T Round(T a);
    static abstract T Select(T mask, T whereSet, T elsewhere);

    /// <summary>a limited to [low, high]. NaN stays NaN, on every instruction set.</summary>
    static abstract T Clamp(T a, T low, T high);

    /// <summary>a·2^power, rounded once, for a near 1 and a whole power within ±1,100.</summary>
    static abstract T ScaleByPowerOfTwo(T a, T power);

    /// <summary>Replaces what is below 0 and what is above 1. <paramref name="above"/> must not be above 1 itself.</summary>
    static abstract T ReplaceOutside(T a, T below, T above);

    /// <summary>The same, for an <paramref name="a"/> that is neither −0 nor NaN, so that its sign can stand in for a comparison.</summary>
    [MethodImpl(Inline)]
    static virtual T ReplaceOutsideBySign(T a, T below, T above) => T.ReplaceOutside(a, below, above);

    static abstract bool Any(T mask);
}
