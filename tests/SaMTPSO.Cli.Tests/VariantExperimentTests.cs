using System.Diagnostics;
using System.Text.RegularExpressions;
using SaMTPSO.Experiments;
using SaMTPSO.Experiments.Storage;

namespace SaMTPSO.Cli.Tests;

/// <summary>Variant files, their constants and the settings that came with them, in experiments.</summary>
public sealed class VariantExperimentTests : IDisposable
{
    private const string Short = "experiment --problems demo:trio --generations 40 --particles 6 --runs 2";
    private const string Stall = "# Focus on a stall.\nfocus = \"stall >= N\"\nlp = 3\n[constants]\nN = 2\n";

    private readonly ScratchFolder _folder = new();
    private readonly string _stall, _out;

    public VariantExperimentTests() => (_stall, _out) = (_folder.Write("stall.toml", Stall), _folder.PathOf("out"));

    private ExperimentFolder Stored => new(_out);

    private string[] Labels => [.. Stored.ReadContents().Columns.Select(column => column.Label)];

    private int Lines => Directory.GetFiles(Stored.RunsPath).Sum(file => File.ReadLines(file).Count());

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_constant_is_swept_only_where_it_exists_and_each_run_is_that_of_run()
    {
        _ = Make($"samtpso-s1,{_stall},gallery:ring", "--set", "N=1,4").Succeeded;
        Assert.Equal(["samtpso-s1", "stall N=1", "stall N=4", "ring"], Labels);
        Assert.Equal(8, Lines);

        double[] expected = [Best("samtpso-s1"), Best(_stall, "--set", "N=1"), Best(_stall, "--set", "N=4"), Best("samtpso-s1", "--neighbours", "ring")];
        Assert.Distinct(expected);
        Assert.Equal(expected, Stored.ReadContents().Columns.Select(StoredBest));
    }

    [Fact]
    public void A_variant_outlives_its_file_in_shards_resumption_and_replay_commands()
    {
        string file = _folder.Write("own.toml", $"name = \"a/b 'c'\"\nno-focus = true\nneighbours = \"ring\"\n{Stall}".ReplaceLineEndings("\r\n"));
        string[] sweep = ["--set", "N=1,4", "--no-focus", "false,true"];
        _ = Samtpso.Run($"{Short} --shard 1/3 --algorithms", [file, "--out", _out, .. sweep]).Succeeded;
        string script = Samtpso.Run($"{Short} --slurm 3 --dry-run --algorithms", [file, "--out", _out, .. sweep]).Succeeded;
        double first = Best(file, "--set", "N=1", "--focus");
        File.Delete(file);

        string plan = Assert.Single(Directory.GetFiles(Path.Combine(_out, "plans")));
        Assert.Contains(plan, script, StringComparison.Ordinal);
        _ = Samtpso.Run("experiment --shard 2/3 --plan", plan, "--out", _out).Succeeded;
        Assert.Contains("is taken from the experiment's folder", Make(file, sweep).Error, StringComparison.Ordinal);
        Assert.StartsWith("0 runs to make, of 8", Make("a/b 'c'", sweep).Error, StringComparison.Ordinal);
        Assert.Equal(8, Lines);

        Assert.Equal(first, StoredBest(Stored.ReadContents().Columns[0]));
        foreach (FolderColumn column in Stored.ReadContents().Columns)
        {
            string command = ViewCommandLine.For("demo:trio", column.Settings with { Seed = 2 }, dataFolder: null);
            string[] words = [.. ShellWords(command).Skip(2)];
            Assert.Equal(StoredBest(column), BestOf(Samtpso.Run("run --json", words)));
        }
    }

    [External]
    [Fact]
    public void On_a_real_Slurm_a_folder_gains_a_variant_whose_file_is_deleted_while_its_jobs_wait()
    {
        Tools.SkipWithoutSlurm();
        _ = Make("pso").Succeeded;
        double expected = Best(_stall, "--set", "N=4");
        string scenario = _folder.Write("scenario.sh", $$"""
            set -eu
            scontrol update PartitionName=main State=DOWN
            "$1" {{Short}} --algorithms pso,stall.toml --set N=1,4 --out out --slurm 2
            rm stall.toml
            scontrol update PartitionName=main State=UP
            for _ in $(seq 600); do [ -n "$(squeue --noheader)" ] || exit 0; sleep 0.3; done
            exit 1
            """);
        string slurm = Path.Combine(Checkout.Root, "scripts", "with-slurm.sh");
        Tools.Output(new ProcessStartInfo("bash", [slurm, "bash", scenario, Samtpso.Program]) { WorkingDirectory = _folder.Root });

        Assert.Equal((6, expected), (Lines, StoredBest(Stored.ReadContents().Columns[2])));
        Assert.Contains("6 of 6 runs are finished", File.ReadAllText(Path.Combine(_out, "report.md")), StringComparison.Ordinal);
    }

