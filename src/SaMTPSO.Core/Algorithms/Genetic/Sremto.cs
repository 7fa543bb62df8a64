using SaMTPSO.Saving;
using SaMTPSO.Simd;
using SaMTPSO.Simulation;

namespace SaMTPSO.Algorithms.Genetic;

/// <summary>
/// Self-regulated evolutionary multi-task optimisation (Zheng, Qin, Gong and Zhou, 2020). A task's swarm is its group, and one
/// individual may be in several groups. A child is tried on another task as often as its parent ranks well there.
/// </summary>
internal sealed unsafe class Sremto<T> : GeneticEngine<T>
    where T : unmanaged, ILanes<T>
{
    private const double CrossoverProbability = 0.7;
    private const int MutationIndex = 39;

    /// <summary>The ability at the last rank of a group.</summary>
    private const double Threshold = 0.3;

    private readonly Mutation _mutation;

    // For each slot of each group: who is in it, and that individual's value on every task, +∞ where it has none.
    private readonly long[] _identities;
    private readonly double[] _values;

    private readonly double[] _childValues, _abilities;
    private readonly int[] _order, _parentOf, _groupOf, _entrants, _admitted, _firstCopy;
    private readonly Ranked[] _ranking;

    public Sremto(World world, Mutation mutation)
        : base(world)
    {
        _mutation = mutation;
        _identities = new long[Slots];
        _values = new double[Slots * Tasks];
        _abilities = new double[Slots * Tasks];
        _childValues = new double[Capacity * Tasks];
        _parentOf = new int[Capacity];
        _groupOf = new int[Capacity];
        _entrants = new int[Capacity];
        _order = new int[Size];
        _admitted = new int[Slots];
        _firstCopy = new int[Slots];
        _ranking = new Ranked[Slots];
    }

    private int Slots => Tasks * Size;

    public override void Exchange(ref StateCursor state)
    {
        base.Exchange(ref state);
        state.Exchange<long>(_identities);
        state.Exchange<double>(_values);
    }

    protected override void Populate()
    {
        base.Populate();
        Array.Fill(_values, double.PositiveInfinity);
        for (int slot = 0; slot < Slots; slot++)
        {
            (int group, int place) = Math.DivRem(slot, Size);
            _identities[slot] = slot;
            _values[(slot * Tasks) + group] = World.Swarms[group].BestValue[place];
        }
    }

    [MethodImpl(Hot)]
    protected override void Reproduce()
    {
        RateAbilities();
        for (int t = 0; t < Tasks; t++)
            BreedGroup(t);

        _childValues.AsSpan().Fill(double.PositiveInfinity);
        _admitted.AsSpan().Fill(-1);
        for (int t = 0; t < Tasks; t++)
        {
            int count = 0;
            for (int slot = 0; slot < Slots; slot++)
            {
                int child = _entrants[count] = FirstChild(slot / Size) + (slot % Size);
                double ability = _abilities[(_firstCopy[_parentOf[child]] * Tasks) + t];
                count += _groupOf[child] == t || Random.NextUniform() < ability ? 1 : 0;
            }

            ReadOnlySpan<double> values = Compete(t, _entrants.AsSpan(0, count), _groupOf);
            for (int i = 0; i < values.Length; i++)
                _childValues[(_entrants[i] * Tasks) + t] = values[i];
        }

        for (int slot = 0; slot < Slots; slot++)
        {
            int child = _admitted[slot];
            if (child < 0)
                continue;
            _identities[slot] = ((long)World.Generation * Capacity) + child;
            _childValues.AsSpan(child * Tasks, Tasks).CopyTo(_values.AsSpan(slot * Tasks));
        }
    }

    [MethodImpl(Hot)]
    protected override void Admitted(int task, int slot, int child) => _admitted[(task * Size) + slot] = child;

    private int FirstChild(int task) => task * LaneBuffer.Padded(Size);

    [MethodImpl(Hot)]
    private void BreedGroup(int t)
    {
        Shuffle(_order);
        for (int pair = 0; pair < Size; pair += 2)
        {
            int a = (t * Size) + _order[pair], b = (t * Size) + _order[(pair + 1) % Size];
            bool crossed = Random.NextUniform() < CrossoverProbability;
            SplitMix seed = Random.Fork();
            int end = FirstChild(t) + Math.Min(pair + 2, Size);
            for (int child = FirstChild(t) + pair; child < end; child++, (a, b) = (b, a))
            {
                Conceive(child, a, b, crossed, seed, pull: Random.NextUniform());
                _parentOf[child] = a;
                _groupOf[child] = t;
            }
        }

        BreedOrder order = Breed(FirstChild(t), Size, World.GlobalBests + (t * World.Problem.Dimension));
        for (int child = FirstChild(t); child < FirstChild(t) + Size; child++)
        {
            if (Brood.Crossed[child] != 0)
                continue;
            if (_mutation == Mutation.AddedEverywhere)
                AdditiveMutation.Apply(Brood.Position, child, MutationIndex, order, ref Random);
            else
                Mutate(child, MutationIndex);
        }
    }

    /// <summary>Ranks the distinct survivors on every task, the unevaluated last. Ability falls from 1 to the threshold within a group, and on to 0.</summary>
    [MethodImpl(Hot)]
    private void RateAbilities()
    {
        for (int slot = 0; slot < Slots; slot++)
            _ranking[slot] = new(_identities[slot], slot);
        Ranked.Sort(_ranking);
        for (int i = 0; i < Slots; i++)
        {
            bool isCopy = i > 0 && _ranking[i].Value == _ranking[i - 1].Value;
            _firstCopy[_ranking[i].Index] = isCopy ? _firstCopy[_ranking[i - 1].Index] : _ranking[i].Index;
        }

        for (int t = 0; t < Tasks; t++)
        {
            int ranked = 0;
            for (int slot = 0; slot < Slots; slot++)
            {
                _ranking[ranked] = new(_values[(slot * Tasks) + t], slot);
                ranked += _firstCopy[slot] == slot && double.IsFinite(_values[(slot * Tasks) + t]) ? 1 : 0;
            }

            Ranked.Sort(_ranking.AsSpan(0, ranked));
            for (int rank = 0; rank < ranked; rank++)
                _abilities[(_ranking[rank].Index * Tasks) + t] = Ability(rank);
            for (int slot = 0; slot < Slots; slot++)
            {
                if (_firstCopy[slot] == slot && !double.IsFinite(_values[(slot * Tasks) + t]))
                    _abilities[(slot * Tasks) + t] = Ability(ranked++);
            }
        }
    }

    /// <summary>The rank counts from 0.</summary>
    [MethodImpl(Inline)]
    private double Ability(int rank) => rank < Size
        ? 1 - ((1 - Threshold) * rank / Math.Max(1, Size - 1))
        : Threshold * (Slots - 1 - rank) / (Slots - Size);
}
