namespace SaMTPSO.Formulas.Values;

/// <summary>The places that an index picks, from 0.</summary>
/// <param name="Places">All of them, if there is a mask.</param>
/// <param name="IsOne">Whether the index is one number, so that it picks an item and not a vector.</param>
/// <param name="Mask">Conditions that only the run can apply.</param>
internal readonly record struct Selection(int[] Places, bool IsOne = false, Vector? Mask = null)
{
    /// <summary>The vector or matrix that was the index, or null for a number or a slice.</summary>
    public Vector? Index { get; init; }
}
