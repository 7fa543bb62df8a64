using SaMTPSO.Simd;

namespace SaMTPSO.Rules.Custom;

/// <summary>What the move of one tile by a <see cref="VelocityRule"/> needs, and the built-in move does not.</summary>
/// <param name="Rule">The velocity.</param>
/// <param name="Facts">The task's.</param>
/// <param name="Faults">Takes each velocity that cannot be used.</param>
internal readonly record struct RuleOrder(VelocityRule Rule, TaskFacts Facts, VelocityFaults Faults)
{
    /// <summary>The tile's place in its swarm.</summary>
    public int First { get; init; }

    /// <summary>The tile's lbests. Without data, they are gbest.</summary>
    public LaneBuffer LocalBests { get; init; }

    public double VelocityLimit { get; init; }

    /// <inheritdoc cref="IVelocityEquation.DrawsForEachCoordinate"/>
    public bool DrawsForEachCoordinate { get; init; }
}
