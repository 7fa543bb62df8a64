using System.Diagnostics;
using SaMTPSO.Problems;

namespace SaMTPSO;

// Stepping to the end, and stopping before it.
public sealed partial class Optimizer
{
    /// <summary>Of the time limit, where the engine <see cref="Simulation.Engine.NeedsNotice"/>.</summary>
    private const double ShareBeforeNotice = 0.85;

    /// <summary>Whether stopping has made it differ from a run that was never stopped.</summary>
    internal bool HasLeftCourse { get; private set; }

    /// <summary>Whether the latest point that some task's program was given failed.</summary>
    internal bool IsFailing => Problem.Tasks.Where((_, t) => _engine.SourceOf(t)?.IsFailing == true).Any();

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
        bool wrapsUp = false;
        if (_engine.NeedsNotice && _timeLimit != TimeSpan.MaxValue && !StepUntil(_timeLimit * ShareBeforeNotice))
            wrapsUp = _engine.NeedsNotice && Generation > 0 && !cancellation.IsCancellationRequested;
        if (wrapsUp)
        {
            _engine.WrapUp();
            HasLeftCourse = true;
        }

        if (StepUntil(_timeLimit) && !wrapsUp)
            return Result();
        return Result(cancellation.IsCancellationRequested ? StopReason.Cancelled : StopReason.TimeLimit);

        // Returns whether the run is finished.
        bool StepUntil(TimeSpan limit)
        {
            double ticksLeft = (limit - Elapsed).TotalSeconds * Stopwatch.Frequency;
            Supervise(limit == TimeSpan.MaxValue ? null : (long)(Stopwatch.GetTimestamp() + ticksLeft), cancellation);
            try
            {
                while (!IsFinished)
                {
                    if (Generation >= firstStoppable && (cancellation.IsCancellationRequested || Elapsed >= limit))
                        return false;
                    Step();
                    afterGeneration?.Invoke(this);
                    if (WasCutShort)
                        return false;
                }

                return true;
            }
            finally
            {
                Supervise(deadline: null, CancellationToken.None);
            }
        }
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
        HasLeftCourse = true;
        World.Progress[task].Evaluations -= cut.Unanswered;
        for (int t = task + 1; t < _spentBefore.Length; t++)
            World.Progress[t].Evaluations = _spentBefore[t];
    }
}
