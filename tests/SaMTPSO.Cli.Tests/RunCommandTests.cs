using System.Diagnostics;
using System.Globalization;
using System.Text.Json;

namespace SaMTPSO.Cli.Tests;

public sealed class RunCommandTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("--algorithm sremto --w-start 0.5 --c1 1 --boundary clamp", "sremto ignores --w-start, --c1.")]
    [InlineData("--algorithm samtpso-s2 --c2 1 --c3 1", "samtpso-s2 ignores --c3.")]
    [InlineData("--algorithm pso --no-focus", "pso ignores --no-focus.")]
    [InlineData("--no-transfer --lp 3", "without transfer, samtpso-s1 ignores --lp.")]
    [InlineData("--c3 1 --lp 3 --bp 0.1 --no-focus", null)]
    public void A_setting_that_the_algorithm_ignores_gets_a_warning(string options, string? warning)
    {
        Outcome outcome = Samtpso.Run($"run demo:trio --generations 3 {options}");
        Assert.Equal((0, warning is null ? "" : $"samtpso: warning: {warning}\n"), (outcome.Code, outcome.Error));
    }

    [Fact]
    public void Json_keeps_its_contract_and_holds_the_librarys_result_for_each_seed()
    {
        JsonElement json = Samtpso.Run("run pi-ls --algorithm samtpso-s2 --runs 3 --seed 7 --evaluations 1e3 --particles 30 --lp 4 --bp 0.01 " +
            "--w-start 0.8 --w-end 0.5 --c1 1 --c2 2 --boundary clamp --mirror --simd scalar --threads 2 --json").Json;
        Assert.Equal(["1", "cec17:6", "samtpso-s2", "stand-in", "clamp", "scalar"], "format problem algorithm data boundary simd".Split(' ').Select(name => json.GetProperty(name).ToString()));

        JsonElement run = json.GetProperty("runs")[2], task = run.GetProperty("tasks")[1];
        using var optimizer = new Optimizer(Problem.Named("cec17:6"), new Settings
        {
            Algorithm = Algorithm.SamtpsoS2,
            Seed = 9,
            Evaluations = 1000,
            Particles = 30,
            LearningPeriod = 4,
            BaseProbability = 0.01,
            InertiaStart = 0.8,
            InertiaEnd = 0.5,
            C1 = 1,
            C2 = 2,
            Boundary = BoundaryRule.Clamp,
            Mirror = true,
        });
        TaskResult expected = optimizer.Run().Tasks[1];
        Assert.Equal((9, 2000), (run.GetProperty("seed").GetInt32(), run.GetProperty("evaluations").GetInt32()));
        Assert.True(run.GetProperty("seconds").GetDouble() > 0);
        Assert.Equal((expected.Name, expected.Best, expected.FocusShare), (task.GetProperty("name").GetString(), task.GetProperty("best").GetDouble(), task.GetProperty("focusShare").GetDouble()));
        Assert.Equal(expected.X, task.GetProperty("x").EnumerateArray().Select(x => x.GetDouble()));
        Assert.Equal(expected.SourceShare, task.GetProperty("sourceShare").EnumerateArray().Select(x => x.GetDouble()));
    }

    [Fact]
    public void The_table_names_the_data_and_rule_and_shows_the_paper_only_at_its_settings()
    {
        string table = Samtpso.Run("run cec17:1").Succeeded;
        Assert.All(["stand-in data", "shared-redraw boundary", "6.00e-03 (7.70e-03)", "20.4%", "--mirror"], phrase => Assert.Contains(phrase, table, StringComparison.Ordinal));
        Assert.DoesNotContain("paper", Samtpso.Run("run cec17:1 --generations 9 --runs 2").Succeeded, StringComparison.Ordinal);
        Assert.Contains("top other source", Samtpso.Run("run wcci20:1 --generations 3").Succeeded, StringComparison.Ordinal);
    }

    [Fact]
    public void The_trace_has_a_row_for_each_run_generation_and_task_that_adds_up_to_the_result()
    {
        string path = _folder.PathOf("trace.csv");
        JsonElement task = Samtpso.Run("run cec17:3 --generations 200 --runs 2 --json --trace", path).Json.GetProperty("runs")[1].GetProperty("tasks")[0];
        string[][] rows = [.. File.ReadLines(path).Select(line => line.Split(','))];
        Assert.Equal(1 + (2 * 200 * 2), rows.Length);

        double[] Column(string name) => [.. rows.Where(row => row[0] == "2" && row[2] == "1").Select(row => double.Parse(row[Array.IndexOf(rows[0], name)], CultureInfo.InvariantCulture))];
        Assert.Equal(task.GetProperty("best").GetDouble(), Column("best")[^1]);
        Assert.Equal(task.GetProperty("focusShare").GetDouble(), Column("focus")[..^1].Average(), 1e-12);
        Assert.Equal(task.GetProperty("sourceShare")[1].GetDouble(), (Column("successes_2").Sum() + Column("failures_2").Sum()) / (199 * 50), 1e-12);
    }

    [Fact]
    public void A_refused_run_leaves_an_existing_trace_alone()
    {
        string path = _folder.Write("trace.csv", "precious");
        Samtpso.Run("run cec17:1 --particles 0 --trace", path).IsRefusal("particles");
        Assert.Equal("precious", File.ReadAllText(path));
    }

    [Theory]
    [InlineData("run cec17:10", "Unknown problem 'cec17:10'")]
    [InlineData("run", "argument missing")]
    [InlineData("walk", "'walk' is not a command")]
    [InlineData("run cec17:1 --partcles 5", "'--partcles' is not an option")]
    [InlineData("run cec17:1 --particles", "--particles")]
    [InlineData("run cec17:1 --particles 0", "number of particles")]
    [InlineData("run cec17:1 --particles -5", "but is -5")]
    [InlineData("run cec17:1 --particles 1.000", "whole number")]
    [InlineData("run cec17:1 --particles 1e12", "too large")]
    [InlineData("run wcci20:1 --particles 1e9", "GiB of memory")]
    [InlineData("run cec17:1 --runs 0", "number of runs")]
    [InlineData("run cec17:1 --bp NaN", "--bp needs a finite number")]
    [InlineData("run cec17:1 --bp 0,5", "--bp needs a finite number")]
    [InlineData("run cec17:1 --time-limit 0", "time limit")]
    [InlineData("run cec17:1 --generations 5 --evaluations 5", "not both")]
    [InlineData("run cec17:1 --algorithm s3", "samtpso-s1")]
    [InlineData("run cec17:1 --seed 9223372036854775807 --runs 2", "seed")]
    [InlineData("run cec17:1 --data no-such-folder", "does not exist")]
    [InlineData("run cec17:1 --trace no-such-folder/trace.csv", "Cannot write")]
    public void Bad_input_gives_one_line_and_exit_2(string line, string phrase) => Samtpso.Run(line).IsRefusal(phrase);

    [Fact]
    public void The_data_folder_can_come_from_the_environment() =>
        Samtpso.Run(terminal => terminal with { Variable = name => name == "SAMTPSO_DATA" ? _folder.Root : null }, "run cec17:1").IsRefusal("CI_H.mat");

    [Fact]
    public void A_width_that_the_machine_lacks_is_an_error() =>
        Samtpso.Start(new() { ["DOTNET_EnableAVX2"] = "0" }, "run cec17:1 --simd 256").Finish().IsRefusal("no SIMD width 256");

    [Fact]
    public void Neither_the_locale_nor_the_lack_of_vector_and_FMA_instructions_changes_a_result()
    {
        const string Line = "run five:9 --generations 12 --particles 9 --json";
        JsonElement plain = Samtpso.Start(new() { ["DOTNET_EnableHWIntrinsic"] = "0", ["LC_ALL"] = "de_DE.UTF-8" }, Line).Finish().Json;
        Assert.Equal("scalar", plain.GetProperty("simd").GetString());
        Assert.Equal(Samtpso.Run(Line).Json.GetProperty("runs")[0].GetProperty("tasks").GetRawText(), plain.GetProperty("runs")[0].GetProperty("tasks").GetRawText());
    }

    [External]
    [Fact]
    public void Ctrl_C_prints_the_best_so_far_and_exits_130()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Needs POSIX signals.");
        string trace = _folder.PathOf("trace.csv");
        Process process = Samtpso.Start([], "run cec17:1 --generations 1e9 --time-limit 60 --json --trace", trace);
        Samtpso.WaitUntil(() => File.Exists(trace) && new FileInfo(trace).Length > 0, "the run to start");
        Tools.Output("sh", "-c", $"kill -INT {process.Id}");

        Outcome outcome = process.Finish();
        JsonElement run = JsonElement.Parse(outcome.Output).GetProperty("runs")[0];
        Assert.Equal((130, "cancelled"), (outcome.Code, run.GetProperty("stop").GetString()));
        Assert.Equal(1 + (2 * run.GetProperty("generations").GetInt32()), File.ReadLines(trace).Count());
    }

    [Theory]
    [InlineData("--help")]
    [InlineData("run --help")]
    [InlineData("eval --help")]
    [InlineData("problems -h")]
    public void Help_has_examples(string line) => Assert.Contains("Examples:\n  samtpso", Samtpso.Run(line).Succeeded, StringComparison.Ordinal);
}
