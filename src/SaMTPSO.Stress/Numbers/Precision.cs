namespace SaMTPSO.Stress.Numbers;

/// <summary>Float or double. The checks hold numbers of either as doubles, and ask this what differs.</summary>
internal sealed unsafe class Precision
{
    private Precision()
    {
    }

    public static Precision Single { get; } = new();

    public static Precision Double { get; } = new();

    public string Name => IsSingle ? "float" : "double";

    public int Bytes => IsSingle ? sizeof(float) : sizeof(double);

    public int Digits => IsSingle ? 24 : 53;

    /// <summary>That of the smallest normal number.</summary>
    public int LeastPower => IsSingle ? -126 : -1022;

    public double Largest => IsSingle ? float.MaxValue : double.MaxValue;

    public bool IsSingle => this == Single;

    public double Round(double value) => IsSingle ? (float)value : value;

    public double FromBits(ulong bits) => IsSingle ? BitConverter.UInt32BitsToSingle((uint)bits) : BitConverter.UInt64BitsToDouble(bits);

    public ulong ToBits(double value) => IsSingle ? BitConverter.SingleToUInt32Bits((float)value) : BitConverter.DoubleToUInt64Bits(value);

    /// <summary>The number so many places further from zero. It goes on through zero to the other sign.</summary>
    public double Step(double value, long places)
    {
        long place = (long)ToBits(Math.Abs(value)) + places;
        double stepped = FromBits((ulong)Math.Abs(place));
        return double.IsNegative(value) == place < 0 ? stepped : -stepped;
    }

    public double Read(void* buffer, int i) => IsSingle ? ((float*)buffer)[i] : ((double*)buffer)[i];

    public void Write(void* buffer, int i, double value)
    {
        if (IsSingle)
            ((float*)buffer)[i] = (float)value;
        else
            ((double*)buffer)[i] = value;
    }

    /// <summary>The fewest digits that give the number back.</summary>
    public string Show(double value) => IsSingle ? Invariant($"{(float)value:R}") : Invariant($"{value:R}");

    public string ShowWithBits(double value) => $"{Show(value)} (0x{(IsSingle ? Invariant($"{ToBits(value):X8}") : Invariant($"{ToBits(value):X16}"))})";

    /// <summary>"is …, but must be …", with the bits of both.</summary>
    public string Contrast(double actual, double expected, double ulps = 0, double limit = 0)
    {
        string contrast = $"is {ShowWithBits(actual)}, but must be {ShowWithBits(expected)}";
        return ulps > limit && double.IsFinite(ulps) ? Invariant($"{contrast}: {ulps:G4} ULPs off, and the limit is {limit:G4}") : contrast;
    }
}
