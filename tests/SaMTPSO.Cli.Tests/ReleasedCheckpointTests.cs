using System.Globalization;
using System.Security.Cryptography;

namespace SaMTPSO.Cli.Tests;

/// <summary>Checkpoints that the release saved in mid-run. scripts/PinCheckpoints.cs says at which moments.</summary>
public sealed class ReleasedCheckpointTests : IDisposable
{
    private const string OfProgram = "solve-program";

    private static readonly Dictionary<string, Pin> Pins = File
        .ReadLines(Path.Combine(ReleasedFiles.Folder, "checkpoints", "list.txt"))
        .Where(line => !line.StartsWith('#'))
        .Select(Pin.Parse)
        .ToDictionary(pin => pin.Name);

    private readonly ReleasedFiles _released = new();

    public static TheoryData<string> OfFormulas => [.. Pins.Keys.Where(name => name != OfProgram)];

    public void Dispose() => _released.Dispose();

    [Theory]
    [MemberData(nameof(OfFormulas))]
    public void A_released_checkpoint_resumes_and_ends_as_the_releases_unbroken_run_did(string name) =>
        AssertResumes(Pins[name]);

    [External]
    [Fact]
    public void A_program_is_given_only_the_points_that_the_released_checkpoint_lacks()
    {
        Tools.SkipWithout("python3");
        long evaluations = AssertResumes(Pins[OfProgram]);
        string[] points = File.ReadAllLines(_released.PathOf("problems/points.log"));
        Assert.Equal(evaluations - Pins[OfProgram].Spent, points.Length);
    }

    /// <summary>Returns the evaluations of the whole run.</summary>
    private long AssertResumes(Pin pin)
    {
        string state = _released.PathOf($"checkpoints/{pin.Name}.state");
        string problem = _released.Problem(pin.Problem);
        Outcome resumed = Samtpso.Run($"{pin.Command} {pin.Options} --json", problem, "--checkpoint", state);
        _released.AssertJsonIsKept($"checkpoints/{pin.Name}.json", resumed);

        // A run that began afresh would end with the same bits.
        long evaluations = resumed.Json.GetProperty("runs")[0].GetProperty("evaluations").GetInt64();
        Assert.InRange(pin.Spent, 1, evaluations - 1);
        string notice = FormattableString.Invariant($"Resuming seed 1 after {pin.Spent:N0} evaluations.");
        Assert.Contains(notice, resumed.Error, StringComparison.Ordinal);

        // The file that it leaves is the release's too, byte for byte.
        Assert.Equal(pin.FinishedDigest, Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(state)))[..16]);
        return evaluations;
    }

    private sealed record Pin(
        string Name, long Spent, string FinishedDigest, string Command, string Problem, string Options)
    {
        public static Pin Parse(string line)
        {
            string[] words = line.Split(' ', 6);
            long spent = long.Parse(words[1], CultureInfo.InvariantCulture);
            return new(words[0], spent, words[2], words[3], words[4], words[5]);
        }
    }
}
