using SaMTPSO.Rules;

namespace SaMTPSO.Simulation;

/// <summary>One particle as it stood before a move, with the gbests that drew it.</summary>
internal sealed record MoveStart
{
    /// <summary>The generation that the move made.</summary>
    public required int Generation { get; init; }

    public required double[] Position { get; init; }

    public required double[] Velocity { get; init; }

    public required double[] PersonalBest { get; init; }

    /// <summary>Its generator's state.</summary>
    public required double[] Random { get; init; }

    public required double[] OwnBest { get; init; }

    public required double[] SourceBest { get; init; }

    public required int Task { get; init; }

    /// <summary>The task that it chose as its source.</summary>
    public required int Source { get; init; }

    public required int TaskCount { get; init; }
}

/// <summary>A move, taken apart.</summary>
/// <param name="Draw">The uniform number that chose the source.</param>
/// <param name="Terms">Those of its velocity equation, in order.</param>
internal sealed record MoveTerms(double Draw, IReadOnlyList<VelocityTerm> Terms);

/// <summary>What came of a particle's latest turn. Tasks count from 0, and the values are ready to print.</summary>
internal readonly record struct ParticleOutcome(int Task, int Source, bool Succeeded, string Value, string BestValue);
