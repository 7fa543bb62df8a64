using System.Diagnostics.CodeAnalysis;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace SaMTPSO.Simd;

/// <summary>Two lanes: SSE or NEON.</summary>
internal readonly unsafe struct Lanes128 : ILanes<Lanes128>
{
    private readonly Vector128<double> _v;

    [MethodImpl(Inline)] private Lanes128(Vector128<double> v) => _v = v;

    public static int Count => 2;

    [MethodImpl(Inline)] public static implicit operator Lanes128(double value) => new(Vector128.Create(value));
    [MethodImpl(Inline)] public static Lanes128 operator +(Lanes128 a, Lanes128 b) => new(a._v + b._v);
    [MethodImpl(Inline)] public static Lanes128 operator -(Lanes128 a, Lanes128 b) => new(a._v - b._v);
    [MethodImpl(Inline)] public static Lanes128 operator *(Lanes128 a, Lanes128 b) => new(a._v * b._v);
    [MethodImpl(Inline)] public static Lanes128 operator /(Lanes128 a, Lanes128 b) => new(a._v / b._v);
    [MethodImpl(Inline)] public static Lanes128 operator <(Lanes128 a, Lanes128 b) => new(Vector128.LessThan(a._v, b._v));
    [MethodImpl(Inline)] public static Lanes128 operator >(Lanes128 a, Lanes128 b) => new(Vector128.GreaterThan(a._v, b._v));
    [MethodImpl(Inline)] public static Lanes128 operator &(Lanes128 a, Lanes128 b) => new(a._v & b._v);
    [MethodImpl(Inline)] public static Lanes128 operator |(Lanes128 a, Lanes128 b) => new(a._v | b._v);
    [MethodImpl(Inline)] public static Lanes128 operator ^(Lanes128 a, Lanes128 b) => new(a._v ^ b._v);
    [MethodImpl(Inline)] public static Lanes128 operator <<(Lanes128 a, int count) => new((a._v.AsUInt64() << count).AsDouble());
    [MethodImpl(Inline)] public static Lanes128 operator >>>(Lanes128 a, int count) => new((a._v.AsUInt64() >>> count).AsDouble());
    [MethodImpl(Inline)] public static Lanes128 Bits(ulong bits) => new(Vector128.Create(bits).AsDouble());
    [MethodImpl(Inline)] public static Lanes128 AddBits(Lanes128 a, Lanes128 b) => new((a._v.AsUInt64() + b._v.AsUInt64()).AsDouble());
    [MethodImpl(Inline)] public static Lanes128 KeepAndSet(Lanes128 a, Lanes128 keep, Lanes128 set) => new((a._v & keep._v) | set._v);
    [MethodImpl(Inline)] public static Lanes128 Load(double* source) => new(Vector128.Load(source));
    [MethodImpl(Inline)] public static void Store(Lanes128 value, double* target) => value._v.Store(target);
    [MethodImpl(Inline)] public static Lanes128 Fma(Lanes128 a, Lanes128 b, Lanes128 c) => new(Vector128.FusedMultiplyAdd(a._v, b._v, c._v));
    [MethodImpl(Inline)] public static void AddProduct(ref Lanes128 sum, Lanes128 a, Lanes128 b) => Unsafe.AsRef(in sum._v) = Vector128.FusedMultiplyAdd(a._v, b._v, sum._v);
    [MethodImpl(Inline)] public static Lanes128 MinusLoad(Lanes128 a, double* b) => new(a._v - Vector128.Load(b));
    [MethodImpl(Inline)] public static Lanes128 MinusBroadcast(Lanes128 a, double* b) => new(a._v - Vector128.Create(*b));
    [MethodImpl(Inline)] public static Lanes128 Abs(Lanes128 a) => new(Vector128.Abs(a._v));
    [MethodImpl(Inline)] public static Lanes128 Sqrt(Lanes128 a) => new(Vector128.Sqrt(a._v));
    [MethodImpl(Inline)] public static Lanes128 Round(Lanes128 a) => new(Vector128.Round(a._v));
    [MethodImpl(Inline)] public static bool Any(Lanes128 mask) => mask._v.ExtractMostSignificantBits() != 0;

    [MethodImpl(Inline)]
    public static Lanes128 Gather(double* table, nint* offsets) => new(Vector128.Create(table[offsets[0]], table[offsets[1]]));

    [MethodImpl(Inline)]
    public static Lanes128 Select(Lanes128 mask, Lanes128 whereSet, Lanes128 elsewhere) => new(Sse41.IsSupported && !Avx512F.VL.IsSupported
        ? Sse41.BlendVariable(elsewhere._v, whereSet._v, mask._v)
        : Vector128.ConditionalSelect(mask._v, whereSet._v, elsewhere._v));

    [MethodImpl(Inline)]
    public static Lanes128 ReplaceOutside(Lanes128 a, Lanes128 below, Lanes128 above)
    {
        if (!Avx512F.VL.IsSupported)
            return Select(a > 1.0, above, Select(a < 0.0, below, a));

        // An unsigned comparison stays in a mask register, and the minimum puts back the NaN and −0 that it also picks.
        Vector128<double> raised = Avx512F.VL.Fixup(below._v, a._v, Vector128.Create(Avx512Tables.KeepUnlessNegative), 0);
        return new(Vector128.ConditionalSelect(
            Vector128.GreaterThan(raised.AsUInt64(), Vector128<double>.One.AsUInt64()).AsDouble(), Vector128.MinNative(above._v, raised), raised));
    }

    [MethodImpl(Inline)]
    public static void CopyWhere(Lanes128 mask, double* source, double* target)
    {
        if (Avx512F.VL.IsSupported)
            Avx512F.VL.MaskStore(target, Vector128.GreaterThan(mask._v.AsUInt64(), Vector128<ulong>.One).AsDouble(), Vector128.Load(source));
        else
            Store(Select(mask, Load(source), Load(target)), target);
    }

    [MethodImpl(Inline)]
    public static Lanes128 Clamp(Lanes128 a, Lanes128 low, Lanes128 high) => Sse2.IsSupported
        ? new(Sse2.Min(high._v, Sse2.Max(low._v, a._v)))
        : Select(a > high, high, Select(a < low, low, a));

    [MethodImpl(Inline)]
    public static Lanes128 ScaleByPowerOfTwo(Lanes128 a, Lanes128 power) =>
        Avx512F.VL.IsSupported ? new(Avx512F.VL.Scale(a._v, power._v)) : LaneMath<Lanes128>.ScaleInTwoSteps(a, power);

    [MethodImpl(Inline)]
    public static Lanes128 Xor(Lanes128 a, Lanes128 b, Lanes128 c) =>
        Avx512F.VL.IsSupported ? new(Avx512F.VL.TernaryLogic(a._v, b._v, c._v, Avx512Tables.Xor)) : a ^ b ^ c;

    [MethodImpl(Inline)]
    public static Lanes128 RotateBits(Lanes128 a, [ConstantExpected] byte left) => Avx512F.VL.IsSupported
        ? new(Avx512F.VL.RotateLeft(a._v.AsUInt64(), left).AsDouble())
        : (a << left) | (a >>> (64 - left));
}
