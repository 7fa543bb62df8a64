using System.Diagnostics;
using SaMTPSO.Problems;

namespace SaMTPSO;

// Stepping to the end, and stopping before it.
public sealed partial class Optimizer
{
    /// <summary>
    /// Steps until the run is finished, out of time or cancelled. Cancelling returns the best so far; it does not
    /// throw.
    /// </summary>
    /// <param name="afterGeneration">For progress: called after each generation, on this thread.</param>
    /// <param name="cancellation">Checked between generations, and while a task's program works.</param>
    public RunResult Run(Action<Optimizer>? afterGeneration = null, CancellationToken cancellation = default) =>
        RunFrom(firstStoppable: 0, afterGeneration, cancellation);

    /// <summary>
    /// Like <see cref="Run"/>, but it begins the first generation in any case, so that even a run cancelled at once has
    /// a best to show.
    /// </summary>
    internal RunResult RunAtLeastOnce(Action<Optimizer> afterGeneration, CancellationToken cancellation) =>
        RunFrom(firstStoppable: 1, afterGeneration, cancellation);

    private RunResult RunFrom(int firstStoppable, Action<Optimizer>? afterGeneration, CancellationToken cancellation)
    {
        double ticksLeft = (_timeLimit - Elapsed).TotalSeconds * Stopwatch.Frequency;
        Supervise(_timeLimit == TimeSpan.MaxValue ? null : (long)(Stopwatch.GetTimestamp() + ticksLeft), cancellation);
        try
        {
            while (!IsFinished)
            {
                if (Generation >= firstStoppable && (cancellation.IsCancellationRequested || Elapsed >= _timeLimit))
                    return Stopped();
                Step();
                afterGeneration?.Invoke(this);
                if (WasCutShort)
                    return Stopped();
            }

            return Result();
        }
        finally
        {
            Supervise(deadline: null, CancellationToken.None);
        }

        RunResult Stopped() => Result(cancellation.IsCancellationRequested ? StopReason.Cancelled : StopReason.TimeLimit);
    }

    private void Supervise(long? deadline, CancellationToken cancellation)
    {
        foreach ((int t, OptimizationTask task) in Problem.Tasks.Index())
        {
            _engine.SourceOf(t)?.Supervision = new Supervision
            {
                Deadline = deadline,
                Cancellation = cancellation,
                Failures = World.FailureLogs.ElementAtOrDefault(t),
                Warn = clause => Problem.Warn?.Invoke($"In task '{task.Name}', {clause}"),
            };
        }
    }

    /// <summary>
    /// An engine charges a whole generation. Tasks are evaluated in order, so those after the one that was cut made no
    /// evaluations.
    /// </summary>
    private void Refund(int task, CutShortException cut)
    {
        World.Progress[task].Evaluations -= cut.Unanswered;
        for (int t = task + 1; t < _spentBefore.Length; t++)
            World.Progress[t].Evaluations = _spentBefore[t];
    }
}
