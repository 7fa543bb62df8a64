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
    private readonly long[] _spentBefore;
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
        _spentBefore = new long[problem.Tasks.Count];
        World = new World(problem, parameters, watched);
        _engine = Widths.Create(width, new EngineFactory(World, threads));
        _askTell = [.. problem.Tasks.Select((_, t) => _engine.SourceOf(t)).OfType<AskTellSource>()];
        Supervise(deadline: null, CancellationToken.None);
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

    /// <summary>Whether a program was stopped in the latest generation, which is then not the one that an unbroken run makes.</summary>
    internal bool WasCutShort => _engine.Failure?.Cause is CutShortException;

    /// <summary>How far the run has come: in generations, or in evaluations where a generation has no usual size.</summary>
    internal (long Done, long Whole) Progress => Parameters.Definition.HasSwarms
        ? (Generation, Generations)
        : (World.Progress.Max(task => task.Evaluations), Parameters.Evaluations);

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

            if (onTarget)
                return StopReason.Target;
            if (spent)
                return StopReason.Evaluations;
            return Generation >= Generations ? StopReason.Generations : _engine.Verdict;
        }
    }

    /// <summary>A run with the same bits whose views also tell how often the boundary rule acts.</summary>
    internal static Optimizer Watched(Problem problem, Settings settings) => new(problem, settings, settings.Width(problem), watched: true);

    /// <summary>Advances one generation. It allocates nothing, unless an objective is evaluated in parallel or the algorithm is Auto.</summary>
    /// <returns>False, having done nothing, if the run was already finished.</returns>
    /// <exception cref="ObjectiveException">An objective threw.</exception>
    [MethodImpl(HotScalar)]
    public bool Step()
    {
        ObjectDisposedException.ThrowIf(World.IsDisposed, this);
        return _askTell.Length == 0 ? Advance() : throw new InvalidOperationException("A task made by OptimizationTask.AskTell has no objective; use Ask and Tell.");
    }

    /// <summary>A live, read-only view of a task, counted from 0.</summary>
    public TaskView View(int task)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)task, (uint)World.Swarms.Length, nameof(task));
        return new TaskView(World, task);
    }

    /// <summary>For a run within another, which answers for its failures. Returns the objective that threw, if one did.</summary>
    internal (int Task, Exception Cause)? StepAnyway()
    {
        _engine.Step();
        return _engine.Failure;
    }

    internal double[] LeastViolations(int task) => _engine.LeastViolations(task);

    internal SearchCloud? CloudOf(int task) => _engine.CloudOf(task);

    internal Convergence ConvergenceOf(int task) => _engine.ConvergenceOf(task);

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
        for (int t = 0; t < _spentBefore.Length; t++)
            _spentBefore[t] = World.Progress[t].Evaluations;
        long start = Stopwatch.GetTimestamp();
        _engine.Step();
        _elapsedTicks += _lastStepTicks = Stopwatch.GetTimestamp() - start;
        if (_engine.Failure is not var (task, cause))
            return true;
        Refund(task, cause as CutShortException ?? throw new ObjectiveException(Problem.Tasks[task], cause, Result(StopReason.Failed)));
        return true;
    }

    private sealed class EngineFactory(World world, int threadLimit) : ILaneFactory<Engine>
    {
        public Engine Create<T>()
            where T : unmanaged, ILanes<T> => world.Parameters.Definition.CreateEngine<T>(world, threadLimit);
    }
}
