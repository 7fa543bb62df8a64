using CsCheck;
using SaMTPSO.Formulas;
using SaMTPSO.Problems;
using SaMTPSO.Simd;
using static System.Math;

namespace SaMTPSO.IO.Tests;

public class FormulaTests
{
    private static readonly Dictionary<string, Func<double, double, double>> Formulas = new()
    {
        ["-x^2 + 2^-1 - 2**3^2 / y"] = (x, y) => -(x * x) + 0.5 - (512 / y),
        ["x - y - 1 / 4 / y * 3"] = (x, y) => x - y - (0.75 / y),
        ["  X[1] \u2212 1E+03 × Y² · PI + x2 + .5e-1 + e + tau"] = (x, y) => x - (1000 * y * y * PI) + y + 0.05 + E + Tau,
        ["(x < y) + 2*(x <= x) + 4*(x > y) + 8*(y ≥ 0) + 16*(x == x) + 32*(x != y)"] = (x, y) => (x < y ? 1 : 0) + 2 + (x > y ? 4 : 0) + (y >= 0 ? 8 : 0) + 16 + (x != y ? 32 : 0),
        ["if(x > 0 and y > 0 || not(x > -2), sqrt(abs(x)), log(-1 - x*x) < 0)"] = (x, y) => (x > 0 && y > 0) || x <= -2 ? Sqrt(Abs(x)) : 0,
        ["sin(x) + cos(y) * tan(x / 4)"] = (x, y) => Sin(x) + (Cos(y) * Tan(x / 4)),
        ["asin(x / 3) + 2*acos(y / 3) + atan(x / y) + 3*atan2(y, x)"] = (x, y) => Asin(x / 3) + (2 * Acos(y / 3)) + Atan(x / y) + (3 * Atan2(y, x)),
        ["sinh(x) + cosh(y) + tanh(400 * x) + exp(x)"] = (x, y) => Sinh(x) + Cosh(y) + Tanh(400 * x) + Exp(x),
        ["ln(x + 4) + log2(y + 4) - log10(x + 4)"] = (x, y) => Log(x + 4) + Log2(y + 4) - Log10(x + 4),
        ["floor(x) + 10*ceil(y) + 100*round(x) + sign(y) + mod(x, y)"] = (x, y) => Floor(x) + (10 * Ceiling(y)) + (100 * Round(x)) + Sign(y) + x - (y * Floor(x / y)),
        ["min(x, y, 0.5) * max(x, y) + hypot(x, y)"] = (x, y) => (Min(Min(x, y), 0.5) * Max(x, y)) + double.Hypot(x, y),
        ["abs(x)^y + pow(x, round(y)) + x^-3 + x^0"] = (x, y) => Pow(Abs(x), y) + Pow(x, Round(y)) + Pow(x, -3) + 1,
        ["sum(i, 1, n, prod(j, 1, i, x[j] + i)) + sum(k, 1, 0, x[99])"] = (x, y) => x + 1 + ((x + 2) * (y + 2)),
        ["sum(i, 1, n,\n if(i < n, x[i + 1], 7))"] = (_, y) => y + 7,
        ["3"] = (_, _) => 3,
    };

    public static TheoryData<string> Texts => [.. Formulas.Keys];

    [Theory]
    [MemberData(nameof(Texts))]
    public void A_formula_means_what_the_same_in_CSharp_does_with_the_same_bits_at_every_width(string text)
    {
        var random = new Random(1);
        double[] points = [.. Enumerable.Range(0, 2 * 150).Select(_ => (6 * random.NextDouble()) - 3)];
        double[] values = Compile(text, 2).Evaluate(points, SimdWidth.Scalar);
        foreach ((double[] point, double value) in points.Chunk(2).Zip(values))
            Expect.Close(Formulas[text](point[0], point[1]), value, 1e-13, $"at {point[0]}, {point[1]}");
        Assert.All(Widths.Available, width => Assert.Equal(values, Compile(text, 2).Evaluate(points, width)));
    }

    [Theory]
    [InlineData("sqrt(x)")]
    [InlineData("x^1.5")]
    [InlineData("min(log(x), 0)")]
    [InlineData("max(0, log(x))")]
    public void What_is_undefined_is_NaN(string text) => Assert.Equal([double.NaN], Compile(text, 1).Evaluate([-2]));

