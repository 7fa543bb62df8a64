using System.Diagnostics.CodeAnalysis;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace SaMTPSO.Simd;

/// <summary>Four lanes: AVX2.</summary>
internal readonly unsafe struct Lanes256 : ILanes<Lanes256>
{
    private readonly Vector256<double> _v;

    [MethodImpl(Inline)] private Lanes256(Vector256<double> v) => _v = v;

    public static int Count => 4;

    [MethodImpl(Inline)] public static implicit operator Lanes256(double value) => new(Vector256.Create(value));
    [MethodImpl(Inline)] public static Lanes256 operator +(Lanes256 a, Lanes256 b) => new(a._v + b._v);
    [MethodImpl(Inline)] public static Lanes256 operator -(Lanes256 a, Lanes256 b) => new(a._v - b._v);
    [MethodImpl(Inline)] public static Lanes256 operator *(Lanes256 a, Lanes256 b) => new(a._v * b._v);
    [MethodImpl(Inline)] public static Lanes256 operator /(Lanes256 a, Lanes256 b) => new(a._v / b._v);
    [MethodImpl(Inline)] public static Lanes256 operator <(Lanes256 a, Lanes256 b) => new(Vector256.LessThan(a._v, b._v));
    [MethodImpl(Inline)] public static Lanes256 operator >(Lanes256 a, Lanes256 b) => new(Vector256.GreaterThan(a._v, b._v));
    [MethodImpl(Inline)] public static Lanes256 operator &(Lanes256 a, Lanes256 b) => new(a._v & b._v);
    [MethodImpl(Inline)] public static Lanes256 operator |(Lanes256 a, Lanes256 b) => new(a._v | b._v);
    [MethodImpl(Inline)] public static Lanes256 operator ^(Lanes256 a, Lanes256 b) => new(a._v ^ b._v);
    [MethodImpl(Inline)] public static Lanes256 operator <<(Lanes256 a, int count) => new((a._v.AsUInt64() << count).AsDouble());
    [MethodImpl(Inline)] public static Lanes256 operator >>>(Lanes256 a, int count) => new((a._v.AsUInt64() >>> count).AsDouble());
    [MethodImpl(Inline)] public static Lanes256 Bits(ulong bits) => new(Vector256.Create(bits).AsDouble());
    [MethodImpl(Inline)] public static Lanes256 AddBits(Lanes256 a, Lanes256 b) => new((a._v.AsUInt64() + b._v.AsUInt64()).AsDouble());
    [MethodImpl(Inline)] public static Lanes256 KeepAndSet(Lanes256 a, Lanes256 keep, Lanes256 set) => new((a._v & keep._v) | set._v);
    [MethodImpl(Inline)] public static Lanes256 Load(double* source) => new(Vector256.Load(source));
    [MethodImpl(Inline)] public static void Store(Lanes256 value, double* target) => value._v.Store(target);
    [MethodImpl(Inline)] public static Lanes256 Fma(Lanes256 a, Lanes256 b, Lanes256 c) => new(Vector256.FusedMultiplyAdd(a._v, b._v, c._v));
    [MethodImpl(Inline)] public static void AddProduct(ref Lanes256 sum, Lanes256 a, Lanes256 b) => Unsafe.AsRef(in sum._v) = Vector256.FusedMultiplyAdd(a._v, b._v, sum._v);
    [MethodImpl(Inline)] public static Lanes256 MinusLoad(Lanes256 a, double* b) => new(a._v - Vector256.Load(b));
    [MethodImpl(Inline)] public static Lanes256 MinusBroadcast(Lanes256 a, double* b) => new(a._v - Vector256.Create(*b));
    [MethodImpl(Inline)] public static Lanes256 Abs(Lanes256 a) => new(Vector256.Abs(a._v));
    [MethodImpl(Inline)] public static Lanes256 Sqrt(Lanes256 a) => new(Vector256.Sqrt(a._v));
    [MethodImpl(Inline)] public static Lanes256 Round(Lanes256 a) => new(Vector256.Round(a._v));
    [MethodImpl(Inline)] public static bool Any(Lanes256 mask) => mask._v.ExtractMostSignificantBits() != 0;

    [MethodImpl(Inline)]
    public static Lanes256 Gather(double* table, nint* offsets) =>
        new(Vector256.Create(table[offsets[0]], table[offsets[1]], table[offsets[2]], table[offsets[3]]));

    [MethodImpl(Inline)]
    public static Lanes256 Select(Lanes256 mask, Lanes256 whereSet, Lanes256 elsewhere) => new(Avx.IsSupported && !Avx512F.VL.IsSupported
        ? Avx.BlendVariable(elsewhere._v, whereSet._v, mask._v)
        : Vector256.ConditionalSelect(mask._v, whereSet._v, elsewhere._v));

    [MethodImpl(Inline)]
    public static Lanes256 ReplaceOutside(Lanes256 a, Lanes256 below, Lanes256 above)
    {
        if (!Avx512F.VL.IsSupported)
            return Select(a > 1.0, above, Select(a < 0.0, below, a));

        // An unsigned comparison stays in a mask register, and the minimum puts back the NaN and −0 that it also picks.
        Vector256<double> raised = Avx512F.VL.Fixup(below._v, a._v, Vector256.Create(Avx512Tables.KeepUnlessNegative), 0);
        return new(Vector256.ConditionalSelect(
            Vector256.GreaterThan(raised.AsUInt64(), Vector256<double>.One.AsUInt64()).AsDouble(), Vector256.MinNative(above._v, raised), raised));
    }

    [MethodImpl(Inline)]
    public static Lanes256 ReplaceOutsideBySign(Lanes256 a, Lanes256 below, Lanes256 above) => Avx.IsSupported && !Avx512F.VL.IsSupported
        ? Select(a > 1.0, above, new(Avx.BlendVariable(a._v, below._v, a._v)))
        : ReplaceOutside(a, below, above);

    [MethodImpl(Inline)]
    public static void CopyWhere(Lanes256 mask, double* source, double* target)
    {
        if (Avx512F.VL.IsSupported)
            Avx512F.VL.MaskStore(target, Vector256.GreaterThan(mask._v.AsUInt64(), Vector256<ulong>.One).AsDouble(), Vector256.Load(source));
        else
            Store(Select(mask, Load(source), Load(target)), target);
    }

    [MethodImpl(Inline)]
    public static Lanes256 Clamp(Lanes256 a, Lanes256 low, Lanes256 high) => Avx.IsSupported
        ? new(Avx.Min(high._v, Avx.Max(low._v, a._v)))
        : Select(a > high, high, Select(a < low, low, a));

    [MethodImpl(Inline)]
    public static Lanes256 ScaleByPowerOfTwo(Lanes256 a, Lanes256 power) =>
        Avx512F.VL.IsSupported ? new(Avx512F.VL.Scale(a._v, power._v)) : LaneMath<Lanes256>.ScaleInTwoSteps(a, power);

    [MethodImpl(Inline)]
    public static Lanes256 Xor(Lanes256 a, Lanes256 b, Lanes256 c) =>
        Avx512F.VL.IsSupported ? new(Avx512F.VL.TernaryLogic(a._v, b._v, c._v, Avx512Tables.Xor)) : a ^ b ^ c;

    [MethodImpl(Inline)]
    public static Lanes256 RotateBits(Lanes256 a, [ConstantExpected] byte left) => Avx512F.VL.IsSupported
        ? new(Avx512F.VL.RotateLeft(a._v.AsUInt64(), left).AsDouble())
        : (a << left) | (a >>> (64 - left));
}
