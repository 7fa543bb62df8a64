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

    public VelocityEquation Equation;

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
    /// Only an inertia above 1 can grow a velocity this far. Held here, a velocity still throws its particle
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
    public static void Move(in Swarm swarm, in MoveOrder order)
    {
        switch (order.Boundary)
        {
            case BoundaryRule.Midpoint: With<Midpoint<T>>(swarm, order); break;
            case BoundaryRule.SharedRedraw: With<SharedRedrawOfSum<T>>(swarm, order); break;
            case BoundaryRule.Redraw: With<Redraw<T>>(swarm, order); break;
            default: With<Clamp<T>>(swarm, order); break;
        }
    }

    [MethodImpl(Hot)]
    private static void With<TRule>(in Swarm swarm, in MoveOrder order)
        where TRule : struct, IBoundary<T>
    {
        if (order.Placed is null)
            Move<TRule>(swarm, order);
        else
            Move<Watched<T, TRule>>(swarm, order);
    }

    [MethodImpl(Hot)]
    private static void Move<TBoundary>(in Swarm swarm, in MoveOrder order)
        where TBoundary : struct, IBoundary<T>
    {
        bool twoSources = order.OwnSourceOnly || order.TaskCount <= 2;
        if (order.Equation == VelocityEquation.Mfpso)
            Move<MfpsoPull<T>, TBoundary, ManySources<T>>(swarm, order);
        else if (order.Equation == VelocityEquation.S1 && twoSources)
            Move<S1Pull<T>, TBoundary, TwoSources<T>>(swarm, order);
        else if (order.Equation == VelocityEquation.S1)
            Move<S1Pull<T>, TBoundary, ManySources<T>>(swarm, order);
        else if (twoSources)
            Move<S2Pull<T>, TBoundary, TwoSources<T>>(swarm, order);
        else
            Move<S2Pull<T>, TBoundary, ManySources<T>>(swarm, order);
    }

    [MethodImpl(Hot)]
    private static void Move<TPull, TBoundary, TSources>(in Swarm swarm, in MoveOrder order)
        where TPull : struct, IGlobalPull<T>
        where TBoundary : struct, IBoundary<T>
        where TSources : struct, ISourceBests<T, TSources>
    {
        int paired = Bundles.Has32Registers<T>() && !TSources.Gathers ? MovePairs<TPull, TBoundary, TSources>(swarm, order) : 0;
        nint end = swarm.Dimension * LaneBuffer.Block;
        nint* offsets = stackalloc nint[LaneBuffer.Block];
        var constants = new MoveConstants<T>(in order, swarm.Dimension);
        for (int particle = paired; particle < swarm.Count; particle += T.Count)
        {
            var vector = new MovingVector<T, TPull, TBoundary, TSources>(swarm, order, particle, offsets);
            for (nint i = 0; i < end; i += LaneBuffer.Block)
                vector.Step(i, constants);
            vector.Finish(swarm, order, particle);
        }
    }

    /// <summary>Each step of a generator waits for the last, and a second vector fills the gaps. Returns where it stopped.</summary>
    /// <remarks>It is a method of its own because the JIT stops inlining into one that has grown too large.</remarks>
    [MethodImpl(Hot)]
    private static int MovePairs<TPull, TBoundary, TSources>(in Swarm swarm, in MoveOrder order)
        where TPull : struct, IGlobalPull<T>
        where TBoundary : struct, IBoundary<T>
        where TSources : struct, ISourceBests<T, TSources>
    {
        nint end = swarm.Dimension * LaneBuffer.Block;
        nint* offsets = stackalloc nint[2 * LaneBuffer.Block];
        var constants = new MoveConstants<T>(in order, swarm.Dimension);
        int particle = 0;
        for (; particle + T.Count < swarm.Count; particle += 2 * T.Count)
        {
            var first = new MovingVector<T, TPull, TBoundary, TSources>(swarm, order, particle, offsets);
            var second = new MovingVector<T, TPull, TBoundary, TSources>(swarm, order, particle + T.Count, offsets + T.Count);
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
