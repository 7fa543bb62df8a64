using System.Net;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace SaMTPSO.Cli.Tests;

/// <summary>How <c>explain</c> retests its effects, and what it says of each side.</summary>
public sealed class ExplainControlTests : IDisposable
{
    private const string SmallCrowd = "demo:crowd --algorithm samtpso-s2 --runs 15";

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_crowds_effect_is_robust_and_each_control_is_the_comparison_that_its_settings_give_on_new_seeds()
    {
        JsonElement focus = Verdict(Samtpso.Run($"explain {SmallCrowd} --json"), task: 0, "focus");
        Assert.Equal((true, "robust"), (focus.GetProperty("robust").GetBoolean(), Text(focus, "robustness")));
        Assert.Equal(["holds", "holds"], Outcomes(focus));
        foreach ((JsonElement control, string option) in focus.GetProperty("controls").EnumerateArray().Zip(["--mirror", "--boundary clamp"]))
        {
            Assert.Equal(16, control.GetProperty("seed").GetInt32());
            double[] with = Bests($"{SmallCrowd} --seed 16 {option}"), without = Bests($"{SmallCrowd} --seed 16 {option} --no-focus");
            Assert.Equal(with.Order().ElementAt(7), control.GetProperty("medianWith").GetDouble());
            Assert.Equal(without.Order().ElementAt(7), control.GetProperty("medianWithout").GetDouble());
        }
    }

    [Theory]
    [InlineData("")]
    [InlineData("--no-focus")]
    public void Each_side_is_diagnosed_and_its_command_opens_one_of_its_runs(string given)
    {
        JsonElement focus = Verdict(Samtpso.Run($"explain {SmallCrowd} --no-controls --json {given}"), task: 0, "focus");
        Assert.DoesNotContain("does not settle", focus.GetProperty("with").GetRawText(), StringComparison.Ordinal);
        Assert.Matches("^The swarm does not settle.*--no-focus", focus.GetProperty("without").GetProperty("findings")[0].GetString());

        (double with, double without) = (BestOf("with"), BestOf("without"));
        Assert.Contains(with, Bests(SmallCrowd));
        Assert.Contains(without, Bests($"{SmallCrowd} --no-focus"));
        Assert.True(with < without);

        double BestOf(string side) =>
            Assert.Single(Bests(Regex.Match(Text(focus.GetProperty(side), "view"), "^samtpso view (.*) --task 1 --at 500").Groups[1].Value));
    }

    [Slow]
    [Fact]
    public void On_stand_in_data_the_harm_on_cec17_9_is_an_artefact_in_the_text_and_on_the_page()
    {
        string text = Unwrapped(Samtpso.Run("explain cec17:9 --algorithm samtpso-s2 --out", _folder.Root));
        string page = WebUtility.HtmlDecode(File.ReadAllText(_folder.PathOf("explain.html")));
        string[] phrases =
        [
            "hurts (artefact)", "Focus search seems to hurt, but that is an artefact", "The cause is the boundary rule: shared-redraw",
            "This task's optimum lies on that diagonal", "Without focus search, more moves follow another task's gbest",
            "For a stretch, the boundary rule places most moves.", "Without focus search, the boundary rule places most moves.",
        ];
        Assert.All(phrases, phrase => Assert.Contains(phrase, text, StringComparison.Ordinal));
        Assert.All(phrases, phrase => Assert.Contains(phrase, page, StringComparison.Ordinal));
    }

    [External]
    [Fact]
    public void On_the_official_cec17_9_the_harm_is_an_artefact_of_the_diagonal()
    {
        JsonElement focus = Verdict(Samtpso.Run("explain cec17:9 --algorithm samtpso-s2 --json --data", Checkout.OfficialData), 0, "focus");
        Assert.Equal(("hurts", false, "artefact"), (Text(focus, "effect"), focus.GetProperty("robust").GetBoolean(), Text(focus, "robustness")));
        Assert.Matches("shared-redraw.*diagonal", Text(focus, "cause"));
    }

    [Slow]
    [Fact]
    public void An_effect_that_another_rule_removes_depends_on_the_rule_and_is_not_called_an_artefact()
    {
        string problem = _folder.Write("far.toml", """
            [[task]]
            formula = "sum(x^2 + 10 - 10*cos(2*pi*x))"
            dimension = 30
            bounds = [-50, 50]
            [[task]]
            formula = "-sum(x*sin(sqrt(abs(x))))"
            dimension = 30
            bounds = [-500, 500]
            """);
        const string Line = "explain --algorithm samtpso-s2 --boundary redraw --particles 30 --generations 500 --runs 16 --json";
        JsonElement transfer = Verdict(Samtpso.Run(Line, problem), task: 1, "transfer");
        Assert.Equal(("hurts", "rule-dependent"), (Text(transfer, "effect"), Text(transfer, "robustness")));
        Assert.False(transfer.GetProperty("robust").GetBoolean());
        Assert.Contains("the verdict is for --boundary redraw, and not for midpoint", Text(transfer, "cause"), StringComparison.Ordinal);
    }

