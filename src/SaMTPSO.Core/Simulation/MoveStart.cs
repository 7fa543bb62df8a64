using SaMTPSO.Rules;

namespace SaMTPSO.Simulation;

/// <summary>Where one particle's move began.</summary>
/// <param name="Swarms">Each task's swarm, as it stood before the move.</param>
/// <param name="Facts">Those of the particle's task, as they stood too.</param>
/// <param name="Particle">Which of that task's particles it is.</param>
/// <param name="Source">The task that it chose as its source.</param>
/// <param name="Generation">The generation that the move made.</param>
internal sealed record MoveStart(IReadOnlyList<SwarmCopy> Swarms, TaskFacts Facts, int Particle, int Source, int Generation)
{
    public int Task => Facts.Task;
}

/// <summary>A move, taken apart.</summary>
/// <param name="Draw">The uniform number that chose the source.</param>
/// <param name="Terms">Those of its velocity equation, in order.</param>
internal sealed record MoveTerms(double Draw, IReadOnlyList<VelocityTerm> Terms);

/// <summary>What came of a particle's latest turn. Tasks count from 0, and the values are ready to print.</summary>
internal readonly record struct ParticleOutcome(int Task, int Source, bool Succeeded, string Value, string BestValue);
