using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace SaMTPSO.Cli.Tests;

public sealed class SolveTests : IDisposable
{
    private static readonly string Decay = Path.Combine(Checkout.Root, "examples", "fit", "decay.toml");

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [External]
    [Fact]
    public void It_reaches_NISTs_certified_sums_of_squares_and_standard_errors()
    {
        string[] problems = Directory.GetFiles(Checkout.NistData, "*.toml");
        int right = 0;
        foreach (string problem in problems)
        {
            string certificate = File.ReadAllText(Path.ChangeExtension(problem, "dat"));
            double sum = Numbers(certificate, @"Residual Sum of Squares:\s+(\S+)").Single();

            // Terms that can swap places give their errors in another order.
            double[] errors = [.. Numbers(certificate, @"b\d+ =(?:\s+\S+){3}\s+(\S+)").Order()];
            foreach (JsonElement task in Tasks(Samtpso.Run("solve --evaluations 50000 --runs 5 --json", problem)))
            {
                if (Math.Abs((task.GetProperty("best").GetDouble() / sum) - 1) > 1e-4)
                    continue;
                right++;
                IEnumerable<double> found = task.GetProperty("standardErrors").EnumerateObject().Select(error => error.Value.GetDouble());
                Assert.Equal(errors, found.Order(), (a, b) => Math.Abs((a / b) - 1) < 5e-4);
            }
        }

        Assert.InRange(right, 60, 5 * problems.Length);

        static IEnumerable<double> Numbers(string text, string pattern) =>
            Regex.Matches(text, pattern).Select(match => double.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture));
    }

    [Fact]
    public void Its_JSON_has_every_member_of_runs()
    {
        Outcome run = Samtpso.Run("run --generations 2 --json", Decay), solve = Samtpso.Run("solve --evaluations 900 --json", Decay);
        Assert.Equal(Members(run.Json), Members(solve.Json));
        Assert.Equal(Members(run.Json.GetProperty("runs")[0]), Members(solve.Json.GetProperty("runs")[0]));
        Assert.Equal(
            [.. Members(Tasks(run)[0]), "starts", "startsAtBest", "onLowerBound", "onUpperBound", "rSquared", "standardErrors"], Members(Tasks(solve)[0]));

        static string[] Members(JsonElement json) => [.. json.EnumerateObject().Select(member => member.Name)];
    }

    [Fact]
    public void It_says_what_is_on_a_bound_and_what_is_active()
    {
        string text = Samtpso.Run("solve", Path.Combine(Checkout.Root, "tests", "SaMTPSO.Cli.Tests", "Cases", "pressure-vessel.toml")).Succeeded;
        Assert.Matches(@"length +200 +upper", text);
        Assert.Contains("active constraints are: shell >= 0.0193*r; head >= 0.00954*r; pi*r^2", text, StringComparison.Ordinal);
    }

    [Fact]
    public void Out_writes_the_parameters_and_a_page_in_which_a_users_text_stays_text()
    {
        _folder.Write("d.csv", "t,y\n0,1\n1,3.1\n2,5\n");
        string file = _folder.Write("p.toml", "[parameters]\na = [0, 9]\nb = [0, 9]\n[[task]]\ndata = 'd.csv'\nname = '=1+1<b>'\nfit = 'y = a + b*t'");
        JsonElement task = Tasks(Samtpso.Run("solve --json", file, "--out", _folder.PathOf("out")))[0];

        string[][] rows = [.. File.ReadLines(_folder.PathOf("out/solution.csv")).Select(line => line.Split(','))];
        Assert.Equal(["task", "name", "parameter", "value", "standard_error", "bound", "best", "best_standard_error", "feasible", "r_squared", "seed", "format"], rows[0]);
        Assert.Equal(["1", "'=1+1<b>", "b"], rows[2][..3]);
        Assert.Equal(task.GetProperty("standardErrors").GetProperty("b").GetDouble(), double.Parse(rows[2][4], CultureInfo.InvariantCulture));
        Assert.Equal(2, double.Parse(rows[2][3], CultureInfo.InvariantCulture), 1e-7);
        string page = File.ReadAllText(_folder.PathOf("out/solution.html"));
        Assert.Contains("<img ", page, StringComparison.Ordinal);
        Assert.DoesNotContain("<b>", page, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("formula = 'x'\nconstraints = ['x >= 2']", "no feasible point")]
    [InlineData("formula = 'sqrt(-1 - x)'", "no finite value")]
    public void With_no_answer_it_says_so_and_exits_with_1(string keys, string phrase)
    {
        Outcome outcome = Samtpso.Run("solve --evaluations 3000", _folder.Write("p.toml", $"[[task]]\nbounds = [[0, 1]]\n{keys}"));
        Assert.Equal(1, outcome.Code);
        Assert.Contains(phrase, outcome.Output, StringComparison.Ordinal);
        Assert.DoesNotContain("--algorithm", outcome.Output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("C + D == 5e-9", true)]
    [InlineData("(C + D) / 5e-9 == 1", false)]
    public void An_equality_that_its_tolerance_alone_meets_gets_a_warning(string equality, bool warns)
    {
        string file = _folder.Write("p.toml", $"[parameters]\nC = [0, 1e-8]\nD = [0, 1e-8]\n[[task]]\nformula = 'C*C + D*D'\nconstraints = ['{equality}']");
        Assert.Equal(warns, Samtpso.Run("solve --evaluations 500", file).Error.Contains("smaller tolerance", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("m < 7", 6)]
    [InlineData("7 > m", 6)]
    [InlineData("m <= 7", 7)]
    public void A_strict_inequality_excludes_a_whole_number(string constraint, double most)
    {
        string file = _folder.Write("p.toml", $"[parameters]\nm = {{ bounds = [0, 20], integer = true }}\n[[task]]\nformula = '-m'\nconstraints = ['{constraint}']");
        Assert.Equal(most, Tasks(Samtpso.Run("solve --evaluations 500 --json", file))[0].GetProperty("x")[0].GetDouble());
    }

    [Theory]
    [InlineData("log(y) = a*t", 2, "log(y) is not finite for", "d.csv, line 4")]
    [InlineData("y = a*log(t)", 1, "not finite in row 2", "t is 0")]
    [InlineData("y = a + 100*t", 0, "worse than a constant", "declared")]
    public void A_fit_that_cannot_work_names_the_cause(string fit, int code, string cause, string place)
    {
        _folder.Write("d.csv", "t,y\n1,1\n0,3\n2,-5\n");
        Outcome outcome = Samtpso.Run("solve --evaluations 500", _folder.Write("p.toml", $"[parameters]\na = [0, 9]\n[[task]]\ndata = 'd.csv'\nfit = '{fit}'"));
        Assert.Equal(code, outcome.Code);
        Assert.All([cause, place], phrase => Assert.Contains(phrase, outcome.Output + outcome.Error, StringComparison.Ordinal));
    }

    [Fact]
    public void A_swarms_size_is_said_to_be_ignored() => Assert.Equal(
        "samtpso: warning: auto ignores --particles.\n", Samtpso.Run("run demo:single --algorithm auto --evaluations 50 --particles 9").Error);

    [Fact]
    public void Run_mentions_it_on_a_users_own_problem_only()
    {
        Assert.Contains("samtpso solve", Samtpso.Run("run --generations 2", Decay).Succeeded, StringComparison.Ordinal);
        Assert.DoesNotContain("solve", Samtpso.Run("run cec17:1 --generations 2").Succeeded, StringComparison.Ordinal);
    }

    [Fact]
    public void An_experiment_runs_it_with_the_same_bits_and_a_command_that_repeats_each_run()
    {
        _ = Samtpso.Run("experiment --problems pepvm --algorithms auto,samt-es --evaluations 3000 --runs 2 --out", _folder.PathOf("e")).Succeeded;
        string[] row = File.ReadLines(_folder.PathOf("e/runs.csv")).Select(line => line.Split(',')).First(cells => cells[2] == "auto");
        double best = double.Parse(row[4], CultureInfo.InvariantCulture);
        Assert.Equal(best, Tasks(Samtpso.Run("solve pepvm --evaluations 3000 --json"))[0].GetProperty("best").GetDouble());
        Assert.Equal(best, Tasks(Samtpso.Run($"{row[12]["samtpso ".Length..]} --json"))[0].GetProperty("best").GetDouble());
    }

    [Theory]
    [InlineData("view demo:trio --algorithm auto --screenshot unused.png")]
    [InlineData("view demo:trio --compare auto --screenshot unused.png")]
    [InlineData("explain demo:trio --algorithm auto")]
    public void What_needs_swarms_refuses_it_and_names_those_that_it_runs(string line) => Samtpso.Run(line).IsRefusal("samt-es");

    private static JsonElement[] Tasks(Outcome outcome) =>
        [.. outcome.Json.GetProperty("runs").EnumerateArray().SelectMany(run => run.GetProperty("tasks").EnumerateArray())];
}
