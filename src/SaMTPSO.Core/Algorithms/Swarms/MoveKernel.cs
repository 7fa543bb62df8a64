using SaMTPSO.Rules;
using SaMTPSO.Simd;
using SaMTPSO.Simulation;

namespace SaMTPSO.Algorithms.Swarms;

/// <summary>What one swarm's move needs beside its own buffers.</summary>
internal unsafe struct MoveOrder
{
    public int Task;
    public int TaskCount;

    /// <summary>Every task's gbest, one after another.</summary>
    public double* GlobalBests;
    public double Inertia, C1, C2, C3;

    /// <summary>The swarm's pair (a, b) for <see cref="BoundaryRule.SharedRedraw"/>.</summary>
    public double RedrawBelow, RedrawAbove;
    public BoundaryRule Boundary;

    /// <summary>True where no particle can have chosen another task.</summary>
    public bool OwnSourceOnly;

    /// <summary>If not null, takes 1 for each particle that left the box and 0 for the others.</summary>
    public double* Placed;
}

/// <summary>
/// The paper's velocity and position equations, with the boundary rule, in one pass over the swarm.
/// The choices are type arguments, so each combination compiles to a loop without branches.
/// </summary>
internal static unsafe class MoveKernel<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>
    /// Added to every velocity, at no cost, since it turns a multiplication into an FMA. It is far below anything that
    /// moves a particle, and it keeps a decaying velocity out of the denormals, which many processors run slowly.
    /// </summary>
    public const double DenormalGuard = 1e-90;

    /// <summary>
    /// Only an inertia beyond ±1 can grow a velocity this far. Held here, a velocity still throws its particle
    /// out of bounds, but stays finite and can decay again.
    /// </summary>
    public const double VelocityLimit = 1e100;

    [MethodImpl(Hot)]
    public static void LimitVelocities(in Swarm swarm)
    {
        for (int particle = 0; particle < swarm.Count; particle += T.Count)
        {
            Column<T> velocity = swarm.Velocity.At<T>(particle);
            for (nint d = 0; d < swarm.Dimension; d++)
                velocity[d] = T.Clamp(velocity[d], -VelocityLimit, VelocityLimit);
        }
    }

    [MethodImpl(Hot)]
    public static void Move<TEquation>(in Swarm swarm, in MoveOrder order)
        where TEquation : struct, IVelocityEquation
    {
        switch (order.Boundary)
        {
            case BoundaryRule.Midpoint: Move<TEquation, Midpoint<T>>(swarm, order); break;
            case BoundaryRule.SharedRedraw: Move<TEquation, SharedRedrawOfSum<T>>(swarm, order); break;
            case BoundaryRule.Redraw: Move<TEquation, Redraw<T>>(swarm, order); break;
            default: Move<TEquation, Clamp<T>>(swarm, order); break;
        }
    }

    [MethodImpl(Hot)]
    private static void Move<TEquation, TBoundary>(in Swarm swarm, in MoveOrder order)
        where TEquation : struct, IVelocityEquation
        where TBoundary : struct, IBoundary<T>
    {
        bool isWatched = order.Placed is not null, hasTwoSources = order.OwnSourceOnly || order.TaskCount <= 2;
        switch (isWatched, hasTwoSources)
        {
            case (false, true): Move<TEquation, TBoundary, TwoSources<T>>(swarm, order); break;
            case (false, false): Move<TEquation, TBoundary, ManySources<T>>(swarm, order); break;
            case (true, true): Move<TEquation, Watched<T, TBoundary>, TwoSources<T>>(swarm, order); break;
            case (true, false): Move<TEquation, Watched<T, TBoundary>, ManySources<T>>(swarm, order); break;
        }
    }

    [MethodImpl(Hot)]
    private static void Move<TEquation, TBoundary, TSources>(in Swarm swarm, in MoveOrder order)
        where TEquation : struct, IVelocityEquation
        where TBoundary : struct, IBoundary<T>
        where TSources : struct, ISourceBests<T, TSources>
    {
        int paired = Bundles.Has32Registers<T>() && !TSources.Gathers ? MovePairs<TEquation, TBoundary, TSources>(swarm, order) : 0;
        nint end = swarm.Dimension * LaneBuffer.Block;
        nint* offsets = stackalloc nint[LaneBuffer.Block];
        var constants = new MoveConstants<T>(in order, swarm.Dimension);
        for (int particle = paired; particle < swarm.Count; particle += T.Count)
        {
            var vector = new MovingVector<T, TEquation, TBoundary, TSources>(swarm, order, particle, offsets);
            for (nint i = 0; i < end; i += LaneBuffer.Block)
                vector.Step(i, constants);
            vector.Finish(swarm, order, particle);
        }
    }

    /// <summary>Each step of a generator waits for the last, and a second vector fills the gaps. Returns where it stopped.</summary>
    /// <remarks>It is a method of its own because the JIT stops inlining into one that has grown too large.</remarks>
    [MethodImpl(Hot)]
    private static int MovePairs<TEquation, TBoundary, TSources>(in Swarm swarm, in MoveOrder order)
        where TEquation : struct, IVelocityEquation
        where TBoundary : struct, IBoundary<T>
        where TSources : struct, ISourceBests<T, TSources>
    {
        nint end = swarm.Dimension * LaneBuffer.Block;
        nint* offsets = stackalloc nint[2 * LaneBuffer.Block];
        var constants = new MoveConstants<T>(in order, swarm.Dimension);
        int particle = 0;
        for (; particle + T.Count < swarm.Count; particle += 2 * T.Count)
        {
            var first = new MovingVector<T, TEquation, TBoundary, TSources>(swarm, order, particle, offsets);
            var second = new MovingVector<T, TEquation, TBoundary, TSources>(swarm, order, particle + T.Count, offsets + T.Count);
            for (nint i = 0; i < end; i += LaneBuffer.Block)
            {
                first.Step(i, constants);
                second.Step(i, constants);
            }

            first.Finish(swarm, order, particle);
            second.Finish(swarm, order, particle + T.Count);
        }

        return particle;
    }
}
