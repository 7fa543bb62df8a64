using SaMTPSO.Formulas;
using SaMTPSO.Formulas.Notations;
using SaMTPSO.Simd;
using static SaMTPSO.IO.Tests.FormulaProbe;

namespace SaMTPSO.IO.Tests;

public class PastedFormulaTests
{
    public static TheoryData<string, string> Forms =>
        [.. PastedForms.ByDialect.SelectMany(dialect => dialect.Value.Keys.Select(text => (dialect.Key, text)))];

    [Theory]
    [MemberData(nameof(Forms))]
    public void A_pasted_form_means_what_it_did_at_home_with_or_without_its_dialect(string dialect, string text)
    {
        (int dimension, Func<double[], double> meaning) = PastedForms.ByDialect[dialect][text];
        var random = new Random(1);
        double[] points = [.. Enumerable.Range(0, dimension * 40).Select(_ => (6 * random.NextDouble()) - 3)];
        OptimizationTask task = Compile(text, dimension).AsTask();
        double[] values = task.Evaluate(points, SimdWidth.Scalar);
        foreach ((double[] point, double value) in points.Chunk(dimension).Zip(values))
            Expect.Close(meaning(point), value, 1e-12, $"at {string.Join(", ", point)}");

        Assert.All(Widths.Available, width => Assert.Equal(values, task.Evaluate(points, width)));
        Assert.Equal(values, Compile(text, dimension, dialect).AsTask().Evaluate(points));
        Assert.Equal(values, Compile(text.ReplaceLineEndings("\r\n") + "\r\n", dimension).AsTask().Evaluate(points));
    }

    [Fact]
    public void Only_the_forms_that_hold_a_trap_get_a_warning()
    {
        IEnumerable<string> warned = PastedForms.ByDialect.Values.SelectMany(forms => forms)
            .Where(form => Compile(form.Key, form.Value.Dimension).Warnings.Count > 0)
            .Select(form => form.Key);
        Assert.Equal(["=-x^2+2^3^2-y^2", "Math.Log(x[0] + 4, 2) + 1 / 2 + (double)1 / 4 * x[1]"], warned);
    }

    /// <summary>The values are those that version 0.2.0 gave. Most of the texts look like another notation.</summary>
    [Theory]
    [InlineData("-x^2 + 2^3^2 / y", 393.3561538461538)]
    [InlineData("2.*x + 3./y + 2.^x + 2.**y", 7.794485927094611)]
    [InlineData("(x[1] - 3)**2 + X[2]**-2", 5.8817159763313605)]
    [InlineData("LOG(y) + ATAN2(x, y) + ROUND(2.5) - SIN(x)^2", 2.3412892048371927)]
    [InlineData("1/2 + mod(x, y) + x^y^.5", 1.8658625535258366)]
    [InlineData("x\n- y\n+ 1", 0.3999999999999999)]
    [InlineData("x > 5 or if(y > 0, 2, 3)", 1)]
    [InlineData("IF(n > 5, x0, x1) + IF(n > 5, x[0], x[1])", 1.4)]
    [InlineData("if(n > 5, POWER(x, 2) + len(x), LOG(y))", 0.26236426446749106)]
    [InlineData("sum(i, 0, n - 1, x[i + 1]^2) + sum(i, 1, 0, x[0])", 2.18)]
    [InlineData("sum(end, 1, n, x[end] / END)", 1.35)]
    [InlineData("prod(int, 1, 2, (int) * x)", 0.9799999999999999)]
    [InlineData("sum(Σ, 1, 2, Σ * y)", 3.9000000000000004)]
    [InlineData("sum(sin, 1, 2, sin * sin(x))", 1.932653061713073)]
    [InlineData("sum(z, 1, 2, z * x) + sum(x1, 3, 4, x1)", 9.1)]
    [InlineData("sum(not, 1, 2, (not or pi))", 2)]
    [InlineData("not(x < 0) + NOT (y) + 1", 2)]
    [InlineData("x² × y − Π ÷ E + tanh(x) + asin(x) + log10(y)", 0.9749812762438315)]
    public void A_formula_of_the_first_syntax_keeps_its_bits(string text, double released) =>
        Assert.Equal(released, Compile(text, 2).At(0.7, 1.3));

