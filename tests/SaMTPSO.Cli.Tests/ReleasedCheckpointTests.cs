using System.Globalization;
using System.Security.Cryptography;
using SaMTPSO.IO;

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

    public static TheoryData<string> OfSwarms => [.. Pins.Keys.Where(name => Pins[name].Command != "solve")];

    public static TheoryData<string> OfSolves => [.. Pins.Keys.Where(name => Pins[name].Command == "solve" && name != OfProgram)];

    public void Dispose() => _released.Dispose();

    [Theory]
    [MemberData(nameof(OfSwarms))]
    public void A_released_checkpoint_resumes_and_ends_as_the_releases_unbroken_run_did(string name)
    {
        _released.AssertJsonIsKept($"checkpoints/{name}.json", Resume(Pins[name]));

        // The file that it leaves is the release's too, byte for byte.
        byte[] finished = File.ReadAllBytes(StateOf(Pins[name]));
        Assert.Equal(Pins[name].FinishedDigest, Convert.ToHexStringLower(SHA256.HashData(finished))[..16]);
    }

    [Theory]
    [MemberData(nameof(OfSolves))]
    public void A_released_solve_keeps_its_best_points_and_ends_with_the_releases_answer(string name)
    {
        Pin pin = Pins[name];
        Problem problem = ProblemLoader.Load(_released.Problem(pin.Problem), null);
        long budget = long.Parse(pin.Options.Split(' ')[^1], CultureInfo.InvariantCulture);
        using var held = new Optimizer(problem, new Settings { Algorithm = Algorithm.Auto, Evaluations = budget });
        held.Load(new MemoryStream(File.ReadAllBytes(StateOf(pin))));
        RunResult before = held.Result();
        Assert.Equal(pin.Spent, before.Evaluations);

        Outcome resumed = Resume(pin);
        _released.AssertAnswerIsKept($"checkpoints/{name}.json", resumed);
        foreach ((int t, OptimizationTask task) in problem.Tasks.Index().Where(task => !task.Item.IsNoisy))
        {
            if (before.Tasks[t] is not { Best: { } kept, X: var x })
                continue;
            Expect.Close(task.Evaluate([.. x])[0], kept, 1e-12);
            double best = resumed.Json.GetProperty("runs")[0].GetProperty("tasks")[t].GetProperty("best").GetDouble();
            Assert.True(task.Maximize ? best >= kept : best <= kept);
        }
    }

    [External]
    [Fact]
    public void A_program_is_given_only_the_points_that_the_released_checkpoint_lacks()
    {
        Tools.SkipWithout("python3");
        Outcome resumed = Resume(Pins[OfProgram]);
        _released.AssertAnswerIsKept($"checkpoints/{OfProgram}.json", resumed);
        string[] points = File.ReadAllLines(_released.PathOf("problems/points.log"));
        Assert.Equal(EvaluationsOf(resumed) - Pins[OfProgram].Spent, points.Length);
    }

    private static long EvaluationsOf(Outcome outcome) => outcome.Json.GetProperty("runs")[0].GetProperty("evaluations").GetInt64();

    private string StateOf(Pin pin) => _released.PathOf($"checkpoints/{pin.Name}.state");

    private Outcome Resume(Pin pin)
    {
        Outcome resumed = Samtpso.Run($"{pin.Command} {pin.Options} --json", _released.Problem(pin.Problem), "--checkpoint", StateOf(pin));

        // A run that began afresh would end with the same result.
        Assert.InRange(pin.Spent, 1, EvaluationsOf(resumed) - 1);
        string notice = FormattableString.Invariant($"Resuming seed 1 after {pin.Spent:N0} evaluations.");
        Assert.Contains(notice, resumed.Error, StringComparison.Ordinal);
        return resumed;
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
