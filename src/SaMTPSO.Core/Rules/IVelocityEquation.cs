namespace SaMTPSO.Rules;

/// <summary>
/// A velocity equation, written once as the terms that it adds to a sum. The move kernel's sum adds them up in vector
/// registers. The debugger's keeps them apart, as <see cref="VelocityTerm"/>s.
/// </summary>
internal interface IVelocityEquation
{
    /// <summary>Whether r1 to r3 are drawn for each coordinate, and not once for the particle.</summary>
    static virtual bool DrawsForEachCoordinate => true;

    static abstract void AddTerms<TSum>(ref TSum velocity)
        where TSum : IVelocitySum;
}

/// <summary>A particle's new velocity, while its terms are being added.</summary>
internal interface IVelocitySum
{
    /// <summary>w·v</summary>
    void AddInertia();

    /// <summary>c·r·(guide − x)</summary>
    void AddPull(Weight weight, Guide towards);
}

/// <summary>The strength of a pull: one of the settings c1 to c3, times a uniform random number of its own.</summary>
internal enum Weight
{
    C1R1,
    C2R2,
    C3R3,
}

/// <summary>What a particle of task t, whose source is task k, can be pulled towards.</summary>
internal enum Guide
{
    /// <summary>pbest</summary>
    PersonalBest,

    /// <summary>gbest_t</summary>
    OwnBest,

    /// <summary>gbest_k</summary>
    SourceBest,

    /// <summary>gbest_k, but there is no pull if k = t.</summary>
    ForeignBest,
}
