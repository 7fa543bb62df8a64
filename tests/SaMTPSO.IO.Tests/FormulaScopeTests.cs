using SaMTPSO.Formulas;
using SaMTPSO.Formulas.Notations;
using static System.Math;

namespace SaMTPSO.IO.Tests;

/// <summary>Formulas with the user's names: objectives, constraints, fits and constants.</summary>
public class FormulaScopeTests
{
    private readonly FormulaCompiler _compiler = new();

    private static FormulaScope Named => new(2) { Parameters = ["a", "k"], Constants = new Dictionary<string, double> { ["g"] = 10 } };

    /// <summary>At a = 2, k = 3.</summary>
    [Fact]
    public void A_bare_declaration_is_neither_a_constraint_nor_a_fit()
    {
        FormulaScope scope = Named with { Dialect = Dialects.Parse("csharp") };
        Expect.Refusal(() => _compiler.CompileConstraint("double q", scope), "column 8");
        Expect.Refusal(() => _compiler.CompileFit("double q", scope with { Extras = ["t", "y"] }), "a fit ends in");
    }

    [Theory]
    [InlineData("g*a + k", 23)]
    [InlineData("a k + a(k + 1)² + a[1 - k]", 34)]
    [InlineData("lambda p: p[0] + 10*p[1]", 32)]
    [InlineData("lambda k, a: a + 10*k", 32)]
    [InlineData("def f(self, params):\n  return params['k'] + self.g", 13)]
    public void Parameters_and_constants_are_found_by_name(string text, double value) =>
        Assert.Equal(value, _compiler.Compile(text, Named).At(2, 3));

    [Fact]
    public void The_users_names_hide_built_in_ones()
    {
        var scope = new FormulaScope(6) { Parameters = ["e", "n", "x", "lambda", "max", "end"] };
        Assert.Equal(654_321, _compiler.Compile("e + 10*n + 100*x + 1e3*lambda + 1e4*max + 1e5*end", scope).At(1, 2, 3, 4, 5, 6));
    }

    [Theory]
    [InlineData("a + c", "'c' is not known; use one of a, k, g, pi, e")]
    [InlineData("a + x", "'x' is not known")]
    [InlineData("a(2)", "takes no index")]
    public void A_name_that_is_not_there_is_refused(string text, string phrase) =>
        Expect.Refusal(() => _compiler.Compile(text, Named), phrase);

    [Fact]
    public void Only_what_reaches_the_result_counts_as_used() =>
        Assert.Equal([0, 2], FormulaProbe.Compile("unused = x2\nx1 * x3", 4).UsedRows.Order());

    /// <summary>At a = 2, k = 3, each part as "g ≤" or "g =".</summary>
    [Theory]
    [InlineData("a * k <= 2", "4 ≤")]
    [InlineData("a ≥ g", "8 ≤")]
    [InlineData("a + k == 1", "4 =")]
    [InlineData("a = 2k", "-4 =")]
    [InlineData("0 <= a < k and k == 1", "-2 ≤, -1 ≤, 2 =")]
    [InlineData("a, k >= 1", "-1 ≤, -2 ≤")]
    [InlineData("A = [1 2; 3 4]; A*x <= [5; 6]", "3 ≤, 12 ≤")]
    [InlineData("x[i] <= x[i + 1] for i in range(1)", "-1 ≤")]
    public void A_constraint_has_a_part_for_each_comparison(string text, string parts)
    {
        IEnumerable<string> found = _compiler.CompileConstraint(text, Named)
            .Select(part => FormattableString.Invariant($"{part.G.At(2, 3)} {(part.IsEquality ? '=' : '≤')}"));
        Assert.Equal(parts, string.Join(", ", found));
    }

    [Theory]
    [InlineData("a + k", "needs a comparison")]
    [InlineData("a => 1", "a + b >= 1")]
    [InlineData("a < 1 or k < 1", "min(a, b) <= 0")]
    [InlineData("a != k", "abs(a - b) >= 0.1")]
    public void What_is_no_constraint_is_refused(string text, string phrase) =>
        Expect.Refusal(() => _compiler.CompileConstraint(text, Named), phrase);

    /// <summary>At (2, 3).</summary>
    [Theory]
    [InlineData("x[0] + x[1]", "x[1] <= 0", new double[] { 3 })]
    [InlineData("x[1] + x[2]", "x[1] <= 0", new double[] { 2 })]
    [InlineData("x + y", "x <= 0", new double[] { 2 })]
    [InlineData("x1 + x2", "x <= 0", new double[] { 2, 3 })]
    public void A_constraint_reads_x_as_its_objective_does(string objective, string constraint, double[] values)
    {
        var scope = new FormulaScope(2);
        _compiler.Compile(objective, scope);
        Assert.Equal(values, _compiler.CompileConstraint(constraint, scope with { Extras = [] }).Select(part => part.G.At(2, 3)));
    }

    [Fact]
    public void Counting_both_ways_in_one_task_gets_a_warning()
    {
        var scope = new FormulaScope(2);
        _compiler.CompileConstraint("x[1] >= 0", scope);
        string warning = Assert.Single(_compiler.CompileConstraint("x[0] >= 0", scope)[0].G.Warnings);
        Assert.Contains("an earlier one is read as counting from x[1]", warning, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("y = a * exp(-k * t)")]
    [InlineData("Y ~ a*EXP(-k*`t (s)`)")]
    [InlineData("y(t) = a e^{-kt}")]
    [InlineData("decay = exp(-k*t)\ny = a*decay")]
    [InlineData("def model(t, a, k):\n  return a*np.exp(-k*t)\ny = model(t, a, k)")]
    [InlineData("y = @(p, t) p(1)*exp(-p(2).*t)")]
    public void A_fit_is_a_column_and_a_model(string text)
    {
        CompiledFit fit = _compiler.CompileFit(text, Named with { Extras = ["note", "y", "t (s)"] });
        Assert.Equal(3, fit.Observed.Row);
        Assert.Equal([0, 1, 4], fit.ModelRows.Order());
        Expect.Close(2 * Exp(-1.5), fit.Model.At(2, 3, 0, 7, 0.5), 1e-15);
    }

    [Fact]
    public void A_fits_left_side_may_be_computed_and_its_columns_may_be_called_x1()
    {
        CompiledFit fit = _compiler.CompileFit("log(y) = a - k*x1", Named with { Extras = ["y", "x1"] });
        Assert.Equal("log(y)", fit.ObservedText);
        Assert.Equal([0, 1, 3], fit.ModelRows.Order());
        Expect.Close(Log(7), (fit.Model with { Result = fit.Observed }).At(2, 3, 7, 5), 1e-15);
    }

    [Theory]
    [InlineData("a * exp(-k * t)", "column = model")]
    [InlineData("a * t = y", "needs a column and no parameter")]
    [InlineData("yy = a * t", "did you mean 'y'?")]
    [InlineData("y = a * x + k", "'x' is not known")]
    [InlineData("y = a * (t - mean(t))", "one row at a time")]
    public void What_is_no_fit_is_refused(string text, string phrase) =>
        Expect.Refusal(() => _compiler.CompileFit(text, Named with { Extras = ["t", "y"] }), phrase);

    [Theory]
    [InlineData("-pi", -PI)]
    [InlineData("2π", Tau)]
    [InlineData("g / 4", 2.5)]
    [InlineData("-np.inf", double.NegativeInfinity)]
    public void A_constant_is_a_formula_without_coordinates(string text, double value) =>
        Assert.Equal(value, _compiler.Constant(text, Named.Constants));
}
