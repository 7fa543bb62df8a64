using System.Diagnostics;
using System.Globalization;
using System.Text;
using System.Text.Json;

namespace SaMTPSO.Cli.Tests;

/// <summary>What run, experiment, report and explain say of named parameters, constraints and data.</summary>
public sealed class NamedOutputTests : IDisposable
{
    /// <summary>
    /// The first task's best is 1004.75 at (2, 3). The second is nearest to feasible at width 4, by 6. The third is
    /// plain.
    /// </summary>
    private const string Mixed = """
        [[task]]
        name = "met"
        parameters = { width = [0, 4], teeth = { bounds = [1, 9], integer = true } }
        formula = "1002.75 + width + (teeth - 3)^2"
        constraints = ["width >= 2"]
        [[task]]
        name = "unmet"
        parameters = { width = [0, 4] }
        formula = "width"
        constraints = ["width >= 10", "width >= 1"]
        [[task]]
        name = "plain"
        formula = "(x - 1)^2"
        dimension = 1
        bounds = [0, 4]
        """;

    private const string Line = """
        [parameters]
        a = [0, 5]
        [constants]
        c = 1
        [[task]]
        data = "line.csv"
        fit = "y = a * t + c"
        constraints = ["a <= 4"]
        """;

    private const string Rows = "t,y\n1,3\n2,5\n3,7\n";

    private readonly ScratchFolder _folder = new();

    private string MixedFile => _folder.Write("mixed.toml", Mixed);

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_table_names_the_parameters_and_says_what_is_violated_and_what_to_try()
    {
        string table = Samtpso.Run("run --algorithm samt-de", MixedFile).Succeeded;
        Assert.Matches(@"1 +met +1004\.75 +0 ", table);
        Assert.Matches(@"2 +unmet +no feasible point found +6 ", table);
        Assert.Matches(@"task +best value +width +teeth\n.*\n1 met +1004\.75 +2 +3\n2 unmet +infeasible +4\n", table);
        Assert.Contains("Task 2 (unmet) found no feasible point. The nearest violates 'width >= 10' by 6.\nTry more", table, StringComparison.Ordinal);
        Assert.Matches(@"met .* 3 of 3 .*\n.*unmet .* 0 of 3 ", Samtpso.Run("run --runs 3", MixedFile).Succeeded);
        Assert.Contains("Try --algorithm samt-de", Samtpso.Run("run", MixedFile).Succeeded, StringComparison.Ordinal);
    }

