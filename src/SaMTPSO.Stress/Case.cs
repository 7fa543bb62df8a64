namespace SaMTPSO.Stress;

/// <summary>
/// One case of a part. With the seed, its number decides everything; a shrunk case is a piece of that.
/// </summary>
/// <param name="Number">From 0.</param>
/// <param name="Count">The particles or elements that are kept; null for all.</param>
/// <param name="Dimension">The coordinates that are kept of each.</param>
/// <param name="Skip">How many particles or elements come before those.</param>
internal readonly record struct Case(int Number, int? Count = null, int Dimension = 1, int Skip = 0)
{
    /// <summary>Reads what <see cref="ToString"/> writes.</summary>
    public static Case Parse(string text) =>
        text.Split(':', 'x', '@').Select(part => Require.InRange(new Typed(part, "--case").Int32(), 0, int.MaxValue, "--case")).ToArray() switch
        {
            [int number] => new Case(number),
            [int number, int count, int dimension, int skip] => new Case(number, count, dimension, skip),
            _ => throw new InvalidInputException($"--case needs a case as a failure names it, such as 12 or 12:3x1@0, not '{text}'."),
        };

    public override string ToString() => Count is null ? Invariant($"{Number}") : Invariant($"{Number}:{Count}x{Dimension}@{Skip}");
}
