using SaMTPSO.Cli.Output;
using SaMTPSO.Experiments;
using SaMTPSO.IO;
using SaMTPSO.IO.Commands;
using SaMTPSO.IO.Histories;
using SaMTPSO.IO.Safeguards;
using static System.FormattableString;

namespace SaMTPSO.Cli.Commands;

/// <summary>
/// What <c>run</c> and <c>solve</c> share: runs of one problem, with a trace or a checkpoint, printed as text or JSON.
/// </summary>
internal abstract class BatchCommand : Subcommand
{
    protected BatchCommand(Terminal terminal, string name, string description)
        : base(terminal, name, description)
    {
        AddProblem();
        AddValue("--runs", "N", "The number of runs. Default: 1.");
    }

    protected void AddBatchOptions()
    {
        AddValue("--copies", "N", "Share each generation among N copies of a task's program. The result is the same.");
        AddValue("--checkpoint", "PATH", "Keep the run in this file after each generation. The same command then resumes it.");
        AddFlag("--json", "Print one JSON object in place of the table.");
        AddValue("--trace", "FILE.csv", "Write a row for each generation and task.");
    }

    protected abstract void WriteText(RunBatch batch, IReadOnlyList<RunResult> results);

    /// <summary>After the results are printed. Returns the exit code of a batch in which no objective failed.</summary>
    protected virtual int Conclude(RunBatch batch, IReadOnlyList<RunResult> results) => ExitCode.Success;

    protected Problem LoadWithCopies()
    {
        Problem problem = LoadProblem();
        if (Integer("--copies") is not { } given)
            return problem;

        int copies = Require.InRange(given, 1, Limits.Threads, "--copies");
        if (!problem.Tasks.Any(task => task.Objective is CommandObjective))
            Terminal.Warn("No task has a command, so --copies changes nothing. Formulas use --threads.");
        return problem.WithTasks(task => task.Objective is CommandObjective command
            ? task with { Objective = new CommandObjective(command.Setup with { Copies = copies }) }
            : task);
    }

    protected RunBatch Prepare(Problem problem, Settings settings)
    {
        string? path = Value("--checkpoint");
        if (path is not null && Value("--trace") is not null)
            throw new InvalidInputException("A resumed run would overwrite the start of its trace; give --checkpoint or --trace, not both.");
        var batch = new RunBatch(problem, settings, Integer("--runs") ?? 1)
        {
            CheckpointOf = path is null ? null : run => new Checkpoint(Checkpoint.PathOf(path, run), Terminal.Warn),
            AfterResuming = run => Terminal.Error.WriteLine(
                Invariant($"Resuming seed {run.Parameters.Seed} after {Phrases.Count(run.Result().Evaluations, "evaluation")}.")),
        };

        Reserve("--trace");
        if (path is not null)
        {
            IEnumerable<string> each = Enumerable.Range(0, batch.Runs).Select(run => Checkpoint.PathOf(path, run));
            FileLedger.Reserve("--checkpoint", each.SelectMany(Checkpoint.FilesOf));
        }

        return batch;
    }

    protected int Run(RunBatch batch, HistoryRequest? historyRequest = null)
    {
        using TraceWriter? trace = Value("--trace") is { } path ? new TraceWriter(path, batch.Problem) : null;
        using HistoryWriter? history = historyRequest is null ? null : new HistoryWriter(historyRequest);
        Action<Optimizer>? observer = trace is null ? null : trace.Write;
        if (history is not null)
        {
            observer += history.AfterGeneration;
            batch.AfterStopping = history.AfterRun;
        }

        IReadOnlyList<RunResult> results = ProgressBar.While(
            Terminal, batch.Problem.Name, () => batch.Progress, () => batch.Run(observer, Terminal.Interruption));

        if (Flag("--json"))
        {
            RunJson.Write(Terminal.Output, batch, results);
            if (Shortfalls.Of(batch, results) is [_, ..] shortfalls)
                Terminal.Warn(string.Join(' ', shortfalls));
            foreach (string doubt in TrustNotes.DoubtsOf(TaskRuns.Of(batch.Problem, results)))
                Terminal.Warn(doubt);
        }
        else
        {
            WriteText(batch, results);
            WriteHowToResume(results);
        }

        int code = Conclude(batch, results);
        history?.Finish();
        trace?.Finish();
        return batch.Failure is { } failure ? throw failure : code;
    }

    private void WriteHowToResume(IReadOnlyList<RunResult> results)
    {
        bool hasCheckpoint = Value("--checkpoint") is not null;
        if (hasCheckpoint && results.Any(run => run.StopReason is StopReason.Cancelled or StopReason.TimeLimit or StopReason.Failed))
            Terminal.Output.WriteLine("Give the same command again to resume.");
        else if (results.Any(run => run.StopReason == StopReason.Cancelled))
            Terminal.Output.WriteLine("With --checkpoint PATH, the same command would resume.");
    }
}
