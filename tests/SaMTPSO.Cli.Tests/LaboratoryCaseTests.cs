using System.Text.Json;

namespace SaMTPSO.Cli.Tests;

/// <summary>Ordinary laboratory problems in awkward units. Each file in Cases gives its right result and where that is from.</summary>
public sealed class LaboratoryCaseTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("timestamp-line", "b", 1.000e-4, 1.735e-6)]
    [InlineData("false-bound", "Is", 9.4785e-13, 7.54e-14)]
    [InlineData("false-bound", "m", 1.2966, 0.004999)]
    [InlineData("se-large-parameter", "m", 5e9 - 2.792, 1.115)]
    [InlineData("se-small-parameter", "k", 1.99557e-9, 1.172e-11)]
    [InlineData("se-small-parameter", "c", 0.10341, 0.008669)]
    public void A_parameter_has_its_right_value_and_standard_error(string name, string parameter, double value, double error) =>
        Assert.All(Solve(name, "--evaluations 5000"), task =>
        {
            Assert.Equal(value, task.GetProperty("parameters").GetProperty(parameter).GetDouble(), 0.01 * error);
            Assert.Equal(error, task.GetProperty("standardErrors").GetProperty(parameter).GetDouble(), 1e-3 * error);
            Assert.Empty(task.GetProperty("onLowerBound").EnumerateArray());
        });

    [Theory]
    [InlineData("timestamp-line", 0.04214286)]
    [InlineData("plateau-spectrum", 41.555)]
    public void The_least_sum_of_squares_is_found(string name, double sum) =>
        Assert.All(Solve(name, "--evaluations 5000"), task => Assert.Equal(sum, task.GetProperty("best").GetDouble(), 2e-5 * sum));

    [Fact]
    public void All_four_equal_minima_are_listed_on_nine_seeds_of_ten()
    {
        double[][] minima = [[3, 2], [-2.805118, 3.131312], [-3.779310, -3.283186], [3.584428, -1.848126]];
        Assert.InRange(Solve("four-minima").Count(ListsAll), 9, 10);
        Assert.Contains("as low at 3 other places: (", Samtpso.Run("solve", Case("four-minima")).Succeeded, StringComparison.Ordinal);

        bool ListsAll(JsonElement task)
        {
            double[][] places = [.. task.GetProperty("otherBests").EnumerateArray().Append(task).Select(Point)];
            return places.Length == 4 && minima.All(minimum => places.Any(x => double.Hypot(x[0] - minimum[0], x[1] - minimum[1]) < 1e-5));
        }

        static double[] Point(JsonElement place) => [.. place.GetProperty("x").EnumerateArray().Select(x => x.GetDouble())];
    }

    [Theory]
    [InlineData("h^2 == 1.8e-5*(0.1 - h)", true)]
    [InlineData("h == 1e-9", true)]
    [InlineData("h^2 / (1.8e-5*(0.1 - h)) == 1", false)]
    [InlineData("h == 0.05", false)]
    public void An_equality_whose_terms_are_as_small_as_its_tolerance_gets_a_warning(string equality, bool warns)
    {
        string file = _folder.Write("p.toml", $"[parameters]\nh = [0, 0.1]\n[[task]]\nformula = 'h'\nconstraints = ['{equality}']");
        Outcome outcome = Samtpso.Run("solve --evaluations 2000 --json", file);
        Assert.Equal(warns, outcome.Error.Contains("is large beside its terms", StringComparison.Ordinal));
        Assert.Equal(warns, outcome.Output.Contains("looseEqualities", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("a + b*t + c*t^2", "a = [-1e18, 1e18]\nb = [-1e9, 1e9]\nc = [-1, 1]", "rounding", "subtract its first value")]
    [InlineData("a*exp(-(t - b)^2) + c", "a = [0, 9]\nb = [0, 1e3]\nc = [0, 99]", "plateau", "may be a plateau")]
    public void A_fit_that_cannot_be_vouched_for_says_so(string model, string parameters, string doubt, string advice)
    {
        IEnumerable<string> rows = Enumerable.Range(0, 9).Select(i => $"{1_700_000_000_000 + (10_000 * i)},{((i - 4) * (i - 4)) + (i % 2)}\n");
        _folder.Write("d.csv", "t,y\n" + string.Concat(rows));
        string file = _folder.Write("p.toml", $"[parameters]\n{parameters}\n[[task]]\ndata = 'd.csv'\nfit = 'y = {model}'");
        Outcome outcome = Samtpso.Run("solve --evaluations 20000 --json", file);
        JsonElement run = outcome.Json.GetProperty("runs")[0];
        Assert.Contains(doubt, run.GetProperty("tasks")[0].GetProperty("doubts").EnumerateArray().Select(name => name.GetString()));
        Assert.Contains(advice, outcome.Error, StringComparison.Ordinal);
        Assert.Equal("evaluations", run.GetProperty("stop").GetString());
    }

    [Theory]
    [InlineData("y = a * exp(-b*t)")]
    [InlineData("0 = y - a * exp(-b*t)")]
    public void Exact_data_raises_no_doubt(string fit)
    {
        IEnumerable<string> rows = Enumerable.Range(0, 9).Select(t => FormattableString.Invariant($"{t},{3 * Math.Exp(-t / 3.0):R}\n"));
        _folder.Write("d.csv", "t,y\n" + string.Concat(rows));
        string file = _folder.Write("p.toml", $"[parameters]\na = [0, 9]\nb = [0, 9]\n[[task]]\ndata = 'd.csv'\nfit = '{fit}'");
        Outcome outcome = Samtpso.Run("solve --evaluations 3000 --json", file);
        Assert.Equal(3, outcome.Json.GetProperty("runs")[0].GetProperty("tasks")[0].GetProperty("x")[0].GetDouble(), 1e-12);
        Assert.Equal("", outcome.Error);
    }

    private static string Case(string name) => Path.Combine(Checkout.Root, "tests", "SaMTPSO.Cli.Tests", "Cases", $"{name}.toml");

    private static JsonElement[] Solve(string name, string options = "") =>
    [
        .. Samtpso.Run($"solve --runs 10 --json {options}".Trim(), Case(name)).Json.GetProperty("runs").EnumerateArray()
            .Select(run => run.GetProperty("tasks")[0]),
    ];
}
