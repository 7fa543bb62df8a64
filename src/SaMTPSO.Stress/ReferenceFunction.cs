using SaMTPSO.Stress.Numbers;

namespace SaMTPSO.Stress;

/// <summary>
/// An elementary function to about 90 bits, with the arguments at which kernels for it tend to go wrong.
/// </summary>
public sealed class ReferenceFunction
{
    private readonly Func<double, double> _quick;
    private readonly Func<double, Precise> _precise;

    /// <param name="name">As C has it.</param>
    /// <param name="quick">Good enough to judge a float, and right about zeros, infinities and NaN.</param>
    /// <param name="precise">For finite arguments, other than zero, with finite results.</param>
    /// <param name="domain">Where to look.</param>
    internal ReferenceFunction(string name, Func<double, double> quick, Func<double, Precise> precise, Domain domain)
    {
        Name = name;
        _quick = quick;
        _precise = precise;
        Domain = domain;
    }

    /// <summary>eˣ</summary>
    public static ReferenceFunction Exp { get; } = new("exp", Math.Exp, x => PreciseMath.Exp(x), Domain.OfExponential(Math.Log(2)));

    /// <summary>2ˣ</summary>
    public static ReferenceFunction Exp2 { get; } = new("exp2", double.Exp2, PreciseExp2, Domain.OfExponential(1));

    /// <summary>eˣ − 1</summary>
    public static ReferenceFunction ExpM1 { get; } = new("expm1", QuickExpM1, PreciseMath.ExpM1, Exp.Domain);

    /// <summary>ln x</summary>
    public static ReferenceFunction Log { get; } = new("log", Math.Log, x => PreciseMath.Log(x), Domain.OfLogarithm(0));

    /// <summary>log₂ x</summary>
    public static ReferenceFunction Log2 { get; } = new("log2", Math.Log2, x => PreciseMath.Log(x) / DoubleDouble.Ln2, Log.Domain);

    /// <summary>log₁₀ x</summary>
    public static ReferenceFunction Log10 { get; } = new("log10", Math.Log10, x => PreciseMath.Log(x) / PreciseMath.Log(10), Log.Domain);

    /// <summary>ln(1 + x)</summary>
    public static ReferenceFunction LogP1 { get; } = new("log1p", QuickLogP1, x => PreciseMath.LogP1(x), Domain.OfLogarithm(-1));

    /// <summary>sin x</summary>
    public static ReferenceFunction Sin { get; } = new("sin", Math.Sin, x => PreciseMath.Sin(x), Domain.OfWave(Math.PI / 4));

    /// <summary>cos x</summary>
    public static ReferenceFunction Cos { get; } = new("cos", Math.Cos, x => PreciseMath.Cos(x), Sin.Domain);

    /// <summary>tan x</summary>
    public static ReferenceFunction Tan { get; } = new("tan", Math.Tan, x => PreciseMath.Sin(x) / PreciseMath.Cos(x), Sin.Domain);

    /// <summary>sin πx</summary>
    public static ReferenceFunction SinPi { get; } = new("sinpi", double.SinPi, PreciseSinPi, Domain.OfWave(0.25));

    /// <summary>cos πx</summary>
    public static ReferenceFunction CosPi { get; } = new("cospi", QuickCosPi, x => x % 1 is 0.5 or -0.5 ? 0.0 : PreciseMath.CosPi(x), SinPi.Domain);

    /// <summary>tanh x</summary>
    public static ReferenceFunction Tanh { get; } = new("tanh", Math.Tanh, PreciseTanh, Exp.Domain with { From = -20, To = 20 });

    /// <summary>√x</summary>
    public static ReferenceFunction Sqrt { get; } = new("sqrt", Math.Sqrt, PreciseSqrt, Log.Domain);

    /// <summary>Its name in C, which <c>samtpso stress --reference</c> takes.</summary>
    public string Name { get; }

    internal static IReadOnlyList<ReferenceFunction> All { get; } = [Exp, Exp2, ExpM1, Log, Log2, Log10, LogP1, Sin, Cos, Tan, SinPi, CosPi, Tanh, Sqrt];

    internal Domain Domain { get; }

    internal Precise At(double x, Precision precision)
    {
        double quick = _quick(x);
        return precision.IsSingle || x == 0 || !double.IsFinite(x) || !double.IsFinite(quick) ? quick : _precise(x);
    }

    // The runtime's ExpM1 and LogP1 lose the digits of a small argument.
    private static double QuickExpM1(double x) => Math.Abs(x) < 1e-5 ? x * (1 + (x / 2) + (x * x / 6)) : Math.Exp(x) - 1;

    private static double QuickLogP1(double x) => Math.Abs(x) < 1e-5 ? x * (1 - (x / 2) + (x * x / 3)) : Math.Log(1 + x);

    private static double QuickCosPi(double x) => x % 1 is 0.5 or -0.5 ? 0 : double.CosPi(x);

    private static Precise PreciseExp2(double x) => x < -2_000 ? 0 : PreciseMath.Exp(DoubleDouble.Ln2 * x);

    private static Precise PreciseSinPi(double x) => double.IsInteger(x) ? Math.CopySign(0, x) : PreciseMath.SinPiScaled(x);

    private static Precise PreciseTanh(double x)
    {
        Precise grown = PreciseMath.ExpM1(2 * Math.Clamp(x, -50, 50));
        return grown.Digits / (grown.Digits + 2);
    }

    private static Precise PreciseSqrt(double x)
    {
        int half = Math.ILogB(x) / 2;
        return new Precise(DoubleDouble.Sqrt(Math.ScaleB(x, -2 * half)), half);
    }
}
