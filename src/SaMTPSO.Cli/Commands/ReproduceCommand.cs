using SaMTPSO.Experiments;
using SaMTPSO.Experiments.Paper;
using SaMTPSO.Experiments.Plans;
using SaMTPSO.Experiments.Storage;

namespace SaMTPSO.Cli.Commands;

internal sealed class ReproduceCommand : CampaignCommand
{
    public ReproduceCommand(Terminal terminal)
        : base(terminal, "reproduce", "Run all four experiments of the paper and a control, and set the results beside the paper's.")
    {
        AddFlag("--quick", "Two runs a cell, and short runs on the five-task suite.");
        AddValue("--runs", "N", "The runs in each cell. Default: the paper's 30.");
        AddCampaignOptions();
    }

    public override string Examples => """
          samtpso reproduce --quick --out quick
          samtpso reproduce --data MTO-Platform --out paper
          samtpso reproduce --data MTO-Platform --out paper --slurm 100
        """;

    protected override IEnumerable<(string Folder, Plan Plan)> Experiments() => new ExperimentFolder(Folder).Exists
        ? throw new InvalidInputException($"'{Folder}' holds another experiment; give another --out.")
        : Reproduction.Plans(Folder, Flag("--quick"), Integer("--runs"));

    protected override string[] ShardArguments(Campaign campaign) => [.. Flag("--quick") ? ["--quick"] : Array.Empty<string>(), .. Value("--runs") is { } runs ? ["--runs", runs] : Array.Empty<string>()];
}
