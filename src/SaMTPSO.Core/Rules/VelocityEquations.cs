using static SaMTPSO.Rules.Guide;
using static SaMTPSO.Rules.Weight;

namespace SaMTPSO.Rules;

/// <summary>S1: v = w·v + c1·r1·(pbest − x) + c2·r2·(gbest_t − x) + c3·r3·(gbest_k − x)</summary>
internal readonly struct S1Equation : IVelocityEquation
{
    [MethodImpl(Inline)]
    public static void AddTerms<TSum>(ref TSum velocity)
        where TSum : IVelocitySum
    {
        velocity.AddInertia();
        velocity.AddPull(C1R1, towards: PersonalBest);
        velocity.AddPull(C2R2, towards: OwnBest);
        velocity.AddPull(C3R3, towards: SourceBest);
    }
}

/// <summary>S2: v = w·v + c1·r1·(pbest − x) + c2·r2·(gbest_k − x). With k = t always, it is plain PSO.</summary>
internal readonly struct S2Equation : IVelocityEquation
{
    [MethodImpl(Inline)]
    public static void AddTerms<TSum>(ref TSum velocity)
        where TSum : IVelocitySum
    {
        velocity.AddInertia();
        velocity.AddPull(C1R1, towards: PersonalBest);
        velocity.AddPull(C2R2, towards: SourceBest);
    }
}

/// <summary>MFPSO: as S1, but with no third pull unless the source is another task.</summary>
internal readonly struct MfpsoEquation : IVelocityEquation
{
    public static bool DrawsForEachCoordinate => false;

    [MethodImpl(Inline)]
    public static void AddTerms<TSum>(ref TSum velocity)
        where TSum : IVelocitySum
    {
        velocity.AddInertia();
        velocity.AddPull(C1R1, towards: PersonalBest);
        velocity.AddPull(C2R2, towards: OwnBest);
        velocity.AddPull(C3R3, towards: ForeignBest);
    }
}
