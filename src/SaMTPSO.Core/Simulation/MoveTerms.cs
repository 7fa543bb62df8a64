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

    /// <summary>Whether its source is its own task.</summary>
    public required bool OwnSource { get; init; }
}

/// <summary>A move as the terms of its velocity equation. A term that the move does not have is all zeros.</summary>
internal sealed class MoveTerms(int dimension)
{
    /// <summary>The uniform number that chose the source.</summary>
    public required double Draw { get; init; }

    /// <summary>Whether it is drawn to its source's gbest as well as its own swarm's, and not instead.</summary>
    public required bool HasBothPulls { get; init; }

    public double[] Inertia { get; } = new double[dimension];

    public double[] Cognitive { get; } = new double[dimension];

    public double[] Social { get; } = new double[dimension];

    public double[] Transfer { get; } = new double[dimension];
}

/// <summary>What came of a particle's latest turn. Tasks count from 0, and the values are ready to print.</summary>
internal readonly record struct ParticleOutcome(int Task, int Source, bool Succeeded, string Value, string BestValue);
