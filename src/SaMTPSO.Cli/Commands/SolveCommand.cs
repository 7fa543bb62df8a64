using SaMTPSO.Cli.Output;
using SaMTPSO.Experiments;
using SaMTPSO.IO;

namespace SaMTPSO.Cli.Commands;

internal sealed class SolveCommand : BatchCommand
{
    private const long EvaluationsACoordinate = 20_000, MostByDefault = 1_000_000, UntilTimeIsUp = 1_000_000_000;

    private static readonly SettingField[] Fields =
    [
        SettingFields.Named("evaluations") with
        {
            Help = "The most evaluations of each task. Default: 50,000; up to a million for formulas; with --time-limit alone, 1e9.",
        },
        .. ((string[])["time-limit", "seed", "target", "no-transfer", "mirror", "simd", "threads"]).Select(SettingFields.Named),
    ];

    private string? _folder;
    private SolveSummary? _summary;

    public SolveCommand(Terminal terminal)
        : base(terminal, "solve", "Find each task's best with no settings, and say how far to trust it. Ctrl-C prints the best so far.")
    {
        Array.ForEach(Fields, this.AddSetting);
        AddData();
        AddBatchOptions();
        AddValue("--out", "DIR", $"Also write {SolveFiles.Parameters} there, and {SolveFiles.Page} with any fitted curves.");
    }

    public override string Examples => """
          samtpso solve decay.toml --out fitted                       parameters, standard errors and curves
          samtpso solve design.toml --time-limit 60
          samtpso solve model.toml --copies 8 --checkpoint model.state    a slow program; the same command resumes
        """;

    protected override int Execute()
    {
        Settings settings = this.ReadSettings(Fields) with { Definition = AlgorithmCatalog.ForAnswers };
        Problem problem = LoadWithCopies();
        RunBatch batch = Prepare(problem, settings with { Evaluations = settings.Evaluations ?? DefaultBudget(problem, settings) });
        _folder = PrepareFolder(SolveFiles.Page, SolveFiles.Parameters);
        return Run(batch);
    }

    /// <summary>It narrows the bounds that other commands warn of.</summary>
    protected override IEnumerable<string> WarningsOf(Problem problem) => problem.WarningsBesideWidth;

    protected override void WriteText(RunBatch batch, IReadOnlyList<RunResult> results) =>
        SummaryOf(batch, results).Write(Terminal);

    protected override int Conclude(RunBatch batch, IReadOnlyList<RunResult> results)
    {
        SolveSummary summary = SummaryOf(batch, results);
        if (_folder is not null)
        {
            WriteFile(_folder, SolveFiles.Parameters, SolveFiles.Csv(summary));
            WritePage(_folder, SolveFiles.Page, SolveFiles.Describe(summary));
        }

        return summary.Tasks.All(task => task.BestResult.Best is not null) ? ExitCode.Success : ExitCode.Failure;
    }

    private SolveSummary SummaryOf(RunBatch batch, IReadOnlyList<RunResult> results) =>
        _summary ??= new SolveSummary(batch, results);

    /// <summary>
    /// A length that the problem states is kept. Otherwise cheap tasks get more, which easy ones leave unspent.
    /// </summary>
    private long DefaultBudget(Problem problem, Settings settings)
    {
        // With a checkpoint, a time limit is only a pause. A noisy task sizes its generations to its budget.
        if (settings.TimeLimit is not null && Value("--checkpoint") is null && !problem.Tasks.Any(task => task.IsNoisy))
            return UntilTimeIsUp;
        if (problem.DefaultGenerations != Problem.UsualGenerations || !problem.Tasks.All(task => task.IsVector))
            return problem.DefaultEvaluations;
        return Math.Clamp(EvaluationsACoordinate * problem.Tasks.Max(task => task.Dimension), problem.DefaultEvaluations, MostByDefault);
    }
}
