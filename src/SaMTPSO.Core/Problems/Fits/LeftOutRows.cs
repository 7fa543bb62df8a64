namespace SaMTPSO.Problems.Fits;

/// <summary>How many of a table's rows a fit does not use.</summary>
/// <param name="Table">What messages call it.</param>
/// <param name="Rows">All that it has.</param>
/// <param name="Missing">Those that lack a value.</param>
/// <param name="Unwanted">Those that fail the fit's condition.</param>
internal sealed record LeftOutRows(string Table, int Rows, int Missing, int Unwanted)
{
    public int Used => Rows - Missing - Unwanted;
}
