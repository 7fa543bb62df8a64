using System.Diagnostics.CodeAnalysis;
using SaMTPSO.Rules;
using SaMTPSO.Rules.Custom;
using SaMTPSO.Simd;
using SaMTPSO.Simulation;

namespace SaMTPSO.Algorithms.Swarms;

/// <summary>The move for one <see cref="VelocityRule"/>, at one width.</summary>
internal abstract class RuleMoveKernel
{
    /// <summary>A formula is compiled into the loop wherever there is a JIT to do that.</summary>
    [UnconditionalSuppressMessage("Trimming", "IL2076", Justification = NodeBuilder.NeverConstructed)]
    public static RuleMoveKernel For<T>(VelocityRule rule)
        where T : unmanaged, ILanes<T>
    {
        if (RuntimeFeature.IsDynamicCodeCompiled && rule is VelocityFormula formula)
        {
            Type kernel = typeof(RuleMoveKernel<,>).MakeGenericType(typeof(T), NodeBuilder.NodeOf(formula.Varying));
            return (RuleMoveKernel)Activator.CreateInstance(kernel)!;
        }

        return new RuleMoveKernel<T, AskRule>();
    }

    /// <summary>It draws the random numbers that <see cref="MoveKernel{T}"/> does, in the same order.</summary>
    public abstract void Move(in Swarm tile, in MoveOrder order, in RuleOrder ruled);
}

