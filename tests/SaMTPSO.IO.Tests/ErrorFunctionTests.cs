using CsCheck;
using SaMTPSO.Formulas;
using SaMTPSO.Problems.Programs;
using SaMTPSO.Simd;
using static SaMTPSO.IO.Tests.FormulaProbe;

namespace SaMTPSO.IO.Tests;

public class ErrorFunctionTests
{
    /// <summary>The values are those of the GNU C library.</summary>
    [Theory]
    [InlineData(1e-300, 1.1283791670955126e-300, 1.0)]
    [InlineData(1e-8, 1.1283791670955126e-8, 0.9999999887162083)]
    [InlineData(0.25, 0.2763263901682369, 0.7236736098317631)]
    [InlineData(0.5, 0.5204998778130465, 0.4795001221869535)]
    [InlineData(0.5000001, 0.5204999656913, 0.47950003430870003)]
    [InlineData(0.84, 0.7651427114549946, 0.23485728854500548)]
    [InlineData(1.0, 0.8427007929497149, 0.15729920705028513)]
    [InlineData(2.0, 0.9953222650189527, 0.004677734981047265)]
    [InlineData(3.7, 0.9999998328489421, 1.6715105790914596e-07)]
    [InlineData(6.28, 1.0, 6.610653977656804e-19)]
    [InlineData(6.29, 1.0, 5.820751867247628e-19)]
    [InlineData(12.5, 1.0, 6.231942781979911e-70)]
    [InlineData(26.0, 1.0, 5.663192408856143e-296)]
    public void It_is_right_to_fifteen_digits(double x, double erf, double erfc)
    {
        Expect.Close(1, Compile("erf(x)", 1).At(x) / erf, 1e-15);
        Expect.Close(-1, Compile("erf(x)", 1).At(-x) / erf, 1e-15);
        Expect.Close(1, Compile("erfc(x)", 1).At(x) / erfc, 1e-15);
        Expect.Close(1 + erf, Compile("erfc(x)", 1).At(-x), 1e-15);
    }

    [Theory]
    [InlineData("erf(0 * x)", 0)]
    [InlineData("erf(inf * x)", 1)]
    [InlineData("erfc(1e300 * x)", 0)]
    [InlineData("erfc(-inf * x)", 2)]
    [InlineData("erf(nan * x)", double.NaN)]
    public void It_has_its_limits(string text, double value) => Assert.Equal(value, Compile(text, 1).At(1));

    [Theory]
    [InlineData("math.erf(x[0])")]
    [InlineData("from scipy.special import erf\nerf(x[0])")]
    [InlineData("1 - scipy.special.erfc(x[0])")]
    [InlineData("@(x) erf(x(1))")]
    [InlineData("=ERF(x1)")]
    [InlineData("=ERF(0,x1)")]
    [InlineData("std::erf(x[0])")]
    [InlineData(@"\operatorname{erf}\left(x\right)")]
    public void Each_notation_has_it(string text) => Expect.Close(0.8427007929497149, Compile(text, 1).At(1), 1e-15);

    [Fact]
    public void A_text_may_bring_its_own() => Assert.Equal(6, Compile("erf(t) = 2t\nerf(x)", 1).At(3));

    [Fact]
    public void It_has_the_same_bits_at_every_width()
    {
        double[] points = [.. Enumerable.Range(-400, 801).Select(i => i / 57.0)];
        OptimizationTask task = Compile("erf(x) * erfc(x)", 1).AsTask();
        double[] values = task.Evaluate(points, SimdWidth.Scalar);
        Assert.All(Widths.Available, width => Assert.Equal(values, task.Evaluate(points, width)));
    }

    [Theory]
    [InlineData("erf(x)", 1)]
    [InlineData("erfc(x)", -1)]
    public void Its_slope_is_the_bell_curve_even_in_the_tails(string text, int sign)
    {
        CompiledFormula formula = Compile(text, 1);
        var derivative = new Derivative(formula.Code.Instructions, 1, formula.Result, along: 0);
        OptimizationTask slope = (formula with { Code = derivative.Code, Result = derivative.Result!.Value }).AsTask();

        // These numbers have exact squares.
        Expect.ForAll(Gen.OneOf(Gen.Int[-80, 80], Gen.Int[-1600, 1600]).Select(i => i / 64.0), 400, x =>
            Expect.Close(sign, slope.Evaluate([x])[0] / (2 / Math.Sqrt(Math.PI) * Math.Exp(-x * x)), 1e-14));
    }
}
