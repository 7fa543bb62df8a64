using SaMTPSO.Problems;
using SaMTPSO.Rules;
using SaMTPSO.Saving;
using SaMTPSO.Simulation;

namespace SaMTPSO.Ui.Simulation;

/// <summary>One task's part of a <see cref="Snapshot"/>: its swarm, its best and its source pool.</summary>
internal sealed class TaskSnapshot(Problem problem, int task, int particles, Parameters parameters)
    : SwarmCopy(problem.Dimension, particles, Math.Min(particles, DetailLimit))
{
    /// <summary>A larger swarm is a cloud: it is drawn as bare points, and only this many have more than a position and a source.</summary>
    public const int DetailLimit = 1_000;

    private int _moves;

    public bool IsCloud => Capacity > DetailLimit;

    public double BestValue { get; private set; }

    /// <summary>gbest's; 0 once a feasible point has been found.</summary>
    public double Violation { get; private set; }

    public Improvement? Improvement { get; private set; }

    /// <summary>What the next samples are drawn from; null for an algorithm whose particles move.</summary>
    public SearchCloud? Distribution { get; private set; }

    /// <summary>Whether each generation is drawn afresh, so that a dot has no past: no trail, and no pbest that matters.</summary>
    public bool IsSampled => Distribution is not null;

    public SourcePool Pool { get; } = parameters.CreatePool(task, problem.Tasks.Count);

    /// <summary>From the shared space to the task's own coordinates.</summary>
    public AxisMap Map { get; private set; } = null!;

    /// <summary>And to where its objective is evaluated, which differs once the optimum has been moved.</summary>
    public AxisMap Landscape { get; private set; } = null!;

    /// <summary>The share of the swarm that chose a source in this generation.</summary>
    public float Share(int source) => _moves == 0 ? 0 : (float)Chose(source) / _moves;

    public int Chose(int source) => Pool.Memory.Successes(source, 0) + Pool.Memory.Failures(source, 0);

    /// <summary>Whether a particle has left its task's box, as it can with no boundary rule.</summary>
    public bool IsOutside(int particle)
    {
        for (int d = 0; d < Map.Dimension; d++)
        {
            if (Position(particle)[Map.Shared(d)] is < 0 or > 1)
                return true;
        }

        return false;
    }

    /// <summary>The particles that succeeded in this generation, led by one that improved gbest. None in a cloud.</summary>
    public List<int> Successes()
    {
        if (IsCloud || _moves == 0)
            return [];

        List<int> particles = [.. IsSampled ? CreditedSamples() : Enumerable.Range(0, Count).Where(i => Succeeded[i])];
        if (Improvement?.Particle is { } leader && particles.Remove(leader))
            particles.Insert(0, leader);
        return particles;
    }

    public void CopyFrom(TaskView view, SearchCloud? distribution, StateBuffer scratch)
    {
        view.CopyTo(this);
        Distribution = distribution;
        BestValue = view.BestValue;
        Violation = view.Violation;
        Improvement = view.Improvement;
        Map = view.Map;
        Landscape = view.Landscape;
        Pool.CopyFrom(view.Pool, scratch);
        _moves = 0;
        for (int k = 0; k < Pool.Probabilities.Length; k++)
            _moves += Chose(k);
    }

    /// <summary>Samples succeed by rank, so they are the best ones, as many as the memory counts.</summary>
    private IEnumerable<int> CreditedSamples() => Enumerable.Range(0, Count)
        .Where(i => !double.IsNaN(Values[i]))
        .OrderBy(i => (Violations[i], problem.Tasks[task].Sign * Values[i]))
        .Take(Pool.Memory.SuccessesAt(age: 0));
}
