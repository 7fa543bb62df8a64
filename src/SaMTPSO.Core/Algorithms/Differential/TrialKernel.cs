using SaMTPSO.Simd;
using SaMTPSO.Simulation;

namespace SaMTPSO.Algorithms.Differential;

/// <summary>How each individual of one task makes its next trial point.</summary>
internal readonly unsafe struct Recipes(NativeArena arena, int count)
{
    /// <summary>F.</summary>
    public double* Scale { get; } = arena.Allocate(count, 1).Data;

    /// <summary>How far the mutant starts towards the leader: F within a task, and 1 for a transfer.</summary>
    public double* Reach { get; } = arena.Allocate(count, 1).Data;

    /// <summary>CR.</summary>
    public double* Crossover { get; } = arena.Allocate(count, 1).Data;

    /// <summary>The coordinate that comes from the mutant whatever CR is.</summary>
    public double* Forced { get; } = arena.Allocate(count, 1).Data;

    /// <summary>Three individuals, as distances in doubles from <see cref="TrialOrder.Origin"/>. The padding's are at distance 0.</summary>
    public nint* Leader { get; } = (nint*)arena.Allocate(count, 1).Data;

    public nint* Plus { get; } = (nint*)arena.Allocate(count, 1).Data;

    public nint* Minus { get; } = (nint*)arena.Allocate(count, 1).Data;
}

internal unsafe struct TrialOrder
{
    /// <summary>The tile's place among the recipes.</summary>
    public int First;
    public double* Origin;
    public double RedrawBelow, RedrawAbove;
    public BoundaryRule Boundary;

    /// <summary>If not null, takes 1 for each trial of the tile that left the box and 0 for the others.</summary>
    public double* Placed;
}

/// <summary>Differential mutation and binomial crossover: mutant = x + reach·(leader − x) + F·(plus − minus), where x is the individual's pbest.</summary>
internal static unsafe class TrialKernel<T>
    where T : unmanaged, ILanes<T>
{
    [MethodImpl(Hot)]
    public static void MakeTrials(in Swarm swarm, in Recipes recipes, in TrialOrder order)
    {
        switch (order.Boundary)
        {
            case BoundaryRule.Midpoint: With<Midpoint<T>>(swarm, recipes, order); break;
            case BoundaryRule.SharedRedraw: With<SharedRedraw<T>>(swarm, recipes, order); break;
            case BoundaryRule.Redraw: With<Redraw<T>>(swarm, recipes, order); break;
            default: With<Clamp<T>>(swarm, recipes, order); break;
        }
    }

    [MethodImpl(Hot)]
    private static void With<TRule>(in Swarm swarm, in Recipes recipes, in TrialOrder order)
        where TRule : struct, IBoundary<T>
    {
        if (order.Placed is null)
            MakeTrials<TRule>(swarm, recipes, order);
        else
            MakeTrials<Watched<T, TRule>>(swarm, recipes, order);
    }

    [MethodImpl(Hot)]
    private static void MakeTrials<TBoundary>(in Swarm swarm, in Recipes recipes, in TrialOrder order)
        where TBoundary : struct, IBoundary<T>
    {
        T below = order.RedrawBelow, above = order.RedrawAbove, unused = 0.0;
        nint n = swarm.Dimension;
        for (int particle = 0, i = order.First; particle < swarm.Count; particle += T.Count, i += T.Count)
        {
            Column<T> trial = swarm.Position.At<T>(particle), parent = swarm.Best.At<T>(particle);
            var random = new LaneRandom<T>(swarm.Random.At<T>(particle));
            T scale = T.Load(recipes.Scale + i), reach = T.Load(recipes.Reach + i);
            T crossover = T.Load(recipes.Crossover + i), toForced = T.Load(recipes.Forced + i);
            nint* leader = recipes.Leader + i, plus = recipes.Plus + i, minus = recipes.Minus + i;
            double* row = order.Origin;
            T outside = 0.0;
            for (nint d = 0; d < n; d++, row += LaneBuffer.Block, toForced -= 1.0)
            {
                T x = parent[d];
                T difference = T.Gather(row, plus) - T.Gather(row, minus);
                T mutant = T.Fma(scale, difference, T.Fma(reach, T.Gather(row, leader) - x, x));
                T taken = (random.NextUniform() < crossover) | (T.Abs(toForced) < 0.5);
                T next = T.Select(taken, mutant, x);
                if (TBoundary.IsWatched)
                    outside |= (next < 0.0) | (next > 1.0);
                trial[d] = TBoundary.Confine(x, next, ref unused, below, above, ref random);
            }

            random.Save(swarm.Random.At<T>(particle));
            if (TBoundary.IsWatched)
                T.Store(outside & 1.0, order.Placed + particle);
        }
    }
}
