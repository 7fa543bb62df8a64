using System.Text.Json;
using System.Text.RegularExpressions;

namespace SaMTPSO.Cli.Tests;

/// <summary><c>explain</c> says nothing of a user's rules that is true only of the paper's.</summary>
public sealed class ExplainVariantTests : IDisposable
{
    private const string Wild = "demo:single --runs 4 --w-start 1.2 --w-end 1.2";

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("base = 'pso'\nneighbours = 'ring'", "With these settings the swarm cannot converge.")]
    [InlineData("base = 'pso'\nv-max = 0.05", "The swarm does not settle.")]
    [InlineData("base = 'pso'\nvelocity = 'w*v + r1*(pbest - x) + r2*(gbest - x)'", "The swarm does not settle.")]
    [InlineData("base = 'pso'\nvelocity = 'w*v/2 + r1*(pbest - x) + r2*(gbest - x)'", null)]
    public void The_stable_region_is_applied_only_to_the_papers_equation_and_divergence_is_measured_for_all(string variant, string? claim)
    {
        string[] findings = Findings(Explain(Wild, variant)[0]);
        Assert.Equal(claim is null ? [] : [claim], findings.Select(finding => finding[..(finding.IndexOf('.', StringComparison.Ordinal) + 1)]));
        Assert.Equal(variant.Contains("ring", StringComparison.Ordinal), findings.Any(it => it.Contains("stable region", StringComparison.Ordinal)));
    }

    [Fact]
    public void A_velocity_that_does_not_read_the_inertia_is_not_advised_to_change_it()
    {
        string finding = Findings(Explain("demo:single --runs 4", "base = 'pso'\nvelocity = '1.1*v + r1*(gbest - x)'")[0])[0];
        Assert.Contains("Check that its velocity rule lets a particle come to rest.", finding, StringComparison.Ordinal);
    }

    [Fact]
    public void Without_a_boundary_no_move_is_said_to_be_placed()
    {
        string text = Samtpso.Run($"explain {Wild} --algorithm pso --boundary none --out", _folder.Root).Succeeded;
        Assert.Contains("Most moves end outside the box.", text, StringComparison.Ordinal);
        Assert.DoesNotMatch("place[sd]|they land", text);
    }

    [Fact]
    public void A_velocity_that_ignores_the_source_has_no_mechanism_to_test()
    {
        JsonElement task = Explain("demo:unrelated --runs 4", "velocity = 'w*v + r1*(pbest - x) + r2*(gbest - x)'")[0];
        Assert.All(["focus", "transfer"], name => Assert.False(task.GetProperty(name).GetProperty("tested").GetBoolean()));
    }

    /// <summary>Following another task drags a particle towards the corner u = 0, where both optima lie until they are mirrored.</summary>
    [Fact]
    public void An_effect_that_comes_from_a_biased_velocity_is_an_artefact_of_that_rule()
    {
        const string Task = "[[task]]\nformula = \"sum(x^2 + 10 - 10*cos(2*pi*x))\"\ndimension = 10\nbounds = [0, 20]\n";
        string problem = _folder.Write("corner.toml", Task + Task);
        const string Variant = "velocity = 'w*v + c1*r1*(pbest - x) + c2*r2*(gbest - x) - (1 - own)*r3*x'";
        JsonElement transfer = Explain("--runs 16 --particles 10 --generations 100", Variant, problem)[0].GetProperty("transfer");
        Assert.Equal(("helps", "artefact"), (transfer.GetProperty("effect").GetString(), transfer.GetProperty("robustness").GetString()));
        Assert.StartsWith("The cause is the velocity rule of mine:", transfer.GetProperty("cause").GetString(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("no-focus = true\nmirror = true\nboundary = 'none'", "--no-mirror --v-max 0.3 --neighbours grid")]
    [InlineData("no-transfer = true\nw-end = -0.2", "")]
    [InlineData("focus = 'stall >= N'\n[constants]\nN = 20", "--set N=3")]
    public void Each_sides_command_repeats_a_run_of_that_side(string variant, string options)
    {
        JsonElement task = Explain($"demo:crowd --generations 60 --runs 3 --no-controls {options}", variant)[0];
        foreach (JsonElement verdict in new[] { task.GetProperty("focus"), task.GetProperty("transfer") }
            .Where(verdict => verdict.GetProperty("tested").GetBoolean()))
        {
            Assert.Equal(verdict.GetProperty("medianWith").GetDouble(), MedianOf(verdict.GetProperty("with")));
            Assert.Equal(verdict.GetProperty("medianWithout").GetDouble(), MedianOf(verdict.GetProperty("without")));
        }

        Assert.True(task.GetProperty("transfer").GetProperty("tested").GetBoolean());

        double MedianOf(JsonElement side)
        {
            string unquoted = string.Concat(side.GetProperty("view").GetString()!.Where(letter => letter is not ('\'' or '"')));
            string settings = Regex.Match(unquoted, @"--seed \d+ (.*) --task").Groups[1].Value;
            Outcome runs = Samtpso.Run($"run demo:crowd --runs 3 --json {settings} --algorithm", _folder.PathOf("mine.toml"));
            return runs.Json.GetProperty("runs").EnumerateArray()
                .Select(run => run.GetProperty("tasks")[0].GetProperty("best").GetDouble()).Order().ElementAt(1);
        }
    }

    [Fact]
    public void A_flag_and_its_opposite_are_refused_together() => Samtpso.Run("explain demo:trio --no-focus --focus").IsRefusal("not both");

    private static string[] Findings(JsonElement task) =>
        [.. task.GetProperty("findings").EnumerateArray().Select(finding => finding.GetString()!)];

    private JsonElement Explain(string line, string variant, params string[] more) =>
        Samtpso.Run($"explain {line} --json --algorithm", [_folder.Write("mine.toml", variant), .. more]).Json.GetProperty("tasks");
}
