using System.Text.Json;

namespace SaMTPSO.Cli.Tests;

/// <summary>
/// The keys that choose, weight and join a fit's rows. The right results are those of SciPy's curve_fit.
/// </summary>
public sealed class FitKeyCaseTests : IDisposable
{
    private static readonly string Cases = Path.Combine(Checkout.Root, "tests", "SaMTPSO.Cli.Tests", "Cases");

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("circle", new[] { 2.988195, -1.003692, 2.005843 }, new[] { 0.01484, 0.03487, 0.03004 })]
    [InlineData("file-sentinel", new[] { 370.2145, 1.791592 }, new[] { 0.08795, 0.07802 })]
    [InlineData("gaps", new[] { 4.070019, 0.3055101 }, new[] { 0.04689, 0.006344 })]
    [InlineData("erf-slit", new[] { 597.612, 0.4005314, 0.1508588 }, new[] { 5.036, 0.002743, 0.005138 })]
    [InlineData("known-sigma", new[] { 0.499286, 9.949896 }, new[] { 0.06138, 0.1312 })]
    [InlineData("row-range", new[] { 1.912233, -4.045752 }, new[] { 0.04387, 0.4188 })]
    [InlineData("shared-rate", new[] { 4.92411, 3.084553, 0.9418384, 0.8023827 }, new[] { 0.01685 })]
    [InlineData("value-list", new[] { 16.0, 4 }, new double[0])]
    [InlineData("weighted-r2", new[] { 0.0579373, 9.994946 }, new double[0])]
    public void It_is_solved_on_nine_seeds_of_ten_with_no_warning(string name, double[] x, double[] lastErrors)
    {
        Outcome outcome = Samtpso.Run("solve --runs 10 --json", PathOf(name));
        Assert.InRange(TasksOf(outcome).Count(IsRight), 9, 10);
        Assert.Equal("", outcome.Error);

        bool IsRight(JsonElement task) => Agree(x, task.GetProperty("x").EnumerateArray(), 2e-6) && (lastErrors is []
            || Agree(lastErrors,
                task.GetProperty("standardErrors").EnumerateObject().Select(error => error.Value), 5e-4));
    }

    [Theory]
    [InlineData("circle", null)]
    [InlineData("row-range", 0.994)]
    [InlineData("weighted-r2", 0.170)]
    public void R_squared_is_about_the_rows_that_count(string name, double? expected)
    {
        JsonElement share = TasksOf(Samtpso.Run("solve --json", PathOf(name)))[0].GetProperty("rSquared");
        Assert.Equal(expected, share.ValueKind == JsonValueKind.Null ? null : Math.Round(share.GetDouble(), 3));
    }

    [Theory]
    [InlineData("solve")]
    [InlineData("run --generations 2")]
    [InlineData("problems --samples 10")]
    public void Rows_that_are_left_out_are_counted(string command) =>
        Assert.Contains(
            "3 rows are left out", Samtpso.Run(command, PathOf("gaps")).Succeeded, StringComparison.Ordinal);

    [Theory]
    [InlineData("gaps", 16, 13, 3, 0)]
    [InlineData("row-range", 81, 13, 0, 68)]
    public void They_are_counted_in_JSON_too(string name, params int[] counts)
    {
        JsonElement table = Samtpso.Run("solve --json", PathOf(name)).Json.GetProperty("tables")[0];
        string[] members = ["rows", "rowsUsed", "rowsMissing", "rowsFailingWhere"];
        Assert.Equal(counts, members.Select(member => table.GetProperty(member).GetInt32()));
    }

    [Fact]
    public void A_marker_that_is_not_listed_gets_a_warning() => Assert.Contains(
        "line 6, column 'level': -99.99 stands apart",
        Samtpso.Run("run --generations 1", Changed("file-sentinel", "missing = [-99.99]", "")).Error,
        StringComparison.Ordinal);

    [Fact]
    public void A_constraint_on_a_column_points_to_where() => Samtpso.Run("solve", PathOf("row-range-constraint"))
        .IsRefusal("'x' is a column of the data, but constraints are on parameters; "
            + "to fit only some rows, give the condition as where");

    [Fact]
    public void Known_errors_give_chi_squared()
    {
        JsonElement task = TasksOf(Samtpso.Run("solve --json", PathOf("known-sigma")))[0];
        Assert.Equal(task.GetProperty("best").GetDouble(), task.GetProperty("chiSquared").GetDouble());
        Assert.Equal(8, task.GetProperty("degreesOfFreedom").GetInt32());

        string table = Samtpso.Run("solve", PathOf("known-sigma")).Succeeded;
        Assert.Matches(@"χ² +degrees of freedom(.*\n)+.* 0\.8068 +8 ", table);
        Assert.DoesNotContain("far above", table, StringComparison.Ordinal);
    }

    [Fact]
    public void Errors_that_are_too_small_for_the_scatter_are_pointed_out() => Assert.Contains(
        "χ² is far above",
        Samtpso.Run("solve", Changed("known-sigma", "\"sigma\"", "\"sigma / 10\"")).Succeeded,
        StringComparison.Ordinal);

    [Fact]
    public void The_page_of_a_joint_fit_has_a_picture_for_each_data_set()
    {
        _ = Samtpso.Run("solve", PathOf("shared-rate"), "--out", _folder.PathOf("out")).Succeeded;
        string page = File.ReadAllText(_folder.PathOf("out/solution.html"));
        Assert.All("ABC", label => Assert.Contains($"shared-rate: {label}", page, StringComparison.Ordinal));
        Assert.Contains(
            ",a[B],3.08455", File.ReadAllText(_folder.PathOf("out/solution.csv")), StringComparison.Ordinal);
    }

    private static string PathOf(string name) => Path.Combine(Cases, $"{name}.toml");

    private static JsonElement[] TasksOf(Outcome outcome) =>
        [.. outcome.Json.GetProperty("runs").EnumerateArray().Select(run => run.GetProperty("tasks")[0])];

    /// <summary>Compares the last numbers, as many as are expected.</summary>
    private static bool Agree(double[] expected, IEnumerable<JsonElement> found, double tolerance) => expected
        .Zip(found.TakeLast(expected.Length))
        .All(pair => pair.Second.ValueKind == JsonValueKind.Number
            && Math.Abs((pair.Second.GetDouble() / pair.First) - 1) < tolerance);

    private string Changed(string name, string from, string to)
    {
        _folder.CopyIn(Cases);
        return _folder.Write(
            "changed.toml", File.ReadAllText(PathOf(name)).Replace(from, to, StringComparison.Ordinal));
    }
}