    /// <summary>The optimum is a corner, which clamping reaches exactly, with transfer or without.</summary>
    [Theory]
    [InlineData("1")]
    [InlineData("1e-12")]
    public void A_control_that_solves_the_task_on_both_sides_neither_confirms_nor_refutes(string scale)
    {
        string task = $"[[task]]\nformula = \"{scale} * sum(x)\"\ndimension = 4\nbounds = [0, 1]\n";
        string problem = _folder.Write("corner.toml", task + task.Replace("sum(x)", "sum(x^2 + x)", StringComparison.Ordinal));
        JsonElement transfer = Verdict(Samtpso.Run("explain --particles 10 --generations 200 --json", problem), task: 0, "transfer");
        Assert.Equal(("helps", "unconfirmed"), (Text(transfer, "effect"), Text(transfer, "robustness")));
        Assert.Equal("saturated", Outcomes(transfer)[1]);
        Assert.Equal(JsonValueKind.Null, transfer.GetProperty("cause").ValueKind);
    }

    [Fact]
    public void Without_the_controls_or_without_an_effect_nothing_is_said_to_be_robust()
    {
        Outcome outcome = Samtpso.Run($"explain {SmallCrowd} --no-controls --json");
        Assert.All(["focus", "transfer"], name => Assert.Equal(JsonValueKind.Null, Verdict(outcome, 0, name).GetProperty("robust").ValueKind));
        Assert.Equal("not retested", Text(Verdict(outcome, 0, "focus"), "robustness"));
        Assert.Equal(JsonValueKind.Null, Verdict(outcome, 0, "transfer").GetProperty("robustness").ValueKind);

        string text = Unwrapped(Samtpso.Run($"explain {SmallCrowd} --no-controls"));
        Assert.Contains("helps (not retested)", text, StringComparison.Ordinal);
        Assert.Contains("With --controls, that takes up to", text, StringComparison.Ordinal);
    }

    [Fact]
    public void Runs_that_are_mirrored_already_are_not_retested_unmirrored_and_the_last_seeds_leave_room_for_the_controls()
    {
        const long Seed = long.MaxValue - 14;
        JsonElement focus = Verdict(Samtpso.Run(FormattableString.Invariant($"explain {SmallCrowd} --mirror --seed {Seed} --json")), 2, "focus");
        Assert.Equal(
            [("clamp", true, Seed - 15), ("midpoint", true, Seed - 15)],
            focus.GetProperty("controls").EnumerateArray().Select(control =>
                (Text(control, "boundary"), control.GetProperty("mirror").GetBoolean(), control.GetProperty("seed").GetInt64())));
    }

    [Theory]
    [InlineData("", "With --controls, retesting its effects would take up to 180 more runs, with 360,000 evaluations.")]
    [InlineData("--controls", "Retesting its effects takes up to 180 more runs, with 360,000 evaluations; --no-controls leaves that out.")]
    [InlineData("--boundary shared-redraw", "up to 270 more runs")]
    public void A_programs_controls_are_optional_and_their_cost_is_stated_before_it_is_started(string option, string phrase)
    {
        const string Task = "[[task]]\ncommand = [\"./absent\"]\ndimension = 2\nbounds = [0, 1]\n";
        Outcome outcome = Samtpso.Run($"explain --evaluations 1000 {option}", _folder.Write("slow.toml", Task + Task));
        Assert.Contains(phrase, outcome.Error.Split('\n')[0], StringComparison.Ordinal);
    }

    [Fact]
    public void Asking_for_the_controls_and_against_them_is_refused() =>
        Samtpso.Run("explain demo:trio --controls --no-controls").IsRefusal("not both");

    private static JsonElement Verdict(Outcome outcome, int task, string mechanism) =>
        outcome.Json.GetProperty("tasks")[task].GetProperty(mechanism);

    private static string Text(JsonElement owner, string member) => owner.GetProperty(member).GetString()!;

    private static string[] Outcomes(JsonElement verdict) =>
        [.. verdict.GetProperty("controls").EnumerateArray().Select(it => Text(it, "outcome"))];

    private static string Unwrapped(Outcome outcome) => Regex.Replace(outcome.Succeeded, @"\s+", " ");

    /// <summary>Of the first task, from <c>run</c>.</summary>
    private static double[] Bests(string line) => [.. Samtpso.Run($"run {line} --json").Json.GetProperty("runs").EnumerateArray()
        .Select(run => run.GetProperty("tasks")[0].GetProperty("best").GetDouble())];
}
