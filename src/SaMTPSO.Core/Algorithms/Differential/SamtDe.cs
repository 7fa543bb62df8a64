using SaMTPSO.Saving;
using SaMTPSO.Simd;
using SaMTPSO.Simulation;

namespace SaMTPSO.Algorithms.Differential;

/// <summary>SaMT-DE: SHADE with a shrinking population for each task, under SaMTPSO's source pools and focus search.</summary>
/// <remarks>
/// An individual is a pbest, and its trial point is a position. There are no velocities, so that buffer is the archive:
/// each slot holds the parent that its individual last replaced.
/// </remarks>
internal sealed unsafe class SamtDe<T> : TiledEngine<T>, IConverging
    where T : unmanaged, ILanes<T>
{
    /// <summary>The share of a population that are its leaders, the "p" of current-to-pbest.</summary>
    private const double LeaderShare = 0.11;

    /// <summary>The chance that a transfer skips crossover. A whole point survives a rotation, and a mixed one suits tasks that share only some axes.</summary>
    private const double WholeTransfer = 0.5;

    private readonly Recipes[] _recipes;
    private readonly TrialOrder[] _orders;
    private readonly SuccessHistory[] _histories;
    private readonly Ranked[][] _ranking;
    private readonly LaneBuffer[] _gains, _credited;
    private readonly Action<int> _rankAndShrink, _planTrials, _select;
    private int _nextSize;

    public SamtDe(World world, int threadLimit)
        : base(world, threadLimit)
    {
        int size = world.Parameters.Particles;
        _recipes = [.. world.Swarms.Select(_ => new Recipes(Arena, size))];
        _histories = [.. world.Swarms.Select(_ => new SuccessHistory())];
        _ranking = [.. world.Swarms.Select(_ => new Ranked[size])];
        _orders = new TrialOrder[Tasks];
        _gains = [.. world.Swarms.Select(_ => Arena.Allocate(size, 1))];
        _credited = [.. world.Swarms.Select(_ => Arena.Allocate(size, 1))];
        _rankAndShrink = RankAndShrink;
        _planTrials = PlanTrials;
        _select = Select;
    }

    private int Leaders
    {
        [MethodImpl(Inline)]
        get => Math.Min(World.Size, Math.Max(2, (int)(LeaderShare * World.Size)));
    }

    public override void Exchange(ref StateCursor state)
    {
        base.Exchange(ref state);
        foreach (SuccessHistory history in _histories)
            history.Exchange(ref state);
    }

    /// <summary>The spread is half the population's range along its widest axis.</summary>
    [MethodImpl(Hot)]
    public Convergence ConvergenceOf(int task)
    {
        LaneBuffer individuals = World.Swarms[task].Best;
        double widest = 0;
        for (int d = 0; d < World.Maps[task].Dimension; d++)
        {
            int axis = World.Maps[task].Shared(d);
            if (World.Maps[task].Axes[d].Scale == 0)
                continue;
            double least = 1, most = 0;
            for (int i = 0; i < World.Size; i++)
            {
                least = double.MinNative(least, individuals[i, axis]);
                most = double.MaxNative(most, individuals[i, axis]);
            }

            widest = Math.Max(widest, most - least);
        }

        return new Convergence(Restarts: 0, Spread: widest / 2);
    }

    [MethodImpl(Hot)]
    protected override void Advance()
    {
        if (World.Generation > 0)
        {
            _nextSize = Population.Size(World.Parameters, World.Generation, World.Progress[0].Evaluations);
            ForEachTask(_rankAndShrink);
            World.Size = _nextSize;
            ForEachTask(_planTrials);
        }

        MoveAndEvaluate(World.Size);

        // Trials read other tasks' individuals, so nobody is replaced until all are made.
        ForEachTask(_select);
    }

    [MethodImpl(Hot)]
    protected override void Move(int task, in Swarm tile, int first, double* placed) =>
        TrialKernel<T>.MakeTrials(tile, _recipes[task], _orders[task] with { First = first, Placed = placed });

    /// <summary>Drops the worst, and moves the survivors from the end into their slots.</summary>
    [MethodImpl(Hot)]
    private void RankAndShrink(int t)
    {
        int size = _nextSize;
        ref readonly Swarm swarm = ref World.Swarms[t];
        Span<Ranked> ranking = _ranking[t].AsSpan(0, World.Size);
        for (int i = 0; i < ranking.Length; i++)
            ranking[i] = new(swarm.BestValue[i], i);
        Ranked.Sort(ranking);

        for (int rank = 0, dropped = size; rank < size; rank++)
        {
            if (ranking[rank].Index < size)
                continue;
            while (ranking[dropped].Index >= size)
                dropped++;
            int from = ranking[rank].Index, to = ranking[dropped++].Index;
            swarm.Best.CopyTo(from, swarm.Best, to);
            swarm.BestValue[to] = swarm.BestValue[from];
            ranking[rank] = ranking[rank] with { Index = to };
        }
    }

    /// <summary>Within a task: current-to-pbest/1 with the archive. From another task: one of its best, plus F times the difference of two of its own.</summary>
    [MethodImpl(Hot)]
    private void PlanTrials(int t)
    {
        ref SplitMix random = ref World.Progress[t].Random;
        ref readonly Recipes recipes = ref _recipes[t];
        int size = World.Size;
        double* origin = World.Swarms[0].Best.Data;
        Span<double> wheel = stackalloc double[Tasks];
        World.Pools[t].FillWheel(wheel);
        SwarmKernels<T>.ChooseSources(World.Swarms[t].Slice(0, size), wheel);
        _orders[t] = new TrialOrder
        {
            Origin = origin,
            RedrawBelow = random.NextUniform(),
            RedrawAbove = random.NextUniform(),
            Boundary = World.Parameters.Boundary,
        };

        for (int i = 0; i < size; i++)
        {
            int k = (int)World.Swarms[t].Source[i];
            ref readonly Swarm source = ref World.Swarms[k];
            (double scale, double crossover) = _histories[t].Draw(ref random);
            int plus = Other(k == t ? i : -1, size, ref random), minus = Other(plus, size, ref random);
            LaneBuffer minusFrom = k == t && random.NextIndex(2) == 0 ? source.Velocity : source.Best;
            int leader = _ranking[k][random.NextIndex(Leaders)].Index;
            recipes.Leader[i] = (nint)(source.Best.Address(leader) - origin);
            recipes.Plus[i] = (nint)(source.Best.Address(plus) - origin);
            recipes.Minus[i] = (nint)(minusFrom.Address(minus) - origin);
            recipes.Forced[i] = World.Maps[t].Shared(random.NextIndex(World.Problem.Tasks[t].Dimension));
            recipes.Scale[i] = scale;
            recipes.Reach[i] = k == t ? scale : 1;
            recipes.Crossover[i] = k != t && random.NextUniform() < WholeTransfer ? 1 : crossover;
        }
    }

    /// <summary>An individual other than the one given, where there is one.</summary>
    [MethodImpl(Inline)]
    private static int Other(int not, int size, ref SplitMix random) =>
        not < 0 || size == 1 ? random.NextIndex(size) : (not + 1 + random.NextIndex(size - 1)) % size;

    /// <summary>A trial replaces its parent if it is better, and the parent goes to the archive.</summary>
    [MethodImpl(Hot)]
    private void Select(int t)
    {
        Swarm swarm = World.Swarms[t].Slice(0, World.Size);
        LaneBuffer gains = _gains[t];
        for (int i = 0; i < swarm.Count; i++)
        {
            gains[i] = Gain(swarm.BestValue[i], swarm.Value[i]);
            if (gains[i] > 0 || World.Generation == 0)
                swarm.Best.CopyTo(i, swarm.Velocity, i);
        }

        SwarmKernels<T>.UpdatePersonalBests(swarm);
        if (World.Generation > 0)
            Learn(t, swarm, Evaluated);
        UpdateGlobalBest(t, Evaluated);
    }

    /// <summary>Half the improvement, which is finite even between huge values. Beating a parent that had no value is the least of gains.</summary>
    [MethodImpl(Inline)]
    private static double Gain(double parent, double trial)
    {
        if (!(double.IsFinite(trial) && trial < parent))
            return 0;
        return double.IsFinite(parent) ? Math.Max(double.Epsilon, (parent / 2) - (trial / 2)) : double.Epsilon;
    }

    /// <summary>
    /// Own successes teach F and CR. A transfer is a success only if it also joins the leaders: another task's best points
    /// often beat a poor parent without helping the search, and would otherwise keep their share of the trials.
    /// </summary>
    [MethodImpl(Hot)]
    private void Learn(int t, in Swarm swarm, int evaluated)
    {
        LaneBuffer gains = _gains[t], credited = _credited[t];
        double lastLeader = _ranking[t][Leaders - 1].Value, largest = 0;
        for (int i = 0; i < evaluated; i++)
            largest = Math.Max(largest, gains[i]);

        for (int i = 0; i < evaluated; i++)
        {
            bool own = swarm.Source[i] == t, improved = gains[i] > 0;
            if (improved && own)
                _histories[t].Note(_recipes[t].Scale[i], _recipes[t].Crossover[i], gains[i] / largest);
            credited[i] = improved && (own || swarm.Value[i] < lastLeader) ? 1 : 0;
        }

        _histories[t].EndGeneration();
        LearnFromOutcomes(t, swarm.Source.Data, credited.Data, evaluated);
    }
}
