namespace SaMTPSO;

/// <summary>What becomes of a coordinate that leaves the bounds.</summary>
public enum BoundaryRule
{
    /// <summary>It goes halfway from its last value to the bound, and loses its velocity. This reaches optima on a bound.</summary>
    Midpoint,

    /// <summary>
    /// It takes one of two random values that its whole swarm shares for the generation, one for each side.
    /// This reproduces the paper, but favours optima on the diagonal of the box.
    /// </summary>
    SharedRedraw,

    /// <summary>It takes a random value of its own.</summary>
    Redraw,

    /// <summary>It stops at the bound.</summary>
    Clamp,

    /// <summary>
    /// It stays outside. Its particle is not evaluated there, and its move is a failure. Only the particle swarms have this.
    /// </summary>
    None,
}
