using CsCheck;

namespace SaMTPSO.IO.Tests.Fits;

public class JointFitTests
{
    private const string SharedSlope = "a = { bounds = [-100, 100], shared = true }\nb = [-100, 100]";
    private const string Keys = "fit = 'y = a*x + b'\nby = 'g'\n", Table = "g,x,y\nA,1,2\nB,1,5\nA,2,3\nB,2,7";

    [Fact]
    public void Parallel_lines_have_the_slope_and_error_of_the_analysis_of_covariance() => Expect.ForAll(
        Gen.Double[-5, 5].Array[3, 6].Array[2, 6], 6, groups =>
        {
            double[][] rows = [.. groups.SelectMany((ys, g) => ys.Select((y, x) => new[] { g, x, y + (x * x) }))];
            (double X, double Y)[] centred = [.. rows.GroupBy(row => row[0]).SelectMany(group =>
                group.Select(row => (row[1] - group.Average(r => r[1]), row[2] - group.Average(r => r[2]))))];
            double spread = centred.Sum(row => row.X * row.X), slope = centred.Sum(row => row.X * row.Y) / spread;
            double left = centred.Sum(row => Math.Pow(row.Y - (slope * row.X), 2));

            TaskResult result = FitFiles.Solve(FitFiles.Load(FitFiles.Csv("g,x,y", rows), Keys, SharedSlope));
            Expect.Close(slope, result.X[0], 1e-7);
            Expect.Close(left, result.Best!.Value, 1e-10);
            Expect.Close(Math.Sqrt(left / (rows.Length - groups.Length - 1) / spread),
                result.Trust!.StandardErrors[0], 1e-6);
        });

    [Fact]
    public void Its_value_is_the_sum_of_its_data_sets_at_every_width()
    {
        OptimizationTask task = Assert.Single(FitFiles.Load(Table, Keys + "sigma = '1 / x'", SharedSlope).Tasks);
        Assert.Equal(["a", "b[A]", "b[B]"], task.Parameters.Select(parameter => parameter.Name));
        Assert.Equal([1, 2, 2, 6], task.Curve!.Residuals([1, 0, 2]));
        Assert.Equal([0, 0, -1, -2], task.Curve.ResidualSlopes([1, 0, 2], 2));
        Assert.All(Enum.GetValues<SimdWidth>(), width => Assert.Equal([45], task.Evaluate([1, 0, 2], width)));
    }

    [Fact]
    public void Constraints_and_starts_hold_for_each_data_set()
    {
        string keys = Keys + "constraints = ['b <= a', 'a <= 5']\nstart = { a = 3, b = 1 }";
        OptimizationTask task = FitFiles.Load(Table, keys, SharedSlope).Tasks[0];
        Assert.Equal(["b <= a [A]", "b <= a [B]", "a <= 5"], task.Constraints.Select(constraint => constraint.Name));
        Assert.Equal([2, 4], task.Violations([1, 3, 0, 1, 0, 5]));
        Assert.Equal([3, 1, 1], task.StartingPoints[0]);
    }

    [Theory]
    [InlineData("['one/d.csv', 'e.csv']", "b[d]", "b[e]")]
    [InlineData("['one/d.csv', 'two/d.csv']", "b[one/d.csv]", "b[two/d.csv]")]
    public void Tables_are_joined_whatever_the_order_of_their_columns(string data, params string[] names)
    {
        using var folder = new ScratchFolder();
        folder.Write("one/d.csv", "x,y\n1,2\n2,3");
        folder.Write("two/d.csv", "y,x\n5,1\n7,2");
        folder.Write("e.csv", "y,x\n5,1\n7,2");
        string file = folder.Write(
            "p.toml", $"[parameters]\n{SharedSlope}\n[[task]]\ndata = {data}\nfit = 'y = a*x + b'");
        OptimizationTask task = Assert.Single(ProblemFile.Read(file).Tasks);
        Assert.Equal(["a", .. names], task.Parameters.Select(parameter => parameter.Name));
        Assert.Equal([15], task.Evaluate([1, 0, 2]));
    }

    [Fact]
    public void There_must_be_data_sets_to_share_among() =>
        Expect.Refusal(() => FitFiles.Load(Table, "fit = 'y = a*x + b'", SharedSlope), "only one data set");

    [Fact]
    public void Two_sections_are_told_that_they_share_nothing() => Assert.Contains(
        "shared only within each",
        Assert.Single(FitFiles.Load(Table, $"{Keys}[[task]]\ndata = 'd.csv'\n{Keys}", SharedSlope).Warnings),
        StringComparison.Ordinal);
}
