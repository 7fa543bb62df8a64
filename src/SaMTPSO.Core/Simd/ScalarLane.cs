using System.Diagnostics.CodeAnalysis;

namespace SaMTPSO.Simd;

/// <summary>One lane: a plain double.</summary>
internal readonly unsafe struct ScalarLane : ILanes<ScalarLane>
{
    private readonly double _value;

    [MethodImpl(Inline)] private ScalarLane(double value) => _value = value;

    public static int Count => 1;

    public double Value { [MethodImpl(Inline)] get => _value; }

    private ulong Raw { [MethodImpl(Inline)] get => BitConverter.DoubleToUInt64Bits(Value); }

    [MethodImpl(Inline)] public static implicit operator ScalarLane(double value) => new(value);
    [MethodImpl(Inline)] public static ScalarLane operator +(ScalarLane a, ScalarLane b) => new(a.Value + b.Value);
    [MethodImpl(Inline)] public static ScalarLane operator -(ScalarLane a, ScalarLane b) => new(a.Value - b.Value);
    [MethodImpl(Inline)] public static ScalarLane operator *(ScalarLane a, ScalarLane b) => new(a.Value * b.Value);
    [MethodImpl(Inline)] public static ScalarLane operator /(ScalarLane a, ScalarLane b) => new(a.Value / b.Value);
    [MethodImpl(Inline)] public static ScalarLane operator <(ScalarLane a, ScalarLane b) => Bits(0 - (a.Value < b.Value ? 1UL : 0));
    [MethodImpl(Inline)] public static ScalarLane operator >(ScalarLane a, ScalarLane b) => b < a;
    [MethodImpl(Inline)] public static ScalarLane operator &(ScalarLane a, ScalarLane b) => Bits(a.Raw & b.Raw);
    [MethodImpl(Inline)] public static ScalarLane operator |(ScalarLane a, ScalarLane b) => Bits(a.Raw | b.Raw);
    [MethodImpl(Inline)] public static ScalarLane operator ^(ScalarLane a, ScalarLane b) => Bits(a.Raw ^ b.Raw);
    [MethodImpl(Inline)] public static ScalarLane operator <<(ScalarLane a, int count) => Bits(a.Raw << count);
    [MethodImpl(Inline)] public static ScalarLane operator >>>(ScalarLane a, int count) => Bits(a.Raw >>> count);
    [MethodImpl(Inline)] public static ScalarLane Bits(ulong bits) => new(BitConverter.UInt64BitsToDouble(bits));
    [MethodImpl(Inline)] public static ScalarLane AddBits(ScalarLane a, ScalarLane b) => Bits(a.Raw + b.Raw);
    [MethodImpl(Inline)] public static ScalarLane RotateBits(ScalarLane a, [ConstantExpected] byte left) => Bits(ulong.RotateLeft(a.Raw, left));
    [MethodImpl(Inline)] public static ScalarLane Xor(ScalarLane a, ScalarLane b, ScalarLane c) => Bits(a.Raw ^ b.Raw ^ c.Raw);
    [MethodImpl(Inline)] public static ScalarLane KeepAndSet(ScalarLane a, ScalarLane keep, ScalarLane set) => Bits((a.Raw & keep.Raw) | set.Raw);
    [MethodImpl(Inline)] public static ScalarLane Load(double* source) => new(*source);
    [MethodImpl(Inline)] public static void Store(ScalarLane value, double* target) => *target = value.Value;
    [MethodImpl(Inline)] public static ScalarLane Gather(double* table, nint* offsets) => new(table[*offsets]);
    [MethodImpl(Inline)] public static ScalarLane Fma(ScalarLane a, ScalarLane b, ScalarLane c) => new(Math.FusedMultiplyAdd(a.Value, b.Value, c.Value));
    [MethodImpl(Inline)] public static void AddProduct(ref ScalarLane sum, ScalarLane a, ScalarLane b) => Unsafe.AsRef(in sum._value) = Math.FusedMultiplyAdd(a.Value, b.Value, sum._value);
    [MethodImpl(Inline)] public static ScalarLane MinusLoad(ScalarLane a, double* b) => new(a.Value - *b);
    [MethodImpl(Inline)] public static ScalarLane MinusBroadcast(ScalarLane a, double* b) => new(a.Value - *b);
    [MethodImpl(Inline)] public static void CopyWhere(ScalarLane mask, double* source, double* target) => *target = mask.Raw != 0 ? *source : *target;
    [MethodImpl(Inline)] public static ScalarLane Abs(ScalarLane a) => new(Math.Abs(a.Value));
    [MethodImpl(Inline)] public static ScalarLane Sqrt(ScalarLane a) => new(Math.Sqrt(a.Value));
    [MethodImpl(Inline)] public static ScalarLane Round(ScalarLane a) => new(Math.Round(a.Value));
    [MethodImpl(Inline)] public static ScalarLane Select(ScalarLane mask, ScalarLane whereSet, ScalarLane elsewhere) => mask.Raw != 0 ? whereSet : elsewhere;
    [MethodImpl(Inline)] public static ScalarLane ReplaceOutside(ScalarLane a, ScalarLane below, ScalarLane above) => a.Value > 1 ? above : a.Value < 0 ? below : a;
    [MethodImpl(Inline)] public static ScalarLane Clamp(ScalarLane a, ScalarLane low, ScalarLane high) => a.Value > high.Value ? high : a.Value < low.Value ? low : a;
    [MethodImpl(Inline)] public static ScalarLane ScaleByPowerOfTwo(ScalarLane a, ScalarLane power) => LaneMath<ScalarLane>.ScaleInTwoSteps(a, power);
    [MethodImpl(Inline)] public static bool Any(ScalarLane mask) => mask.Raw != 0;
}