    [Fact]
    public void The_JSON_has_the_new_members_only_where_they_apply_and_the_advice_goes_to_standard_error()
    {
        Outcome outcome = Samtpso.Run("run --json", MixedFile);
        JsonElement[] tasks = [.. outcome.Json.GetProperty("runs")[0].GetProperty("tasks").EnumerateArray()];
        Assert.Equal(["width", "teeth"], Members(tasks[0].GetProperty("parameters")));
        Assert.Equal(tasks[0].GetProperty("x").EnumerateArray().Select(x => x.GetRawText()), Raw(tasks[0].GetProperty("parameters"), "width", "teeth"));
        Assert.Equal(["0", "true", "[]"], Raw(tasks[0], "violation", "feasible", "violated"));
        Assert.Equal(["null", "false"], Raw(tasks[1], "best", "feasible"));
        Assert.Equal(10 - Number(tasks[1].GetProperty("parameters"), "width"), Number(tasks[1], "violation"));
        Assert.Equal("width >= 10", Assert.Single(tasks[1].GetProperty("violated").EnumerateArray()).GetProperty("name").GetString());
        Assert.Equal(["name", "best", "x", "sourceShare", "focusShare"], Members(tasks[2]));
        Assert.Contains("warning: Task 2 (unmet) found no feasible point", outcome.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_suites_problem_lists_its_best_points_only_if_they_have_names()
    {
        Assert.DoesNotContain("Best p", Samtpso.Run("run cmt:1 --generations 3").Succeeded, StringComparison.Ordinal);
        Assert.Matches(@"Best parameters(.*\n)+Rsh ", Samtpso.Run("run pepvm --generations 3").Succeeded);
    }

    [Fact]
    public void A_trace_gains_a_violation_only_with_constraints()
    {
        string trace = _folder.PathOf("trace.csv");
        _ = Samtpso.Run("run --generations 200 --trace", trace, MixedFile).Succeeded;
        Dictionary<string, string> last = Csv("trace.csv").Last(row => row["task"] == "2");
        Assert.Equal("", last["best"]);
        Assert.Equal(6, Parse(last["violation"]), 1e-6);

        _ = Samtpso.Run("run demo:single --generations 2 --trace", trace).Succeeded;
        Assert.EndsWith(",algorithm,boundary,data,format", File.ReadLines(trace).First(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("run --generations 2")]
    [InlineData("run --generations 2 --json")]
    [InlineData("explain --generations 2 --runs 2")]
    [InlineData("problems")]
    [InlineData("experiment --algorithms pso,mfea --dry-run --out absent --problems")]
    public void Every_command_gives_a_problems_warning_once(string line)
    {
        string file = _folder.Write("wide.toml", "[[task]]\nformula = \"x^2\"\ndimension = 1\nbounds = [-1e21, 1e21]");
        Outcome outcome = Samtpso.Run(line, file);
        Assert.Single(outcome.Error.Split('\n'), text => text.Contains("too wide", StringComparison.Ordinal));
        Assert.DoesNotContain("too wide", outcome.Succeeded, StringComparison.Ordinal);
    }

    [Fact]
    public void Every_command_advises_constraints_where_no_value_is_finite()
    {
        string file = _folder.Write("nan.toml", "[[task]]\nformula = \"if(x + y == 0.123, x, nan)\"\ndimension = 2\nbounds = [-1, 1]");
        string[][] lines = [["run"], ["explain"], ["experiment", "--algorithms", "pso", "--out", _folder.PathOf("out"), "--problems"]];
        foreach (string[] line in lines)
            Assert.Contains("constraints = [", Samtpso.Run("", [.. line, file, "--generations", "5", "--runs", "2"]).Succeeded, StringComparison.Ordinal);
    }

    [Fact]
    public void An_experiment_stores_what_run_gives_and_counts_the_feasible_runs()
    {
        JsonElement[] cells = [.. Experiment(MixedFile, "--json").Json.GetProperty("cells").EnumerateArray()];
        Assert.Equal([3, 0], cells[..2].Select(cell => Number(cell, "feasibleRuns")));
        Assert.Equal(["problem", "task", "name", "algorithm", "mean", "std", "best"], Members(cells[2]));

        JsonElement tasks = Samtpso.Run("run --algorithm pso --generations 20 --seed 2 --json", MixedFile).Json.GetProperty("runs")[0].GetProperty("tasks");
        Dictionary<string, string> unmet = Csv("out/runs.csv").Single(row => row["seed"] == "2" && row["task"] == "2");
        Assert.Equal(["", "0"], [unmet["best"], unmet["feasible"]]);
        Assert.Equal(Number(tasks[1], "violation"), Parse(unmet["violation"]));
        Assert.Equal(
            tasks[0].GetProperty("parameters").EnumerateObject().Select(parameter => (parameter.Name, parameter.Value.GetDouble())),
            Csv("out/parameters.csv").Where(row => row["seed"] == "2" && row["task"] == "1").Select(row => (row["parameter"], Parse(row["value"]))));

        Assert.Matches("2 unmet +0 of 3", Samtpso.Run("report", _folder.PathOf("out")).Succeeded);
        Assert.Contains("width &gt;= 10", File.ReadAllText(_folder.PathOf("out/report.html")), StringComparison.Ordinal);
    }

    [External]
    [Fact]
    public void Greek_names_and_constraints_compile_in_LaTeX()
    {
        Tools.SkipWithout("pdflatex");
        _ = Experiment(_folder.Write("greek.toml", Mixed.Replace("{ width", "{ \"λ_0\"", StringComparison.Ordinal).Replace("width", "λ_0", StringComparison.Ordinal))).Succeeded;
        Assert.Contains(@"$\lambda$\_0", File.ReadAllText(_folder.PathOf("out/report.tex")), StringComparison.Ordinal);
        Tools.Output(new ProcessStartInfo("pdflatex", ["-interaction=nonstopmode", "-halt-on-error", "report.tex"]) { WorkingDirectory = _folder.PathOf("out") });
        Assert.DoesNotContain("Missing character", File.ReadAllText(_folder.PathOf("out/report.log")), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("2,5", "2,5.001")]
    [InlineData("3,7", "3,7\n4,9")]
    [InlineData("t,y", "y,t")]
    [InlineData("c = 1", "c = 2")]
    [InlineData("a <= 4", "a <= 3")]
    [InlineData("a <= 4", "a == 4")]
    [InlineData("[0, 5]", "{ bounds = [0, 5], integer = true }")]
    public void An_experiment_is_not_resumed_after_its_problem_or_its_data_has_changed(string before, string after)
    {
        _folder.Write("line.csv", Rows);
        string file = _folder.Write("line.toml", Line);
        _ = Experiment(file, "--shard", "1/3").Succeeded;

        _folder.Write("line.csv", Rows.Replace(before, after, StringComparison.Ordinal));
        _folder.Write("line.toml", Line.Replace(before, after, StringComparison.Ordinal));
        Experiment(file).IsRefusal("changed problem file or data file");
    }

    [Fact]
    public void An_experiment_is_resumed_after_the_same_data_has_been_saved_in_another_way()
    {
        _folder.Write("line.csv", Rows);
        string file = _folder.Write("line.toml", Line);
        _ = Experiment(file, "--shard", "1/3").Succeeded;

        _folder.Write("line.csv", [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes("Y;T\r\n3,0;1\r\n5,0;2\r\n7,0;3\r\n")]);
        Assert.StartsWith("2 runs to make, of 3", Experiment(file, "--dry-run").Succeeded, StringComparison.Ordinal);
    }

    [Fact]
    public void Explain_counts_feasible_runs_names_what_is_violated_and_gives_the_best_parameters()
    {
        JsonElement tasks = Samtpso.Run("explain --runs 4 --generations 300 --json", MixedFile).Json.GetProperty("tasks");
        Assert.Equal([4, 0], [Number(tasks[0], "feasibleRuns"), Number(tasks[1], "feasibleRuns")]);
        Assert.Equal(3, Number(tasks[0].GetProperty("parameters"), "teeth"));
        Assert.Equal(["0", "0", "null"], Raw(tasks[1].GetProperty("transfer"), "feasibleWith", "feasibleWithout", "medianWith"));
        Assert.Matches("^No feasible point was found.*violates 'width >= 10' by 6.*samt-de", tasks[1].GetProperty("findings")[0].GetString());
        Assert.Equal(["name", "focus", "transfer", "boundaryShare", "findings"], Members(tasks[2]));
    }

    private static string[] Members(JsonElement json) => [.. json.EnumerateObject().Select(member => member.Name)];

    private static string[] Raw(JsonElement json, params string[] names) => [.. names.Select(name => json.GetProperty(name).GetRawText())];

    private static double Number(JsonElement json, string name) => json.GetProperty(name).GetDouble();

    private static double Parse(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private Outcome Experiment(string file, params string[] more) =>
        Samtpso.Run("experiment --algorithms pso --runs 3 --generations 20 --problems", [file, "--out", _folder.PathOf("out"), .. more]);

    /// <summary>Each row by its headings. No cell of these files holds a comma.</summary>
    private Dictionary<string, string>[] Csv(string name)
    {
        string[][] lines = [.. File.ReadLines(_folder.PathOf(name)).Select(line => line.Split(','))];
        return [.. lines[1..].Select(cells => lines[0].Zip(cells).ToDictionary())];
    }
}
