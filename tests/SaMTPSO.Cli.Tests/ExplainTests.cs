using System.Net;
using System.Text.Json;

namespace SaMTPSO.Cli.Tests;

public sealed class ExplainTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void On_the_crowd_focus_search_helps_every_task_under_S2_and_the_medians_are_those_of_run()
    {
        const string Line = "demo:crowd --algorithm samtpso-s2 --runs 31 --json";
        JsonElement[] tasks = Tasks(Samtpso.Run($"explain {Line}"));
        Assert.All(tasks, task => Assert.Equal("helps", Effect(task, "focus")));
        Assert.All(tasks, task => Assert.True(task.GetProperty("focus").GetProperty("robust").GetBoolean()));
        Assert.All(tasks, task => Assert.InRange(task.GetProperty("focus").GetProperty("p").GetDouble(), 0, 0.001));
        foreach ((string mechanism, string side, string option) in ((string, string, string)[])
            [("focus", "medianWith", ""), ("focus", "medianWithout", "--no-focus"), ("transfer", "medianWithout", "--no-transfer")])
        {
            IEnumerable<double> bests = Samtpso.Run($"run {Line} {option}").Json.GetProperty("runs").EnumerateArray()
                .Select(run => run.GetProperty("tasks")[2].GetProperty("best").GetDouble());
            Assert.Equal(bests.Order().ElementAt(15), tasks[2].GetProperty(mechanism).GetProperty(side).GetDouble());
        }

        Assert.Equal(tasks[0].GetProperty("focus").GetRawText(), Tasks(Samtpso.Run($"explain {Line} --no-focus"))[0].GetProperty("focus").GetRawText());
    }

    [External]
    [Fact]
    public void On_the_official_cec17_1_transfer_helps_task_2_and_focus_search_does_nothing()
    {
        JsonElement[] tasks = Tasks(Samtpso.Run("explain cec17:1 --json --data", Checkout.OfficialData));
        Assert.Equal(["none", "none", "helps"], [Effect(tasks[0], "focus"), Effect(tasks[1], "focus"), Effect(tasks[1], "transfer")]);
        Assert.DoesNotContain("boundary rule", tasks[1].GetRawText(), StringComparison.Ordinal);
    }

    [Slow]
    [Fact]
    public void The_boundary_rule_is_found_to_drive_cec17_3_and_each_finding_has_a_command_that_is_valid()
    {
        JsonElement task = Tasks(Samtpso.Run("explain cec17:3 --runs 8 --json --out", _folder.Root))[1];
        Assert.InRange(task.GetProperty("boundaryShare").GetDouble(), 0.9, 1);
        string[] findings = [.. task.GetProperty("findings").EnumerateArray().Select(finding => finding.GetString()!)];
        Assert.Matches("^The boundary rule drives this task.*8 of 8 runs.*Under redraw.*Try --boundary redraw", findings[0]);
        Assert.StartsWith("Velocities are far larger than the box.", findings[1], StringComparison.Ordinal);

        string page = WebUtility.HtmlDecode(File.ReadAllText(_folder.PathOf("explain.html")));
        foreach (string command in findings.Select(finding => finding.Split("To see it: samtpso ")[1]))
        {
            Assert.Contains($"<pre>samtpso {command}</pre>", page, StringComparison.Ordinal);

            // Every mistake in the input is found before the display is looked for.
            Assert.NotEqual(2, Samtpso.Run($"{command} --screenshot", _folder.PathOf("shot.png")).Code);
        }
    }

    [Theory]
    [InlineData("demo:single", "there is only one task")]
    [InlineData("demo:related --algorithm mfea", "mfea cannot run without it")]
    [InlineData("demo:related --algorithm pso", "pso has none")]
    [InlineData("demo:related --no-transfer", "it has no part without transfer")]
    [InlineData("demo:related", "With so few runs")]
    public void What_cannot_be_tested_is_said_to_be_untested(string line, string phrase) =>
        Assert.Contains(phrase, Samtpso.Run($"explain {line} --runs 2 --generations 20").Succeeded, StringComparison.Ordinal);

    [Fact]
    public void A_maximum_a_function_with_no_finite_value_and_a_hostile_name_are_all_explained()
    {
        string problem = _folder.Write("odd.toml", """
            [[task]]
            name = "<b>hill</b>"
            formula = "-1000 - x[1]^2"
            maximize = true
            dimension = 2
            bounds = [-1, 1]
            [[task]]
            formula = "sqrt(-1 - x[1]^2)"
            dimension = 1
            bounds = [-1, 1]
            """);
        JsonElement[] tasks = Tasks(Samtpso.Run("explain --runs 5 --generations 60 --json", problem, "--out", _folder.Root));
        Assert.Equal(-1000, tasks[0].GetProperty("focus").GetProperty("medianWith").GetDouble(), 1e-3);
        Assert.Equal(JsonValueKind.Null, tasks[1].GetProperty("focus").GetProperty("medianWith").ValueKind);
        Assert.DoesNotContain("<b>", File.ReadAllText(_folder.PathOf("explain.html")), StringComparison.Ordinal);
    }

    [Fact]
    public void The_cost_of_a_command_is_stated_before_it_is_started()
    {
        string problem = _folder.Write("slow.toml", string.Concat(Enumerable.Repeat("[[task]]\ncommand = [\"./absent\"]\ndimension = 2\nbounds = [0, 1]\n", 2)));
        Outcome outcome = Samtpso.Run("explain --evaluations 1000", problem);
        Assert.StartsWith("This takes 90 runs, with about 180,000 evaluations in all.", outcome.Error, StringComparison.Ordinal);
        Assert.Equal(1, outcome.Code);
    }

    [Theory]
    [InlineData("explain demo:trio --runs 1", "from 2 to 1,000")]
    [InlineData("explain demo:trio --lp 0", "LP")]
    public void Bad_input_is_refused(string line, string phrase) => Samtpso.Run(line).IsRefusal(phrase);

    private static JsonElement[] Tasks(Outcome outcome) => [.. outcome.Json.GetProperty("tasks").EnumerateArray()];

    private static string Effect(JsonElement task, string mechanism) => task.GetProperty(mechanism).GetProperty("effect").GetString()!;
}
