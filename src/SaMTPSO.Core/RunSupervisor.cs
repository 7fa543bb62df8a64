using System.Diagnostics;
using SaMTPSO.Problems;
using SaMTPSO.Simulation;

namespace SaMTPSO;

/// <summary>Steps a run to its end, and stops it sooner for its time limit, a cancellation or a failed objective.</summary>
internal sealed class RunSupervisor
{
    private readonly Optimizer _run;
    private readonly Engine _engine;
    private readonly ISolver? _solver;
    private readonly TimeSpan _timeLimit;
    private readonly long[] _spentBeforeStep;

    /// <summary>A <paramref name="timeLimit"/> of <see cref="TimeSpan.MaxValue"/> means none.</summary>
    public RunSupervisor(Optimizer run, Engine engine, TimeSpan timeLimit)
    {
        _run = run;
        _engine = engine;
        _solver = engine as ISolver;
        _timeLimit = timeLimit;
        _spentBeforeStep = new long[Progress.Length];
        InstructPrograms(deadline: null, CancellationToken.None);
    }

    /// <summary>Whether stopping has made the run differ from one that was never stopped.</summary>
    public bool HasLeftCourse { get; private set; }

    /// <summary>Whether a program was stopped in the latest generation, which is then incomplete.</summary>
    public bool WasCutShort => _engine.Failure?.Cause is CutShortException;

    /// <summary>Whether the latest point that some task's program was given failed.</summary>
    public bool IsFailing => Enumerable.Range(0, Progress.Length).Any(t => _engine.SourceOf(t)?.IsFailing == true);

    private TaskProgress[] Progress => _engine.World.Progress;

    /// <summary>
    /// The first <paramref name="leastGenerations"/> are begun in any case, so that even a run that is cancelled at
    /// once can have a best to show.
    /// </summary>
    public RunResult Run(int leastGenerations, Action<Optimizer>? afterGeneration, CancellationToken cancellation)
    {
        bool hasWrappedUp = false;
        if (_timeLimit != TimeSpan.MaxValue && _solver?.WrapUpTime(_timeLimit) is { } notice && !FinishesBy(notice))
            hasWrappedUp = _run.Generation > 0 && !cancellation.IsCancellationRequested && _solver.WrapUp();
        HasLeftCourse |= hasWrappedUp;

        if (FinishesBy(_timeLimit) && !hasWrappedUp)
            return _run.Result();
        return _run.Result(cancellation.IsCancellationRequested ? StopReason.Cancelled : StopReason.TimeLimit);

        bool FinishesBy(TimeSpan limit)
        {
            double ticksLeft = (limit - _run.Elapsed).TotalSeconds * Stopwatch.Frequency;
            InstructPrograms(limit == TimeSpan.MaxValue ? null : (long)(Stopwatch.GetTimestamp() + ticksLeft), cancellation);
            try
            {
                while (!_run.IsFinished)
                {
                    if (_run.Generation >= leastGenerations && (cancellation.IsCancellationRequested || _run.Elapsed >= limit))
                        return false;
                    _run.Step();
                    afterGeneration?.Invoke(_run);
                    if (WasCutShort)
                        return false;
                }

                return true;
            }
            finally
            {
                InstructPrograms(deadline: null, CancellationToken.None);
            }
        }
    }

    [MethodImpl(Inline)]
    public void BeforeStep()
    {
        for (int t = 0; t < _spentBeforeStep.Length; t++)
            _spentBeforeStep[t] = Progress[t].Evaluations;
    }

    /// <exception cref="ObjectiveException">An objective threw.</exception>
    [MethodImpl(HotScalar)]
    public void AfterStep()
    {
        if (_engine.Failure is not var (task, cause))
            return;
        if (cause is not CutShortException cut)
            throw new ObjectiveException(_run.Problem.Tasks[task], cause, _run.Result(StopReason.Failed));

        // An engine charges a whole generation. Tasks are evaluated in order, so those after this one made no evaluations.
        HasLeftCourse = true;
        Progress[task].Evaluations -= cut.Unanswered;
        for (int t = task + 1; t < _spentBeforeStep.Length; t++)
            Progress[t].Evaluations = _spentBeforeStep[t];
    }

    private void InstructPrograms(long? deadline, CancellationToken cancellation)
    {
        Problem problem = _engine.World.Problem;
        foreach ((int t, OptimizationTask task) in problem.Tasks.Index())
        {
            _engine.SourceOf(t)?.Supervision = new Supervision
            {
                Deadline = deadline,
                Cancellation = cancellation,
                Failures = _solver?.FailuresOf(t),
                Warn = clause => problem.Warn?.Invoke($"In task '{task.Name}', {clause}"),
            };
        }
    }
}
