using SaMTPSO.Simd;
using SaMTPSO.Simulation;
using static System.FormattableString;

namespace SaMTPSO.Algorithms.Genetic;

/// <summary>What the genetic algorithms have in common. None has any of the optional settings.</summary>
internal abstract record GeneticDefinition : AlgorithmDefinition
{
    /// <summary>The brood, and the batch that is evaluated.</summary>
    public override double EngineBytes(Problem problem, int particles) => Swarm.Bytes(particles, problem.Dimension);

    public override void RequireSize(Problem problem, int particles)
    {
        long cells = (long)LaneBuffer.Padded(particles) * problem.Tasks.Count * problem.Tasks.Count;
        Require.InRange(cells, 1, Limits.Particles, $"For {Title}, particles × tasks²");
    }

    public override string DescribeParticle(ParticleOutcome outcome)
    {
        string age = outcome.Succeeded ? "is new in this generation" : "has survived from an earlier one";
        return Invariant($"It {age}, with a value of {outcome.Value}. Its genes came from task {outcome.Source + 1}.");
    }
}
