using System.Diagnostics;
using System.Net;
using System.Text.Json;
using System.Text.RegularExpressions;
using Microsoft.VisualBasic.FileIO;
using SaMTPSO.Experiments.Storage;

namespace SaMTPSO.Cli.Tests;

public sealed class ExperimentTests : IDisposable
{
    private const string Line = "experiment --problems cec17:1,demo:trio --algorithms samtpso-s1,sremto --generations 150 --runs 12 --out";
    private const string Hostile = "=1+1 <b>&amp;_%j \"q\" 'r' $(x) `y` {z} #~^|[é]*";

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Slow]
    [Fact]
    public void Killed_at_random_moments_or_run_twice_at_once_an_experiment_gives_the_straight_results()
    {
        _ = Samtpso.Run(Line, _folder.PathOf("straight")).Succeeded;
        string path = _folder.PathOf("killed");
        var killed = new ExperimentFolder(path);
        var random = new Random(1);
        for (int kill = 0, kept = 0; kill < 5; kill++)
        {
            using Process process = Samtpso.Start([], Line, path, "--shard", "1/1", "--threads", "1");
            Samtpso.WaitUntil(() => killed.ReadRuns().Count() > kept || process.HasExited, "another run");
            Thread.Sleep(random.Next(30));
            kept = killed.ReadRuns().Count();
            process.Kill();
            process.WaitForExit();
            Assert.InRange(killed.ReadRuns().Count(), kept, 48);
        }

        _ = Samtpso.Run(Line, path).Succeeded;
        Process[] twins = [Samtpso.Start([], Line, _folder.PathOf("twice")), Samtpso.Start([], Line, _folder.PathOf("twice"))];
        Assert.All(twins, twin => Assert.Equal(0, twin.Finish().Code));
        Assert.Equal(1 + (24 * 5), Results("straight").Length);
        Assert.Equal(Results("straight"), Results("killed"));
        Assert.Equal(Results("straight"), Results("twice"));
    }

    [Slow]
    [Fact]
    public void The_JSON_of_a_plan_without_a_number_of_runs_holds_the_thirty_results_that_run_gives()
    {
        File.WriteAllText(_folder.PathOf("plan.toml"), "problems = [\"demo:single\"]\nalgorithms = [\"samt-de\"]\nevaluations = 500");
        JsonElement report = Samtpso.Run("experiment --json --plan", _folder.PathOf("plan.toml"), "--out", _folder.PathOf("out")).Json;
        double[] bests = [.. Samtpso.Run("run demo:single --algorithm samt-de --evaluations 500 --runs 30 --json").Json.GetProperty("runs").EnumerateArray()
            .Select(run => run.GetProperty("tasks")[0].GetProperty("best").GetDouble())];

        JsonElement cell = Assert.Single(report.GetProperty("cells").EnumerateArray());
        Assert.Equal(bests, cell.GetProperty("best").EnumerateArray().Select(best => best.GetDouble()));
        Assert.Equal(bests.Average(), cell.GetProperty("mean").GetDouble(), 1e-12);
        Assert.Equal(report.GetRawText(), Samtpso.Run("report --json", _folder.PathOf("out")).Json.GetRawText());
    }

    [Theory]
    [InlineData("--runs 2 --evaluations 400", true, false)]
    [InlineData("--runs 6 --generations 4", false, true)]
    public void A_report_cautions_against_too_few_runs_and_unequal_costs(string options, bool few, bool unequal)
    {
        string report = Samtpso.Run($"experiment --problems demo:single --algorithms pso,samt-de {options} --out", _folder.Root).Succeeded;
        Assert.Equal((few, unequal), (report.Contains("so few runs", StringComparison.Ordinal), report.Contains("different numbers of evaluations", StringComparison.Ordinal)));
    }

    [Fact]
    public void A_partial_report_says_what_is_missing_and_each_runs_command_gives_that_run()
    {
        const string Swept = "experiment --problems demo:trio --algorithms samtpso-s2,mfpso --lp 3,10 --mirror --evaluations 777 --runs 2 --seed 5 --shard 1/3 --out";
        Assert.Empty(Samtpso.Run(Swept, _folder.Root).Succeeded);
        string report = Samtpso.Run("report", _folder.Root).Succeeded;
        Assert.Contains("2 of 6 runs are finished", report, StringComparison.Ordinal);
        Assert.Matches(@"mfpso +5, 6", report);

        string[][] rows = Csv("runs.csv");
        Assert.Equal(["problem", "task", "algorithm", "seed", "best"], rows[0][..5]);
        foreach (string[] row in rows.Where(row => row[1] == "1"))
            Assert.Equal(row[4], Samtpso.Run(row[12].Replace("samtpso view", "run --json", StringComparison.Ordinal)).Json.GetProperty("runs")[0].GetProperty("tasks")[0].GetProperty("best").GetRawText());
        Assert.Equal(["EvaluationCount", "Values", "FunctionID", "AlgorithmID", "Dim", "RunID"], Csv("iohanalyzer.csv")[0]);
        Assert.Contains(Csv("iohanalyzer.csv"), row => row.SequenceEqual(["777", rows[1][4], "demo:trio/1", "samtpso-s2 lp=3", "2", "1"]));
    }

    [Fact]
    public void The_report_marks_a_clear_loser_against_the_first_algorithm() =>
        Assert.Matches(@"\+ / = / − +0 / 0 / 2", Samtpso.Run("experiment --problems cec17:1 --algorithms samtpso-s1 --generations 400,3 --runs 6 --out", _folder.Root).Succeeded);

    [External]
    [Fact]
    public void Names_stay_text_in_every_output_and_the_LaTeX_compiles()
    {
        Tools.SkipWithout("pdflatex");
        string name = IO.Toml.TomlWriter.Quote(Hostile + "\\ 漢");
        string problem = _folder.Write("a 'b'.toml", $"name = {name}\n[[task]]\nname = {name}\nfunction = \"sphere\"\ndimension = 2");
        string output = _folder.PathOf(Hostile);
        Assert.Contains(Hostile, Samtpso.Run("experiment --algorithms pso,mfea --runs 2 --generations 5 --problems", problem, "--out", output).Succeeded, StringComparison.Ordinal);

        string html = File.ReadAllText(Path.Combine(output, "report.html")), markdown = File.ReadAllText(Path.Combine(output, "report.md"));
        Assert.DoesNotContain("<b>", html, StringComparison.Ordinal);
        Assert.Contains($">{Hostile}\\ 漢</td>", WebUtility.HtmlDecode(html), StringComparison.Ordinal);
        Assert.DoesNotMatch("(src|href)=\"(?!data:|#)|<script", html);
        Assert.DoesNotMatch(@"(?<!\\)[<&_`$]", markdown);
        Assert.Contains(Hostile, Regex.Replace(markdown, @"\\(.)", "$1"), StringComparison.Ordinal);

        string[] row = Csv($"{Hostile}/runs.csv")[1];
        Assert.Equal(($"'{Hostile}\\ 漢", $"'{Hostile}\\ 漢"), (row[0], row[5]));
        Assert.StartsWith("'=1+1", Csv($"{Hostile}/iohanalyzer.csv")[1][2], StringComparison.Ordinal);
        Assert.Equal(problem, Tools.Output("sh", "-c", $"samtpso() {{ printf %s \"$2\"; }}; {row[12]}"));

        Tools.Output(new ProcessStartInfo("pdflatex", ["-interaction=nonstopmode", "-halt-on-error", "report.tex"]) { WorkingDirectory = output });
        Assert.DoesNotContain("Missing character", File.ReadAllText(Path.Combine(output, "report.log")), StringComparison.Ordinal);
    }

    [Fact]
    public void A_dry_run_shows_the_scripts_and_the_users_options_and_writes_nothing()
    {
        string plan = Samtpso.Run(Line, _folder.PathOf("out"), "--slurm", "60", "--sbatch=--time=1:00", "--sbatch=--comment=a b", "--dry-run").Succeeded;
        Assert.All(["--array=1-48 ", "'--time=1:00' '--comment=a b'", "--dependency=afterany:", "--shard \"$SLURM_ARRAY_TASK_ID/60\""], phrase => Assert.Contains(phrase, plan.Replace("'--array=1-48'", "--array=1-48", StringComparison.Ordinal), StringComparison.Ordinal));
        Assert.Empty(Directory.GetFileSystemEntries(_folder.Root));
    }

    [External]
    [Fact]
    public void On_a_real_Slurm_a_cancelled_array_task_is_filled_in_by_submitting_again()
    {
        Tools.SkipWithoutSlurm();
        string scenario = _folder.Write("scenario.sh", $$"""
            set -eu
            submit() { "$1" {{Line}} "$2" --slurm 3 --sbatch=--time=5 | tee -a submitted; }
            drain() { for _ in $(seq 600); do [ -n "$(squeue --noheader)" ] || return 0; sleep 0.3; done; exit 1; }
            scontrol update PartitionName=main State=DOWN
            array=$(submit "$@" | cut -d' ' -f4)
            scancel "${array}_2"
            scontrol update PartitionName=main State=UP
            drain
            cp "$2/report.md" partial.md
            submit "$@"
            drain
            """);
        Tools.Output(new ProcessStartInfo("bash", [Path.Combine(Checkout.Root, "scripts", "with-slurm.sh"), "bash", scenario, Samtpso.Program, _folder.PathOf(Hostile)]) { WorkingDirectory = _folder.Root });

        Assert.Contains("32 of 48 runs are finished", File.ReadAllText(_folder.PathOf("partial.md")), StringComparison.Ordinal);
        Assert.Matches("with 3 shards.*\n.*with 1 shard,", File.ReadAllText(_folder.PathOf("submitted")));
        Assert.Equal(3, Directory.GetFiles(_folder.PathOf($"{Hostile}/slurm"), "shard-*.log").Length);
        _ = Samtpso.Run(Line, _folder.PathOf("straight")).Succeeded;
        Assert.Equal(Results("straight"), Results(Hostile));
    }

    [Fact]
    public void Reproduce_sets_finished_cells_beside_the_papers_and_reports_the_rest_as_missing()
    {
        // The first two jobs are the two runs of S1 on cec17:1.
        foreach (string shard in (string[])["1/1000", "2/1000"])
            Assert.Empty(Samtpso.Run("reproduce --quick --shard", shard, "--out", _folder.Root).Succeeded);
        string report = Samtpso.Run("report", _folder.Root).Succeeded;
        Assert.Contains("2 of 522 runs are finished", report, StringComparison.Ordinal);
        Assert.Matches(@"cec17:1 +1 griewank +\S+ \(\S+\) [✓×] .*\n +paper +6\.00e-03 \(7\.70e-03\)", report);
        Assert.Matches(@"cec17 +sremto-paper ", report);
        Samtpso.Run("reproduce --out", _folder.Root).IsRefusal("generations = 200, not 10000");
    }

    [Fact]
    public void A_folder_begun_by_the_released_reproduce_resumes_and_reports_with_its_own_SREMTO()
    {
        _folder.CopyIn(Path.Combine(Checkout.Root, "tests", "SaMTPSO.Cli.Tests", "Fixtures", "reproduce-0.1.0"));
        Assert.StartsWith("518 runs to make, of 522", Samtpso.Run("reproduce --quick --dry-run --out", _folder.Root).Succeeded, StringComparison.Ordinal);

        // Job 116 is the second run of SREMTO on five:1. The folder has the first, and both on cec17:1.
        _ = Samtpso.Run("reproduce --quick --shard 116/1000 --out", _folder.Root).Succeeded;
        string report = Samtpso.Run("report", _folder.Root).Succeeded;
        Assert.Contains("5 of 522 runs are finished", report, StringComparison.Ordinal);
        Assert.Matches(@"cec17 +sremto +2 ", report);
        Assert.DoesNotContain("sremto-paper", report, StringComparison.Ordinal);
        Assert.Equal(2 * 5, Csv("runs.csv").Count(row => row is ["five:1", _, "sremto", ..]));
    }

    [Theory]
    [InlineData("experiment --problems cec17 --out x", "needs --problems and --algorithms")]
    [InlineData("experiment --problems cec17 --algorithms pso --shard 0/4 --out x", "from 1 to 4")]
    [InlineData("experiment --problems cec17 --algorithms pso --slurm 1001 --out x", "--slurm must be")]
    [InlineData("experiment --problems cec18 --algorithms pso --out x", "Unknown problem")]
    [InlineData("report absent", "holds no experiment")]
    public void Bad_input_is_refused(string line, string phrase) => Samtpso.Run(line).IsRefusal(phrase);

    private string[][] Csv(string name)
    {
        using var parser = new TextFieldParser(_folder.PathOf(name)) { Delimiters = [","], TrimWhiteSpace = false };
        List<string[]> rows = [];
        while (parser.ReadFields() is { } row)
            rows.Add(row);
        return [.. rows];
    }

    /// <summary>Everything in runs.csv that comes before the seconds.</summary>
    private string[] Results(string folder) => [.. Csv($"{folder}/runs.csv").Select(row => string.Join(',', row[..9]))];
}
