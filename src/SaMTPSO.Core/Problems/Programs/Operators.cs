using SaMTPSO.Simd;

namespace SaMTPSO.Problems.Programs;

/// <summary>The mathematics of an <see cref="Operation"/>. One of a single operand ignores b.</summary>
internal interface IOperator
{
    static abstract T Of<T>(T a, T b)
        where T : unmanaged, ILanes<T>;
}

internal readonly struct Adding : IOperator
{
    [MethodImpl(Inline)]
    public static T Of<T>(T a, T b)
        where T : unmanaged, ILanes<T> => a + b;
}

internal readonly struct Subtracting : IOperator
{
    [MethodImpl(Inline)]
    public static T Of<T>(T a, T b)
        where T : unmanaged, ILanes<T> => a - b;
}

internal readonly struct Multiplying : IOperator
{
    [MethodImpl(Inline)]
    public static T Of<T>(T a, T b)
        where T : unmanaged, ILanes<T> => a * b;
}

internal readonly struct Dividing : IOperator
{
    [MethodImpl(Inline)]
    public static T Of<T>(T a, T b)
        where T : unmanaged, ILanes<T> => a / b;
}

internal readonly struct TestingLess : IOperator
{
    [MethodImpl(Inline)]
    public static T Of<T>(T a, T b)
        where T : unmanaged, ILanes<T> => (a < b) & 1.0;
}

/// <summary>Only NaN has no size above −1.</summary>
internal readonly struct TestingEqual : IOperator
{
    [MethodImpl(Inline)]
    public static T Of<T>(T a, T b)
        where T : unmanaged, ILanes<T> => T.Select((a < b) | (a > b), 0.0, (T.Abs(a) > -1.0) & (T.Abs(b) > -1.0) & 1.0);
}

internal readonly struct TakingAbs : IOperator
{
    [MethodImpl(Inline)]
    public static T Of<T>(T a, T b)
        where T : unmanaged, ILanes<T> => T.Abs(a);
}

internal readonly struct TakingRoot : IOperator
{
    [MethodImpl(Inline)]
    public static T Of<T>(T a, T b)
        where T : unmanaged, ILanes<T> => T.Sqrt(a);
}

internal readonly struct Rounding : IOperator
{
    [MethodImpl(Inline)]
    public static T Of<T>(T a, T b)
        where T : unmanaged, ILanes<T> => T.Round(a);
}

internal readonly struct TakingExp : IOperator
{
    [MethodImpl(Inline)]
    public static T Of<T>(T a, T b)
        where T : unmanaged, ILanes<T> => LaneMath<T>.Exp(a);
}

internal readonly struct TakingLog : IOperator
{
    [MethodImpl(Inline)]
    public static T Of<T>(T a, T b)
        where T : unmanaged, ILanes<T> => LaneMath<T>.Log(a);
}

internal readonly struct TakingSine : IOperator
{
    [MethodImpl(Inline)]
    public static T Of<T>(T a, T b)
        where T : unmanaged, ILanes<T> => LaneMath<T>.SinPi(a * (1 / Math.PI));
}

internal readonly struct TakingCosine : IOperator
{
    [MethodImpl(Inline)]
    public static T Of<T>(T a, T b)
        where T : unmanaged, ILanes<T> => T.Fma(LaneMath<T>.SinPiSquared(a * (1 / Math.Tau)), -2.0, 1.0);
}
