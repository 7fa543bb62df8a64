using SaMTPSO.Problems;
using SaMTPSO.Simd;

namespace SaMTPSO.Simulation;

/// <summary>The steps that all algorithms share, at one width: scattering, evaluating, and keeping gbests and memories.</summary>
internal abstract unsafe class LaneEngine<T> : Engine
    where T : unmanaged, ILanes<T>
{
    private readonly Evaluator[] _evaluators;
    private readonly int _scratchLength;
    private readonly bool[] _maximized;

    protected LaneEngine(World world)
        : base(world)
    {
        _evaluators = new Evaluator[Tasks];
        _maximized = new bool[Tasks];
        for (int t = 0; t < Tasks; t++)
        {
            OptimizationTask task = world.Problem.Tasks[t];
            _evaluators[t] = TaskEvaluator.Bind<T>(task, world.Maps[t]);
            _maximized[t] = task.Maximize;
            _scratchLength = Math.Max(_scratchLength, TaskEvaluator.ScratchLength(task, world.Maps[t]));
        }
    }

    protected NativeArena Arena { get; } = new();

    protected int Tasks => World.Swarms.Length;

    public override ValueSource? SourceOf(int task) => _evaluators[task].Source;

    public override double[] LeastViolations(int task) => ((TaskEvaluator)_evaluators[task]).LeastViolations;

    public override void UseLandscapes(IReadOnlyList<AxisMap> landscapes)
    {
        for (int t = 0; t < Tasks; t++)
        {
            if (landscapes[t] == World.Landscapes[t])
                continue;
            _evaluators[t].Dispose();
            _evaluators[t] = TaskEvaluator.Bind<T>(World.Problem.Tasks[t], landscapes[t]);
        }

        World.Landscapes = landscapes;
    }

    public override void Dispose()
    {
        Array.ForEach(_evaluators, evaluator => evaluator.Dispose());
        Arena.Dispose();
        base.Dispose();
    }

    /// <summary>Room for one thread's calls of <see cref="Evaluate"/>.</summary>
    protected LaneBuffer AllocateScratch() => Arena.Allocate(_scratchLength, 1);

    /// <summary>How many of the points that a task wants evaluated its budget still allows.</summary>
    [MethodImpl(Inline)]
    protected int Affordable(int task, int wanted)
    {
        long left = World.Parameters.Evaluations - World.Progress[task].Evaluations;
        return World.Parameters.BudgetIsEvaluations ? (int)Math.Min(wanted, left) : wanted;
    }

    /// <summary>Evaluates the first <paramref name="evaluated"/> of <paramref name="count"/> points. The rest, and the padding, get NaN and so never win.</summary>
    [MethodImpl(Hot)]
    protected void Evaluate(int task, LaneBuffer points, int count, int evaluated, LaneBuffer values, LaneBuffer scratch)
    {
        // Once an objective has failed, the rest of the generation is not evaluated.
        evaluated = Failure is null ? evaluated : 0;
        if (evaluated > 0)
            Call(task, points, evaluated, values, scratch);
        for (int i = 0; _maximized[task] && i < evaluated; i++)
            values.Data[i] = -values.Data[i];
        for (int i = evaluated; i < LaneBuffer.Padded(count); i++)
            values.Data[i] = double.NaN;
    }

    /// <summary>Places a tile's particles at random, or at the task's starting points. <paramref name="first"/> is its place in the swarm.</summary>
    [MethodImpl(Hot)]
    protected void Scatter(int task, in Swarm tile, int first)
    {
        SwarmKernels<T>.Scatter(tile);
        IReadOnlyList<IReadOnlyList<double>> points = World.Problem.Tasks[task].Starts;
        AxisMap map = World.Maps[task];
        for (int i = 0; i < tile.Count && first + i < points.Count; i++)
        {
            for (int d = 0; d < points[first + i].Count; d++)
            {
                if (!double.IsNaN(points[first + i][d]))
                    tile.Position[i, map.Shared(d)] = tile.Best[i, map.Shared(d)] = map.StartAt(d, points[first + i][d]);
            }
        }
    }

    /// <summary>The lowest pbest of the first <paramref name="count"/> becomes gbest if it is strictly better; on a tie, the first particle's.</summary>
    [MethodImpl(Hot)]
    protected void UpdateGlobalBest(int task, int count)
    {
        ref readonly Swarm swarm = ref World.Swarms[task];
        ref TaskProgress progress = ref World.Progress[task];
        (int winner, double best) = SwarmKernels<T>.FindBest(swarm.BestValue.Data, count, progress.BestValue);

        // A swarm that has seen no finite value still needs somewhere to be drawn to.
        if (winner >= 0 || World.Generation == 0)
            swarm.Best.Read(Math.Max(winner, 0), World.GlobalBest(task));
        progress.BestValue = best;
        progress.ImprovedBy = winner;
    }

    /// <summary>Counts each trial as a success (1) or failure (0) of its source, and lets the task's pool adapt.</summary>
    [MethodImpl(Hot)]
    protected void LearnFromOutcomes(int task, double* sources, double* succeeded, int count)
    {
        Span<int> outcomes = stackalloc int[2 * Tasks];
        SwarmKernels<T>.CountOutcomes(sources, succeeded, count, outcomes);
        World.Pools[task].Remember(outcomes);

        // A user's rules may look at other tasks, so the observer asks them once all have finished.
        if (!World.Pools[task].Facts.AreObserved)
            World.Pools[task].Adapt();
    }

    /// <summary>Only an outside objective can throw. It runs on one thread, and leaves NaN where it found no value.</summary>
    [MethodImpl(Hot)]
    private void Call(int task, LaneBuffer points, int count, LaneBuffer values, LaneBuffer scratch)
    {
        try
        {
            _evaluators[task].Evaluate(points, count, values, scratch.Data);
        }
        catch (Exception cause) when (cause is not OutOfMemoryException)
        {
            Failure = (task, cause);
        }
    }
}
