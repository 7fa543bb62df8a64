using SaMTPSO.Cli.Output;
using SaMTPSO.Experiments;
using SaMTPSO.Experiments.Clusters;
using SaMTPSO.Experiments.Plans;
using SaMTPSO.Experiments.Reports;
using SaMTPSO.IO;
using SaMTPSO.IO.Safeguards;
using SaMTPSO.Simd;
using SaMTPSO.Simulation;
using static System.FormattableString;

namespace SaMTPSO.Cli.Commands;

/// <summary>What <c>experiment</c> and <c>reproduce</c> share: running here, running a shard, or submitting to Slurm.</summary>
internal abstract class CampaignCommand(Terminal terminal, string name, string description) : Subcommand(terminal, name, description)
{
    protected string Folder => Value("--out") is { Length: > 0 } folder
        ? Path.GetFullPath(folder)
        : throw new InvalidInputException("--out needs the name of a folder.");

    protected void AddCampaignOptions()
    {
        AddValue("--out", "DIR", "Where the runs are stored. Giving it again resumes, or adds to them.", required: true);
        AddData();
        this.AddSetting(SettingFields.Named("simd"));
        this.AddSetting(SettingFields.Named("threads"));
        AddValue("--shard", "I/N", "Run only share I of N, for any scheduler.");
        AddValue("--slurm", "N", "Submit a Slurm array of N shards and a report job. Submitting again fills the gaps.");
        AddList("--sbatch", "OPTION", "An option for sbatch, such as --sbatch=--time=1:00:00. May be repeated.");
        AddFlag("--dry-run", "Say what would be run or submitted, and write nothing.");
        AddFlag("--json", ReportCommand.JsonHelp);
    }

    /// <summary>The experiments, each with its folder.</summary>
    protected abstract IEnumerable<(string Folder, Plan Plan)> Experiments();

    /// <summary>The arguments that make a shard run the same experiments, less those that every campaign has.</summary>
    protected abstract string[] ShardArguments(Campaign campaign);

    protected sealed override int Execute()
    {
        var machine = new Settings { Simd = Choice("--simd", Names.Widths) ?? SimdWidth.Auto, Threads = Integer("--threads") };
        machine.CheckedThreads();
        Shard shard = Value("--shard") is { } text ? Shard.Parse(text) : Shard.Whole;
        int? slurm = Integer("--slurm") is { } shards ? Require.InRange(shards, 1, SlurmSubmission.ShardLimit, "--slurm") : null;
        if (slurm is null ? List("--sbatch").Length > 0 : Value("--shard") is not null)
            throw new InvalidInputException(slurm is null ? "--sbatch goes with --slurm." : "Give --shard or --slurm, not both.");

        if (Flag("--json") && (slurm is not null || Value("--shard") is not null || Flag("--dry-run")))
        {
            throw new InvalidInputException(
                "--json prints the report, which --shard, --slurm and --dry-run do not make; give it to samtpso report afterwards.");
        }

        var campaign = new Campaign(Experiments(), DataFolder);

        // A shard writes no report, but one will follow it.
        FileLedger.Reserve("--out", ReportFiles.PathsIn(Folder, campaign.NamesParameters));
        Terminal.Warn([.. campaign.Warnings, .. campaign.RevisionWarnings()]);
        if (campaign.GapWarning is { } gaps)
            Terminal.Warn(gaps);
        foreach ((Plan plan, IEnumerable<Parameters> combinations) in campaign.Combinations)
            Terminal.WarnOfIgnored(combinations, plan.Gives);

        if (slurm is not null)
            return Submit(campaign, slurm.Value);

        Widths.Resolve(machine.Simd);
        Job[] jobs = campaign.MissingIn(shard);
        int mine = jobs.Length;
        string where = shard == Shard.Whole ? "" : " in this shard";
        TextWriter stream = Flag("--dry-run") ? Terminal.Output : Terminal.Error;
        stream.WriteLine(Invariant($"{Phrases.Count(mine, "run")} to make{where}, of {campaign.Total:N0} in all."));
        if (Flag("--dry-run"))
            return ExitCode.Success;

        campaign.StorePlans();
        int stored = ProgressBar.While(Terminal, Name, () => campaign.Progress, Run, logged: true);
        string advice = stored < mine ? " Give the same command again to resume." : "";
        Terminal.Error.WriteLine(Text.Printable($"Stored {Phrases.Count(stored, "run")} in {Folder}.{advice}"));
        if (Value("--shard") is null && stored == mine)
            ReportCommand.Write(Terminal, Report.Of(Folder), Folder, Flag("--json"));
        return ExitCode.Success;

        int Run() => campaign.Run(jobs, machine, Terminal.Interruption);
    }

    private int Submit(Campaign campaign, int shards)
    {
        IEnumerable<string> passedOn = ((string[])["--simd", "--threads"])
            .Where(option => Value(option) is not null)
            .SelectMany(option => (string[])[option, Value(option)!]);
        string[] data = DataFolder is null ? [] : ["--data", Path.GetFullPath(DataFolder)];
        string[] arguments = [Name, .. ShardArguments(campaign), "--out", Folder, .. data, .. passedOn];
        var submission = new SlurmSubmission(Folder, Terminal.Self, arguments, shards, List("--sbatch"));
        int[] unfinished = submission.Unfinished(campaign.Missing().Select(job => job.Index));
        if (Flag("--dry-run"))
        {
            Terminal.Output.WriteLine(submission.Describe(unfinished));
            return ExitCode.Success;
        }

        campaign.StorePlans();
        (string? array, string report) = submission.Submit(unfinished);
        Terminal.Output.WriteLine(array is null
            ? $"Every run is finished. Submitted report job {report}."
            : $"Submitted array job {array} with {Phrases.Count(unfinished.Length, "shard")}, and report job {report}.");
        return ExitCode.Success;
    }
}
