using SaMTPSO.Cli.Output;
using SaMTPSO.Experiments;
using SaMTPSO.IO;
using SaMTPSO.IO.Histories;

namespace SaMTPSO.Cli.Commands;

internal sealed class RunCommand : BatchCommand
{
    public RunCommand(Terminal terminal)
        : base(terminal, "run", "Run one algorithm, by default the paper's, and print each task's best. Ctrl-C prints the best so far.")
    {
        this.AddSettings();
        AddBatchOptions();
        AddValue("--history", "FILE", "Save every particle's point and value in each generation, as FILE.csv or NumPy's FILE.npz.");
        AddValue("--every", "N", "Save only every Nth generation in the history, and the first and last. Default: 1.");
    }

    public override string Examples => """
          samtpso run cec17:1
          samtpso run cec17:1 --runs 30 --data MTO-Platform    beside the paper's figures
          samtpso run five:8 --algorithm samtpso-s2 --evaluations 1e5 --json
          samtpso run cec17:3 --trace trace.csv                when was each task in focus?
          samtpso run demo:trio --history trio.npz --every 10  every particle, for numpy
          samtpso run cec17:3 --runs 10 --mirror               without the diagonal's help
        """;

    protected override int Execute()
    {
        Settings settings = this.ReadSettings();
        RunBatch batch = Prepare(LoadWithCopies(), settings);
        HistoryRequest? history = PrepareHistory(batch);
        Terminal.WarnOfIgnored([batch.Parameters], field => this.Given(field) is not null);
        WarnOfNoise(batch);
        return Run(batch, history);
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

    private HistoryRequest? PrepareHistory(RunBatch batch)
    {
        if (Value("--history") is not { } path)
            return Value("--every") is null ? null : throw new InvalidInputException("--every goes with --history.");
        if (Value("--checkpoint") is not null)
            throw new InvalidInputException("A resumed run would overwrite the start of its history; give --checkpoint or --history, not both.");

        var request = new HistoryRequest(path, Integer("--every") ?? 1, batch.Problem, batch.Parameters, batch.Runs);
        Reserve("--history");
        UserFile.RequireWritable(path);
        return request;
    }

    private void WarnOfNoise(RunBatch batch)
    {
        if (batch.Parameters.Definition.IsSolver || batch.Problem.Tasks.FirstOrDefault(task => task.IsNoisy) is not { } noisy)
            return;
        Terminal.Warn($"Task '{noisy.Name}' is noisy, so the best that run prints is only its luckiest draw. "
            + "'samtpso solve' reports a mean of fresh evaluations, with its standard error.");
    }
}
