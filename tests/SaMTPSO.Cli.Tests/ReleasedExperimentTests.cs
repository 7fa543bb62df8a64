namespace SaMTPSO.Cli.Tests;

/// <summary>A folder in which the release stored two runs each of <c>auto</c> and a swarm, on two problems.</summary>
public sealed class ReleasedExperimentTests : IDisposable
{
    private readonly ReleasedFiles _released = new();
    private readonly string _folder, _plan;

    public ReleasedExperimentTests()
    {
        _folder = _released.PathOf("2-runs");
        Directory.Move(_released.PathOf("experiment"), _folder);
        _plan = Directory.GetFiles(Path.Combine(_folder, "plans")).Single();
        string problems = _released.PathOf("problems").Replace('\\', '/');
        File.WriteAllText(_plan, File.ReadAllText(_plan).Replace("PROBLEMS", problems, StringComparison.Ordinal));
    }

    public void Dispose() => _released.Dispose();

    [Fact]
    public void It_reports_the_tables_and_parameters_that_the_release_did()
    {
        string report = Samtpso.Run("report", _folder).Succeeded.Replace(_folder, "2-runs", StringComparison.Ordinal);
        Assert.Equal(_released.Text("reports/2-runs.txt"), report);
        Assert.Equal(_released.Text("reports/2-runs-parameters.csv"), _released.Text("2-runs/parameters.csv"));
        _released.AssertJsonIsKept("reports/2-runs.json", Samtpso.Run("report --json", _folder));
    }

    [Fact]
    public void Its_plan_needs_no_run_repeated() => Assert.StartsWith(
        "0 runs to make, of 8",
        Samtpso.Run("experiment --dry-run --plan", _plan, "--out", _folder).Succeeded,
        StringComparison.Ordinal);

    [Fact]
    public void It_is_extended_by_the_new_runs_alone_to_what_the_release_made_in_one_go()
    {
        string problems = $"{_released.Problem("fit.toml")},{_released.Problem("design.toml")}";
        const string Line = "experiment --algorithms auto,samtpso-s1 --evaluations 600 --runs 3 --json";
        _released.AssertAnswerIsKept("reports/3-runs.json", Samtpso.Run(Line, "--problems", problems, "--out", _folder));
        ReleasedFiles.AssertSameAnswers(_released.Text("reports/3-runs-parameters.csv"), _released.Text("2-runs/parameters.csv"));
        Assert.Equal(12, Directory.GetFiles(Path.Combine(_folder, "runs")).SelectMany(File.ReadLines).Count());
    }
}