    [Theory]
    [InlineData("x[1]**2", 4, "Python and C start at x[0]", "python", 9)]
    [InlineData("LOG(50*x)", 4.605170185988092, "Excel means base 10", "excel", 2)]
    [InlineData("ATAN2(0, y)", 0, "Excel takes x first", "excel", Math.PI / 2)]
    [InlineData("-ABS(x)^2", -4, "Excel means (-x)^2", "excel", 4)]
    public void Without_a_tell_tale_our_meaning_holds_with_a_warning_until_a_dialect_is_set(
        string text, double ours, string warning, string dialect, double theirs)
    {
        CompiledFormula unsure = Compile(text, 2), own = Compile(text, 2, "samtpso"), foreign = Compile(text, 2, dialect);
        Assert.Contains(warning, Assert.Single(unsure.Warnings), StringComparison.Ordinal);
        Assert.Empty(own.Warnings.Concat(foreign.Warnings));
        Expect.Close(ours, unsure.At(2, 3), 1e-15);
        Expect.Close(ours, own.At(2, 3), 1e-15);
        Expect.Close(theirs, foreign.At(2, 3), 1e-15);
    }

    [Theory]
    [InlineData("1/2x", 1, "(1/2)*x")]
    [InlineData("2^-xy", 0.75, "(e^-k)*t")]
    [InlineData("sqrt 8x/2", 2, "sin(x)/2")]
    [InlineData("np.abs(x[1])^2", 9, "exclusive or")]
    [InlineData("Math.Abs(x[1]) + 1/2", 3, "1/2 is 0")]
    public void What_may_be_meant_otherwise_gets_a_warning(string text, double value, string warning)
    {
        CompiledFormula formula = Compile(text, 2);
        Assert.Contains(warning, Assert.Single(formula.Warnings), StringComparison.Ordinal);
        Expect.Close(value, formula.At(2, 3), 1e-15);
    }

    /// <summary>At (2, 3). Each would give another number if it were read the simplest way.</summary>
    [Theory]
    [InlineData("np.dot([1.0]*2, x) + np.sum([1, 2] + [3])", 11)]
    [InlineData("np.sum(np.array([1, 2]) + [3])", 9)]
    [InlineData("w = np.array([0, 5])\nnp.sum(w[w > 0])", 5)]
    [InlineData("y = np.copy(x)\ny[y > 2.5] = 0\ny.sum()", 2)]
    [InlineData("np.mean(x[x > 2.5]) + len(x[x > 0])", 5)]
    [InlineData("np.sum(np.zeros(x.shape) + x) + x.shape[1]", 7)]
    [InlineData("def f(x):\n  return g(x[0]) + x[1]\ndef g(t):\n  return t*t", 7)]
    [InlineData("def f(x):\n  if len(x) != 2:\n    raise ValueError(f'{x}')\n  print(x)\n  return x[1]\nx0 = np.ones(2)", 3)]
    [InlineData("z = x - 1; z(1) + 10*z(2)", 21)]
    [InlineData("z = x + 1; sum(i, 1, n, z(i))", 7)]
    [InlineData("norm(x - [-1 -1])", 5)]
    [InlineData("y = x(2)^2; % used if needed", 9)]
    [InlineData("double s = 0; s = 1; return s / 2 * x[0];", 1)]
    [InlineData("double g(double a) { return a / 2; }\ndouble f(double[] x) { return g(1) * x[0]; }", 1)]
    [InlineData("x.Where(v => v > 2.5).Select(Math.Abs).Sum() + x.Aggregate(1.0, (a, b) => a * b)", 9)]
    [InlineData("=SUMPRODUCT(x1:x2,{1;2})+MAX(x1-9,0)", 8)]
    [InlineData("f(x, y) = (a - x)^2 + b(y - x)^2\na = 1\nb = 100", 101)]
    [InlineData("(a - x)^2 + b(y - x)^2, where a = 1, b = 100", 101)]
    [InlineData("x = x - 1\nx_1 + 10x_2", 21)]
    [InlineData("x0 + 10*x1", 32)]
    [InlineData("sqrt 4(x + 2)", 4)]
    public void A_form_that_is_easily_misread_is_not(string text, double value) => Assert.Equal(value, Compile(text, 2).At(2, 3));

