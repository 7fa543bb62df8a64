using System.Diagnostics;
using SaMTPSO.Problems;
using SaMTPSO.Simd;
using SaMTPSO.Simulation;

namespace SaMTPSO;

/// <summary>One run of an algorithm on a problem. Use it from one thread at a time, and dispose of it to free its swarms and threads.</summary>
public sealed partial class Optimizer : IDisposable
{
    private readonly Engine _engine;
    private readonly AskTellSource[] _askTell;
    private readonly TimeSpan _timeLimit;
    private long _elapsedTicks, _lastStepTicks;

    /// <summary>Checks the settings and sets the swarms up. Nothing is evaluated until the first step.</summary>
    /// <exception cref="InvalidInputException">A setting is out of range, or the swarms would not fit in memory.</exception>
    public Optimizer(Problem problem, Settings? settings = null)
        : this(problem, settings ??= new Settings(), settings.Width(problem ?? throw new ArgumentNullException(nameof(problem))))
    {
    }

    /// <summary>Takes any width, even one that the runtime has to emulate.</summary>
    internal Optimizer(Problem problem, Settings settings, SimdWidth width, bool watched = false)
    {
        Parameters parameters = settings.Resolve(problem);
        int threads = settings.CheckedThreads();
        _timeLimit = settings.CheckedTimeLimit();
        Footprint.RequireRoom(problem, parameters);
        Simd = width;
        World = new World(problem, parameters, watched);
        _engine = Widths.Create(width, new EngineFactory(World, threads));
        _askTell = [.. _engine.Sources.OfType<AskTellSource>()];
    }

    /// <summary>The problem being solved.</summary>
    public Problem Problem => World.Problem;

    /// <summary>The vector width in use.</summary>
    public SimdWidth Simd { get; }

    /// <summary>The last generation completed; 0 before the first step.</summary>
    public int Generation => World.Generation;

    /// <summary>The most generations that the run can take.</summary>
    public int Generations => World.Parameters.Generations;

    /// <summary>Whether the budget is used up or the target reached.</summary>
    public bool IsFinished => Finish != StopReason.None;

    /// <summary>For the stress checks. Everything else looks through <see cref="View"/>.</summary>
    internal World World { get; }

    /// <summary>Those in force now.</summary>
    internal Parameters Parameters => World.Parameters;

    internal int Threads => _engine.Threads;

    internal TimeSpan Elapsed => Stopwatch.GetElapsedTime(0, _elapsedTicks);

    internal TimeSpan LastStep => Stopwatch.GetElapsedTime(0, _lastStepTicks);

    private StopReason Finish
    {
        [MethodImpl(HotScalar)]
        get
        {
            Parameters parameters = World.Parameters;
            bool onTarget = parameters.Target is not null, spent = parameters.BudgetIsEvaluations;
            for (int t = 0; (onTarget || spent) && t < World.Progress.Length; t++)
            {
                onTarget = onTarget && Problem.Tasks[t].Sign * View(t).BestValue <= Problem.Tasks[t].Sign * parameters.Target;
                spent &= World.Progress[t].Evaluations >= parameters.Evaluations;
            }

            return onTarget ? StopReason.Target : spent ? StopReason.Evaluations : Generation >= Generations ? StopReason.Generations : StopReason.None;
        }
    }

    /// <summary>A run with the same bits whose views also tell how often the boundary rule acts.</summary>
    internal static Optimizer Watched(Problem problem, Settings settings) => new(problem, settings, settings.Width(problem), watched: true);

    /// <summary>Advances one generation. It allocates nothing, unless an objective is evaluated in parallel.</summary>
    /// <returns>False, having done nothing, if the run was already finished.</returns>
    /// <exception cref="ObjectiveException">An objective threw.</exception>
    [MethodImpl(HotScalar)]
    public bool Step()
    {
        ObjectDisposedException.ThrowIf(World.IsDisposed, this);
        return _askTell.Length == 0 ? Advance() : throw new InvalidOperationException("A task made by OptimizationTask.AskTell has no objective; use Ask and Tell.");
    }

