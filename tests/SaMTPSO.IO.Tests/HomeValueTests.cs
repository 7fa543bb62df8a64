using CsCheck;
using SaMTPSO.Formulas;
using SaMTPSO.Formulas.Notations;
using static System.FormattableString;
using static SaMTPSO.IO.Tests.FormulaProbe;

namespace SaMTPSO.IO.Tests;

/// <summary>
/// Formulas that are easily given another value than numpy or Octave gives them, at the point (1.5, −2.25, 3).
/// scripts/check-notations.sh compares thousands more with those programs themselves.
/// </summary>
public class HomeValueTests
{
    private static readonly double[] Point = [1.5, -2.25, 3];

    [Theory]
    [InlineData("sum(sum([1 2;3 4].*[10;100]))", 730)]
    [InlineData("D=(x-x').^2; sum(D(:))", 87.75)]
    [InlineData("sum((x - [1; 2; 3]).^2)", 18.3125)]
    [InlineData("A = [1 2; 3 4]; A(2) + 10*A(end, 1) + 0*x(1)", 33)]
    [InlineData("[1 2 3] * x.^2'", 39.375)]
    [InlineData("s = 0; for c = [1 2; 3 4], s = 10*s + c(2); end; s", 34)]
    [InlineData("@(x) max([NaN, x]) + any(NaN) + var(x(1))", 3)]
    [InlineData("@(x) mod(0.3, 0.1) + mod(x(1), 0)", 1.5)]
    [InlineData("@(x) true | false && false", 0)]
    [InlineData("k = 1; g = @(a) a + k; k = 5; g(x(1))", 2.5)]
    [InlineData("k = 1\ng = lambda a, b=k: a + b\nk = 5\nnp.abs(g(x[0]))", 2.5)]
    [InlineData("g = @(a) 2*a; [v] = g(x(1)); v", 3)]
    [InlineData("@(x) round(nthroot(-8, x(3)))", -2)]
    [InlineData("np.abs(2**x[2] % 2)", 0)]
    [InlineData("np.sum(np.ones((3,1))*x)", 6.75)]
    [InlineData("x[0]/(x[2] or 1e-9)", 0.5)]
    [InlineData("np.abs(x[0] and x[1])", 2.25)]
    [InlineData("np.sum((x>0)+(x>1))", 2)]
    [InlineData("np.sum(np.array(x>0, dtype=float) + (x>1))", 4)]
    [InlineData("np.sum(x[[True, False, True]])", 4.5)]
    [InlineData("np.fmax(np.sqrt(x[1]), x[2])", 3)]
    [InlineData("max(x[2], np.sqrt(x[1])) + np.any(np.sqrt(x[1:2]))", 4)]
    [InlineData("np.floor(np.log10(1000))", 3)]
    [InlineData("np.floor(np.log10(10**x[2]) + 1) + int(2**x[2])", 12)]
    [InlineData("np.floor(8**(1/3)) + 10*np.floor(1000**(1/3))", 92)]
    [InlineData("np.abs(1 // 0.1)", 9)]
    [InlineData("np.sum(np.array([[1, 2], [3, 4]]), axis=-2)[0]", 4)]
    [InlineData("A = np.array([[1, 2], [3, 4]])\nnp.inner(A, A)[0, 1]", 11)]
    [InlineData("y = x[:2].copy()\ny *= 2\nnp.sum(x) + y[0]", 5.25)]
    public void It_has_the_value_that_it_has_at_home_and_no_warning(string text, double value)
    {
        CompiledFormula formula = Compile(text, 3);
        Assert.Empty(formula.Warnings);
        Assert.Equal(value, formula.At(Point));
    }

