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

    [Fact]
    public void Extending_it_mixes_two_revisions_of_auto_and_every_account_says_so()
    {
        const string Warning = "mixes revisions of auto, which search differently: "
            + "4 runs of revision 1 and 2 runs of revision 2.";
        Assert.DoesNotContain("revision", Extend("--runs 2", _folder).Error, StringComparison.Ordinal);

        Outcome planned = Extend("--runs 3 --dry-run", _folder), extended = Extend("--runs 3", _folder);
        string[] accounts =
        [
            planned.Error, extended.Error, extended.Succeeded, Samtpso.Run("report --json", _folder).Error,
            _released.Text("2-runs/report.md"), _released.Text("2-runs/report.html"),
        ];
        Assert.All(accounts, account => Assert.Contains(Warning, account, StringComparison.Ordinal));
        Assert.DoesNotContain("revisions of samtpso-s1", extended.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_new_folder_is_the_clean_set_that_the_warning_promises()
    {
        Outcome fresh = Extend("--runs 3", _released.PathOf("fresh"));
        Assert.DoesNotContain("mixes", fresh.Succeeded + fresh.Error, StringComparison.Ordinal);
    }

    private Outcome Extend(string options, string folder) =>
        Samtpso.Run($"experiment {options}", "--plan", _plan, "--out", folder);
}
