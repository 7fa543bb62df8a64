namespace SaMTPSO.Formulas;

/// <summary>A mistake at a place in a formula.</summary>
internal sealed class FormulaException(int at, string message) : Exception(message)
{
    public int At => at;
}
