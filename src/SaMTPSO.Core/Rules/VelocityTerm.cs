namespace SaMTPSO.Rules;

/// <summary>The part that a term plays in a move.</summary>
internal enum TermKind
{
    Inertia,
    Cognitive,
    Social,
    Transfer,

    /// <summary>A pull towards lbest, where that is not gbest.</summary>
    Neighbours,

    /// <summary>A term of a user's rule that is none of the above.</summary>
    Other,
}

/// <summary>One term of one particle's move.</summary>
/// <param name="Kind">The part that it plays.</param>
/// <param name="Formula">In symbols, such as "c₁ · r₁ · (pbest − x)".</param>
/// <param name="Numbers">The same, with the value of its coefficient.</param>
/// <param name="Step">What it adds to each coordinate of the velocity.</param>
/// <param name="Target">The point that it pulls towards, if it is a pull.</param>
internal sealed record VelocityTerm(TermKind Kind, string Formula, string Numbers, double[] Step, double[]? Target = null)
{
    /// <summary>Whether it points away from its target in this move, as only a user's can.</summary>
    public bool Repels { get; init; }

    public string Name => Repels ? "repulsion" : Kind.ToString().ToLowerInvariant();
}
