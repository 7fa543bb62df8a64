using System.Diagnostics.CodeAnalysis;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace SaMTPSO.Simd;

/// <summary>Eight lanes: AVX-512.</summary>
internal readonly unsafe struct Lanes512 : ILanes<Lanes512>
{
    private readonly Vector512<double> _v;

    [MethodImpl(Inline)] private Lanes512(Vector512<double> v) => _v = v;

    public static int Count => 8;

    [MethodImpl(Inline)] public static implicit operator Lanes512(double value) => new(Vector512.Create(value));
    [MethodImpl(Inline)] public static Lanes512 operator +(Lanes512 a, Lanes512 b) => new(a._v + b._v);
    [MethodImpl(Inline)] public static Lanes512 operator -(Lanes512 a, Lanes512 b) => new(a._v - b._v);
    [MethodImpl(Inline)] public static Lanes512 operator *(Lanes512 a, Lanes512 b) => new(a._v * b._v);
    [MethodImpl(Inline)] public static Lanes512 operator /(Lanes512 a, Lanes512 b) => new(a._v / b._v);
    [MethodImpl(Inline)] public static Lanes512 operator <(Lanes512 a, Lanes512 b) => new(Vector512.LessThan(a._v, b._v));
    [MethodImpl(Inline)] public static Lanes512 operator >(Lanes512 a, Lanes512 b) => new(Vector512.GreaterThan(a._v, b._v));
    [MethodImpl(Inline)] public static Lanes512 operator &(Lanes512 a, Lanes512 b) => new(a._v & b._v);
    [MethodImpl(Inline)] public static Lanes512 operator |(Lanes512 a, Lanes512 b) => new(a._v | b._v);
    [MethodImpl(Inline)] public static Lanes512 operator ^(Lanes512 a, Lanes512 b) => new(a._v ^ b._v);
    [MethodImpl(Inline)] public static Lanes512 operator <<(Lanes512 a, int count) => new((a._v.AsUInt64() << count).AsDouble());
    [MethodImpl(Inline)] public static Lanes512 operator >>>(Lanes512 a, int count) => new((a._v.AsUInt64() >>> count).AsDouble());
    [MethodImpl(Inline)] public static Lanes512 Bits(ulong bits) => new(Vector512.Create(bits).AsDouble());
    [MethodImpl(Inline)] public static Lanes512 AddBits(Lanes512 a, Lanes512 b) => new((a._v.AsUInt64() + b._v.AsUInt64()).AsDouble());
    [MethodImpl(Inline)] public static Lanes512 KeepAndSet(Lanes512 a, Lanes512 keep, Lanes512 set) => new((a._v & keep._v) | set._v);
    [MethodImpl(Inline)] public static Lanes512 Load(double* source) => new(Vector512.Load(source));
    [MethodImpl(Inline)] public static void Store(Lanes512 value, double* target) => value._v.Store(target);
    [MethodImpl(Inline)] public static Lanes512 Fma(Lanes512 a, Lanes512 b, Lanes512 c) => new(Vector512.FusedMultiplyAdd(a._v, b._v, c._v));
    [MethodImpl(Inline)] public static void AddProduct(ref Lanes512 sum, Lanes512 a, Lanes512 b) => Unsafe.AsRef(in sum._v) = Vector512.FusedMultiplyAdd(a._v, b._v, sum._v);
    [MethodImpl(Inline)] public static Lanes512 MinusLoad(Lanes512 a, double* b) => new(a._v - Vector512.Load(b));
    [MethodImpl(Inline)] public static Lanes512 MinusBroadcast(Lanes512 a, double* b) => new(a._v - Vector512.Create(*b));
    [MethodImpl(Inline)] public static Lanes512 Abs(Lanes512 a) => new(Vector512.Abs(a._v));
    [MethodImpl(Inline)] public static Lanes512 Sqrt(Lanes512 a) => new(Vector512.Sqrt(a._v));
    [MethodImpl(Inline)] public static Lanes512 Round(Lanes512 a) => new(Vector512.Round(a._v));
    [MethodImpl(Inline)] public static bool Any(Lanes512 mask) => mask._v.ExtractMostSignificantBits() != 0;

    [MethodImpl(Inline)]
    public static Lanes512 Gather(double* table, nint* offsets) => new(Vector512.Create(
        table[offsets[0]], table[offsets[1]], table[offsets[2]], table[offsets[3]],
        table[offsets[4]], table[offsets[5]], table[offsets[6]], table[offsets[7]]));

    [MethodImpl(Inline)]
    public static Lanes512 Select(Lanes512 mask, Lanes512 whereSet, Lanes512 elsewhere) =>
        new(Vector512.ConditionalSelect(mask._v, whereSet._v, elsewhere._v));

    [MethodImpl(Inline)]
    public static Lanes512 ReplaceOutside(Lanes512 a, Lanes512 below, Lanes512 above)
    {
        if (!Avx512F.IsSupported)
            return Select(a > 1.0, above, Select(a < 0.0, below, a));

        // An unsigned comparison stays in a mask register, and the minimum puts back the NaN and −0 that it also picks.
        Vector512<double> raised = Avx512F.Fixup(below._v, a._v, Vector512.Create(Avx512Tables.KeepUnlessNegative), 0);
        return new(Vector512.ConditionalSelect(
            Vector512.GreaterThan(raised.AsUInt64(), Vector512<double>.One.AsUInt64()).AsDouble(), Vector512.MinNative(above._v, raised), raised));
    }

    [MethodImpl(Inline)]
    public static void CopyWhere(Lanes512 mask, double* source, double* target)
    {
        if (Avx512F.IsSupported)
            Avx512F.MaskStore(target, Vector512.GreaterThan(mask._v.AsUInt64(), Vector512<ulong>.One).AsDouble(), Vector512.Load(source));
        else
            Store(Select(mask, Load(source), Load(target)), target);
    }

    [MethodImpl(Inline)]
    public static Lanes512 Clamp(Lanes512 a, Lanes512 low, Lanes512 high) => Avx512F.IsSupported
        ? new(Avx512F.Min(high._v, Avx512F.Max(low._v, a._v)))
        : Select(a > high, high, Select(a < low, low, a));

    [MethodImpl(Inline)]
    public static Lanes512 ScaleByPowerOfTwo(Lanes512 a, Lanes512 power) =>
        Avx512F.IsSupported ? new(Avx512F.Scale(a._v, power._v)) : LaneMath<Lanes512>.ScaleInTwoSteps(a, power);

    [MethodImpl(Inline)]
    public static Lanes512 Xor(Lanes512 a, Lanes512 b, Lanes512 c) =>
        Avx512F.IsSupported ? new(Avx512F.TernaryLogic(a._v, b._v, c._v, Avx512Tables.Xor)) : a ^ b ^ c;

    [MethodImpl(Inline)]
    public static Lanes512 RotateBits(Lanes512 a, [ConstantExpected] byte left) => Avx512F.IsSupported
        ? new(Avx512F.RotateLeft(a._v.AsUInt64(), left).AsDouble())
        : (a << left) | (a >>> (64 - left));
}
