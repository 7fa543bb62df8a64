using SaMTPSO.Cli.Output;
using SaMTPSO.Experiments.Explaining;
using SaMTPSO.IO;
using static System.FormattableString;

namespace SaMTPSO.Cli.Commands;

internal sealed class ExplainCommand : Subcommand
{
    private const int UsualRuns = 30;

    /// <summary>Our own objectives get a word about the cost only if the wait is longer than this.</summary>
    private static readonly TimeSpan LongWait = TimeSpan.FromSeconds(20);

    public ExplainCommand(Terminal terminal)
        : base(terminal, "explain", "Say, from many seeds, whether focus search and transfer help each task, and what else shapes its run.")
    {
        AddProblem();
        AddValue("--runs", "N", Invariant($"The seeds to compare on. Default: {UsualRuns}."));
        this.AddSettings();
        AddFlag("--json", "Print one JSON object in place of the text.");
        AddValue("--out", "DIR", $"Also write {ExplanationPage.FileName} there, with plots.");
        AddValue("--trace", "FILE.csv", "As for run, of the runs under the settings given.");
    }

    public override string Examples => """
          samtpso explain demo:crowd --algorithm samtpso-s2    focus search decides the outcome
          samtpso explain cec17:3 --out why                    the boundary rule does
          samtpso explain mine.toml --evaluations 2e4 --json
        """;

    protected override int Execute()
    {
        Settings settings = this.ReadSettings();
        settings.Definition.RequireSwarms("explain");
        Problem problem = LoadProblem();
        var inquiry = new Inquiry(ProblemName!, problem, settings, Integer("--runs") ?? UsualRuns, DataFolder);
        Reserve("--trace");
        string? folder = PrepareFolder(ExplanationPage.FileName);
        using TraceWriter? trace = Value("--trace") is { } path ? new TraceWriter(path, problem) : null;
        Terminal.WarnOfIgnored([inquiry.Parameters], field => this.Given(field) is not null);
        StateCost(inquiry);

        Action<Optimizer>? observer = trace is null ? null : trace.Write;
        Explanation explanation = ProgressBar.While(
            Terminal, problem.Name, () => inquiry.Progress, () => inquiry.Run(observer, Terminal.Interruption), logged: true);
        string facts = RunTable.Facts(explanation.Batch, explanation.Batch.Runs);
        if (Flag("--json"))
            ExplanationOutput.WriteJson(Terminal.Output, explanation);
        else
            ExplanationOutput.WriteText(Terminal, explanation, facts);

        if (folder is not null)
            WritePage(folder, ExplanationPage.FileName, ExplanationPage.Describe(explanation, facts));
        trace?.Finish();
        return ExitCode.Success;
    }

    private void StateCost(Inquiry inquiry)
    {
        string cost = Invariant($"This takes {Phrases.Count(inquiry.Runs, "run")}, with about {inquiry.Evaluations:N0} evaluations in all.");
        if (!inquiry.IsCheap)
            Terminal.Error.WriteLine($"{cost} Fewer --runs or --evaluations cost less, and Ctrl-C stops it.");

        TimeSpan time = inquiry.EstimateTime();
        if (!inquiry.IsCheap || time > LongWait)
            Terminal.Error.WriteLine($"{(inquiry.IsCheap ? $"{cost} " : "")}At the speed of a first trial, that is {Text.Duration(time)}.");
    }
}
