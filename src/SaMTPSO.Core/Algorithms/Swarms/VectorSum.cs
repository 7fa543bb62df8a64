using SaMTPSO.Rules;
using SaMTPSO.Simd;

namespace SaMTPSO.Algorithms.Swarms;

/// <summary>
/// One coordinate of the new velocity of a vector of particles. An equation's arguments are constants, so the JIT
/// compiles each term to one FMA, and this struct to nothing.
/// </summary>
internal unsafe struct VectorSum<T, TSources> : IVelocitySum
    where T : unmanaged, ILanes<T>
    where TSources : struct, ISourceBests<T, TSources>
{
    /// <summary>The sum so far.</summary>
    public required T Value;

    /// <summary>The coordinate's place in <see cref="Velocities"/> and <see cref="PersonalBests"/>.</summary>
    public required nint Offset;
    public required double* Velocities, PersonalBests;
    public required TSources SourceBests;
    public required T X, FromOwnBest, Inertia, RandomBits;

    /// <summary>A mask of the lanes whose source is another task.</summary>
    public required T IsForeign;

    /// <summary>
    /// Each pull is −c·r·(x − guide), since only the second operand of a subtraction can come straight from memory.
    /// </summary>
    public required RandomWeights<T> NegatedWeights;

    [MethodImpl(Inline)]
    public void AddInertia() => Value = T.Fma(T.Load(Velocities + Offset), Inertia, Value);

    [MethodImpl(Inline)]
    public void AddPull(Weight weight, Guide towards)
    {
        T strength = NegatedWeights.Of(weight, RandomBits);
        if (towards == Guide.ForeignBest)
            strength &= IsForeign;
        if (towards == Guide.PersonalBest)
            Value = T.Fma(strength, T.MinusLoad(X, PersonalBests + Offset), Value);
        else if (towards == Guide.OwnBest)
            Value = T.Fma(strength, FromOwnBest, Value);
        else
            Value = T.Fma(strength, SourceBests.Distance(X, Offset, FromOwnBest), Value);
    }
}
