using SaMTPSO.Simd;
using SaMTPSO.Simulation;

namespace SaMTPSO.Algorithms.Genetic;

/// <summary>What MFEA and SREMTO share: pairing, crossover, mutation, and keeping each task's best. They run on one thread.</summary>
/// <remarks>
/// A task's swarm holds its survivors, as both position and pbest. A survivor keeps its slot, a child that gets in takes the slot
/// of one that drops out, and its source is the task that its genes came from.
/// </remarks>
internal abstract unsafe class GeneticEngine<T> : LaneEngine<T>
    where T : unmanaged, ILanes<T>
{
    private readonly LaneBuffer _batch, _values, _sources, _survived, _scratch;
    private readonly nint* _gathered;
    private readonly double* _placed;
    private readonly Ranked[] _members, _trials;

    /// <summary>The log of the chance that mutation spares a coordinate.</summary>
    private readonly double _logSpared;

    protected GeneticEngine(World world)
        : base(world)
    {
        Capacity = Tasks * LaneBuffer.Padded(Size);
        Brood = new Brood(Arena, Capacity, world.Problem.Dimension);
        _batch = Arena.Allocate(Capacity, world.Problem.Dimension);
        _values = Arena.Allocate(Capacity, 1);
        _sources = Arena.Allocate(Capacity, 1);
        _survived = Arena.Allocate(Capacity, 1);
        _scratch = AllocateScratch();
        _gathered = (nint*)Arena.Allocate(Capacity, 1).Data;
        _placed = world.Tallies is null ? null : Arena.Allocate(Capacity, 1).Data;
        _members = new Ranked[Size];
        _trials = new Ranked[Capacity];
        _logSpared = ScalarMath.Log(1 - (1.0 / world.Problem.Dimension));
    }

    protected Brood Brood { get; }

    /// <summary>The survivors of each task.</summary>
    protected int Size => World.Parameters.Particles;

    /// <summary>Room for a child of every survivor, with each task's children starting on a block boundary.</summary>
    protected int Capacity { get; }

    protected ref SplitMix Random => ref World.Progress[0].Random;

    [MethodImpl(Hot)]
    protected sealed override void Advance()
    {
        if (World.Generation == 0)
            Populate();
        else
            Reproduce();
        for (int t = 0; t < Tasks; t++)
            UpdateGlobalBest(t, Size);
    }

    protected abstract void Reproduce();

    /// <summary>Scatters each task's individuals, and evaluates them on that task.</summary>
    protected virtual void Populate()
    {
        for (int t = 0; t < Tasks; t++)
        {
            Swarm swarm = World.Swarms[t];
            int evaluated = Affordable(t, Size);
            Scatter(t, swarm, first: 0);
            Evaluate(t, swarm.Position, Size, evaluated, swarm.Value, _scratch);
            SwarmKernels<T>.UpdatePersonalBests(swarm);
            World.Progress[t].Evaluations += evaluated;
        }
    }

    /// <summary>Fills the span with 0, 1, 2, … in random order.</summary>
    [MethodImpl(Hot)]
    protected void Shuffle(Span<int> order)
    {
        for (int i = 0; i < order.Length; i++)
        {
            int j = Random.NextIndex(i + 1);
            order[i] = order[j];
            order[j] = i;
        }
    }

    /// <summary>Plans a child. Parents are numbered through all tasks, and siblings are given the same seed.</summary>
    [MethodImpl(Hot)]
    protected void Conceive(int child, int ownParent, int otherParent, bool crossed, SplitMix seed, double pull = 0)
    {
        Brood.OwnParent[child] = DistanceTo(ownParent);
        Brood.OtherParent[child] = DistanceTo(otherParent);
        Brood.Crossed[child] = crossed ? 1 : 0;
        Brood.Pull[child] = pull;
        for (int row = 0; row < Swarm.RandomRows; row++)
            Brood.Random[child, row] = BitConverter.UInt64BitsToDouble(seed.NextBits());
    }

    /// <summary>Makes the children that were planned, and returns the order that they were made by.</summary>
    [MethodImpl(Hot)]
    protected BreedOrder Breed(int first, int count, double* leader)
    {
        var order = new BreedOrder
        {
            First = first,
            Count = count,
            Origin = World.Swarms[0].Best.Data,
            Leader = leader,
            RedrawBelow = Random.NextUniform(),
            RedrawAbove = Random.NextUniform(),
            Boundary = World.Parameters.Boundary,
            Placed = _placed,
        };
        BreedKernel<T>.Breed(Brood, order);
        return order;
    }

    /// <summary>Polynomial mutation at rate 1/D: a coordinate moves towards a random bound, and keeps u^(1/(index+1)) of its distance from it.</summary>
    [MethodImpl(Hot)]
    protected void Mutate(int child, int index)
    {
        for (double d = Spared(); d < World.Problem.Dimension; d += 1 + Spared())
        {
            double kept = ScalarMath.Exp(LogOfUniform() / (index + 1));
            ref double x = ref Brood.Position[child, (int)d];
            x = Random.NextIndex(2) == 0 ? x * kept : 1 - ((1 - x) * kept);
        }
    }

    /// <summary>
    /// Evaluates some children on a task, as far as its budget allows, and lets the best of them displace its worst survivors.
    /// Returns their values, with +∞ for those that are not finite.
    /// </summary>
    /// <param name="task">The task.</param>
    /// <param name="children">Their places in the brood.</param>
    /// <param name="sources">The source of each child in the brood.</param>
    [MethodImpl(Hot)]
    protected ReadOnlySpan<double> Compete(int task, ReadOnlySpan<int> children, ReadOnlySpan<int> sources)
    {
        Swarm swarm = World.Swarms[task];
        int count = Affordable(task, children.Length), hopefuls = 0;
        for (int i = 0; i < count; i++)
            _gathered[i] = (nint)(Brood.Position.Address(children[i]) - Brood.Position.Data);
        SwarmKernels<T>.Gather(Brood.Position.Data, _gathered, _batch, count);
        Evaluate(task, _batch, count, count, _values, _scratch);
        World.Progress[task].Evaluations += count;
        if (World.Tallies is { } tallies)
            tallies[task] = Tally(children[..count]);

        double worst = double.NegativeInfinity;
        for (int i = 0; i < Size; i++)
        {
            _members[i] = new(swarm.BestValue[i], i);
            swarm.Improved[i] = 0;
            worst = Math.Max(worst, swarm.BestValue[i]);
        }

        for (int i = 0; i < count; i++)
        {
            _values[i] = double.IsFinite(_values[i]) ? _values[i] : double.PositiveInfinity;
            _sources[i] = sources[children[i]];
            _survived[i] = 0;
            if (_values[i] < worst)
                _trials[hopefuls++] = new(_values[i], i);
        }

        // The best child against the worst survivor, the second against the second worst, until a child loses.
        Ranked.Sort(_trials.AsSpan(0, hopefuls));
        Ranked.Sort(_members.AsSpan(0, hopefuls > 0 ? Size : 0));
        for (int rank = 0; rank < Math.Min(hopefuls, Size); rank++)
        {
            (double challenger, int trial) = _trials[rank];
            (double holder, int slot) = _members[Size - 1 - rank];
            if (challenger >= holder)
                break;

            _batch.CopyTo(trial, swarm.Best, slot);
            _batch.CopyTo(trial, swarm.Position, slot);
            swarm.Value[slot] = swarm.BestValue[slot] = _values[trial];
            swarm.Source[slot] = _sources[trial];
            swarm.Improved[slot] = _survived[trial] = 1;
            Admitted(task, slot, children[trial]);
        }

        LearnFromOutcomes(task, _sources.Data, _survived.Data, count);
        return new ReadOnlySpan<double>(_values.Data, count);
    }

    /// <summary>A child has taken a slot among a task's survivors.</summary>
    protected virtual void Admitted(int task, int slot, int child)
    {
    }

    private BoundaryTally Tally(ReadOnlySpan<int> children)
    {
        int placed = 0;
        foreach (int child in children)
            placed += (int)_placed[child];
        return new BoundaryTally(children.Length, placed);
    }

    /// <summary>How many coordinates mutation passes over before the next. That number is geometric, so one draw gives it.</summary>
    [MethodImpl(Inline)]
    private double Spared() => World.Problem.Dimension == 1 ? 0 : Math.Floor(LogOfUniform() / _logSpared);

    [MethodImpl(Inline)]
    private double LogOfUniform() => ScalarMath.Log(1 - Random.NextUniform());

    [MethodImpl(Inline)]
    private nint DistanceTo(int parent) =>
        (nint)(World.Swarms[parent / Size].Best.Address(parent % Size) - World.Swarms[0].Best.Data);
}
