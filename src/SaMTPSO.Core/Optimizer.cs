using System.Diagnostics;
using SaMTPSO.Saving;
using SaMTPSO.Simulation;

namespace SaMTPSO;

/// <summary>
/// One run of an algorithm on a problem. Use it from one thread at a time, and dispose of it to free its swarms and
/// threads.
/// </summary>
public sealed class Optimizer : IDisposable
{
    private readonly Engine _engine;
    private readonly AskAndTell _askAndTell;
    private OptimizerState? _saved;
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
        TimeSpan timeLimit = settings.CheckedTimeLimit();
        Simd = width;
        _engine = Engine.Start(problem, parameters, width, threads, watched);
        _askAndTell = new AskAndTell(this, _engine);
        Supervisor = new RunSupervisor(this, _engine, timeLimit);
        Editor = new RunEditor(_engine, width);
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
    public bool IsFinished => StopReason != StopReason.None;

    /// <summary>For the stress checks. Everything else looks through <see cref="View"/>.</summary>
    internal World World => _engine.World;

    internal RunSupervisor Supervisor { get; }

    internal RunEditor Editor { get; }

    /// <summary>Those in force now.</summary>
    internal Parameters Parameters => World.Parameters;

    internal int Threads => _engine.Threads;

    internal TimeSpan Elapsed => Stopwatch.GetElapsedTime(0, _elapsedTicks);

    internal TimeSpan LastStep => Stopwatch.GetElapsedTime(0, _lastStepTicks);

    private StopReason StopReason
    {
        [MethodImpl(HotScalar)]
        get => World.StopReason is not StopReason.None and var reason ? reason : (_engine as ISolver)?.Verdict ?? StopReason.None;
    }

    private RunIdentity Identity => field ??= World.StartingParameters.IdentityOn(Problem);

    /// <summary>A run with the same bits whose views also tell how often the boundary rule acts.</summary>
    internal static Optimizer Watched(Problem problem, Settings settings) =>
        new(problem, settings, settings.Width(problem), watched: true);

    /// <summary>
    /// Advances one generation. It allocates nothing, unless an objective is evaluated in parallel or the algorithm is
    /// Auto.
    /// </summary>
    /// <returns>False, having done nothing, if the run was already finished.</returns>
    /// <exception cref="ObjectiveException">An objective threw.</exception>
    /// <exception cref="InvalidInputException">A rule of your own threw, or gave a value that cannot be used.</exception>
    [MethodImpl(HotScalar)]
    public bool Step()
    {
        ObjectDisposedException.ThrowIf(World.IsDisposed, this);
        _askAndTell.RequireObjectives();
        if (IsFinished)
            return false;

        Supervisor.BeforeStep();
        long start = Stopwatch.GetTimestamp();
        _engine.Step();
        _elapsedTicks += _lastStepTicks = Stopwatch.GetTimestamp() - start;
        Supervisor.AfterStep();
        return true;
    }

    /// <summary>
    /// Steps until the run is finished, out of time or cancelled. Cancelling returns the best so far; it does not
    /// throw.
    /// </summary>
    /// <param name="afterGeneration">For progress: called after each generation, on this thread.</param>
    /// <param name="cancellation">Checked between generations, and while a task's program works.</param>
    public RunResult Run(Action<Optimizer>? afterGeneration = null, CancellationToken cancellation = default) =>
        Supervisor.Run(leastGenerations: 0, afterGeneration, cancellation);

    /// <summary>
    /// The next generation's points, by task, for a problem made of <see cref="OptimizationTask.AskTell"/> tasks.
    /// Asking again gives the same points.
    /// </summary>
    /// <returns>For each task, its points in its own coordinates. There are none once the run is finished.</returns>
    public IReadOnlyList<double[][]> Ask()
    {
        ObjectDisposedException.ThrowIf(World.IsDisposed, this);
        return _askAndTell.Ask();
    }

    /// <summary>Completes the generation that was asked for.</summary>
    /// <param name="values">For each task, a value for each of its points, in order.</param>
    public void Tell(params IReadOnlyList<IReadOnlyList<double>> values)
    {
        ArgumentNullException.ThrowIfNull(values);
        ObjectDisposedException.ThrowIf(World.IsDisposed, this);
        _askAndTell.Tell(values);
    }

    /// <summary>A live, read-only view of a task, counted from 0.</summary>
    public TaskView View(int task)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)task, (uint)World.Swarms.Length, nameof(task));
        return new TaskView(World, task);
    }

    /// <summary>The best so far.</summary>
    public RunResult Result() => Result(StopReason);

    /// <summary>Copies the whole state.</summary>
    /// <param name="reuse">An earlier capture to overwrite, which saves allocating another.</param>
    public OptimizerState Capture(OptimizerState? reuse = null)
    {
        ObjectDisposedException.ThrowIf(World.IsDisposed, this);
        OptimizerState state = reuse ?? new OptimizerState();
        state.SaveFrom(_engine);
        GC.KeepAlive(this);
        return state;
    }

    /// <summary>
    /// Returns to a captured state. It may come from any optimiser with the same problem and settings, at any width and
    /// thread count.
    /// </summary>
    public void Restore(OptimizerState state)
    {
        ArgumentNullException.ThrowIfNull(state);
        ObjectDisposedException.ThrowIf(World.IsDisposed, this);
        state.LoadInto(_engine);
        _askAndTell.ForgetQuestion();
    }

    /// <summary>Writes the whole state, in a versioned format that later releases read.</summary>
    public void Save(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        _saved = Capture(_saved);
        SaveCaptured(stream, _saved);
    }

    /// <summary>Writes a state that was captured from this run.</summary>
    internal void SaveCaptured(Stream stream, OptimizerState state) =>
        SavedState.Write(stream, Identity, state.Buffer);

    /// <summary>
    /// Goes on from a saved state, with the bits of a run that never stopped, at any width and thread count.
    /// </summary>
    /// <remarks>It cannot see into a caller's own function, so it does not notice a change to one.</remarks>
    /// <exception cref="InvalidInputException">
    /// The state is damaged, or of another problem or other settings. Nothing has changed.
    /// </exception>
    public void Load(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        OptimizerState state = Capture();
        SavedState.Read(stream, Identity, state.Buffer);
        Restore(state);
    }

    /// <summary>Frees the swarms and ends the worker threads.</summary>
    public void Dispose() => _engine.Dispose();

    internal RunResult Result(StopReason reason)
    {
        ObjectDisposedException.ThrowIf(World.IsDisposed, this);
        var tasks = new TaskResult[World.Swarms.Length];
        long evaluations = 0;
        for (int t = 0; t < tasks.Length; t++)
        {
            tasks[t] = TaskResults.Of(_engine, t, Simd);
            evaluations += World.Progress[t].Evaluations;
        }

        int completed = Supervisor.WasCutShort ? Generation - 1 : Generation;
        return new RunResult(Parameters.Seed, completed, evaluations, Elapsed, reason, tasks);
    }

    /// <inheritdoc cref="TaskResults.Violated"/>
    internal ViolatedConstraint[] Violated(int task, double[] x) => TaskResults.Violated(_engine, task, x, Simd);

    internal SearchCloud? CloudOf(int task) => _engine.CloudOf(task);
}
