using SaMTPSO.Simd;

namespace SaMTPSO.Problems.Programs;

/// <summary>
/// An <see cref="Operation"/> that is common or slow enough to get a loop of its own. One of a single operand ignores
/// b.
/// </summary>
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
