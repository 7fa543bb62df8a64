using SaMTPSO.Experiments;
using SaMTPSO.Experiments.Plans;
using SaMTPSO.IO;
using SaMTPSO.Simulation;

namespace SaMTPSO.Cli.Commands;

internal sealed class ExperimentCommand : CampaignCommand
{
    public ExperimentCommand(Terminal terminal)
        : base(terminal, "experiment", "Run problems × algorithms × values × runs, store each run, and report. A setting given a list, as in --lp 5,10,20, is swept.")
    {
        AddValue("--problems", "LIST", "Comma-separated. A suite's name means all of it.");
        AddValue("--algorithms", "LIST", $"Any of {string.Join(", ", AlgorithmCatalog.Names)}. The others are tested against the first.");
        AddValue("--runs", "N", "Of each algorithm on each problem. Asking for more extends an experiment. Default: 30.");
        AddValue("--plan", "FILE.toml", "A plan. Options given beside it override its values.");
        AddCampaignOptions();
        foreach (SettingField field in Plan.Fields.Prepend(SettingFields.Named("seed")))
        {
            if (field.Placeholder is null)
                AddSwitch($"--{field.Name}", "false,true", $"{field.Help} With false,true it is swept.");
            else
                this.AddSetting(field);
        }
    }

    public override string Examples => """
          samtpso experiment --problems cec17 --algorithms samtpso-s1,pso,mfea --runs 30 --out results
          samtpso experiment --problems cec17:1,five:8 --algorithms samtpso-s1 --lp 2,10,50 --evaluations 1e5 --out lp
          samtpso experiment --problems cec17 --algorithms samtpso-s1,pso --no-focus false,true --out focus
          samtpso experiment --plan plan.toml --out results --slurm 50 --sbatch=--time=1:00:00
        """;

    protected override IEnumerable<(string Folder, Plan Plan)> Experiments()
    {
        Plan? file = Value("--plan") is { } path ? PlanFile.Read(path) : null;
        Dictionary<string, string[]> values = new(file?.Values ?? new Dictionary<string, string[]>());
        if (Plan.Budgets.Any(budget => Value($"--{budget}") is not null))
            values = values.Where(setting => !Plan.Budgets.Contains(setting.Key)).ToDictionary();
        foreach (SettingField field in Plan.Fields.Where(field => Given(field) is not null))
            values[field.Name] = Split(Given(field)!);

        IReadOnlyList<string>? problems = Value("--problems") is { } names ? [.. Plan.Expand(Split(names)).Select(name => ProblemLoader.Locate(name))] : file?.Problems;
        IReadOnlyList<AlgorithmDefinition>? algorithms =
            Value("--algorithms") is { } list ? [.. Split(list).Select(AlgorithmCatalog.Named)] : file?.Algorithms;
        if (problems is null || algorithms is null)
            throw new InvalidInputException("An experiment needs --problems and --algorithms, or a --plan.");
        long seed = Value("--seed") is { } text ? new Typed(text, "--seed").Int64() : file?.Seed ?? 1;
        return [(Folder, new Plan(problems, algorithms, Integer("--runs") ?? file?.Runs ?? Plan.UsualRuns) { Seed = seed, Values = values })];
    }

    protected override string[] ShardArguments(Campaign campaign) => ["--plan", campaign.PlanPath];

    private static string[] Split(string list) => list.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    private string? Given(SettingField field) => field.Placeholder is null ? Switch($"--{field.Name}") : Value($"--{field.Name}");
}
