using System.Globalization;

namespace SaMTPSO.Cli.Tests;

/// <summary>A problem with more starting points than the default swarm has particles.</summary>
public sealed class ManyStartsTests : IDisposable
{
    private static readonly string Problem =
        Path.Combine(Checkout.Root, "tests", "SaMTPSO.Cli.Tests", "Cases", "many-starts.toml");

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_run_is_no_worse_than_the_best_start()
    {
        double best = File.ReadLines(Path.ChangeExtension(Problem, ".csv"))
            .Min(row => row.Split(',').Sum(x => Math.Pow(double.Parse(x, CultureInfo.InvariantCulture) - 1, 2)));
        Outcome outcome = Samtpso.Run("run --algorithm pso --particles 60 --generations 1 --json", Problem);
        double found = outcome.Json.GetProperty("runs")[0].GetProperty("tasks")[0].GetProperty("best").GetDouble();
        Assert.InRange(found, 0, best + 1e-12);
    }

    [Theory]
    [InlineData("run --particles 60 --generations 2")]
    [InlineData("run --particles 60 --generations 2 --runs 2")]
    [InlineData("solve --evaluations 500")]
    public void The_default_swarm_has_no_say(string line) =>
        Assert.Contains("formula 1", Samtpso.Run(line, Problem).Succeeded, StringComparison.Ordinal);

    [Fact]
    public void An_experiment_is_run_and_reported()
    {
        const string Line = "experiment --algorithms pso --particles 60 --generations 2 --runs 2 --problems";
        string report = Samtpso.Run(Line, Problem, "--out", _folder.PathOf("runs")).Succeeded;
        Assert.Contains("many-starts", report, StringComparison.Ordinal);
    }

    [Fact]
    public void Too_few_particles_are_still_refused() =>
        Samtpso.Run("run --particles 40", Problem).IsRefusal("51 starting points but only 40 particles");
}
