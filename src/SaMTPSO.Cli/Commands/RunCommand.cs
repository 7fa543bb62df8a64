using SaMTPSO.Cli.Output;
using SaMTPSO.Experiments;
using SaMTPSO.IO;

namespace SaMTPSO.Cli.Commands;

internal sealed class RunCommand : Subcommand
{
    public RunCommand(Terminal terminal)
        : base(terminal, "run", "Solve a problem, and print each task's best. Ctrl-C prints the best so far.")
    {
        AddProblem();
        AddValue("--runs", "N", "The number of runs. Default: 1.");
        this.AddSettings();
        AddFlag("--json", "Print one JSON object in place of the table.");
        AddValue("--trace", "FILE.csv", "Write a row for each generation and task.");
    }

    public override string Examples => """
          samtpso run cec17:1
          samtpso run cec17:1 --runs 30 --data MTO-Platform    beside the paper's figures
          samtpso run five:8 --algorithm samtpso-s2 --evaluations 1e5 --json
          samtpso run cec17:3 --trace trace.csv                when was each task in focus?
          samtpso run cec17:3 --runs 10 --mirror               without the diagonal's help
        """;

    protected override int Execute()
    {
        Settings settings = this.ReadSettings();
        var batch = new RunBatch(LoadProblem(), settings, Integer("--runs") ?? 1);
        Terminal.WarnOfIgnored([batch.Parameters], field => this.Given(field) is not null);
        WarnOfNoise(batch);
        using TraceWriter? trace = Value("--trace") is { } path ? new TraceWriter(path, batch.Problem) : null;
        IReadOnlyList<RunResult> results = ProgressBar.While(
            Terminal, batch.Problem.Name, () => batch.Progress, () => batch.Run(trace is null ? null : trace.Write, Terminal.Interruption));

        if (Flag("--json"))
        {
            RunJson.Write(Terminal.Output, batch, results);
            if (Shortfalls.Of(batch, results) is [_, ..] shortfalls)
                Terminal.Warn(string.Join(' ', shortfalls));
        }
        else
        {
            RunTable.Write(Terminal, batch, results);
        }

        trace?.Finish();
        return batch.Failure is { } failure ? throw failure : ExitCode.Success;
    }

    private void WarnOfNoise(RunBatch batch)
    {
        if (batch.Parameters.Definition.AveragesNoise || batch.Problem.Tasks.FirstOrDefault(task => task.IsNoisy) is not { } noisy)
            return;
        Terminal.Warn($"Task '{noisy.Name}' is noisy, so the best that run prints is only its luckiest draw. "
            + "'samtpso solve' reports a mean of fresh evaluations, with its standard error.");
    }
}
