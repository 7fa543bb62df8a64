using SaMTPSO.Problems;
using SaMTPSO.Rules;

namespace SaMTPSO.Simulation;

/// <summary>
/// A swarm's first particles in plain arrays, for those who look at a generation at leisure. Points are in the shared
/// space, one particle after another, and values have their objective's own sign. An infeasible point's is infinite.
/// </summary>
/// <param name="dimension">Of the shared space.</param>
/// <param name="capacity">How many particles have a position and a source.</param>
/// <param name="detailed">How many of those have the rest too.</param>
internal class SwarmCopy(int dimension, int capacity, int detailed)
{
    private readonly double[] _positions = new double[capacity * dimension];
    private readonly double[] _bests = new double[detailed * dimension];
    private readonly double[] _velocities = new double[detailed * dimension];
    private readonly double[] _streams = new double[detailed * Swarm.RandomRows];
    private readonly double[] _values = new double[detailed];
    private readonly double[] _bestValues = new double[detailed];
    private readonly double[] _bestRanks = new double[detailed];
    private readonly double[] _violations = new double[detailed];
    private readonly double[] _bestViolations = new double[detailed];
    private readonly double[] _globalBest = new double[dimension];
    private readonly int[] _sources = new int[capacity];
    private readonly bool[] _succeeded = new bool[capacity];

    public int Capacity => capacity;

    /// <summary>The particles that are alive and copied.</summary>
    public int Count { get; private set; }

    public ReadOnlySpan<double> GlobalBest => _globalBest;

    public ReadOnlySpan<double> Positions => _positions.AsSpan(0, Count * dimension);

    public ReadOnlySpan<int> Sources => _sources.AsSpan(0, Count);

    public ReadOnlySpan<bool> Succeeded => _succeeded.AsSpan(0, Count);

    public ReadOnlySpan<double> Values => _values;

    public ReadOnlySpan<double> BestValues => _bestValues;

    public ReadOnlySpan<double> Violations => _violations;

    public ReadOnlySpan<double> BestViolations => _bestViolations;

    public ReadOnlySpan<double> Position(int particle) => _positions.AsSpan(particle * dimension, dimension);

    public ReadOnlySpan<double> Best(int particle) => _bests.AsSpan(particle * dimension, dimension);

    public ReadOnlySpan<double> Velocity(int particle) => _velocities.AsSpan(particle * dimension, dimension);

    /// <summary>The state of a particle's generator.</summary>
    public ReadOnlySpan<double> Random(int particle) => _streams.AsSpan(particle * Swarm.RandomRows, Swarm.RandomRows);

    /// <summary>The particle whose pbest is this one's lbest in the next move. The whole swarm must have been copied in detail.</summary>
    public int LeaderOf(int particle, Neighbourhood neighbourhood) => new Topology(neighbourhood, Count).LeaderOf(particle, _bestRanks);

    public void CopyFrom(in Swarm swarm, int alive, ReadOnlySpan<double> globalBest, OptimizationTask task)
    {
        Count = Math.Min(capacity, alive);
        globalBest.CopyTo(_globalBest);
        swarm.Position.ReadAll(_positions);
        swarm.Best.ReadAll(_bests);
        swarm.Velocity.ReadAll(_velocities);
        swarm.Random.ReadAll(_streams);
        for (int i = 0; i < detailed; i++)
        {
            _values[i] = task.Sign * Rank.Value(swarm.Value[i], task.IsConstrained);
            _bestValues[i] = task.Sign * Rank.Value(swarm.BestValue[i], task.IsConstrained);
            _bestRanks[i] = swarm.BestValue[i];
            _violations[i] = Rank.Violation(swarm.Value[i], task.IsConstrained);
            _bestViolations[i] = Rank.Violation(swarm.BestValue[i], task.IsConstrained);
        }

        for (int i = 0; i < Count; i++)
        {
            _sources[i] = (int)swarm.Source[i];
            _succeeded[i] = swarm.Improved[i] != 0;
        }
    }
}