    [Fact]
    public void A_finished_experiment_gains_a_variant_and_then_values_of_its_constant()
    {
        _ = Make("pso").Succeeded;
        _ = Make(_stall).Succeeded;
        Assert.Equal(["pso", "stall"], Labels);
        Assert.StartsWith("2 runs to make, of 4", Make(_stall, "--set", "N=2.0,5").Error, StringComparison.Ordinal);
        Assert.Equal(["pso", "stall N=2", "stall N=5"], Labels);
        Assert.Equal(6, Lines);

        File.Delete(_stall);
        Assert.Matches("(?s)6 of 6 runs are finished.*a variant's own.*stall N=5", Samtpso.Run("report", _out).Succeeded);
    }

    [Theory]
    [InlineData(">=", ">", "other rules")]
    [InlineData("lp = 3", "lp = 3\nbase = \"samtpso-s2\"", "another base")]
    [InlineData("N = 2", "N = 3", "N = 2, not 3")]
    [InlineData("lp = 3", "lp = 4", "lp = 3, not 4")]
    [InlineData("lp = 3", "lp = 3\nneighbours = \"grid\"", "neighbours = all, not grid")]
    public void An_edited_variant_is_refused_until_it_has_a_name_of_its_own(string before, string after, string phrase)
    {
        _ = Make(_stall).Succeeded;
        string edited = Stall.Replace(before, after, StringComparison.Ordinal);
        File.WriteAllText(_stall, edited);
        Outcome refusal = Make(_stall);
        refusal.IsRefusal(phrase);
        refusal.IsRefusal("name = \"stall-2\"");

        File.WriteAllText(_stall, $"name = \"stall-2\"\n{edited}");
        _ = Make(_stall).Succeeded;
        Assert.Equal(["stall", "stall-2"], Labels);
    }

    [Fact]
    public void Comments_and_spaces_are_no_edit()
    {
        _ = Make(_stall).Succeeded;
        File.WriteAllText(_stall, "lp = 3\nfocus = 'stall>=N'  # Shorter.\nconstants = { N = 2.0 }");
        Assert.StartsWith("0 runs to make", Make(_stall).Error, StringComparison.Ordinal);
        Assert.Single(Directory.GetFiles(Path.Combine(_out, "plans")));
    }

    [Fact]
    public void A_variant_that_failed_before_its_first_run_ended_is_replaced_and_its_old_plan_then_refused()
    {
        string file = _folder.Write("odds.toml", "weight = \"successes - 1000\"");
        Outcome failure = Make($"{file},pso", "--threads", "1");
        Assert.Equal(2, failure.Code);
        Assert.Contains("odds on demo:trio, seed 1: ", failure.Error, StringComparison.Ordinal);
        string oldPlan = Assert.Single(Directory.GetFiles(Path.Combine(_out, "plans")));

        File.WriteAllText(file, "weight = \"successes + 1\"");
        _ = Make($"{file},pso").Succeeded;
        Assert.Equal(["odds", "pso"], Labels);
        Assert.Equal(Best(file), StoredBest(Stored.ReadContents().Columns[0]));
        Samtpso.Run("experiment --plan", oldPlan, "--out", _out).IsRefusal("other rules");
    }

    [Theory]
    [InlineData("[set]\nN = [1, 4]")]
    [InlineData("set = { N = [1, 4] }")]
    [InlineData("set = \"N=1, 4\"")]
    [InlineData("set = [\"N=7\"]", "--set", "N=1,4")]
    public void A_plan_finds_variants_beside_itself_and_sweeps_their_constants(string set, params string[] options)
    {
        string plan = _folder.Write(
            "plans/plan.toml", $"problems = \"demo:trio\"\nalgorithms = [\"pso\", \"../stall.toml\"]\nruns = 1\ngenerations = 5\n{set}");
        _ = Samtpso.Run("experiment --shard 1/1 --plan", [plan, "--out", _out, .. options]).Succeeded;
        Assert.Equal(["pso", "stall N=1", "stall N=4"], Labels);
    }

