namespace SaMTPSO;

/// <summary>What a velocity rule may know about one coordinate of one particle. Places are in the shared space, [0, 1]ᴰ.</summary>
public readonly struct MoveFacts
{
    /// <summary>Which particle of its swarm it is, from 0.</summary>
    public int Particle { get; internal init; }

    /// <summary>Which coordinate of the shared space it is, from 0.</summary>
    public int Coordinate { get; internal init; }

    /// <summary>Where the particle is.</summary>
    public double X { get; internal init; }

    /// <summary>Its velocity so far.</summary>
    public double V { get; internal init; }

    /// <summary>The best place that it has found.</summary>
    public double PBest { get; internal init; }

    /// <summary>The best place that its swarm has found.</summary>
    public double GBest { get; internal init; }

    /// <summary>The best place that it or a neighbour has found. See <see cref="Settings.Neighbours"/>.</summary>
    public double LBest { get; internal init; }

    /// <summary>The gbest of the task that it has chosen as its source.</summary>
    public double Source { get; internal init; }

    /// <summary>Whether that source is its own task.</summary>
    public bool Own { get; internal init; }

    /// <summary>A uniform random number between 0 and 1. MFPSO gives all of a particle's coordinates the same one.</summary>
    public double R1 { get; internal init; }

    /// <summary>A second one.</summary>
    public double R2 { get; internal init; }

    /// <summary>A third one.</summary>
    public double R3 { get; internal init; }

    /// <summary>This generation's inertia.</summary>
    public double W { get; internal init; }

    /// <summary>The setting c1.</summary>
    public double C1 { get; internal init; }

    /// <summary>The setting c2.</summary>
    public double C2 { get; internal init; }

    /// <summary>The setting c3.</summary>
    public double C3 { get; internal init; }
}
