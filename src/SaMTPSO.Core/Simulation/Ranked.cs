namespace SaMTPSO.Simulation;

/// <summary>A value and whose it is. Ties go by index, so an order never depends on the sorting algorithm.</summary>
internal readonly record struct Ranked(double Value, int Index) : IComparable<Ranked>
{
    /// <summary>Lowest first. No value may be NaN.</summary>
    [MethodImpl(Hot)]
    public static void Sort(Span<Ranked> items) => items.Sort();

    [MethodImpl(Inline)]
    public int CompareTo(Ranked other)
    {
        if (Value < other.Value)
            return -1;
        return Value > other.Value ? 1 : Index - other.Index;
    }
}
