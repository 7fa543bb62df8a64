using static System.FormattableString;

namespace SaMTPSO.Cli.Tests;

/// <summary>What a report must say so that its tables do not mislead.</summary>
public sealed class ReportCaveatTests : IDisposable
{
    private const string Mirrored = "The axes are mirrored for";

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Columns_of_several_folders_give_their_settings_and_a_hidden_mirror_is_warned_of()
    {
        Outcome report = Report(Experiment("P", "--algorithms pso"), Experiment("Q", "--algorithms pso --mirror --particles 10"));
        Says(report.Succeeded, "Settings of pso (P): evaluations = 200; the rest");
        Says(report.Succeeded, "Settings of pso (Q): evaluations = 200, particles = 10, mirror = true; the rest");
        Says(report.Error, $"{Mirrored} pso (Q) but");
    }

    [Fact]
    public void A_variant_gives_its_base_settings_constants_and_rules_as_text()
    {
        string variant = _folder.Write(
            "mine.toml", "base = 'samtpso-s2'\nmirror = true\nfocus = 'stall >= n_max'\n[constants]\nn_max = 20");
        Outcome report = Report(Experiment("V", "--algorithms", $"pso,{variant}"), "--out", _folder.PathOf("out"));
        Says(report.Succeeded, "Settings of mine: base = samtpso-s2, evaluations = 200, mirror = true, n_max = 20; "
            + "the rest are the defaults. The focus is \"stall >= n_max\".");
        Says(report.Error, $"{Mirrored} mine but");
        Says(Written("report.html"), "stall &gt;= n_max");
        Says(Written("report.md"), @"stall \>= n\_max");
        Says(Note(), Mirrored);
    }

    [Theory]
    [InlineData("--algorithms pso --mirror true,false")]
    [InlineData("--algorithms pso,mfea --mirror")]
    public void Mirroring_that_labels_show_or_all_columns_share_needs_no_warning(string options) =>
        Assert.DoesNotContain(Mirrored, Warnings(Experiment("P", options), Csv("cec17:1,1,r,1,5")), StringComparison.Ordinal);

    [Fact]
    public void A_shared_column_names_the_settings_that_differ()
    {
        string first = Experiment("P", "--algorithms samtpso-s1");
        string second = Experiment("NT", "--algorithms samtpso-s1 --no-transfer", problem: "cec17:2");
        Outcome report = Report(first, second);
        Says(report.Error, "with different settings (no-transfer = false and true)");
        Says(report.Succeeded, "Settings of samtpso-s1 on cec17:2: evaluations = 200, no-transfer = true;");
    }

    [Fact]
    public void A_cell_with_a_run_that_has_no_value_gives_the_mean_and_count_of_the_others()
    {
        IEnumerable<string> rows = Enumerable.Range(1, 10).Select(
            seed => Invariant($"p,1,a,{seed},{100 + seed}\np,1,b,{seed},{(seed == 10 ? double.NaN : seed)}"));
        string report = Report(Csv(string.Join('\n', rows))).Succeeded;
        Assert.Matches(@"\*105\.5\S* \(3\.03\) +5\S* \(2\.74\) in 9 of 10 \+", report);
        Says(report, "may get + and still rank last");
        Assert.Matches("over 1 task[.;]", report);
    }

    [Theory]
    [InlineData("cmt:1,1,r,1,9", "", true)]
    [InlineData("cmt:1,1,r,1,9,", ",feasible", true)]
    [InlineData("cmt:1,1,r,1,9,1", ",feasible", false)]
    [InlineData("cmt:1,1,r,1,9,0", ",violation", false)]
    [InlineData("cec17:1,1,r,1,9", "", false)]
    public void Feasibility_that_is_assumed_is_warned_of(string row, string more, bool warns) =>
        Assert.Equal(warns, Warnings(Csv(row, more)).Contains("assumed to be feasible", StringComparison.Ordinal));

    [Theory]
    [InlineData("cec17:1,1,r,1,-97", true)]
    [InlineData("cec17:9,2,r,1,-97", true)]
    [InlineData("pepvm,1,r,1,-0.1", true)]
    [InlineData("cec17:1,1,r,1,-1e-12", false)]
    [InlineData("wcci20:9,5,r,1,97", false)]
    [InlineData("mine,1,r,1,-97", false)]
    public void A_value_below_a_known_minimum_is_warned_of(string row, bool warns) =>
        Assert.Equal(warns, Warnings(Csv(row)).Contains("below the known minimum", StringComparison.Ordinal));

