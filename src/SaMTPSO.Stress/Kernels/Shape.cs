using SaMTPSO.Stress.Memory;

namespace SaMTPSO.Stress.Kernels;

/// <summary>The size of a case of one of our kernels, its kind of numbers, and where its buffers lie.</summary>
/// <param name="Count">The number of particles.</param>
/// <param name="Dimension">Their coordinates.</param>
/// <param name="Flavour">The unusual numbers among them.</param>
/// <param name="Flush">The end of every buffer that touches a no-access page.</param>
/// <param name="Offset">With neither, how many bytes into a cache line each starts.</param>
internal readonly record struct Shape(int Count, int Dimension, Flavour Flavour, Flush Flush, int Offset)
{
    /// <summary>
    /// This many consecutive cases hold every small count in every flavour, and some large shapes of each.
    /// </summary>
    public const int Sweep = Flavours * (SmallCounts + LargeShapes);

    /// <summary>From none up to four of the widest vectors and one more, so every tail occurs at every width.</summary>
    private const int SmallCounts = 34, LargeShapes = 6, Flavours = 6;

    private const int LargestCount = 300, LargestDimension = 140;

    public static Shape Of(long seed, Case @case)
    {
        var random = new SplitMix(seed, RandomPurpose.ProblemData, index: @case.Number);
        (int round, int place) = Math.DivRem(@case.Number, SmallCounts + LargeShapes);
        bool many = place >= SmallCounts && place % 2 == 0, deep = place >= SmallCounts && !many;
        int count = many ? SmallCounts + random.NextIndex(LargestCount - SmallCounts) : deep ? 1 + random.NextIndex(12) : place;
        int dimension = deep ? 65 + random.NextIndex(LargestDimension - 64)
            : @case.Number % 7 == 0 ? 1
            : 1 + random.NextIndex(@case.Number % 7 == 1 && !many ? 64 : 12);
        var flush = (Flush)((round + (round / Flavours) + place) % 3);
        return new Shape(
            Require.InRange(@case.Count ?? count, 0, LargestCount, "A case's particles"),
            Require.InRange(@case.Count is null ? dimension : @case.Dimension, 1, LargestDimension, "A case's dimension"),
            (Flavour)(round % Flavours),
            flush,
            flush == Flush.Neither ? sizeof(double) * random.NextIndex(LaneBuffer.Block) : 0);
    }

    /// <summary>
    /// Pieces of a case, smallest first: each particle alone, and the first few together, in fewer dimensions and in
    /// all.
    /// </summary>
    public static IEnumerable<Case> Within(long seed, Case @case)
    {
        Shape shape = Of(seed, @case);
        return from count in Ladder(0, shape.Count, dense: 50)
               from dimension in Ladder(1, shape.Dimension, dense: 6)
               where count < shape.Count || dimension < shape.Dimension
               orderby count * dimension
               from skip in Enumerable.Range(0, count == 1 ? shape.Count : 1)
               select new Case(@case.Number, count, dimension, skip);

        static IEnumerable<int> Ladder(int least, int most, int dense) =>
            Enumerable.Range(least, most - least + 1).Where(size => size <= dense || size % 16 == 1 || size == most);
    }

    public override string ToString()
    {
        string placement = Flush switch
        {
            Flush.Start => "buffers start at a no-access page",
            Flush.End => "buffers end at a no-access page",
            _ => Invariant($"buffers start {Offset} bytes into a cache line"),
        };
        string numbers = Flavour == Flavour.NotFinite ? "not finite" : Flavour.ToString().ToLowerInvariant();
        return Invariant($"{Count} particle{(Count == 1 ? "" : "s")} of dimension {Dimension}; {numbers}; {placement}");
    }
}