    [Theory]
    [InlineData("--neighbours all,ring", "pso neighbours=all|pso neighbours=ring|samt-es")]
    [InlineData("--v-max none,0.1", "pso v-max=none|pso v-max=0.1|samt-es")]
    [InlineData("--boundary none,clamp", "pso boundary=none|pso boundary=clamp|samt-es")]
    public void The_classic_settings_are_swept(string options, string labels)
    {
        _ = Make("pso,samt-es", options.Split(' ')).Succeeded;
        Assert.Equal(labels.Split('|'), Labels);
        foreach (FolderColumn column in Stored.ReadContents().Columns.Take(2))
            Assert.Equal(Best("pso", $"--{column.Label["pso ".Length..]}"), StoredBest(column));
    }

    [Theory]
    [InlineData("gallery:ring", "--lp=10", 2)]
    [InlineData("pso", "--neighbours=all", 2)]
    [InlineData("pso", "--v-max=0.2", 2)]
    [InlineData("pso", "--boundary=none", 2)]
    [InlineData("pso", "--w-end=-0.1", 2)]
    [InlineData("pso", "--boundary=clamp", 1)]
    public void What_an_older_release_lacks_is_stored_in_format_2(string algorithm, string option, int format)
    {
        _ = Make(algorithm, option).Succeeded;
        Assert.Contains($"format = {format}", File.ReadLines(Directory.GetFiles(Path.Combine(_out, "plans")).Single()));
    }

    [Theory]
    [InlineData("M=1,2", "no constant 'M'")]
    [InlineData("lp=1,2", "no constant 'lp'")]
    [InlineData("N=1,1.0", "'stall N=1' twice")]
    [InlineData("N=1 N=2", "N is set twice")]
    [InlineData("N=", "N has no value")]
    [InlineData("N=1,x", "N needs a finite number")]
    [InlineData("3", "such as N=30")]
    public void A_wrong_constant_is_refused_before_anything_is_written(string set, string phrase)
    {
        Make(_stall, "--set", set).IsRefusal(phrase);
        Assert.False(Directory.Exists(_out));
    }

    [Fact]
    public void Namesakes_time_limits_and_files_of_the_wrong_kind_are_refused()
    {
        Make($"{_stall},gallery:stall").IsRefusal($"Two variants are called 'stall': {_stall} and one of the gallery");
        Make($"{_stall},{_stall}").IsRefusal("'stall' twice");
        Make(_folder.Write("hurry.toml", "time-limit = 1")).IsRefusal("has a time-limit");
        Make(_folder.PathOf("absent.toml")).IsRefusal("no such file");
        Samtpso.Run("experiment --plan", _stall, "--out", _out).IsRefusal("this is a variant, not a plan");
    }

    [Fact]
    public void A_plan_too_large_to_be_read_back_is_not_stored()
    {
        string padding = new('\n', 60_000);
        Make(string.Join(',', "abcd".Select(name => _folder.Write($"{name}.toml", $"lp = 2{padding}")))).IsRefusal("a few at a time");
        Assert.False(Directory.Exists(_out));
    }

    private static double BestOf(Outcome run) =>
        run.Json.GetProperty("runs")[0].GetProperty("tasks").EnumerateArray().Sum(task => task.GetProperty("best").GetDouble());

    /// <summary>The sum of the tasks' bests in the second run.</summary>
    private static double Best(string algorithm, params string[] options) =>
        BestOf(Samtpso.Run("run demo:trio --generations 40 --particles 6 --seed 2 --json --algorithm", [algorithm, .. options]));

    /// <summary>Undoes a POSIX shell's single quotes.</summary>
    private static IEnumerable<string> ShellWords(string command) => Regex
        .Matches(command, @"(?:'([^']*)'|\\(')|([^ ']))+")
        .Select(word => Regex.Replace(word.Value, @"'([^']*)'|\\(')", "$1$2"));

    private double StoredBest(FolderColumn column) =>
        Stored.ReadRuns().Single(run => run.Key == ("demo:trio", column.Key, 2)).Tasks.Sum(task => task.Best);

    /// <summary>As a shard, which draws no report.</summary>
    private Outcome Make(string algorithms, params string[] options) =>
        Samtpso.Run($"{Short} --shard 1/1 --algorithms", [algorithms, "--out", _out, .. options]);
}