    /// <summary>Steps until the run is finished, out of time or cancelled. Cancelling returns the best so far; it does not throw.</summary>
    /// <param name="afterGeneration">For progress: called after each generation, on this thread.</param>
    /// <param name="cancellation">Checked between generations.</param>
    public RunResult Run(Action<Optimizer>? afterGeneration = null, CancellationToken cancellation = default)
    {
        while (!IsFinished)
        {
            if (cancellation.IsCancellationRequested)
                return Result(StopReason.Cancelled);
            if (Elapsed >= _timeLimit)
                return Result(StopReason.TimeLimit);
            Step();
            afterGeneration?.Invoke(this);
        }

        return Result();
    }

    /// <summary>The best so far.</summary>
    public RunResult Result() => Result(Finish);

    /// <summary>A live, read-only view of a task, counted from 0.</summary>
    public TaskView View(int task)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)task, (uint)World.Swarms.Length, nameof(task));
        return new TaskView(World, task);
    }

    internal SearchCloud? CloudOf(int task) => _engine.CloudOf(task);

    internal Convergence ConvergenceOf(int task) => _engine.ConvergenceOf(task);

    /// <summary>Copies the whole state.</summary>
    /// <param name="reuse">An earlier capture to overwrite, which saves allocating another.</param>
    public OptimizerState Capture(OptimizerState? reuse = null)
    {
        ObjectDisposedException.ThrowIf(World.IsDisposed, this);
        OptimizerState state = reuse ?? new OptimizerState();
        state.SaveFrom(World, _engine);
        GC.KeepAlive(this);
        return state;
    }

    /// <summary>Returns to a captured state. It may come from any optimiser with the same problem and settings, at any width and thread count.</summary>
    public void Restore(OptimizerState state)
    {
        ArgumentNullException.ThrowIfNull(state);
        ObjectDisposedException.ThrowIf(World.IsDisposed, this);
        state.LoadInto(World, _engine);
        _asked = null;
    }

    /// <summary>Frees the swarms and ends the worker threads.</summary>
    public void Dispose()
    {
        _engine.Dispose();
        World.Dispose();
    }

    [MethodImpl(HotScalar)]
    private bool Advance()
    {
        if (IsFinished)
            return false;
        long start = Stopwatch.GetTimestamp();
        _engine.Step();
        _elapsedTicks += _lastStepTicks = Stopwatch.GetTimestamp() - start;
        return _engine.Failure is var (task, cause) ? throw new ObjectiveException(Problem.Tasks[task], cause, Result(StopReason.Failed)) : true;
    }

    private RunResult Result(StopReason reason)
    {
        var tasks = new TaskResult[World.Swarms.Length];
        long evaluations = 0;
        for (int t = 0; t < tasks.Length; t++)
        {
            tasks[t] = ResultOf(t);
            evaluations += World.Progress[t].Evaluations;
        }

        return new RunResult(World.Parameters.Seed, Generation, evaluations, Elapsed, reason, tasks);
    }

    private TaskResult ResultOf(int t)
    {
        ObjectDisposedException.ThrowIf(World.IsDisposed, this);
        TaskView view = View(t);
        OptimizationTask task = Problem.Tasks[t];
        double[] x = World.Maps[t].Decode(World.GlobalBest(t));
        double? best = double.IsFinite(view.BestValue) ? view.BestValue : null;
        var result = new TaskResult(task.Name, best, x, view.Pool.SourceShares(), view.Pool.FocusShare) { Violation = view.Violation };
        if (task.Parameters.Count > 0)
            result = result with { Parameters = new OrderedDictionary<string, double>(task.Parameters.Select((p, d) => KeyValuePair.Create(p.Name, x[d]))) };
        return view.Violation is > 0 and < double.PositiveInfinity ? result with { Violated = Violated(t, x) } : result;
    }

    /// <summary>An outside function is never called for anything but the search, so what it gave there is remembered instead.</summary>
    internal ViolatedConstraint[] Violated(int t, double[] x)
    {
        OptimizationTask task = Problem.Tasks[t];
        using PointEvaluator? again = task.IsVector ? new(task, AxisMap.Identity(task.Dimension), Simd) : null;
        double[] amounts = again?.EachViolation(x) ?? _engine.LeastViolations(t);
        return [.. task.Constraints.Zip(amounts, (constraint, amount) => new ViolatedConstraint(constraint.Name, amount)).Where(broken => broken.Amount > 0)];
    }

    private sealed class EngineFactory(World world, int threadLimit) : ILaneFactory<Engine>
    {
        public Engine Create<T>()
            where T : unmanaged, ILanes<T> => world.Parameters.Definition.CreateEngine<T>(world, threadLimit);
    }
}
