using SaMTPSO.Simulation;
using SaMTPSO.Threading;

namespace SaMTPSO.Experiments;

/// <summary>Runs of one problem with consecutive seeds. Threads go to whole runs first, since those never wait for each other.</summary>
internal sealed class RunBatch
{
    private readonly int _threads;
    private readonly int _runsInMemory;
    private readonly int[] _generationsDone;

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
        _runsInMemory = (int)Math.Min(runs, Footprint.AvailableBytes / Footprint.Bytes(problem, Parameters));
        _generationsDone = new int[runs];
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

    /// <summary>How many runs go side by side.</summary>
    public int AtOnce => Math.Min(_threads, _runsInMemory);

    /// <summary>The first objective that failed. Its run's best so far is among the results, and no more runs were started.</summary>
    public ObjectiveException? Failure { get; private set; }

    /// <summary>From 0 to 1. Any thread may read it during <see cref="Run"/>.</summary>
    public double Progress => _generationsDone.Sum(done => (double)done) / Runs / Parameters.Generations;

    /// <summary>The results in seed order. After cancellation, those of the runs that had begun.</summary>
    /// <param name="observer">Sees every generation of every run, in order; so the runs then go one at a time.</param>
    /// <param name="cancellation">Checked between generations.</param>
    public IReadOnlyList<RunResult> Run(Action<Optimizer>? observer = null, CancellationToken cancellation = default)
    {
        var results = new RunResult?[Runs];
        int atOnce = observer is null ? AtOnce : 1;
        WorkerTeam.For(Runs, atOnce, RunOne);
        return [.. results.OfType<RunResult>()];

        void RunOne(int run)
        {
            if ((cancellation.IsCancellationRequested || Failure is not null) && run > 0)
                return;
            Settings settings = Settings with { Seed = Settings.Seed + run, Threads = _threads / atOnce };
            using Optimizer optimizer = Watched ? Optimizer.Watched(Problem, settings) : new Optimizer(Problem, settings);

            try
            {
                // Even a run that is cancelled at once has a best to show.
                optimizer.Step();
                Observe(optimizer);
                results[run] = optimizer.Run(Observe, cancellation);
            }
            catch (ObjectiveException failure) when (cancellation.IsCancellationRequested)
            {
                // Ctrl-C ends a task's command too, which is no failure of its own.
                results[run] = failure.BestSoFar! with { StopReason = StopReason.Cancelled };
            }
            catch (ObjectiveException failure)
            {
                (results[run], Failure) = (failure.BestSoFar, Failure ?? failure);
            }

            _generationsDone[run] = Parameters.Generations;
            AfterRun?.Invoke(run);

            void Observe(Optimizer stepped)
            {
                _generationsDone[run] = stepped.Generation;
                AfterGeneration?.Invoke(run, stepped);
                observer?.Invoke(stepped);
            }
        }
    }
}
