namespace SaMTPSO.IO.Tables;

/// <summary>What tells the table that is wanted from all else in its file.</summary>
/// <param name="HeaderLine">The line or row of its names, if the user gave it.</param>
/// <param name="ColumnsUsed">Of columns with these names, those that would be read. Null if one is lacking.</param>
internal sealed record TableRequest(int? HeaderLine, Func<IReadOnlyList<string>, int[]?> ColumnsUsed)
{
    public bool Suits(Heading heading) => ColumnsUsed(heading.Names) is not null;
}
