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
        AddFlag("--controls",
            "Retest each effect with mirrored axes and under another boundary rule. The default, unless a task is a program.");
        AddFlag("--no-controls", "Do not retest, which saves up to three quarters of the runs.");
        this.AddSettings();
        AddFlag("--json", "Print one JSON object in place of the text.");
        AddValue("--out", "DIR", $"Also write {ExplanationPage.FileName} there, with plots.");
        AddValue("--trace", "FILE.csv", "As for run, of the runs under the settings given.");
    }

    public override string Examples => """
          samtpso explain demo:crowd --algorithm samtpso-s2    focus search decides the outcome
          samtpso explain cec17:9 --algorithm samtpso-s2       its effect is an artefact
          samtpso explain cec17:3 --out why                    the boundary rule solves it
          samtpso explain mine.toml --evaluations 2e4 --json
        """;

    protected override int Execute()
    {
        Settings settings = this.ReadSettings();
        settings.Definition.RequireSwarms("explain");
        Problem problem = LoadProblem();
        var inquiry = new Inquiry(ProblemName!, problem, settings, Integer("--runs") ?? UsualRuns, DataFolder, ReadControls());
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

    private bool? ReadControls() => (Flag("--controls"), Flag("--no-controls")) switch
    {
        (true, true) => throw new InvalidInputException("Give --controls or --no-controls, not both."),
        (false, false) => null,
        (bool controls, _) => controls,
    };

    /// <summary>A slow objective's cost comes before the trial that times it, since even that may take long.</summary>
    private void StateCost(Inquiry inquiry)
    {
        string cost = $"This takes {Phrases.Count(inquiry.Runs, "run")}, with about {Evaluations(inquiry.Runs)} evaluations in all.";
        if (inquiry.ControlRuns > 0)
        {
            string more = $"up to {Phrases.Count(inquiry.ControlRuns, "more run")}, with {Evaluations(inquiry.ControlRuns)} evaluations";
            cost += inquiry.Retests
                ? $" Retesting its effects takes {more}; --no-controls leaves that out."
                : $" With --controls, retesting its effects would take {more}.";
        }

        if (!inquiry.IsCheap)
            Terminal.Error.WriteLine($"{cost} Fewer --runs or --evaluations cost less, and Ctrl-C stops it.");

        double seconds = inquiry.EstimateSecondsOfRun();
        int mostRuns = inquiry.Runs + inquiry.ControlRuns;
        if (inquiry.IsCheap && Time(inquiry.Retests ? mostRuns : inquiry.Runs) <= LongWait)
            return;

        string longest = inquiry.ControlRuns > 0 ? $", or up to {Text.Duration(Time(mostRuns))} with the controls" : "";
        string time = $"At the speed of a first trial, that is {Text.Duration(Time(inquiry.Runs))}{longest}.";
        Terminal.Error.WriteLine(inquiry.IsCheap ? $"{cost} {time}" : time);

        string Evaluations(int runs) => Invariant($"{runs * inquiry.EvaluationsOfRun:N0}");

        TimeSpan Time(int runs) => TimeSpan.FromSeconds(Math.Min(runs * seconds, 1e11));
    }
}
