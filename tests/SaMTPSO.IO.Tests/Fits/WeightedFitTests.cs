using CsCheck;
using SaMTPSO.Problems.Fits;

namespace SaMTPSO.IO.Tests.Fits;

/// <summary>Weighted straight lines, against the textbook's sums.</summary>
public class WeightedFitTests
{
    private const string Table = "x,y,s\n1,2,0.5\n2,3,0\n3,5,1";

    /// <summary>Rows of x, y and its standard deviation s.</summary>
    private static readonly Gen<double[][]> Rows = Gen.Select(Gen.Double[1, 9], Gen.Double[0.1, 3]).Array[4, 12]
        .Select(rows => rows.Select((row, i) => new[] { i + 1.0, row.Item1 + (i % 2), row.Item2 }).ToArray());

    [Theory]
    [InlineData("fit = 'y = a*x + b'\nsigma = 's'", true)]
    [InlineData("fit = 'y = a*x + b'\nweights = '7 / s^2'", false)]
    [InlineData("fit = 'y / s = (a*x + b) / s'", false)]
    [InlineData("fit = 'y / s = a*x/s + b/s'", false)]
    [InlineData("fit = 'sqrt(1/s^2) * y = (a*x + b) * sqrt(1/s^2)'", false)]
    [InlineData("fit = '-y / (2*s) = -(a*x + b) / s / 2'", false)]
    [InlineData("fit = 'y / sqrt(s) = (a*x + b) / sqrt(s)'\nweights = '1 / s'", false)]
    public void Every_way_to_weight_a_line_gives_the_textbook_result(string keys, bool isAbsolute) =>
        Expect.ForAll(Rows, 4, rows =>
    {
        double Sum(Func<double, double, double> term) => rows.Sum(row => term(row[0], row[1]) / (row[2] * row[2]));
        double total = Sum((_, _) => 1), meanX = Sum((x, _) => x) / total, meanY = Sum((_, y) => y) / total;
        double spread = Sum((x, _) => Math.Pow(x - meanX, 2)), slope = Sum((x, y) => (x - meanX) * y) / spread;
        double left = Sum((x, y) => Math.Pow(y - meanY - (slope * (x - meanX)), 2));

        TaskResult result = FitFiles.Solve(FitFiles.Load(FitFiles.Csv("x,y,s", rows), keys));
        Expect.Close(slope, result.X[0], 1e-7);
        Expect.Close(Math.Sqrt((isAbsolute ? 1 : left / (rows.Length - 2)) / spread),
            result.Trust!.StandardErrors[0], 1e-6);
        Expect.Close(1 - (left / Sum((_, y) => Math.Pow(y - meanY, 2))), result.Trust.RSquared!.Value, 1e-9);
    });

    [Theory]
    [InlineData("fit = 'y = a*exp(b*x)'\nsigma = '0.1 * y + s'")]
    [InlineData("fit = '0 = hypot(x - a, y - b) - 3'\nweights = 's'")]
    public void The_residuals_and_their_slopes_are_those_of_the_value(string keys) => Expect.ForAll(Rows, 10, rows =>
    {
        OptimizationTask task = FitFiles.Load(FitFiles.Csv("x,y,s", rows), keys).Tasks[0];
        double[] residuals = task.Curve!.Residuals([0.5, 0.25]);
        Expect.Close(task.Evaluate([0.5, 0.25])[0], residuals.Sum(r => r * r), 1e-13);

        double[] values = task.Evaluate([0.5, 0.25 - 1e-6, 0.5, 0.25 + 1e-6]);
        double slope = 2 * residuals.Zip(task.Curve.ResidualSlopes([0.5, 0.25], 1), (r, dr) => r * dr).Sum();
        Expect.Close((values[1] - values[0]) / 2e-6, slope, 1e-5);
    });

    [Fact]
    public void A_left_side_that_is_only_transformed_keeps_its_plain_mean()
    {
        // y / x is 2, 1.5 and 2.5, whose squares about their mean come to 0.5.
        FitCurve curve = FitFiles.Load("x,y\n1,2\n2,3\n4,10", "fit = 'y / x = a*x + b'").Tasks[0].Curve!;
        Assert.Equal(0.75, curve.RSquared(0.125));
    }

    [Theory]
    [InlineData("fit = '0 = y - a*x - b'\nsigma = 'x'")]
    [InlineData("fit = '1 = (a*x + b) / y'\nsigma = 'x'")]
    [InlineData("fit = 'y / x = (a*x + b) / x'\nwhere = 'y == 7'")]
    public void There_is_no_R_squared_without_measurements_that_vary(string keys) =>
        Assert.Null(FitFiles.Load("x,y\n1,2\n3,7\n7,7\n11,7", keys).Tasks[0].Curve!.RSquared(1));

    [Theory]
    [InlineData("sigma = 's'", "d.csv, line 3")]
    [InlineData("weights = 's - 1'", "but is -0.5 for")]
    [InlineData("weights = '1 / s'", "finite and above 0")]
    [InlineData("sigma = 'a * x'", "Only columns and constants")]
    [InlineData("sigma = 1\nweights = 1", "not both")]
    public void Weights_that_mean_nothing_are_refused(string keys, string phrase) =>
        Expect.Refusal(() => FitFiles.Load(Table, $"fit = 'y = a*x + b'\n{keys}"), phrase);

    [Theory]
    [InlineData("0.5")]
    [InlineData("'error (mV)'")]
    [InlineData("'error'")]
    public void Sigma_may_be_a_number_or_a_header(string sigma) => Assert.Equal(
        [52], FitFiles.Load("x,y,error (mV)\n1,2,0.5\n2,3,0.5", $"fit = 'y = a*x + b'\nsigma = {sigma}")
            .Tasks[0].Evaluate([0, 0]));

    [Fact]
    public void Other_weights_make_another_problem()
    {
        string[] keys = ["", "sigma = 1", "weights = 1", "sigma = 'x'", "where = 'x > 1'"];
        Assert.Distinct(keys.Select(key =>
            Problems.ProblemDigests.ForExperiments(FitFiles.Load(Table, $"fit = 'y = a*x + b'\n{key}"))));
    }

    [Theory]
    [InlineData("a^2 = x^2 + y^2 + b", "0 = hypot")]
    [InlineData("0 = a - b", "needs a column")]
    public void An_equation_of_another_form_is_refused(string fit, string phrase) =>
        Expect.Refusal(() => FitFiles.Load(Table, $"fit = '{fit}'"), phrase);

    [Theory]
    [InlineData("0 = a*x + b*y", 1)]
    [InlineData("0 = a*x + b*y - 1", 0)]
    public void An_equation_that_zeros_always_meet_gets_a_warning(string fit, int warnings) =>
        Assert.Equal(warnings, FitFiles.Load(Table, $"fit = '{fit}'").Warnings.Count);
}
