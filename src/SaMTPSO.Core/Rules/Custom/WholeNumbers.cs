namespace SaMTPSO.Rules.Custom;

/// <summary>A number as a type, in binary, which the JIT folds to a constant.</summary>
internal interface IWholeNumber
{
    static abstract int Value { get; }
}

internal readonly struct Zero : IWholeNumber
{
    public static int Value { [MethodImpl(Inline)] get => 0; }
}

internal readonly struct Even<THalf> : IWholeNumber
    where THalf : struct, IWholeNumber
{
    public static int Value { [MethodImpl(Inline)] get => 2 * THalf.Value; }
}

internal readonly struct Odd<THalf> : IWholeNumber
    where THalf : struct, IWholeNumber
{
    public static int Value { [MethodImpl(Inline)] get => (2 * THalf.Value) + 1; }
}
