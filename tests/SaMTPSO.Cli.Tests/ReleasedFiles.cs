using System.Globalization;
using System.Text.Json;

namespace SaMTPSO.Cli.Tests;

/// <summary>
/// A scratch copy of what a build of b87d550 stored and printed, as scripts/pin-stored-files.sh recorded it.
/// Users keep such files, so never edit one to make a test pass.
/// </summary>
internal sealed class ReleasedFiles : IDisposable
{
    /// <summary>The members that depend on the machine.</summary>
    private static readonly string[] Incidental = ["seconds", "simd"];

    /// <summary>The members that tell how a solve came to its answer.</summary>
    private static readonly string[] OfThePath =
        ["evaluations", "generations", "stop", "sourceShare", "focusShare", "starts", "startsAtBest", "failures", "failedPoints"];

    private readonly ScratchFolder _copy = new();

    public ReleasedFiles() => _copy.CopyIn(Folder);

    public static string Folder { get; } =
        Path.Combine(Checkout.Root, "tests", "SaMTPSO.Cli.Tests", "Fixtures", "b87d550");

    public string PathOf(string name) => Path.GetFullPath(_copy.PathOf(name));

    public string Text(string name) => File.ReadAllText(PathOf(name));

    /// <summary>A problem file's path. The name of a built-in problem is returned as it is.</summary>
    public string Problem(string name) =>
        name.EndsWith(".toml", StringComparison.Ordinal) ? PathOf($"problems/{name}") : name;

    /// <summary>Format 1 may gain members. Those that it had keep their values, digit for digit.</summary>
    public void AssertJsonIsKept(string name, Outcome outcome) =>
        AssertKept(JsonElement.Parse(Text(name)), outcome.Json, "$", isExact: true);

    /// <summary>
    /// For <c>auto</c>, which promises an answer and not a path: every member is still there, with the same text or the
    /// same answer.
    /// </summary>
    public void AssertAnswerIsKept(string name, Outcome outcome) =>
        AssertKept(JsonElement.Parse(Text(name)), outcome.Json, "$", isExact: false);

    /// <summary>The same for a table. Which of two equal runs is the best is a matter of their last bits.</summary>
    public static void AssertSameAnswers(string released, string now)
    {
        string[][] before = Cells(released), after = Cells(now);
        Assert.Equal(before.Select(row => row.Length), after.Select(row => row.Length));
        foreach ((string[] old, string[] row) in before.Zip(after))
        {
            foreach (int c in Enumerable.Range(0, row.Length).Where(c => row[c] != old[c] && before[0][c] != "seed"))
                Expect.Close(Number(old[c]), Number(row[c]), 1e-5, before[0][c]);
        }

        static string[][] Cells(string table) => [.. table.Split('\n').Select(line => line.Split(','))];

        static double Number(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);
    }

    public void Dispose() => _copy.Dispose();

    private static void AssertKept(JsonElement released, JsonElement now, string path, bool isExact)
    {
        Assert.Equal((path, released.ValueKind), (path, now.ValueKind));
        if (released.ValueKind == JsonValueKind.Object)
        {
            foreach (JsonProperty member in released.EnumerateObject())
            {
                Assert.True(now.TryGetProperty(member.Name, out JsonElement value), $"{path}.{member.Name} is gone.");
                if (!Incidental.Contains(member.Name) && (isExact || !OfThePath.Contains(member.Name)))
                    AssertKept(member.Value, value, $"{path}.{member.Name}", isExact);
            }
        }
        else if (released.ValueKind == JsonValueKind.Array)
        {
            Assert.Equal((path, released.GetArrayLength()), (path, now.GetArrayLength()));
            for (int i = 0; i < released.GetArrayLength(); i++)
                AssertKept(released[i], now[i], $"{path}[{i}]", isExact);
        }
        else if (released.ValueKind == JsonValueKind.Number && !isExact)
        {
            Expect.Close(released.GetDouble(), now.GetDouble(), 1e-5, path);
        }
        else
        {
            Assert.Equal($"{path} = {released.GetRawText()}", $"{path} = {now.GetRawText()}");
        }
    }
}
