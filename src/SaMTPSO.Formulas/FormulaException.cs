namespace SaMTPSO.Formulas;

/// <summary>A mistake at a place in a formula.</summary>
internal sealed class FormulaException(int at, string message) : Exception(message)
{
    public int At => at;

    /// <summary>Whether sizes do not fit, so that the text fails in its own language too.</summary>
    public bool IsMisfit { get; init; }

    public static FormulaException Misfit(int at, string message) => new(at, message) { IsMisfit = true };
}
