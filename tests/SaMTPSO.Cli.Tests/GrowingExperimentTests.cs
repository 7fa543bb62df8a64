using System.Text.Json;
using SaMTPSO.Experiments.Reports;
using SaMTPSO.Experiments.Sources;
using static System.FormattableString;

namespace SaMTPSO.Cli.Tests;

/// <summary>A folder that is given one plan after another, and sweeps of settings that an algorithm ignores.</summary>
public sealed class GrowingExperimentTests : IDisposable
{
    private const string Short = "experiment --evaluations 200 --runs 2";

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("--algorithms pso", "--algorithms mfea", "--algorithms pso,mfea")]
    [InlineData("--algorithms pso", "--algorithms mfea,pso", "--algorithms mfea,pso")]
    [InlineData("--algorithms samtpso-s1,pso --lp 2,5", "--algorithms samtpso-s1,pso --lp 7", "--algorithms samtpso-s1,pso --lp 2,5,7", false)]
    [InlineData("--algorithms samtpso-s1,pso --lp 5", "--algorithms samtpso-s1,pso --lp 2,5", "--algorithms samtpso-s1,pso --lp 2,5")]
    [InlineData("--algorithms samtpso-s1", "--algorithms samtpso-s1 --no-focus false,true", "--algorithms samtpso-s1 --no-focus false,true")]
    [InlineData("--algorithms pso", "--algorithms pso,samt-de --lp 2,5", "--algorithms pso,samt-de --lp 2,5")]
    public void A_grown_folder_is_the_one_made_in_one_go_and_no_run_is_made_twice(string first, string second, string whole, bool sameOrder = true)
    {
        Make("grown", $"--problems demo:trio {first}");
        Dictionary<string, string> before = Files("grown");
        Make("grown", $"--problems demo:trio {second}");
        Make("grown", $"--problems demo:related {whole}");
        Make("straight", $"--problems demo:trio,demo:related {whole}");

        Assert.Equal(Runs("straight").Order(), Runs("grown").Order());
        Assert.Equal(sameOrder, Labels("straight").SequenceEqual(Labels("grown")));
        Assert.Equal(Runs("straight").Length, Lines("grown"));
        Assert.Empty(before.Except(Files("grown")));
    }

    [Fact]
    public void After_any_series_of_plans_each_label_gives_its_columns_runs_and_none_is_stored_twice()
    {
        var random = new Random(24);
        int accepted = 0;
        for (int folder = 0; folder < 8; folder++)
        {
            for (int step = 0; step < 6; step++)
            {
                string line = $"{Short} --shard 1/1 --problems {Some("demo:trio", "demo:related")} --algorithms {Some("samtpso-s2", "pso", "samt-de")}"
                    + Perhaps($" --lp {Some("2", "10")}") + Perhaps($" --c1 {Some("1.494", "1")}") + Perhaps($" --no-transfer {Some("false", "true")}");
                Dictionary<string, string> before = Files($"{folder}");
                Outcome outcome = Samtpso.Run(line, "--out", _folder.PathOf($"{folder}"));
                if (outcome.Code == 0)
                    accepted++;
                else
                    Assert.Equal((2, before.Count), (outcome.Code, Files($"{folder}").Count));
            }

            Results results = Read($"{folder}");
            Assert.Distinct(results.Columns.Select(column => column.Label));
            Assert.Equal(results.Finished, Lines($"{folder}"));
            foreach ((Column column, TaskRun run) in results.WholeRuns.Where(it => it.Run.Seed == 2))
                Assert.Equal(BestByLabel(results, column, run.Problem), run.Record.Best);
        }

        Assert.InRange(accepted, 20, 47);

        string Some(params string[] items) => string.Join(',', items.OrderBy(_ => random.Next()).Take(random.Next(1, items.Length + 1)));

        string Perhaps(string option) => random.Next(2) == 0 ? option : "";
    }

    [Fact]
    public void A_shard_makes_the_same_runs_whatever_the_folder_gains_meanwhile()
    {
        const string Sweep = "--problems demo:trio --algorithms samtpso-s1,pso --lp 2,5";
        Make("a", Sweep, "1/3");
        Make("a", "--problems demo:related,demo:trio --algorithms mfea,samtpso-s2 --bp 0.1,0.001");
        int others = Lines("a");

        // A Slurm job is given the stored plan.
        string script = Samtpso.Run($"{Short} {Sweep} --slurm 3 --dry-run --out", _folder.PathOf("a")).Succeeded;
        Assert.Contains("--array=2-3", script, StringComparison.Ordinal);
        string plan = Directory.GetFiles(_folder.PathOf("a/plans")).Single(file => script.Contains(Path.GetFileName(file), StringComparison.Ordinal));
        foreach (string shard in (string[])["2/3", "3/3"])
            _ = Samtpso.Run("experiment --plan", plan, "--shard", shard, "--out", _folder.PathOf("a")).Succeeded;

        Assert.Equal(others + 4, Lines("a"));
        Assert.Equal(2, Directory.GetFiles(_folder.PathOf("a/plans")).Length);
        Assert.StartsWith("0 runs to make, of 6", DryRun("a", Sweep).Succeeded, StringComparison.Ordinal);
    }

    [Fact]
    public void Cells_that_no_command_asked_for_are_named()
    {
        Make("a", "--problems demo:trio,demo:related --algorithms pso");
        Assert.Contains("lack runs of mfea on demo:related,", DryRun("a", "--problems demo:trio --algorithms mfea").Error, StringComparison.Ordinal);
        Assert.Empty(DryRun("a", "--problems demo:trio,demo:related --algorithms mfea").Error);
    }

    [Fact]
    public void A_setting_that_no_stored_run_heeds_is_free_and_the_label_says_it()
    {
        Make("a", "--problems demo:trio --algorithms pso");
        Make("a", "--problems demo:trio --algorithms samtpso-s1 --lp 5");
        Assert.Equal(["pso", "samtpso-s1 lp=5"], Labels("a"));
        DryRun("a", "--problems demo:trio --algorithms samtpso-s2 --c1 2").IsRefusal("c1 = 1.494, not 2");
    }

    [Theory]
    [InlineData("samtpso-s1,pso --lp 2,5", "samtpso-s1 lp=2|samtpso-s1 lp=5|pso")]
    [InlineData("samtpso-s2 --lp 2,5 --no-transfer false,true",
        "samtpso-s2 lp=2 no-transfer=false|samtpso-s2 no-transfer=true|samtpso-s2 lp=5 no-transfer=false")]
    [InlineData("samt-es,mfea --boundary clamp,midpoint", "samt-es|mfea boundary=clamp|mfea boundary=midpoint")]
    [InlineData("auto --particles 10,20", "auto")]
    [InlineData("pso --mirror=false,true", "pso mirror=false|pso mirror=true")]
    [InlineData("samtpso-s1 --no-focus TRUE,False --mirror", "samtpso-s1 no-focus=true|samtpso-s1 no-focus=false")]
    public void A_sweep_has_a_column_for_each_value_that_an_algorithm_heeds(string options, string labels)
    {
        Make("a", $"--problems demo:trio --algorithms {options}");
        Assert.Equal(labels.Split('|'), Labels("a"));
        Assert.Equal(2 * Labels("a").Length, Lines("a"));
    }

    [Fact]
    public void A_solver_whose_budget_is_in_generations_heeds_the_particles() => Assert.StartsWith(
        "2 runs to make",
        Samtpso.Run("experiment --problems demo:trio --algorithms auto --generations 5 --particles 10,20 --runs 1 --dry-run --out", _folder.Root).Succeeded,
        StringComparison.Ordinal);

    [Theory]
    [InlineData("--no-focus --problems demo:trio --algorithms samtpso-s1", false)]
    [InlineData("--problems demo:trio --no-focus --mirror --algorithms=samtpso-s1", false)]
    [InlineData("--problems demo:trio --algorithms samtpso-s1 --no-focus", false)]
    [InlineData("--problems demo:trio --algorithms samtpso-s1 --no-focus false", true)]
    public void A_switch_that_stands_alone_is_on(string options, bool focus)
    {
        _ = Samtpso.Run($"{Short} --shard 1/1 --out", [_folder.PathOf("a"), .. options.Split(' ')]).Succeeded;
        Assert.Equal(focus, Assert.Single(Read("a").Columns).Settings!.FocusSearch);
    }

    [Fact]
    public void A_switch_takes_only_true_and_false() =>
        DryRun("a", "--problems demo:trio --algorithms pso --mirror yes,no").IsRefusal("mirror needs true or false, not 'yes'");

    [Theory]
    [InlineData("--algorithms samtpso-s1,samt-de --lp 2,5", "--algorithms samt-de,samtpso-s1 --lp 5,2", "1,1")]
    [InlineData("--algorithms pso", "--algorithms pso,mfea", "1,2")]
    [InlineData("--algorithms pso,mfea", "--algorithms mfea", "1,2")]
    [InlineData("--algorithms pso --lp 2,5", "--algorithms pso --lp 2,5", "2")]
    public void A_plan_has_format_2_only_where_an_older_release_would_misread_the_folder(string first, string second, string formats)
    {
        Make("a", $"--problems demo:trio {first}");
        Make("a", $"--problems demo:trio {second}");
        IEnumerable<string> written = Directory.GetFiles(_folder.PathOf("a/plans")).Select(file => File.ReadLines(file).ElementAt(1));
        Assert.Equal(formats.Split(',').Select(format => $"format = {format}"), written.Order());
    }

    [Fact]
    public void A_released_sweep_keeps_its_repeated_columns_and_gains_others_without_repeats()
    {
        _folder.CopyIn(Path.Combine(Checkout.Root, "tests", "SaMTPSO.Cli.Tests", "Fixtures", "b87d550-sweep"), "old");
        const string Sweep = "--problems demo:single --lp 2,5 --algorithms samtpso-s1,pso";
        string[] released = Runs("old");
        Assert.Equal(8, released.Length);
        Assert.StartsWith("0 runs to make, of 8", DryRun("old", Sweep).Succeeded, StringComparison.Ordinal);

        Make("old", $"{Sweep},mfea");
        Assert.Equal(["samtpso-s1 lp=2", "samtpso-s1 lp=5", "pso lp=2", "pso lp=5", "mfea"], Labels("old"));
        Assert.Equal(released, Runs("old")[..8]);
        Assert.Equal(10, Lines("old"));
    }

    [Fact]
    public void A_part_of_the_papers_reproduction_gains_no_column()
    {
        _folder.CopyIn(Path.Combine(Checkout.Root, "tests", "SaMTPSO.Cli.Tests", "Fixtures", "reproduce-0.1.0"));
        Samtpso.Run("experiment --problems cec17 --algorithms samt-de --out", _folder.PathOf("cec17")).IsRefusal("can gain only runs");
    }

    /// <summary>What <c>run</c> gives with the settings that a reader of the report is told.</summary>
    private static double BestByLabel(Results results, Column column, string problem)
    {
        IEnumerable<string[]> told = results.SharedSettings.Select(setting => (string[])[setting.Name, setting.Value])
            .Concat(column.Label.Split(' ').Skip(1).Select(word => word.Split('=')));
        string options = string.Concat(told.Select(pair => pair[1] switch { "false" => "", "true" => $" --{pair[0]}", _ => $" --{pair[0]} {pair[1]}" }));
        JsonElement json = Samtpso.Run($"run {problem} --json --seed 2 --algorithm {column.Label.Split(' ')[0]}{options}").Json;
        return json.GetProperty("runs")[0].GetProperty("tasks")[0].GetProperty("best").GetDouble();
    }

    /// <summary>As a shard, which draws no report.</summary>
    private void Make(string name, string options, string shard = "1/1") =>
        _ = Samtpso.Run($"{Short} {options} --shard {shard} --out", _folder.PathOf(name)).Succeeded;

    private Outcome DryRun(string name, string options) => Samtpso.Run($"{Short} {options} --dry-run --out", _folder.PathOf(name));

    private Results Read(string name) => FolderSource.Read(_folder.PathOf(name));

    private string[] Labels(string name) => [.. Read(name).Columns.Select(column => column.Label)];

    private string[] Runs(string name) => [.. Read(name)
        .WholeRuns.Select(it => Invariant($"{(it.Run.Problem, it.Column.Label, it.Run.Seed)} {it.Run.Record.Best:R}"))];

    private int Lines(string name) => Directory.GetFiles(_folder.PathOf($"{name}/runs")).Sum(file => File.ReadLines(file).Count());

    private Dictionary<string, string> Files(string name) => Directory.Exists(_folder.PathOf(name))
        ? Directory.GetFiles(_folder.PathOf(name), "*", SearchOption.AllDirectories).ToDictionary(file => file, File.ReadAllText)
        : [];
}
