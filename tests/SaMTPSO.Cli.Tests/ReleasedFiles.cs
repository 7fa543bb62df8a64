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
        AssertKept(JsonElement.Parse(Text(name)), outcome.Json, "$");

    public void Dispose() => _copy.Dispose();

    private static void AssertKept(JsonElement released, JsonElement now, string path)
    {
        Assert.Equal((path, released.ValueKind), (path, now.ValueKind));
        if (released.ValueKind == JsonValueKind.Object)
        {
            foreach (JsonProperty member in released.EnumerateObject())
            {
                Assert.True(now.TryGetProperty(member.Name, out JsonElement value), $"{path}.{member.Name} is gone.");
                if (!Incidental.Contains(member.Name))
                    AssertKept(member.Value, value, $"{path}.{member.Name}");
            }
        }
        else if (released.ValueKind == JsonValueKind.Array)
        {
            Assert.Equal((path, released.GetArrayLength()), (path, now.GetArrayLength()));
            for (int i = 0; i < released.GetArrayLength(); i++)
                AssertKept(released[i], now[i], $"{path}[{i}]");
        }
        else
        {
            Assert.Equal($"{path} = {released.GetRawText()}", $"{path} = {now.GetRawText()}");
        }
    }
}
