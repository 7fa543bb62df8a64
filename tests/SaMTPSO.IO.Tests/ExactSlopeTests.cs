using CsCheck;
using SaMTPSO.Problems.Fits;

namespace SaMTPSO.IO.Tests;

/// <summary>A formula's slopes, against derivatives that were worked out by hand.</summary>
public sealed class ExactSlopeTests : IDisposable
{
    private static readonly double[] Times = [0, 0.5, 1, 2.5, 4];

    /// <summary>Each model, and its slope along b at (a, b, t).</summary>
    private static readonly Dictionary<string, Func<double, double, double, double>> Models = new()
    {
        ["a * exp(-b*t)"] = (a, b, t) => -a * t * Math.Exp(-b * t),
        ["a*t / (b + t)"] = (a, b, t) => -a * t / Math.Pow(b + t, 2),
        ["a * t^b"] = (a, b, t) => t == 0 ? 0 : a * Math.Pow(t, b) * Math.Log(t),
        ["a + sqrt(b*t)"] = (a, b, t) => Math.Sqrt(t / b) / 2,
        ["a * sin(b*t) + cos(b)"] = (a, b, t) => (a * t * Math.Cos(b * t)) - Math.Sin(b),
        ["a * abs(t - b) + log(b)"] = (a, b, t) => (a * Math.Sign(b - t)) + (1 / b),
        ["a * max(t, b)"] = (a, b, t) => b > t ? a : 0,
        ["a * atan(b*t) + tanh(b)"] = (a, b, t) => (a * t / (1 + Math.Pow(b * t, 2))) + Math.Pow(Math.Cosh(b), -2),
        ["a / (1 + exp(2000*b*(1 + t)))"] = (_, _, _) => 0,
    };

    private readonly ScratchFolder _folder = new();

    public static TheoryData<string> Names => [.. Models.Keys];

    public void Dispose() => _folder.Dispose();

    [Theory]
    [MemberData(nameof(Names))]
    public void The_slope_is_the_derivative(string model)
    {
        FitCurve curve = CurveOf(model);
        Expect.ForAll(Gen.Select(Gen.Double[0.5, 3], Gen.Double[0.55, 0.95]), 20, point =>
        {
            (double a, double b) = point;
            foreach ((double t, double slope) in Times.Zip(curve.ResidualSlopes([a, b], parameter: 1)))
                Expect.Close(-Models[model](a, b, t), slope, 1e-12, $"t = {t}");
        });
    }

    [Theory]
    [InlineData("a + b*t", 0, 1)]
    [InlineData("a * b * t", 0)]
    [InlineData("b * exp(-a*t)", 1)]
    [InlineData("abs(a) + t/b")]
    public void Parameters_are_linear_only_if_they_are_so_together(string model, params int[] linear) =>
        Assert.Equal(linear, CurveOf(model).LinearParameters);

    [Fact]
    public void A_threshold_has_no_slope()
    {
        FitCurve curve = CurveOf("a * (t > b)");
        Assert.Equal((true, false), (curve.HasSlope(0), curve.HasSlope(1)));
    }

    private FitCurve CurveOf(string model)
    {
        _folder.Write("d.csv", "t,y\n" + string.Concat(Times.Select(t => FormattableString.Invariant($"{t},1\n"))));
        string file = _folder.Write("p.toml", $"[parameters]\na = [0, 9]\nb = [0, 9]\n[[task]]\ndata = 'd.csv'\nfit = 'y = {model}'");
        return ProblemLoader.Load(file, null).Tasks[0].Curve!;
    }
}
