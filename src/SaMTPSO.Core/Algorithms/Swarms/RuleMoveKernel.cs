using SaMTPSO.Problems.Programs;
using SaMTPSO.Rules;
using SaMTPSO.Rules.Custom;
using SaMTPSO.Simd;
using SaMTPSO.Simulation;

namespace SaMTPSO.Algorithms.Swarms;

/// <summary>What a move by a <see cref="VelocityRule"/> needs beside its <see cref="MoveOrder"/>.</summary>
/// <param name="Rule">The velocity.</param>
/// <param name="Facts">The task's.</param>
/// <param name="Faults">Takes each velocity that is not finite.</param>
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

/// <summary>
/// The move for any <see cref="VelocityRule"/>. For each block of particles it lays out the rule's inputs as strips,
/// lets the rule work on them, and then limits the velocities, adds them and applies the boundary rule.
/// </summary>
/// <remarks>It draws the random numbers that <see cref="MoveKernel{T}"/> does, in the same order.</remarks>
internal static unsafe class RuleMoveKernel<T>
    where T : unmanaged, ILanes<T>
{
    private const int Block = LaneBuffer.Block;

    /// <summary>The blocks of all the strips that it writes: 32 KB, which stay in the first cache.</summary>
    private const int BlocksInCache = 512;

    /// <summary>gbest, source, r1 to r3, and the redraws.</summary>
    private const int OwnStrips = 6;

    [MethodImpl(Hot)]
    public static void Move(in Swarm tile, in MoveOrder order, in RuleOrder ruled)
    {
        VelocityRule rule = ruled.Rule;
        int wide = OwnStrips + rule.ScratchCount, length = Math.Clamp(BlocksInCache / wide, 1, tile.Dimension);
        double* room = stackalloc double[((wide * length) + rule.SteadyCount + 3) * Block];
        double* free = (double*)(((nint)room + (Block * sizeof(double)) - 1) & -(Block * sizeof(double)));
        Strip* strips = stackalloc Strip[VelocityRule.VaryingCount + rule.SteadyCount + rule.ScratchCount];

        Span<double> inputs = stackalloc double[RuleInputs.MoveRows + RuleInputs.SharedRows(ruled.Facts)];
        Span<double> steady = stackalloc double[rule.SteadyCount];
        RuleInputs.FillForVelocity(ruled.Facts, order.Inertia, order.C1, order.C2, order.C3, inputs);
        rule.Prepare(inputs, steady);
        Strip* next = strips + VelocityRule.VaryingCount;
        foreach (double value in steady)
        {
            OperationLoop.Broadcast<T>(value, free);
            *next++ = Take(ref free, blocks: 1, stride: 0);
        }

        for (int i = 0; i < rule.ScratchCount; i++)
            *next++ = Take(ref free, length, Block);
        strips[(int)MoveInput.Own] = Take(ref free, blocks: 1, stride: 0);
        strips[(int)MoveInput.GBest] = strips[(int)MoveInput.LBest] = Take(ref free, length, Block);
        strips[(int)MoveInput.Source] = Take(ref free, length, Block);
        for (MoveInput r = MoveInput.R1; r <= MoveInput.R3; r++)
            strips[(int)r] = Take(ref free, length, Block);
        Strip redraws = Take(ref free, length, Block);
        double* onlyDraws = free;

        for (int particle = 0; particle < tile.Count; particle += Block)
        {
            for (int from = 0; from < tile.Dimension; from += length)
            {
                var piece = new Piece(particle, Math.Min(Block, tile.Count - particle), from, Math.Min(length, tile.Dimension - from));
                if (particle == 0 || length < tile.Dimension)
                    SpreadOwnBest(order, tile.Dimension, piece, strips[(int)MoveInput.GBest].Data);
                LayOut(tile, order, ruled, piece, strips);
                Draw(tile, order, ruled.DrawsForEachCoordinate ? null : onlyDraws, piece, strips, redraws.Data);

                Strip velocities = ruled.Faults.Compute<T>(ruled, piece, strips);
                if (!IsFinite(velocities, piece))
                    ruled.Faults.Mend(ruled, piece, strips, inputs, velocities);
                Advance(tile, order, piece, velocities, redraws.Data, Math.Min(ruled.VelocityLimit, MoveKernel<T>.VelocityLimit));
            }
        }
    }

    [MethodImpl(Inline)]
    private static Strip Take(ref double* free, int blocks, nint stride)
    {
        free += blocks * Block;
        return new Strip(free - (blocks * Block), stride);
    }

    [MethodImpl(Hot)]
    private static void SpreadOwnBest(in MoveOrder order, int dimension, Piece piece, double* target)
    {
        double* best = order.GlobalBests + ((nint)order.Task * dimension) + piece.From;
        for (int d = 0; d < piece.Length; d++)
            OperationLoop.Broadcast<T>(best[d], target + (d * Block));
    }

    /// <summary>Points the strips at a piece of the swarm, and fills those of its sources.</summary>
    [MethodImpl(Inline)]
    private static void LayOut(in Swarm tile, in MoveOrder order, in RuleOrder ruled, Piece piece, Strip* strips)
    {
        strips[(int)MoveInput.X] = new Strip(piece.In(tile.Position), Block);
        strips[(int)MoveInput.V] = new Strip(piece.In(tile.Velocity), Block);
        strips[(int)MoveInput.PBest] = new Strip(piece.In(tile.Best), Block);
        if (ruled.LocalBests.Data is not null)
            strips[(int)MoveInput.LBest] = new Strip(piece.In(ruled.LocalBests), Block);
        if (order.OwnSourceOnly || order.TaskCount <= 2)
            LayOutSources<TwoSources<T>>(tile, order, piece, strips);
        else
            LayOutSources<ManySources<T>>(tile, order, piece, strips);
    }

    [MethodImpl(Hot)]
    private static void LayOutSources<TSources>(in Swarm tile, in MoveOrder order, Piece piece, Strip* strips)
        where TSources : struct, ISourceBests<T, TSources>
    {
        nint* offsets = stackalloc nint[Block];
        for (int lane = 0; lane < piece.Lanes; lane += T.Count)
        {
            double* chosen = tile.Source.Data + piece.Particle + lane;
            T foreign = T.Abs(T.Load(chosen) - order.Task) > 0.0;
            T.Store(T.Select(foreign, 0.0, 1.0), strips[(int)MoveInput.Own].Data + lane);
            TSources bests = TSources.Create(order, chosen, foreign, tile.Dimension, offsets);
            double* own = strips[(int)MoveInput.GBest].Data + lane, target = strips[(int)MoveInput.Source].Data + lane;
            for (nint i = 0, end = piece.Length * Block, from = piece.From * sizeof(double); i < end; i += Block)
                T.Store(bests.Place(from + i, T.Load(own + i)), target + i);
        }
    }

    /// <summary>If <paramref name="onlyDraws"/> is not null, it keeps each particle's one draw from piece to piece.</summary>
    [MethodImpl(Hot)]
    private static void Draw(in Swarm tile, in MoveOrder order, double* onlyDraws, Piece piece, Strip* strips, double* redraws)
    {
        var uniform = new RandomWeights<T>(1, 1, 1);
        double* r1 = strips[(int)MoveInput.R1].Data, r2 = strips[(int)MoveInput.R2].Data, r3 = strips[(int)MoveInput.R3].Data;
        bool drawsOnce = onlyDraws is not null, isRedrawn = order.Boundary == BoundaryRule.Redraw;
        for (int lane = 0; lane < piece.Lanes; lane += T.Count)
        {
            var random = new LaneRandom<T>(tile.Random.At<T>(piece.Particle + lane));
            if (drawsOnce && piece.From == 0)
                T.Store(random.NextBits(), onlyDraws + lane);
            for (nint i = lane, end = piece.Length * Block; i < end; i += Block)
            {
                T bits = drawsOnce ? T.Load(onlyDraws + lane) : random.NextBits();
                T.Store(uniform.First(bits), r1 + i);
                T.Store(uniform.Second(bits), r2 + i);
                T.Store(uniform.Third(bits), r3 + i);
                if (isRedrawn)
                    T.Store(random.NextUniform(), redraws + i);
            }

            random.Save(tile.Random.At<T>(piece.Particle + lane));
        }
    }

    /// <summary>v − v has no bit set unless v is infinite or NaN, and then it is NaN.</summary>
    [MethodImpl(Hot)]
    private static bool IsFinite(Strip velocities, Piece piece)
    {
        T differences = 0.0;
        for (int lane = 0; lane < piece.Lanes; lane += T.Count)
        {
            double* v = velocities.Data + lane;
            for (int d = 0; d < piece.Length; d++, v += Block)
                differences |= T.Load(v) - T.Load(v);
        }

        return !T.Any((differences & 1.0) > 0.0);
    }

    [MethodImpl(Inline)]
    private static void Advance(in Swarm tile, in MoveOrder order, Piece piece, Strip velocities, double* redraws, double limit)
    {
        switch (order.Boundary)
        {
            case BoundaryRule.Midpoint: Advance<Midpoint<T>>(tile, order, piece, velocities, redraws: null, limit); break;
            case BoundaryRule.SharedRedraw: Advance<SharedRedraw<T>>(tile, order, piece, velocities, redraws: null, limit); break;
            case BoundaryRule.Redraw: Advance<SharedRedraw<T>>(tile, order, piece, velocities, redraws, limit); break;
            case BoundaryRule.Clamp: Advance<Clamp<T>>(tile, order, piece, velocities, redraws: null, limit); break;
            default: Advance<Unbounded<T>>(tile, order, piece, velocities, redraws: null, limit); break;
        }
    }

    /// <summary>A coordinate's own redraw, if there are any, stands in for both of the swarm's shared ones.</summary>
    [MethodImpl(Hot)]
    private static void Advance<TBoundary>(in Swarm tile, in MoveOrder order, Piece piece, Strip velocities, double* redraws, double limit)
        where TBoundary : struct, IBoundary<T>
    {
        double* position = piece.In(tile.Position), velocity = piece.In(tile.Velocity);
        T below = order.RedrawBelow, above = order.RedrawAbove, fastest = limit, fastestBack = -limit;
        LaneRandom<T> unused = default;
        for (int lane = 0; lane < piece.Lanes; lane += T.Count)
        {
            T outside = 0.0;
            for (nint i = lane, end = piece.Length * Block; i < end; i += Block)
            {
                T x = T.Load(position + i), v = T.Clamp(T.Load(velocities.Data + i) + MoveKernel<T>.DenormalGuard, fastestBack, fastest);
                if (redraws is not null)
                    below = above = T.Load(redraws + i);
                outside |= (x + v < 0.0) | (x + v > 1.0);
                T.Store(TBoundary.Confine(x, x + v, ref v, below, above, ref unused), position + i);
                T.Store(v, velocity + i);
            }

            if (order.Placed is not null)
            {
                double* placed = order.Placed + piece.Particle + lane;
                T.Store((outside & 1.0) | (piece.From == 0 ? 0.0 : T.Load(placed)), placed);
            }
        }
    }
}

/// <summary>Some coordinates of one block of particles.</summary>
/// <param name="Particle">The block's first particle.</param>
/// <param name="Lanes">How many particles it has.</param>
/// <param name="From">The first coordinate.</param>
/// <param name="Length">How many coordinates.</param>
internal readonly record struct Piece(int Particle, int Lanes, int From, int Length)
{
    [MethodImpl(Inline)]
    public unsafe double* In(LaneBuffer buffer) => buffer.From(Particle).Data + ((nint)From * LaneBuffer.Block);
}