    [Fact]
    public void Rastrigin_as_a_formula_agrees_with_the_built_in_one_shifted_and_rotated()
    {
        OptimizationTask builtIn = Problem.Named("five:3").Tasks[0];
        OptimizationTask formula = builtIn with { Objective = new FormulaCompiler().Compile("sum(i, 1, n, x[i]^2 + 10 - 10*cos(2*pi*x[i]))", ((VectorObjective)builtIn.Objective).Transform) };
        var random = new Random(1);
        double[] optimum = builtIn.Objective.FindOptimum()!, points = [.. Enumerable.Range(0, 50 * 200).Select(i => optimum[i % 50] + (Pow(0.9, i / 50) * 80 * (random.NextDouble() - 0.5)))];
        Assert.All(builtIn.Evaluate(points).Zip(formula.Evaluate(points)), pair => Expect.Close(pair.First, pair.Second, 1e-9));
    }

    [Theory]
    [InlineData("x[1] + * 2", "column 8 (x[1] + »* 2): expected a number")]
    [InlineData("x[1] 2", "column 6 (x[1] »2): expected an operator or the end, not '2'; write * to multiply")]
    [InlineData("(x[1] + 1", "column 10 ((x[1] + 1»): the formula ends where it needs an operator or )")]
    [InlineData("1 +\n  sqr(x[1])", "its line 2, column 3 (»sqr(x[1])): 'sqr' is not a function; did you mean 'sqrt'?")]
    [InlineData("x[0] + x[3]", "from x[0] to x[2]")]
    [InlineData("sum(i, 1, n, x[i + 1])", "there is no x[4]")]
    [InlineData("x[x[1]]", "cannot depend on x")]
    [InlineData("x[n / 2]", "whole number, not 1.5")]
    [InlineData("0,5 * x[1]", "decimals take a point")]
    [InlineData("=0 < x1 < 1", "cannot be chained")]
    [InlineData("sum(n, 1, 3, 1)", "a new name")]
    [InlineData("System.IO.File.Delete(1)", "'Delete' is not a function")]
    [InlineData("sum(i, 1, 1e18, 1)", "at most 1,000,000 steps")]
    [InlineData("sum(i, 1, 9999, sum(j, 1, 9999, sum(k, 1, 9999, x[1])))", "at most 1,000,000 steps")]
    public void A_mistake_is_pointed_at(string text, string phrase) => Expect.Refusal(() => Compile(text, 3), phrase);

    [Fact]
    public void Long_is_fine_but_deep_or_endless_is_refused()
    {
        Assert.Equal([20_000], Compile(string.Join('+', Enumerable.Repeat("x", 20_000)), 1).Evaluate([1]));
        Assert.All(["(", "-", "2^", "sin(", "x["], opening => Expect.Refusal(() => Compile(string.Concat(Enumerable.Repeat(opening, 9_000)), 1), "64 levels"));
        Expect.Refusal(() => Compile(new string(' ', 50_001), 1), "50,000 characters");
    }

    [Slow]
    [Fact]
    public void Random_formulas_compile_and_run_or_are_refused_but_never_crash()
    {
        Gen<string> piece = Gen.OneOf("x", "y", "x[", "]", "(", ")", ",", "+", "-", "*", "/", "^", "**", "<", "==", " and ", "1", "0", "2.5", "1e308", "1e", ".", "n", "i", "sum(i,1,", "prod(j,", "if(", "min(", "atan2(", "sin(", "²", "\0", "\n", "é", "nan", "inf");
        int compiled = 0;
        Expect.ForAll(piece.Array[1, 9], 30_000, pieces =>
        {
            Exception? failure = Record.Exception(() => compiled += Compile(string.Concat(pieces), 2).Evaluate([1, -2]).Length);
            Assert.True(failure is null or InvalidInputException, failure?.ToString());
        });
        Assert.InRange(compiled, 500, 29_000);
    }

    [Fact]
    public void Random_arithmetic_survives_the_packing_of_its_results_into_rows()
    {
        var random = new Random(1);
        for (int i = 0; i < 500; i++)
        {
            (string text, double value) = Grow(6);
            Assert.Equal(value, Compile(text, 2).Evaluate([0.75, -1.25])[0]);
        }

        (string, double) Grow(int depth)
        {
            if (depth == 0 || random.Next(6) == 0)
                return ((ReadOnlySpan<(string, double)>)[("x", 0.75), ("y", -1.25), ("3", 3)])[random.Next(3)];
            ((string a, double p), (string b, double q)) = (Grow(depth - 1), Grow(depth - 1));
            return random.Next(5) switch { 0 => ($"({a}+{b})", p + q), 1 => ($"({a}-{b})", p - q), 2 => ($"({a}*{b})", p * q), 3 => ($"max({a},{b})", Max(p, q)), _ => ($"({a}^2)", p * p) };
        }
    }

    private static OptimizationTask Compile(string text, int dimension) =>
        new("formula", OptimizationTask.Repeat(-3, dimension), OptimizationTask.Repeat(3, dimension), new FormulaCompiler().Compile(text, new Transform(dimension)));
}
