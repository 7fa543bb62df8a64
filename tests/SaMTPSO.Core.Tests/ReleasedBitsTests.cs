namespace SaMTPSO.Core.Tests;

/// <summary>
/// Replays hold final bests, so a released algorithm's bits never change. Never edit a line of the fixture. Only Auto's
/// lines may be pinned afresh, for a correction that also raises its revision.
/// </summary>
public class ReleasedBitsTests
{
    private static readonly ILookup<string, string> Pinned = File
        .ReadLines(Path.Combine(Checkout.Root, "tests", "SaMTPSO.Core.Tests", "Fixtures", "released-bits.txt"))
        .Where(line => !line.StartsWith('#'))
        .ToLookup(line => line.Split(' ')[0]);

    public static TheoryData<Algorithm> Algorithms => [.. Enum.GetValues<Algorithm>()];

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void An_algorithm_gives_its_pinned_bits_under_every_boundary_rule(Algorithm algorithm)
    {
        Assert.True(Pinned.Contains($"{algorithm}"), $"{algorithm} is not pinned yet; run scripts/pin-release.sh HEAD.");
        Assert.Equal(Pinned[$"{algorithm}"], PinnedRuns.Lines(algorithm));
    }
}
