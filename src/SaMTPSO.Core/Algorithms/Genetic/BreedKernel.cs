using SaMTPSO.Simd;
using SaMTPSO.Simulation;

namespace SaMTPSO.Algorithms.Genetic;

/// <summary>The children of one generation, and what each is made from. Siblings start with the same stream, so they mirror each other.</summary>
internal readonly unsafe struct Brood(NativeArena arena, int capacity, int dimension)
{
    public LaneBuffer Position { get; } = arena.Allocate(capacity, dimension);

    public LaneBuffer Random { get; } = arena.Allocate(capacity, Swarm.RandomRows);

    /// <summary>1 for a child of crossover, 0 for a copy of its own parent.</summary>
    public LaneBuffer Crossed { get; } = arena.Allocate(capacity, 1);

    /// <summary>SREMTO's r; 0 for none.</summary>
    public LaneBuffer Pull { get; } = arena.Allocate(capacity, 1);

    /// <summary>Each child's parents, as distances in doubles from <see cref="BreedOrder.Origin"/> to their first coordinate.</summary>
    public nint* OwnParent { get; } = (nint*)arena.Allocate(capacity, 1).Data;

    public nint* OtherParent { get; } = (nint*)arena.Allocate(capacity, 1).Data;
}

/// <summary>Which children to make, and how.</summary>
internal unsafe struct BreedOrder
{
    /// <summary>On a block boundary.</summary>
    public int First;
    public int Count;

    /// <summary>The start of any individual of the right dimension. The padding's parents are at distance 0.</summary>
    public double* Origin;

    /// <summary>The point that SREMTO's children are pulled towards; null for MFEA's crossover.</summary>
    public double* Leader;
    public double RedrawBelow, RedrawAbove;
    public BoundaryRule Boundary;

    /// <summary>If not null, takes 1 for each child of the brood that left the box and 0 for the others.</summary>
    public double* Placed;
}

/// <summary>Simulated binary crossover (SBX): child = ½(own + other) + ½·β·(own − other).</summary>
/// <remarks>
/// With index η, β is u^(1/(η+1)) or its inverse, at even odds. That root of a uniform number is distributed as the largest
/// of η + 1 uniform numbers, which one draw supplies, so no power is ever taken.
/// </remarks>
internal static unsafe class BreedKernel<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>Half a step of the 21-bit numbers, which keeps the largest of them above zero.</summary>
    private const double HalfStep = 1.0 / (1 << 22);

    [MethodImpl(Hot)]
    public static void Breed(in Brood brood, in BreedOrder order)
    {
        switch (order.Boundary)
        {
            case BoundaryRule.Midpoint: With<Midpoint<T>>(brood, order); break;
            case BoundaryRule.SharedRedraw: With<SharedRedraw<T>>(brood, order); break;
            case BoundaryRule.Redraw: With<Redraw<T>>(brood, order); break;
            default: With<Clamp<T>>(brood, order); break;
        }
    }

    [MethodImpl(Hot)]
    private static void With<TRule>(in Brood brood, in BreedOrder order)
        where TRule : struct, IBoundary<T>
    {
        if (order.Placed is null)
            Breed<TRule>(brood, order);
        else
            Breed<Watched<T, TRule>>(brood, order);
    }

    [MethodImpl(Hot)]
    private static void Breed<TBoundary>(in Brood brood, in BreedOrder order)
        where TBoundary : struct, IBoundary<T>
    {
        var uniforms = new RandomWeights<T>(1, 1, 1);
        T below = order.RedrawBelow, above = order.RedrawAbove, unused = 0.0;
        double* leader = order.Leader;
        nint n = brood.Position.Rows;
        for (int i = order.First; i < order.First + order.Count; i += T.Count)
        {
            Column<T> child = brood.Position.At<T>(i);
            var random = new LaneRandom<T>(brood.Random.At<T>(i));
            T crossed = T.Load(brood.Crossed.Data + i) > 0.0, pull = T.Load(brood.Pull.Data + i);
            nint* ownParent = brood.OwnParent + i, otherParent = brood.OtherParent + i;
            double* row = order.Origin;
            T outside = 0.0;
            for (nint d = 0; d < n; d++, row += LaneBuffer.Block)
            {
                T bits = random.NextBits(), own = T.Gather(row, ownParent), apart = own - T.Gather(row, otherParent);
                T root = Larger(uniforms.First(bits), uniforms.Second(bits)), third = uniforms.Third(bits), x;
                T inverse = ((bits << 10) & T.Bits(1UL << 52)) > 0.0;
                if (leader is null)
                {
                    // MFEA: index 2, on every coordinate.
                    root = Larger(root, third) + HalfStep;
                    x = T.Fma(T.Fma(T.Select(inverse, 1.0 / root, root), 0.5, -0.5), apart, own);
                }
                else
                {
                    // SREMTO: index 1. Half of the coordinates are not crossed, and half of the others swap children.
                    root += HalfStep;
                    T beta = T.Select(inverse, 1.0 / root, root) ^ ((third < 0.25) & -0.0);
                    x = T.Fma(T.Fma(beta, 0.5, -0.5) & (third < 0.5), apart, own);
                    x = T.Fma(pull, leader[d] - x + apart, x);
                }

                x = T.Select(crossed, x, own);
                if (TBoundary.IsWatched)
                    outside |= (x < 0.0) | (x > 1.0);
                child[d] = TBoundary.Confine(own, x, ref unused, below, above, ref random);
            }

            if (TBoundary.IsWatched)
                T.Store(outside & 1.0, order.Placed + i);
        }
    }

    [MethodImpl(Inline)]
    private static T Larger(T a, T b) => T.Select(a > b, a, b);
}
