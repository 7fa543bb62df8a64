using SaMTPSO.Problems.Programs;
using SaMTPSO.Simd;

namespace SaMTPSO.Rules.Custom;

/// <summary>
/// A piece of a velocity's formula, as a type. w·v is <c>Apply&lt;Multiplying, ReadSteady&lt;Zero&gt;, ReadV&gt;</c>. The move
/// takes the whole formula as a type argument, so the JIT compiles it into the move's loop as if it had been written there.
/// </summary>
internal interface IVelocityNode
{
    static abstract T At<T>(in MoveLanes<T> at)
        where T : unmanaged, ILanes<T>;
}

/// <summary>A whole velocity that has no nodes of its own. Its rule is called, with the inputs in memory.</summary>
internal readonly unsafe struct AskRule : IVelocityNode
{
    [MethodImpl(Inline)]
    public static T At<T>(in MoveLanes<T> at)
        where T : unmanaged, ILanes<T>
    {
        at.Spill();
        return at.Order.Rule.Evaluate(at.Order, at.Cell, at.Particles, at.Steady, at.Slots);
    }
}

internal readonly struct Apply<TOperator, TA, TB> : IVelocityNode
    where TOperator : struct, IOperator
    where TA : struct, IVelocityNode
    where TB : struct, IVelocityNode
{
    [MethodImpl(Inline)]
    public static T At<T>(in MoveLanes<T> at)
        where T : unmanaged, ILanes<T> => TOperator.Of(TA.At(at), TB.At(at));
}

internal readonly struct Choose<TIf, TThen, TElse> : IVelocityNode
    where TIf : struct, IVelocityNode
    where TThen : struct, IVelocityNode
    where TElse : struct, IVelocityNode
{
    [MethodImpl(Inline)]
    public static T At<T>(in MoveLanes<T> at)
        where T : unmanaged, ILanes<T> => OperationLoop.Select(TIf.At(at), TThen.At(at), TElse.At(at));
}

/// <summary>Works out a value and keeps it for <see cref="ReadSlot{TSlot}"/>.</summary>
internal readonly unsafe struct Keep<TSlot, TValue> : IVelocityNode
    where TSlot : struct, IWholeNumber
    where TValue : struct, IVelocityNode
{
    [MethodImpl(Inline)]
    public static T At<T>(in MoveLanes<T> at)
        where T : unmanaged, ILanes<T> => at.Slots[TSlot.Value] = TValue.At(at);
}

/// <summary>Works out one node and then another, whose value it has.</summary>
internal readonly struct Then<TFirst, TSecond> : IVelocityNode
    where TFirst : struct, IVelocityNode
    where TSecond : struct, IVelocityNode
{
    [MethodImpl(Inline)]
    public static T At<T>(in MoveLanes<T> at)
        where T : unmanaged, ILanes<T>
    {
        TFirst.At(at);
        return TSecond.At(at);
    }
}

internal readonly unsafe struct ReadSlot<TSlot> : IVelocityNode
    where TSlot : struct, IWholeNumber
{
    [MethodImpl(Inline)]
    public static T At<T>(in MoveLanes<T> at)
        where T : unmanaged, ILanes<T> => at.Slots[TSlot.Value];
}

internal readonly unsafe struct ReadSteady<TIndex> : IVelocityNode
    where TIndex : struct, IWholeNumber
{
    [MethodImpl(Inline)]
    public static T At<T>(in MoveLanes<T> at)
        where T : unmanaged, ILanes<T> => at.Steady[TIndex.Value];
}

internal readonly struct ReadX : IVelocityNode
{
    [MethodImpl(Inline)]
    public static T At<T>(in MoveLanes<T> at)
        where T : unmanaged, ILanes<T> => at.X;
}

internal readonly struct ReadV : IVelocityNode
{
    [MethodImpl(Inline)]
    public static T At<T>(in MoveLanes<T> at)
        where T : unmanaged, ILanes<T> => at.V;
}

internal readonly struct ReadPBest : IVelocityNode
{
    [MethodImpl(Inline)]
    public static T At<T>(in MoveLanes<T> at)
        where T : unmanaged, ILanes<T> => at.PBest;
}

internal readonly struct ReadGBest : IVelocityNode
{
    [MethodImpl(Inline)]
    public static T At<T>(in MoveLanes<T> at)
        where T : unmanaged, ILanes<T> => at.GBest;
}

internal readonly struct ReadLBest : IVelocityNode
{
    [MethodImpl(Inline)]
    public static T At<T>(in MoveLanes<T> at)
        where T : unmanaged, ILanes<T> => at.LBest;
}

internal readonly struct ReadSource : IVelocityNode
{
    [MethodImpl(Inline)]
    public static T At<T>(in MoveLanes<T> at)
        where T : unmanaged, ILanes<T> => at.Source;
}

internal readonly struct ReadOwn : IVelocityNode
{
    [MethodImpl(Inline)]
    public static T At<T>(in MoveLanes<T> at)
        where T : unmanaged, ILanes<T> => at.Own;
}

internal readonly struct ReadR1 : IVelocityNode
{
    [MethodImpl(Inline)]
    public static T At<T>(in MoveLanes<T> at)
        where T : unmanaged, ILanes<T> => at.R1;
}

internal readonly struct ReadR2 : IVelocityNode
{
    [MethodImpl(Inline)]
    public static T At<T>(in MoveLanes<T> at)
        where T : unmanaged, ILanes<T> => at.R2;
}

internal readonly struct ReadR3 : IVelocityNode
{
    [MethodImpl(Inline)]
    public static T At<T>(in MoveLanes<T> at)
        where T : unmanaged, ILanes<T> => at.R3;
}
