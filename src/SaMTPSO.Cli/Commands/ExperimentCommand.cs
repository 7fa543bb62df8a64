using SaMTPSO.Experiments;
using SaMTPSO.Experiments.Plans;
using SaMTPSO.Experiments.Storage;
using SaMTPSO.IO;
using SaMTPSO.IO.Variants;
using SaMTPSO.Simulation;

namespace SaMTPSO.Cli.Commands;

internal sealed class ExperimentCommand : CampaignCommand
{
    public ExperimentCommand(Terminal terminal)
        : base(terminal, "experiment", "Run problems × algorithms × values × runs, store each run, and report. "
            + "A setting given a list, as in --lp 5,10,20, is swept.")
    {
        AddValue("--problems", "LIST", "Comma-separated. A suite's name means all of it.");
        string algorithms = $"{string.Join(", ", AlgorithmCatalog.Names)}, {Gallery.Advice}";
        AddValue("--algorithms", "LIST", $"The others are tested against the first. Each is {algorithms}.");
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

        AddList("--set", "NAME=LIST", "Give a constant one value or several, in the variants that have it. It may be repeated.");
    }

    public override string Examples => """
          samtpso experiment --problems cec17 --algorithms samtpso-s1,pso,mfea --runs 30 --out results
          samtpso experiment --problems cec17:1,five:8 --algorithms samtpso-s1 --lp 2,10,50 --evaluations 1e5 --out lp
          samtpso experiment --problems cec17 --algorithms samtpso-s1,pso --no-focus false,true --out focus
          samtpso experiment --problems cec17 --algorithms samtpso-s1,stall.toml --set N=10,20,40 --out stall
          samtpso experiment --plan plan.toml --out results --slurm 50 --sbatch=--time=1:00:00
        """;

    protected override IEnumerable<(string Folder, Plan Plan)> Experiments()
    {
        StoredVariants stored = new ExperimentFolder(Folder).ReadVariants();
        Plan? file = Value("--plan") is { } path ? PlanFile.Read(path, (name, plan) => stored.Load(name, plan, Terminal.Warn)) : null;
        Dictionary<string, string[]> values = ValuesOver(file);
        IReadOnlyList<string>? problems = Value("--problems") is { } names
            ? [.. Plan.Expand(Plan.SplitList(names)).Select(name => ProblemLoader.Locate(name))]
            : file?.Problems;
        IReadOnlyList<AlgorithmDefinition>? algorithms = Value("--algorithms") is { } list
            ? [.. Plan.SplitList(list).Select(name => stored.Load(name, relativeTo: null, Terminal.Warn))]
            : file?.Algorithms;
        if (problems is null || algorithms is null)
            throw new InvalidInputException("An experiment needs --problems and --algorithms, or a --plan.");
        long seed = Value("--seed") is { } text ? new Typed(text, "--seed").Int64() : file?.Seed ?? 1;
        return [(Folder, new Plan(problems, algorithms, Integer("--runs") ?? file?.Runs ?? Plan.UsualRuns) { Seed = seed, Values = values })];
    }

    protected override string[] ShardArguments(Campaign campaign) => ["--plan", campaign.PlanPath];

    /// <summary>The values of the options, and those of the plan that no option replaces.</summary>
    private Dictionary<string, string[]> ValuesOver(Plan? file)
    {
        Dictionary<string, string[]> given = List("--set") is [_, ..] set ? ConstantLists.Parse(new Typed(string.Join(' ', set), "--set")) : [];
        foreach (SettingField field in Plan.Fields.Where(field => Given(field) is not null))
            given[field.Name] = Plan.SplitList(Given(field)!);

        bool hasNewBudget = Plan.Budgets.Any(given.ContainsKey);
        foreach ((string key, string[] values) in file?.Values ?? new Dictionary<string, string[]>())
        {
            if (!(hasNewBudget && Plan.Budgets.Contains(key)))
                given.TryAdd(key, values);
        }

        return given;
    }

    private string? Given(SettingField field) => field.Placeholder is null ? Switch($"--{field.Name}") : Value($"--{field.Name}");
}
