using System.Diagnostics;
using SaMTPSO.Experiments.Reports;
using SaMTPSO.Experiments.Storage;

namespace SaMTPSO.Cli.Tests;

/// <summary>What a scheduler and a bare node do to an experiment.</summary>
public sealed class ClusterTests : IDisposable
{
    private const string Line = "experiment --problems demo:trio --algorithms pso --generations 20 --runs 6 --out";

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("--array=1-4%10")]
    [InlineData("--array=%10")]
    [InlineData("--arr=1-4%10")]
    [InlineData("-a1-4%10")]
    [InlineData("--array", "1-4%10")]
    [InlineData("-a", "1-4%10")]
    public void A_throttle_applies_to_the_unfinished_shards_and_not_to_the_report(params string[] words)
    {
        _ = Samtpso.Run(Line, _folder.Root, "--shard", "2/4").Succeeded;
        string plan = Samtpso.Run(Line, [_folder.Root, "--slurm", "4", "--dry-run", .. words.Select(word => $"--sbatch={word}")]).Succeeded;
        string[] commands = [.. plan.Split('\n').Where(line => line.StartsWith("sbatch ", StringComparison.Ordinal))];
        Assert.Equal(["'--array=1,3-4%10'"], commands[0].Split(' ').Where(word => word.Contains("%10", StringComparison.Ordinal)));
        Assert.DoesNotMatch("%10|--arr| -a", commands[1]);
    }

    [Fact]
    public void A_throttle_that_is_no_number_is_refused() =>
        Samtpso.Run(Line, _folder.Root, "--slurm", "4", "--sbatch=--array=%ten").IsRefusal("--array=%10");

    [External]
    [Fact]
    public void If_the_report_job_is_refused_the_error_names_the_array_that_is_queued()
    {
        Tools.SkipWithout("sh");
        string sbatch = _folder.Write("bin/sbatch", "#!/bin/sh\ncase $* in *--array*) echo 4711;; *) echo QOSMaxSubmitJobPerUserLimit >&2; exit 1;; esac\n");
        Tools.Output("chmod", "+x", sbatch);
        Outcome outcome = Samtpso.Start(new() { ["PATH"] = $"{_folder.PathOf("bin")}:{Environment.GetEnvironmentVariable("PATH")}" }, Line, _folder.PathOf("out"), "--slurm", "2").Finish();
        Assert.Equal(1, outcome.Code);
        Assert.Matches("Array job 4711 is queued.*samtpso report .*QOSMaxSubmitJobPerUserLimit", outcome.Error);
    }

    [External]
    [Fact]
    public void On_a_real_Slurm_an_exclusive_shard_takes_every_core_of_its_node()
    {
        Tools.SkipWithoutSlurm();
        string scenario = _folder.Write("scenario.sh", $$"""
            set -eu
            scontrol update PartitionName=main State=DOWN
            "$1" {{Line}} "$2" --slurm 2 --sbatch=--exclusive --sbatch=--array=%1
            scontrol show job >jobs
            # The same script once more, with echo in place of the program.
            sed 's/^exec /echo /' "$2/slurm/shard.sh" >echo.sh
            scontrol update PartitionName=main State=UP
            sbatch --wait --exclusive --output=words echo.sh
            """);
        string[] arguments = [Path.Combine(Checkout.Root, "scripts", "with-slurm.sh"), "bash", scenario, Samtpso.Program, _folder.PathOf("out")];
        Tools.Output(new ProcessStartInfo("bash", arguments) { WorkingDirectory = _folder.Root });
        Assert.EndsWith($"--threads {Tools.Output("nproc")}\n", File.ReadAllText(_folder.PathOf("words")), StringComparison.Ordinal);
        Assert.Contains("ArrayTaskId=1-2%1", Assert.Single(File.ReadLines(_folder.PathOf("jobs")), line => line.Contains("ArrayTaskId", StringComparison.Ordinal)), StringComparison.Ordinal);
    }

    [External]
    [Theory]
    [InlineData("INT")]
    [InlineData("TERM")]
    public void A_signal_ends_a_shard_with_its_runs_stored_and_says_how_to_resume(string signal)
    {
        Tools.SkipWithout("sh");
        var folder = new ExperimentFolder(_folder.Root);
        Process shard = Samtpso.Start([], "experiment --problems cec17:1 --algorithms pso --runs 10000 --shard 1/2 --out", _folder.Root);
        Samtpso.WaitUntil(() => folder.ReadKeys().Count > 0, "a run");
        Tools.Output("sh", "-c", $"kill -{signal} {shard.Id}");
        Outcome outcome = shard.Finish();
        Assert.Equal(130, outcome.Code);
        Assert.Matches($"Stored {folder.ReadKeys().Count} runs? in .* again to resume", outcome.Error);
    }

    [Slow]
    [Theory]
    [InlineData(false, "there is none for")]
    [InlineData(true, "file too short")]
    public void Without_the_plotting_library_the_tables_and_CSV_files_are_still_written(bool damaged, string cause)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Expects the words of Linux's loader.");
        foreach (string file in Directory.GetFiles(AppContext.BaseDirectory))
            File.Copy(file, _folder.PathOf($"bare/{Path.GetFileName(file)}"));
        if (damaged)
            _folder.Write("bare/libSkiaSharp.so", "no library");

        string output = Tools.Output(_folder.PathOf("bare/samtpso"), [.. Line.Split(' '), _folder.PathOf("out")]);
        Assert.Matches($"warning: The plots are missing, because libSkiaSharp cannot be loaded.*{cause}", output);
        Assert.All(ReportFiles.MainNames(hasParameters: false), file =>
            Assert.InRange(new FileInfo(_folder.PathOf($"out/{file}")).Length, 500, 1 << 20));
        Assert.Single(File.ReadLines(_folder.PathOf("out/report.md")), line => line.Contains("plots are missing", StringComparison.Ordinal));
    }
}
