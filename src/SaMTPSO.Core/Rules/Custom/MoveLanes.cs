using SaMTPSO.Simd;

namespace SaMTPSO.Rules.Custom;

/// <summary>What a velocity is made from, for one coordinate of one vector of particles. It lives in registers.</summary>
internal unsafe ref struct MoveLanes<T>
    where T : unmanaged, ILanes<T>
{
    public T X, V, PBest, GBest, LBest, Source, Own, R1, R2, R3;

    /// <summary>The numbers that the whole swarm shares, from <see cref="VelocityRule.Prepare"/>.</summary>
    public double* Steady;

    /// <summary>Room for <see cref="VelocityRule.SlotCount"/> vectors.</summary>
    public T* Slots;

    /// <summary>For <see cref="AskRule"/>: the order, the first lane's cell, and how many of the lanes are particles.</summary>
    public ref readonly RuleOrder Order;
    public SwarmCell Cell;
    public int Particles;

    /// <summary>Puts each input in the slot of its <see cref="MoveInput"/>, for code that reads them lane by lane.</summary>
    [MethodImpl(Inline)]
    public readonly void Spill()
    {
        Slots[(int)MoveInput.X] = X;
        Slots[(int)MoveInput.V] = V;
        Slots[(int)MoveInput.PBest] = PBest;
        Slots[(int)MoveInput.GBest] = GBest;
        Slots[(int)MoveInput.LBest] = LBest;
        Slots[(int)MoveInput.Source] = Source;
        Slots[(int)MoveInput.Own] = Own;
        Slots[(int)MoveInput.R1] = R1;
        Slots[(int)MoveInput.R2] = R2;
        Slots[(int)MoveInput.R3] = R3;
    }
}