    [Theory]
    [InlineData("y = x[:2]\ny *= 2\nnp.sum(x)", "changing 'y' leaves 'x' as it was")]
    [InlineData("def g(v):\n  v[0] = 0\n  return 1\ndef f(x):\n  return g(x) + x[0]", "changing 'v' leaves 'x'")]
    [InlineData("A = np.array([x, x])\nfor i, r in enumerate(A):\n  r *= i\nA.sum()", "changing 'r' leaves 'A'")]
    [InlineData("var y = x; y[0] = 1.0; return x[0];", "changing 'y' leaves 'x'")]
    [InlineData("w = np.array([1, 2])\nw[0] = x[0]\nnp.sum(w)", "multiply the array by 1.0")]
    [InlineData("np.abs((x[0] > 0) + (x[2] > 0))", "True + True is True")]
    [InlineData("np.abs(len(x) & 2)", "the bits")]
    [InlineData("np.sum(x if x[0] > 0 else 1)", "different sizes")]
    [InlineData("size(x,1)", "in MATLAB a row has the size 1")]
    [InlineData("x1 / (x3 or 1e-9)", "in Python it gives one of its sides")]
    [InlineData("@(x) abs(sqrt(x(2)))", "complex")]
    [InlineData("@(x) x*x", "turned to fit a product")]
    public void Where_it_may_differ_a_warning_names_the_difference(string text, string phrase) =>
        Assert.Contains(phrase, Assert.Single(Compile(text, 3).Warnings), StringComparison.Ordinal);

    [Theory]
    [InlineData("[m, i] = max([1 2; 3 4]); m", "only size has several outputs")]
    [InlineData("v = arrayfun(@(k) k:3, 1:3); sum(v(:))", "rows differ in length")]
    [InlineData("sum((x(:) - [1 2 3]).^2)", "a row and a column have made a matrix")]
    [InlineData("np.sum(np.ones((2, 2)), axis=2)[0]", "there is no axis 2")]
    [InlineData("np.ones((2, 2))[[0, 1], [1, 0]].sum()", "numpy pairs two lists")]
    [InlineData("sum([v for v in x if v > 0] + [1])", "cannot be joined")]
    public void What_cannot_be_matched_is_refused(string text, string phrase) =>
        Expect.Refusal(() => Compile(text, 3), phrase);

    [Fact]
    public void A_point_that_may_be_a_row_or_a_column_is_a_row_with_a_warning()
    {
        CompiledFormula formula = Compile("size(x,1)", 3, "matlab");
        Assert.Contains("read as a row", Assert.Single(formula.Warnings), StringComparison.Ordinal);
        Assert.Equal(1, formula.At(Point));
    }

    [Theory]
    [InlineData("x <= [1; 2; 3]", 3, 0)]
    [InlineData("x - [1; 2; 3] <= 0", 3, 0)]
    [InlineData("[1 2 3; 4 5 6]*x <= [7; 8]", 2, 0)]
    [InlineData("[1 2 3; 4 5 6]*x <= [7 8]", 2, 1)]
    public void A_constraint_on_a_column_is_one_for_each_element(string text, int constraints, int warnings)
    {
        var scope = new FormulaScope(3) { Dialect = Dialects.Parse("matlab") };
        IReadOnlyList<CompiledConstraint> compiled = new FormulaCompiler().CompileConstraint(text, scope);
        Assert.Equal((constraints, warnings), (compiled.Count, compiled[0].G.Warnings.Count));
    }

    [Fact]
    public void Steps_fall_on_the_right_side_of_exact_logarithms_and_powers()
    {
        Expect.ForAll(Gen.Select(Gen.Int[2, 10], Gen.Int[0, 11]), 100, sample =>
        {
            (int radix, int exponent) = sample;
            double power = Enumerable.Repeat((double)radix, exponent).Aggregate(1.0, (a, b) => a * b);
            Assert.Equal(2 * power, Compile("floor(x^y) + ceil(x^y)", 2).At(radix, exponent));
            Assert.Equal(1, Compile(Invariant($"x^-y == 1 / {power}"), 2).At(radix, exponent));
        });
        foreach (int exponent in Enumerable.Range(-300, 601))
        {
            string ofTen = Invariant($"log10(x * 1e{exponent})"), ofTwo = Invariant($"log2(x * 2^{exponent})");
            foreach (string log in (string[])[ofTen, ofTwo])
                Assert.Equal(2 * exponent, Compile($"floor({log}) + ceil({log})", 1).At(1));
        }
    }

    /// <summary>Replays hold final bests, so the value is the one that version 0.2.0 gave.</summary>
    [Fact]
    public void Without_a_step_a_logarithm_keeps_its_bits() =>
        Assert.Equal(2.9999999999999996, Compile("log10(x)", 1).At(1000));
}
