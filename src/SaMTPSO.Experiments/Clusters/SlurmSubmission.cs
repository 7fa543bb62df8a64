using System.ComponentModel;
using System.Diagnostics;
using System.Text;
using SaMTPSO.IO;

namespace SaMTPSO.Experiments.Clusters;

/// <summary>A job array with a task for each shard that still has runs to make, and a report job that follows it however it ends.</summary>
/// <param name="folder">The experiment's folder, as a full path.</param>
/// <param name="self">The program and arguments that start samtpso.</param>
/// <param name="arguments">What a shard runs, less its --shard.</param>
/// <param name="shards">The number of shards.</param>
/// <param name="options">The user's own options for sbatch. They come last, so they override ours.</param>
internal sealed class SlurmSubmission(string folder, IReadOnlyList<string> self, IReadOnlyList<string> arguments, int shards, IReadOnlyList<string> options)
{
    /// <summary>Slurm's default MaxArraySize allows indices up to this.</summary>
    public const int ShardLimit = 1_000;

    private readonly SbatchOptions _options = SbatchOptions.Parse(options);

    private string Home => Path.Combine(folder, "slurm");

    private (string Path, string Text) ShardScript
    {
        get
        {
            // Slurm sets SLURM_CPUS_PER_TASK only when asked to, and --exclusive gives more than that.
            string threads = arguments.Contains("--threads") ? "" : " --threads \"${SLURM_CPUS_ON_NODE:-${SLURM_CPUS_PER_TASK:-1}}\"";
            string shard = Invariant($"--shard \"$SLURM_ARRAY_TASK_ID/{shards}\"");
            string command = $"{Shell.Line([.. self, .. arguments])} {shard}{threads}";
            return (Path.Combine(Home, "shard.sh"), $"#!/bin/sh\nunset SAMTPSO_DATA\nexec {command}\n");
        }
    }

    private (string Path, string Text) ReportScript => (Path.Combine(Home, "report.sh"), $"#!/bin/sh\nexec {Shell.Line([.. self, "report", folder])}\n");

    /// <summary>The shards, from 1, that hold any of the missing jobs.</summary>
    public int[] Unfinished(IEnumerable<int> missingJobs) => [.. missingJobs.Select(job => (job % shards) + 1).Distinct().Order()];

    /// <summary>What <see cref="Submit"/> would write and run.</summary>
    public string Describe(int[] unfinished) => unfinished.Length == 0
        ? $"# {ReportScript.Path}\n{ReportScript.Text}\n{Shell.Line(["sbatch", .. ReportArguments(null)])}"
        : $"# {ShardScript.Path}\n{ShardScript.Text}\n# {ReportScript.Path}\n{ReportScript.Text}\n{Shell.Line(["sbatch", .. ArrayArguments(unfinished)])}\n{Shell.Line(["sbatch", .. ReportArguments("ARRAY_JOB_ID")])}";

    /// <summary>Returns the jobs' ids. There is no array if no shard is unfinished.</summary>
    public (string? Array, string Report) Submit(int[] unfinished)
    {
        Directory.CreateDirectory(Home);
        foreach ((string path, string text) in (ReadOnlySpan<(string, string)>)[ShardScript, ReportScript])
            UserFile.WriteAll(path, Encoding.UTF8.GetBytes(text));
        string? array = unfinished.Length == 0 ? null : Sbatch(ArrayArguments(unfinished));
        try
        {
            return (array, Sbatch(ReportArguments(array)));
        }
        catch (IOException refusal) when (array is not null)
        {
            throw new IOException(
                $"Array job {array} is queued, so do not submit it again; but its report job is not. " +
                $"When the array ends, run: {Shell.Line(["samtpso", "report", folder])}. {refusal.Message}",
                refusal);
        }
    }

    private static string Sbatch(string[] words)
    {
        try
        {
            using Process sbatch = Process.Start(new ProcessStartInfo("sbatch", words) { RedirectStandardOutput = true, RedirectStandardError = true })!;
            Task<string> complaint = sbatch.StandardError.ReadToEndAsync();
            string output = sbatch.StandardOutput.ReadToEnd();
            sbatch.WaitForExit();

            // With --parsable the last line is "ID" or "ID;CLUSTER".
            return sbatch.ExitCode == 0 ? output.Trim().Split('\n')[^1].Split(';')[0] : throw new IOException($"sbatch refused the job: {complaint.Result.Trim()}");
        }
        catch (Win32Exception)
        {
            throw new IOException("sbatch is not on the PATH. Submit from a Slurm login node, or use --shard I/N with another scheduler; --dry-run shows the scripts.");
        }
    }

    /// <summary>1,2,3,7 as 1-3,7.</summary>
    private static string Ranges(int[] numbers) => string.Join(',', numbers.Index().GroupBy(number => number.Item - number.Index, number => number.Item)
        .Select(run => run.Count() == 1 ? Invariant($"{run.First()}") : Invariant($"{run.First()}-{run.Last()}")));

    private string[] ArrayArguments(int[] unfinished) =>
    [
        "--parsable", "--job-name=samtpso", $"--array={_options.ArrayOf(Ranges(unfinished))}", Log("shard-%A-%a.log"),
        .. _options.ForBothJobs, ShardScript.Path,
    ];

    private string[] ReportArguments(string? array) =>
    [
        "--parsable", "--job-name=samtpso-report", Log("report-%j.log"), .. _options.ForBothJobs,
        .. array is null ? [] : (string[])[$"--dependency=afterany:{array}"], ReportScript.Path,
    ];

    /// <summary>Slurm expands % in the whole path, and has no way at all to write a backslash there.</summary>
    private string Log(string pattern) => Home.Contains('\\', StringComparison.Ordinal) ? "--output=/dev/null" : $"--output={Home.Replace("%", "%%", StringComparison.Ordinal)}/{pattern}";
}
