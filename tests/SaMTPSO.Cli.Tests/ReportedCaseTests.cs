using System.Text.Json;

namespace SaMTPSO.Cli.Tests;

/// <summary>
/// Problems as users of other optimisers have reported them. Each file in Cases states its right result.
/// </summary>
public class ReportedCaseTests
{
    [Theory]
    [InlineData("bounds-file-dimension", -0.75, 0.5, -1.25, 0.0)]
    [InlineData("bounds-named", -0.75, 0.5, -1.25)]
    [InlineData("bounds-pi", -1, -Math.PI / 2)]
    [InlineData("paste-excel", 0, 1.0, 2.0)]
    [InlineData("paste-matlab", 0, 1.0, 2.0)]
    [InlineData("paste-numpy", 0, 1.0, 0.0)]
    [InlineData("paste-wikipedia", 0, 0.0, 0.0)]
    public void It_is_solved_with_no_warning(string name, double best, params double[] x)
    {
        Outcome outcome = Run(name, "--json");
        JsonElement task = outcome.Json.GetProperty("runs")[0].GetProperty("tasks")[0];
        Assert.Equal(best, task.GetProperty("best").GetDouble(), tolerance: 1e-9);
        Assert.Equal(x, task.GetProperty("x").EnumerateArray().Select(value => value.GetDouble()), (a, b) => Math.Abs(a - b) < 1e-6);
        Assert.Equal("", outcome.Error);
    }

    [Theory]
    [InlineData("bounds-min-max", "[all lowers, all uppers]")]
    [InlineData("excel-log", "base 10")]
    [InlineData("wide-bounds", "too wide")]
    [InlineData("wide-start-lost", "too wide")]
    [InlineData("zero-based", "x3 is never used")]
    public void It_gets_one_warning_that_names_the_cause(string name, string phrase) =>
        Assert.Single(Run(name, "--generations 2").Error.Split('\n'), line => line.Contains("warning", StringComparison.Ordinal) && line.Contains(phrase, StringComparison.Ordinal));

    [Theory]
    [InlineData("budget", -3.16227766)]
    [InlineData("narrow-crescent", -6961.81388)]
    [InlineData("pressure-vessel", 5885.3328)]
    [InlineData("weights-sum-to-one", 0.48)]
    public void SaMT_DE_meets_the_constraints_at_the_optimum_on_nine_seeds_of_ten(string name, double best)
    {
        IEnumerable<JsonElement> tasks = Run(name, "--algorithm samt-de --runs 10 --json").Json.GetProperty("runs").EnumerateArray().Select(run => run.GetProperty("tasks")[0]);
        Assert.InRange(tasks.Count(task => task.GetProperty("feasible").GetBoolean() && Math.Abs((task.GetProperty("best").GetDouble() / best) - 1) < 1e-4), 9, 10);
    }

    [Slow]
    [Theory]
    [InlineData("budget", -3.16227766)]
    [InlineData("eggholder", -959.6407)]
    [InlineData("narrow-crescent", -6961.81388)]
    [InlineData("pressure-vessel", 5885.3328)]
    [InlineData("rosenbrock", 0)]
    [InlineData("sum-to-one-penalty", 0.48)]
    [InlineData("weights-sum-to-one", 0.48)]
    [InlineData("wide-bounds", 0)]
    public void Solve_is_right_on_nine_seeds_of_ten_with_no_warning(string name, double best)
    {
        Outcome outcome = Samtpso.Run("solve --runs 10 --json", PathOf(name));
        IEnumerable<JsonElement> tasks = outcome.Json.GetProperty("runs").EnumerateArray().Select(run => run.GetProperty("tasks")[0]);
        Assert.InRange(tasks.Count(task => Math.Abs(task.GetProperty("best").GetDouble() - best) < 2e-6 * Math.Max(1, Math.Abs(best))), 9, 10);
        Assert.Equal("", outcome.Error);
    }

    [Fact]
    public void A_start_is_improved_on_within_bounds_that_leave_it_no_digits() =>
        Assert.Equal(2, Run("wide-start-lost", "--json").Json.GetProperty("runs")[0].GetProperty("tasks")[0].GetProperty("x")[0].GetDouble(), tolerance: 1e-9);

    [Fact]
    public void Constraints_count_coordinates_as_their_objective_does()
    {
        using var folder = new ScratchFolder();
        string path = folder.Write("p.toml", """
            [[task]]
            formula = "(x[0]-3)**2 + (x[1]-3)**2"
            bounds = [[-5, 5], [-5, 5]]
            constraints = ["x[1] <= 1"]
            """);
        JsonElement x = Samtpso.Run("run --algorithm samt-de --json", path).Json.GetProperty("runs")[0].GetProperty("tasks")[0].GetProperty("x");
        Assert.Equal([3.0, 1.0], x.EnumerateArray().Select(value => Math.Round(value.GetDouble(), 5)));
    }

    [Fact]
    public void The_table_has_enough_digits() => Assert.Contains("1004.75", Run("three-digits", "").Succeeded, StringComparison.Ordinal);

    [Fact]
    public void An_equality_written_with_NaN_is_advised_to_be_a_constraint() =>
        Assert.Contains("constraints", Run("equality-nan", "").Output, StringComparison.Ordinal);

    private static Outcome Run(string name, string options) => Samtpso.Run($"run {options}", PathOf(name));

    private static string PathOf(string name) => Path.Combine(Checkout.Root, "tests", "SaMTPSO.Cli.Tests", "Cases", $"{name}.toml");
}
