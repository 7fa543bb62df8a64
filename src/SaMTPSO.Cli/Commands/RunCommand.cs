using SaMTPSO.Cli.Output;
using SaMTPSO.Experiments;

namespace SaMTPSO.Cli.Commands;

internal sealed class RunCommand : BatchCommand
{
    public RunCommand(Terminal terminal)
        : base(terminal, "run", "Run one algorithm, by default the paper's, and print each task's best. Ctrl-C prints the best so far.")
    {
        this.AddSettings();
        AddBatchOptions();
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
        RunBatch batch = Prepare(LoadWithCopies(), settings);
        Terminal.WarnOfIgnored([batch.Parameters], field => this.Given(field) is not null);
        WarnOfNoise(batch);
        return Run(batch);
    }

    protected override void WriteText(RunBatch batch, IReadOnlyList<RunResult> results)
    {
        if (batch.Parameters.Definition.IsSolver)
        {
            new SolveSummary(batch, results).Write(Terminal);
            return;
        }

        RunTable.Write(Terminal, batch, results);
        if (ProblemName!.EndsWith(".toml", StringComparison.OrdinalIgnoreCase))
            Terminal.Output.WriteLine("For the best answer, and how far to trust it, use 'samtpso solve' in place of 'run'.");
    }

    private void WarnOfNoise(RunBatch batch)
    {
        if (batch.Parameters.Definition.IsSolver || batch.Problem.Tasks.FirstOrDefault(task => task.IsNoisy) is not { } noisy)
            return;
        Terminal.Warn($"Task '{noisy.Name}' is noisy, so the best that run prints is only its luckiest draw. "
            + "'samtpso solve' reports a mean of fresh evaluations, with its standard error.");
    }
}