    [Fact]
    public void An_articles_table_says_how_few_its_runs_are_and_that_some_are_missing()
    {
        string half = _folder.PathOf("half");
        _ = Samtpso.Run("experiment --problems cec17:1 --algorithms pso,mfea --evaluations 200 --runs 4 --shard 1/2 --out", half).Succeeded;
        _ = Report(half, "--out", _folder.PathOf("out")).Succeeded;
        Says(Note(), "The results are partial, with 4 of 8 runs.");

        _ = Report(Csv("p,1,a,1,1\np,1,a,2,2\np,1,b,1,3\np,1,b,2,4\nq,1,a,1,1\nq,1,a,2,2"), "--out", _folder.PathOf("out")).Succeeded;
        Says(Note(), "Each algorithm has 2 runs of a task. There are too few runs to reach significance");
        Says(Note(), "& n/a &");
        Assert.DoesNotContain("partial", Note(), StringComparison.Ordinal);
    }

    [Fact]
    public void Each_part_of_a_split_table_has_the_baseline()
    {
        IEnumerable<string> rows =
            from column in Enumerable.Range(1, 20)
            from seed in Enumerable.Range(1, 2)
            select Invariant($"cec17:1,1,{(column == 1 ? "first" : Invariant($"a{column}"))},{seed},{column + seed}");
        _ = Report(Csv(string.Join('\n', rows)), "--out", _folder.PathOf("out")).Succeeded;
        string[] parts = Note().Split(@"\begin{tabular}")[1..];
        Assert.True(parts.Length > 1);
        Assert.All(parts, part => Says(part, "task & first &"));
        Assert.All(parts, part => Says(part, "may be in another part"));
    }

    [Fact]
    public void The_folder_of_an_experiment_that_is_no_source_is_not_written_to()
    {
        (string source, string other) = (Experiment("P", "--algorithms pso"), Experiment("Q", "--algorithms pso"));
        Report(source, "--out", other).IsRefusal("is not among the sources");
        Assert.False(File.Exists(Path.Combine(other, "runs.csv")));
        Assert.Equal(0, Report(source, "--out", Path.Combine(source, ".")).Code);
    }

    [Fact]
    public void A_baseline_that_several_columns_begin_with_lists_them() =>
        Report(Experiment("S", "--algorithms samtpso-s1,samtpso-s2"), Csv("cec17:1,1,samtpso-s1,1,5"), "--baseline", "samtpso-s1")
            .IsRefusal("use one of 'samtpso-s1 (S)', 'samtpso-s1 (theirs.csv)'.");

    [Fact]
    public void A_single_run_from_a_file_has_no_deviation() =>
        Assert.Matches(@"griewank +1\.00e-03\r?\n", Report(Csv("cec17:1,1,r,1,0.001")).Succeeded);

    private static void Says(string text, string phrase) => Assert.Contains(phrase, text, StringComparison.Ordinal);

    private static Outcome Report(params string[] words) => Samtpso.Run("report", words);

    private static string Warnings(params string[] sources) => Report([.. sources, "--json"]).Json.GetProperty("warnings").ToString();

    private string Csv(string rows, string more = "") => _folder.Write("theirs.csv", $"problem,task,algorithm,seed,best{more}\n{rows}");

    private string Written(string name) => File.ReadAllText(_folder.PathOf($"out/{name}"));

    /// <summary>The article's table of best values, without its comments.</summary>
    private string Note() => string.Join('\n', Written("tables/best-values.tex").Split('\n').Where(line => !line.StartsWith('%')));

    /// <summary>As a shard, which writes no report.</summary>
    private string Experiment(string name, string options, string? value = null, string problem = "cec17:1")
    {
        string[] last = [.. new[] { value }.OfType<string>(), "--out", _folder.PathOf(name)];
        _ = Samtpso.Run($"experiment --problems {problem} --evaluations 200 --shard 1/1 --runs 3 {options}", last).Succeeded;
        return _folder.PathOf(name);
    }
}
