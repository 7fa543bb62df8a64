using SaMTPSO.Simd;

namespace SaMTPSO.Algorithms.Genetic;

/// <summary>The two readings of polynomial mutation.</summary>
internal enum Mutation
{
    /// <summary>One coordinate in D moves part of the way to a bound, and so stays in the box.</summary>
    TowardsABound,

    /// <summary>See <see cref="AdditiveMutation"/>.</summary>
    AddedEverywhere,
}

/// <summary>
/// Polynomial mutation of every coordinate: x += δ, where δ = (2u)^(1/(η+1)) − 1 for u ≤ ½,
/// and 1 − (2(1 − u))^(1/(η+1)) otherwise. The boundary rule takes what leaves the box.
/// </summary>
internal static unsafe class AdditiveMutation
{
    /// <summary>The child must be a copy of its parent.</summary>
    [MethodImpl(Hot)]
    public static void Apply(LaneBuffer brood, int child, int index, in BreedOrder order, ref SplitMix random)
    {
        for (int d = 0; d < brood.Rows; d++)
        {
            double parent = brood[child, d];
            double x = parent + Step(random.NextUniform(), index);
            bool outside = x is < 0 or > 1;
            brood[child, d] = outside ? Confine(parent, above: x > 1, order, ref random) : x;
            if (outside && order.Placed is not null)
                order.Placed[child] = 1;
        }
    }

    /// <summary>δ, for a uniform u and the index η.</summary>
    [MethodImpl(Inline)]
    public static double Step(double u, int index)
    {
        double root = ScalarMath.Exp(ScalarMath.Log(2 * Math.Min(u, 1 - u)) / (index + 1.0));
        return u <= 0.5 ? root - 1 : 1 - root;
    }

    private static double Confine(double parent, bool above, in BreedOrder order, ref SplitMix random)
    {
        double bound = above ? 1 : 0;
        return order.Boundary switch
        {
            BoundaryRule.Midpoint => (parent + bound) / 2,
            BoundaryRule.SharedRedraw => above ? order.RedrawAbove : order.RedrawBelow,
            BoundaryRule.Redraw => random.NextUniform(),
            _ => bound,
        };
    }
}
