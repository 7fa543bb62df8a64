using SaMTPSO.Stress.Memory;

namespace SaMTPSO.Stress.Spans;

/// <summary>
/// Where a span kernel's buffers lie. Each placement adds one difficulty, so the first that fails names the fault.
/// </summary>
/// <param name="Story">What the difficulty is, and what a failure under it suggests.</param>
internal sealed record Placement(string Story)
{
    private const int CacheLine = 64;

    public bool InputsAreReadOnly { get; init; }

    /// <summary>How many bytes into a cache line each buffer starts.</summary>
    public int[] Offsets { get; init; } = [0, 0, 0];

    public Flush[] Flushes { get; init; } = [Flush.Neither, Flush.Neither, Flush.Neither];

    public static Placement Easy { get; } = new("");

    /// <summary>Easiest first.</summary>
    public static Placement[] All(string[] buffers, int elementBytes)
    {
        List<Placement> all = [Easy, new(", with read-only inputs (does it write to one?)") { InputsAreReadOnly = true }];
        for (int offset = elementBytes; offset < CacheLine; offset += elementBytes)
        {
            // Odd multiples give each buffer every alignment, and the buffers different ones.
            int[] offsets = [offset, 3 * offset % CacheLine, 5 * offset % CacheLine];
            string places = string.Join(", ", buffers.Select((buffer, b) => Invariant($"{buffer} {offsets[b]}")));
            all.Add(new($", with {places} bytes into a cache line (does it need alignment?)") { Offsets = offsets });
        }

        foreach ((int b, string buffer) in buffers.Index())
        {
            all.Add(Flushed(b, Flush.End, $", with {buffer} ending at a no-access page (does it go past the end?)"));
            all.Add(Flushed(b, Flush.Start, $", with {buffer} starting at a no-access page (does it go before the start?)"));
        }

        return [.. all];
    }

    private static Placement Flushed(int buffer, Flush flush, string story) =>
        new(story) { Flushes = [.. Easy.Flushes.Select((_, b) => b == buffer ? flush : Flush.Neither)] };
}
