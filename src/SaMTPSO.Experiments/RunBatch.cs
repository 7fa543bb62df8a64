using SaMTPSO.IO;
using SaMTPSO.Simulation;
using SaMTPSO.Threading;

namespace SaMTPSO.Experiments;

/// <summary>Runs of one problem with consecutive seeds. Threads go to whole runs first, since those never wait for each other.</summary>
internal sealed class RunBatch
{
    private readonly int _threads;
    private readonly int _runsInMemory;
    private readonly double[] _sharesDone;

    /// <summary>Refuses bad settings at once, before the caller has opened any output.</summary>
    public RunBatch(Problem problem, Settings settings, int runs)
    {
        Problem = problem;
        Settings = settings;
        Runs = Require.InRange(runs, 1, Limits.Runs, "The number of runs");
        Require.InRange(settings.Seed, long.MinValue, long.MaxValue - (runs - 1), "The first seed");
        Parameters = settings.Resolve(problem);
        Simd = settings.Width(problem);
        _threads = settings.CheckedThreads();
        settings.CheckedTimeLimit();
        Footprint.RequireRoom(problem, Parameters);
        _runsInMemory = (int)Math.Min(runs, Limits.Bytes / Footprint.Bytes(problem, Parameters));
        _sharesDone = new double[runs];
    }

    public Problem Problem { get; }

    public Settings Settings { get; }

    public Parameters Parameters { get; }

    public SimdWidth Simd { get; }

    public int Runs { get; }

    /// <summary>Whether the runs are <see cref="Optimizer.Watched"/>.</summary>
    public bool Watched { get; init; }

    /// <summary>Given a run's number, from 0, after each of its generations. Unlike an observer it is called on many threads.</summary>
    public Action<int, Optimizer>? AfterGeneration { get; init; }

    /// <summary>Given a run's number as it ends, on that run's thread.</summary>
    public Action<int>? AfterRun { get; init; }

    /// <summary>Given a run that has stopped for any reason but a failed objective, on that run's thread.</summary>
    public Action<Optimizer>? AfterStopping { get; set; }

    /// <summary>Given a run's number, the file that it resumes from and is kept in.</summary>
    public Func<int, Checkpoint>? CheckpointOf { get; init; }

    /// <summary>Given a run that was loaded from its checkpoint, on that run's thread.</summary>
    public Action<Optimizer>? AfterResuming { get; init; }

    /// <summary>How many runs go side by side.</summary>
    public int AtOnce => Math.Min(_threads, _runsInMemory);

    /// <summary>The first objective that failed. Its run's best so far is among the results, and no more runs were started.</summary>
    public ObjectiveException? Failure { get; private set; }

    /// <summary>From 0 to 1. Any thread may read it during <see cref="Run"/>.</summary>
    public double Progress => _sharesDone.Average();

    /// <summary>The results in seed order. After cancellation, those of the runs that had begun.</summary>
    /// <param name="observer">Sees every generation of every run, in order; so the runs then go one at a time.</param>
    /// <param name="cancellation">As for <see cref="Optimizer.Run"/>.</param>
    public IReadOnlyList<RunResult> Run(Action<Optimizer>? observer = null, CancellationToken cancellation = default)
    {
        // The first run's lock is held to the end, so that the same command is refused whichever run is under way.
        using IDisposable? batchLock = CheckpointOf?.Invoke(0).Lock();
        var results = new RunResult?[Runs];
        int atOnce = observer is null ? AtOnce : 1;
        WorkerTeam.For(Runs, atOnce, run =>
        {
            if (run == 0 || (!cancellation.IsCancellationRequested && Failure is null))
                results[run] = RunOne(run, _threads / atOnce, observer, cancellation);
        });
        return [.. results.OfType<RunResult>()];
    }

    private RunResult RunOne(int run, int threads, Action<Optimizer>? observer, CancellationToken cancellation)
    {
        Settings settings = Settings with { Seed = Settings.Seed + run, Threads = threads };
        using Optimizer optimizer = Watched ? Optimizer.Watched(Problem, settings) : new Optimizer(Problem, settings);
        Checkpoint? checkpoint = CheckpointOf?.Invoke(run);
        using IDisposable? runLock = run == 0 ? null : checkpoint?.Lock();
        if (checkpoint?.Resume(optimizer) == true)
            AfterResuming?.Invoke(optimizer);

        RunResult result;
        try
        {
            result = optimizer.Supervisor.Run(leastGenerations: 1, Observe, cancellation);
            checkpoint?.Save(optimizer);
            AfterStopping?.Invoke(optimizer);
        }
        catch (ObjectiveException failure)
        {
            result = failure.BestSoFar!;
            Failure ??= failure;
            checkpoint?.RollBack(optimizer);
        }

        _sharesDone[run] = 1;
        AfterRun?.Invoke(run);
        return result;

        void Observe(Optimizer stepped)
        {
            _sharesDone[run] = RunProgress.Of(stepped).Share;
            checkpoint?.Keep(stepped);
            AfterGeneration?.Invoke(run, stepped);
            observer?.Invoke(stepped);
        }
    }
}
