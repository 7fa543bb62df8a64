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

    /// <summary>Whose velocity equation to use. Plain PSO has S2's.</summary>
    public Algorithm Equation;

    /// <summary>True where no particle can have chosen another task.</summary>
    public bool OwnSourceOnly;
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

    private interface IEquation
    {
        static abstract Algorithm Name { get; }
    }

    [MethodImpl(Hot)]
    public static void Move(in Swarm swarm, in MoveOrder order)
    {
        switch (order.Boundary)
        {
            case BoundaryRule.Midpoint: Move<Midpoint<T>>(swarm, order); break;
            case BoundaryRule.SharedRedraw: Move<SharedRedraw<T>>(swarm, order); break;
            case BoundaryRule.Redraw: Move<Redraw<T>>(swarm, order); break;
            default: Move<Clamp<T>>(swarm, order); break;
        }
    }

    [MethodImpl(Hot)]
    private static void Move<TBoundary>(in Swarm swarm, in MoveOrder order)
        where TBoundary : struct, IBoundary<T>
    {
        bool twoSources = order.OwnSourceOnly || order.TaskCount <= 2;
        if (order.Equation == Algorithm.Mfpso)
            Move<Mfpso, TBoundary, ManySources<T>>(swarm, order);
        else if (order.Equation == Algorithm.SamtpsoS1 && twoSources)
            Move<S1, TBoundary, TwoSources<T>>(swarm, order);
        else if (order.Equation == Algorithm.SamtpsoS1)
            Move<S1, TBoundary, ManySources<T>>(swarm, order);
        else if (twoSources)
            Move<S2, TBoundary, TwoSources<T>>(swarm, order);
        else
            Move<S2, TBoundary, ManySources<T>>(swarm, order);
    }

    [MethodImpl(Hot)]
    private static void Move<TEquation, TBoundary, TSources>(in Swarm swarm, in MoveOrder order)
        where TEquation : struct, IEquation
        where TBoundary : struct, IBoundary<T>
        where TSources : struct, ISourceBests<T, TSources>
    {
        nint n = swarm.Dimension;
        double* ownBest = order.GlobalBests + (order.Task * n);
        nint* offsets = stackalloc nint[LaneBuffer.Block];
        var weights = new RandomWeights<T>(order.C1, order.C2, order.C3);
        T w = order.Inertia, below = order.RedrawBelow, above = order.RedrawAbove;

        for (int particle = 0; particle < swarm.Count; particle += T.Count)
        {
            Column<T> position = swarm.Position.At<T>(particle), velocity = swarm.Velocity.At<T>(particle), pbest = swarm.Best.At<T>(particle);
            var sourceBest = TSources.Create(order, swarm.Source.Data + particle, n, offsets);
            var random = new LaneRandom<T>(swarm.Random.At<T>(particle));

            // MFPSO draws its weights once a particle, and has no third term unless the source is another task.
            T r = TEquation.Name == Algorithm.Mfpso ? random.NextBits() : 0.0;
            T foreign = T.Abs(T.Load(swarm.Source.Data + particle) - order.Task) > 0.0;
            for (nint d = 0; d < n; d++)
            {
                if (TEquation.Name != Algorithm.Mfpso)
                    r = random.NextBits();
                T x = position[d];

                // S1: v = w·v + c1·r1·(pbest − x) + c2·r2·(gbest_t − x) + c3·r3·(gbest_k − x)
                // S2: v = w·v + c1·r1·(pbest − x) + c2·r2·(gbest_k − x)
                T v = T.Fma(velocity[d], w, DenormalGuard);
                v = T.Fma(weights.First(r), pbest[d] - x, v);
                if (TEquation.Name != Algorithm.SamtpsoS2)
                {
                    v = T.Fma(weights.Second(r), ownBest[d] - x, v);
                    v = T.Fma(TEquation.Name == Algorithm.Mfpso ? weights.Third(r) & foreign : weights.Third(r), sourceBest[d] - x, v);
                }
                else
                {
                    v = T.Fma(weights.Second(r), sourceBest[d] - x, v);
                }

                position[d] = TBoundary.Confine(x, x + v, ref v, below, above, ref random);
                velocity[d] = v;
            }

            random.Save(swarm.Random.At<T>(particle));
        }
    }

    private readonly struct S1 : IEquation
    {
        public static Algorithm Name => Algorithm.SamtpsoS1;
    }

    private readonly struct S2 : IEquation
    {
        public static Algorithm Name => Algorithm.SamtpsoS2;
    }

    private readonly struct Mfpso : IEquation
    {
        public static Algorithm Name => Algorithm.Mfpso;
    }
}