    [Theory]
    [InlineData("np.sin(x[2])", "from x[0] to x[1], since the formula is written as in Python")]
    [InlineData("sum(x[1:2])", "notations disagree on where a slice starts")]
    [InlineData("x[x > 0]", "where(condition, a, b)")]
    [InlineData("np.array(x, dtype=int).sum()", "takes no dtype=")]
    [InlineData("np.sum(x - np.array([1, 2, 3]))", "vectors of 2 and 3 values")]
    [InlineData("lambda x: x**2", "2 values where one is needed")]
    [InlineData("np.random.rand() + x[0]", "no random numbers")]
    [InlineData("scipy.special.jv(0, x[0])", "'jv' is not a function; docs/reference/formulas.md")]
    [InlineData("def f(x, a):\n  return a*np.sum(x**2)", "put the others under [constants]")]
    [InlineData("def f(x):\n  return x[0]\ndef g(x):\n  return x[1]", "either f or g")]
    [InlineData("def f(x):\n  return f(x)", "calls itself without end")]
    [InlineData("def f(x):\n  while x[0] > 1: x[0] -= 1\n  return 1", "a loop's end cannot depend on x")]
    [InlineData("def f(x):\n  if x[0] > 1: raise ValueError()\n  return 1", "return inf instead")]
    [InlineData("def f(x):\n  if x[0] > 1: v = 1\n  return v", "whichever branch is taken")]
    [InlineData("A = [1 2; 3 4]; x'*A^2*x", "no powers of matrices")]
    [InlineData("=A1^2+B1^2", "write x1, x2, … for the cells that vary")]
    [InlineData("(x - x0)^2", "put it under [constants]")]
    [InlineData("1 000 x", "write * to multiply")]
    [InlineData("a = x\nb = y\n-a*a", "may go on from the last or stand alone")]
    [InlineData("x^2\ny^2", "this value is never used")]
    [InlineData("maximise x + y", "maximize = true")]
    [InlineData(@"\begin{cases} x & x > 0 \end{cases}", "if(condition, then, else)")]
    public void What_cannot_be_read_is_refused_with_its_cause(string text, string phrase) => Expect.Refusal(() => Compile(text, 2), phrase);

    [Fact]
    public void The_manuals_first_examples_are_Rosenbrocks_function()
    {
        string[] manual = File.ReadAllLines(Path.Combine(Checkout.Root, "docs/reference/formulas.md"));
        string[] rows = [.. manual.SkipWhile(line => !line.StartsWith("|---", StringComparison.Ordinal)).Skip(1).TakeWhile(line => line != "")];
        Assert.Equal(7, rows.Length);
        Assert.All(rows, row => Assert.Equal(404, Compile(row.Split('`')[1], 2).At(3, 7)));
    }

    [Fact]
    public void The_dialects_keep_the_names_that_stored_fingerprints_hold() =>
        Assert.Equal(["Own", "Python", "Matlab", "Excel", "CSharp"], Dialects.All.Select(dialect => dialect.Name));

    [Fact]
    public void A_misspelt_dialect_is_refused() => Expect.Refusal(() => Dialects.Parse("pyhton"), "did you mean 'python'?");
}
