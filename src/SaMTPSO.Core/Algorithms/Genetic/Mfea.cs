using SaMTPSO.Simd;
using SaMTPSO.Simulation;

namespace SaMTPSO.Algorithms.Genetic;

/// <summary>The multifactorial evolutionary algorithm (Gupta, Ong and Feng, 2016). An individual's skill is the task whose swarm it is in.</summary>
internal sealed unsafe class Mfea<T> : GeneticEngine<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>rmp: the chance that parents of different skills are crossed.</summary>
    private const double MatingProbability = 0.3;
    private const int MutationIndex = 5;

    private readonly int[] _parents, _skills, _sources, _entrants;

    public Mfea(World world)
        : base(world)
    {
        _parents = new int[Tasks * Size];
        _skills = new int[Capacity];
        _sources = new int[Capacity];
        _entrants = new int[Capacity];
    }

    [MethodImpl(Hot)]
    protected override void Reproduce()
    {
        Shuffle(_parents);
        for (int pair = 0; pair < _parents.Length; pair += 2)
        {
            // With an odd population the last parent mates with the first, and has one child.
            int a = _parents[pair], b = _parents[(pair + 1) % _parents.Length];
            bool crossed = a / Size == b / Size || Random.NextUniform() < MatingProbability;
            SplitMix seed = Random.Fork();
            for (int child = pair; child < Math.Min(pair + 2, _parents.Length); child++, (a, b) = (b, a))
            {
                Conceive(child, a, b, crossed, seed);
                _skills[child] = (crossed && Random.NextIndex(2) == 0 ? b : a) / Size;
                _sources[child] = (crossed && _skills[child] == a / Size ? b : a) / Size;
            }
        }

        Breed(0, _parents.Length, leader: null);
        for (int child = 0; child < _parents.Length; child++)
            Mutate(child, MutationIndex);

        for (int t = 0; t < Tasks; t++)
        {
            int count = 0;
            for (int child = 0; child < _parents.Length; child++)
            {
                _entrants[count] = child;
                count += _skills[child] == t ? 1 : 0;
            }

            Compete(t, _entrants.AsSpan(0, count), _sources);
        }
    }
}