/// <summary>The rule's velocity, the limit, the position and the boundary rule, in one pass over the swarm.</summary>
internal sealed unsafe class RuleMoveKernel<T, TVelocity> : RuleMoveKernel
    where T : unmanaged, ILanes<T>
    where TVelocity : struct, IVelocityNode
{
    [MethodImpl(Hot)]
    public override void Move(in Swarm tile, in MoveOrder order, in RuleOrder ruled)
    {
        switch (order.Boundary)
        {
            case BoundaryRule.Midpoint: Move<Midpoint<T>>(tile, order, ruled); break;
            case BoundaryRule.SharedRedraw: Move<SharedRedrawOfSum<T>>(tile, order, ruled); break;
            case BoundaryRule.Redraw: Move<Redraw<T>>(tile, order, ruled); break;
            case BoundaryRule.Clamp: Move<Clamp<T>>(tile, order, ruled); break;
            default: Move<Unbounded<T>>(tile, order, ruled); break;
        }
    }

    [MethodImpl(Hot)]
    private static void Move<TBoundary>(in Swarm tile, in MoveOrder order, in RuleOrder ruled)
        where TBoundary : struct, IBoundary<T>
    {
        bool isWatched = order.Placed is not null, hasTwoSources = order.OwnSourceOnly || order.TaskCount <= 2;
        switch (isWatched, hasTwoSources)
        {
            case (false, true): Move<TBoundary, TwoSources<T>>(tile, order, ruled); break;
            case (false, false): Move<TBoundary, ManySources<T>>(tile, order, ruled); break;
            case (true, true): Move<Watched<T, TBoundary>, TwoSources<T>>(tile, order, ruled); break;
            case (true, false): Move<Watched<T, TBoundary>, ManySources<T>>(tile, order, ruled); break;
        }
    }

    [MethodImpl(Hot)]
    private static void Move<TBoundary, TSources>(in Swarm tile, in MoveOrder order, in RuleOrder ruled)
        where TBoundary : struct, IBoundary<T>
        where TSources : struct, ISourceBests<T, TSources>
    {
        Span<double> inputs = stackalloc double[RuleInputs.MoveRows + RuleInputs.SharedRows(ruled.Facts)];
        double* steady = stackalloc double[ruled.Rule.SteadyCount + 1];
        T* slots = stackalloc T[ruled.Rule.SlotCount];
        RuleInputs.FillForVelocity(ruled.Facts, order.Inertia, order.C1, order.C2, order.C3, inputs);
        ruled.Rule.Prepare(inputs, new Span<double>(steady, ruled.Rule.SteadyCount));
        for (int particle = 0; particle < tile.Count; particle += T.Count)
        {
            var vector = new Journey { Particle = particle, Steady = steady, Slots = slots };
            while (!Travel<TBoundary, TSources>(tile, order, ruled, ref vector))
                NoteFault(ruled, vector, Math.Min(T.Count, tile.Count - particle), inputs);
            if (TBoundary.IsWatched)
                T.Store(vector.Outside & 1.0, order.Placed + particle);
        }
    }

    /// <summary>
    /// Moves a vector of particles through the coordinates that it has left. It returns false after one whose velocity was
    /// not finite, with the evidence in the slots. Its caller notes that, since a call here would cost the loop its registers.
    /// </summary>
    [MethodImpl(Hot)]
    private static bool Travel<TBoundary, TSources>(in Swarm tile, in MoveOrder order, in RuleOrder ruled, ref Journey vector)
        where TBoundary : struct, IBoundary<T>
        where TSources : struct, ISourceBests<T, TSources>
    {
        int particle = vector.Particle, first = ruled.First + particle;
        double* position = tile.Position.Address(particle), velocity = tile.Velocity.Address(particle), pbest = tile.Best.Address(particle);
        double* lbest = ruled.LocalBests.Data is null ? null : ruled.LocalBests.Address(particle);
        byte* gbest = (byte*)(order.GlobalBests + ((nint)order.Task * tile.Dimension));
        nint* offsets = stackalloc nint[LaneBuffer.Block];
        T foreign = T.Abs(T.Load(tile.Source.Data + particle) - order.Task) > 0.0;
        TSources sources = TSources.Create(order, tile.Source.Data + particle, foreign, tile.Dimension, offsets);
        var uniform = new RuleRandoms<T>();
        var random = new LaneRandom<T>(tile.Random.At<T>(particle));
        bool drawsForEach = ruled.DrawsForEachCoordinate, isFinite = true;
        if (!drawsForEach && vector.Done == 0)
            vector.OnlyDraw = random.NextBits();

        double limit = Math.Min(ruled.VelocityLimit, MoveKernel<T>.VelocityLimit);
        T fastest = limit, fastestBack = -limit, below = order.RedrawBelow, above = order.RedrawAbove, outside = vector.Outside;
        var at = new MoveLanes<T>
        {
            Own = T.Select(foreign, 0.0, 1.0),
            Steady = vector.Steady,
            Slots = vector.Slots,
            Order = ref ruled,
            Particles = Math.Min(T.Count, tile.Count - particle),
        };

        // i is eight times the coordinate: its place in doubles in the swarm, and in bytes in a gbest.
        nint i = vector.Done * LaneBuffer.Block;
        for (nint end = tile.Dimension * LaneBuffer.Block; i < end; i += LaneBuffer.Block)
        {
            T bits = drawsForEach ? random.NextBits() : vector.OnlyDraw;
            at.R1 = uniform.Of(Weight.C1R1, bits);
            at.R2 = uniform.Of(Weight.C2R2, bits);
            at.R3 = uniform.Of(Weight.C3R3, bits);
            at.X = T.Load(position + i);
            at.V = T.Load(velocity + i);
            at.PBest = T.Load(pbest + i);
            at.GBest = *(double*)(gbest + i);
            at.LBest = lbest is null ? at.GBest : T.Load(lbest + i);
            at.Source = sources.Place(i, at.GBest);
            at.Cell = new SwarmCell(first, (int)((nuint)i / LaneBuffer.Block));

            T v = TVelocity.At(at);
            T finite = T.Abs(v) < double.PositiveInfinity;
            if (T.Any(finite ^ T.Bits(ulong.MaxValue)))
            {
                at.Spill();
                at.Slots[VelocityRule.ResultSlot] = v;
                v &= finite;
                (isFinite, end) = (false, 0);
            }

            v = T.Clamp(v + MoveKernel<T>.DenormalGuard, fastestBack, fastest);
            if (TBoundary.IsWatched)
                outside |= (at.X + v < 0.0) | (at.X + v > 1.0);
            T.Store(TBoundary.Confine(at.X, at.X + v, ref v, below, above, ref random), position + i);
            T.Store(v, velocity + i);
        }

        random.Save(tile.Random.At<T>(particle));
        vector.Outside = outside;
        vector.Done = (int)(i / LaneBuffer.Block);
        return isFinite;
    }

    /// <summary>The lane that is not finite may be padding, which does not count.</summary>
    private static void NoteFault(in RuleOrder ruled, in Journey vector, int particles, Span<double> inputs)
    {
        double[] velocities = [.. new Span<double>(vector.Slots + VelocityRule.ResultSlot, particles)];
        if (Array.FindIndex(velocities, v => !double.IsFinite(v)) is not (>= 0 and int lane))
            return;
        VelocityRule.ReadSpilled(vector.Slots, lane, inputs);
        var cell = new SwarmCell(ruled.First + vector.Particle + lane, vector.Done - 1);
        ruled.Faults.NoteNotFinite(ruled.Rule, ruled.Facts, cell, [.. inputs], velocities[lane]);
    }

    /// <summary>How far one vector of particles has got with its move.</summary>
    private struct Journey
    {
        public int Particle;

        /// <summary>The coordinates that have been moved.</summary>
        public int Done;

        /// <summary>A mask of the particles that have left the box in any of them.</summary>
        public T Outside;

        /// <summary>Their random bits, if they draw only once.</summary>
        public T OnlyDraw;

        public double* Steady;
        public T* Slots;
    }
}
