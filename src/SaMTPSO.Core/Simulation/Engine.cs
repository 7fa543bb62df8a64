using SaMTPSO.Algorithms.Differential;
using SaMTPSO.Algorithms.Genetic;
using SaMTPSO.Algorithms.Swarms;
using SaMTPSO.Problems;
using SaMTPSO.Simd;

namespace SaMTPSO.Simulation;

/// <summary>Advances a <see cref="World"/> by one generation. This is the part that all algorithms share.</summary>
/// <remarks>No point that a generation evaluates may depend on a value found in that same generation: ask and tell rests on it.</remarks>
internal abstract unsafe class Engine : IDisposable
{
    private readonly Evaluator[] _evaluators;
    private readonly int _scratchLength;
    private readonly int[] _outcomes;
    private readonly bool[] _maximized;

    protected Engine(World world, SimdWidth width)
    {
        World = world;
        Kernels = SwarmKernels.For(width);
        _evaluators = new Evaluator[Tasks];
        _outcomes = new int[2 * Tasks];
        _maximized = new bool[Tasks];
        for (int t = 0; t < Tasks; t++)
        {
            Objective objective = world.Problem.Tasks[t].Objective;
            _evaluators[t] = Kernels.Bind(objective, world.Maps[t]);
            _maximized[t] = world.Problem.Tasks[t].Maximize;
            _scratchLength = Math.Max(_scratchLength, objective.ScratchLength);
        }
    }

    public virtual int Threads => 1;

    /// <summary>The objective that threw in the last generation, if one did.</summary>
    public (int Task, Exception Cause)? Failure { get; private set; }

    public IEnumerable<ValueSource> Sources => _evaluators.OfType<OutsideObjective.Bound>().Select(evaluator => evaluator.Source);

    protected World World { get; }

    protected SwarmKernels Kernels { get; }

    protected NativeArena Arena { get; } = new();

    protected int Tasks => World.Swarms.Length;

    /// <summary>The one place where an algorithm's name becomes its engine.</summary>
    public static Engine For(World world, SimdWidth width, int threadLimit) => world.Parameters.Algorithm switch
    {
        Algorithm.Mfea => new Mfea(world, width),
        Algorithm.Sremto => new Sremto(world, width),
        Algorithm.SamtDe => new SamtDe(world, width, threadLimit),
        _ => new ParticleSwarm(world, width, threadLimit),
    };

    [MethodImpl(Hot)]
    public void Step()
    {
        Failure = null;
        Advance();
        World.Generation++;
    }

    /// <summary>Copies whatever the algorithm carries between generations outside the world.</summary>
    public virtual void Exchange(ref StateCursor state)
    {
    }

    public virtual void Dispose()
    {
        Array.ForEach(_evaluators, evaluator => evaluator.Dispose());
        Arena.Dispose();
    }

    /// <summary>Makes generation <c>World.Generation + 1</c>. The first is scattered at random.</summary>
    protected abstract void Advance();

    /// <summary>Room for one thread's calls of <see cref="Evaluate"/>.</summary>
    protected LaneBuffer AllocateScratch() => Arena.Allocate(_scratchLength, 1);

    /// <summary>How many of the points that a task wants evaluated its budget still allows.</summary>
    [MethodImpl(Inline)]
    protected int Affordable(int task, int wanted) =>
        World.Parameters.BudgetIsEvaluations ? (int)Math.Min(wanted, World.Parameters.Evaluations - World.Progress[task].Evaluations) : wanted;

    /// <summary>Evaluates the first <paramref name="evaluated"/> of <paramref name="count"/> points. The rest, and the padding, get NaN and so never win.</summary>
    [MethodImpl(Hot)]
    protected void Evaluate(int task, LaneBuffer points, int count, int evaluated, LaneBuffer values, LaneBuffer scratch)
    {
        // Once an objective has failed, the rest of the generation is not evaluated.
        evaluated = Failure is null ? evaluated : 0;
        if (evaluated > 0)
            Call(task, points, evaluated, values, scratch);
        for (int i = 0; i < evaluated && _maximized[task]; i++)
            values.Data[i] = -values.Data[i];
        for (int i = evaluated; i < LaneBuffer.Padded(count); i++)
            values.Data[i] = double.NaN;
    }

    /// <summary>Places a tile's particles at random, or at the task's starting points. <paramref name="first"/> is its place in the swarm.</summary>
    [MethodImpl(Hot)]
    protected void Scatter(int task, in Swarm tile, int first)
    {
        Kernels.Scatter(tile);
        IReadOnlyList<IReadOnlyList<double>> points = World.Problem.Tasks[task].StartingPoints;
        for (int i = 0; i < tile.Count && first + i < points.Count; i++)
        {
            for (int d = 0; d < points[first + i].Count; d++)
                tile.Position[i, d] = tile.Best[i, d] = Math.Clamp(World.Maps[task].ToUnit(d, points[first + i][d]), 0, 1);
        }
    }

    /// <summary>The lowest pbest of the first <paramref name="count"/> becomes gbest if it is strictly better; on a tie, the first particle's.</summary>
    [MethodImpl(Hot)]
    protected void UpdateGlobalBest(int task, int count)
    {
        ref readonly Swarm swarm = ref World.Swarms[task];
        ref TaskProgress progress = ref World.Progress[task];
        double* values = swarm.BestValue.Data;
        double best = progress.BestValue;
        int winner = -1;
        for (int particle = 0; particle < count; particle++)
        {
            if (values[particle] < best)
                (best, winner) = (values[particle], particle);
        }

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
        Span<int> outcomes = _outcomes;
        outcomes.Clear();
        for (int i = 0; i < count; i++)
            outcomes[double.ConvertToIntegerNative<int>((2 * sources[i]) + succeeded[i])]++;
        World.Pools[task].Remember(outcomes);
        World.Pools[task].Adapt(World.Parameters.BaseProbability);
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
