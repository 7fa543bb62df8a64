namespace SaMTPSO.Stress.Isolation;

/// <summary>Says in a phrase why a worker died.</summary>
internal static class Postmortem
{
    private const int Kept = 8_192;

    /// <summary>Reads to the end, so that the worker never waits for the pipe.</summary>
    public static async Task<string> ReadStart(StreamReader error)
    {
        char[] buffer = new char[Kept];
        int length = await error.ReadBlockAsync(buffer).ConfigureAwait(false);
        await error.BaseStream.CopyToAsync(Stream.Null).ConfigureAwait(false);
        return new string(buffer, 0, length);
    }

    /// <summary>
    /// An exit code above 128 is a signal's; Windows has its own codes. The runtime turns a fault in managed code into
    /// an abort.
    /// </summary>
    public static string Describe(int exitCode, string error)
    {
        string[] lines = error.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        string? frame = Array.Find(lines, line => line.StartsWith("at ", StringComparison.Ordinal) && !line.StartsWith("at System.", StringComparison.Ordinal));
        string place = frame is null || frame.Contains("SaMTPSO.Stress.Spans.", StringComparison.Ordinal) ? "" : $" in {Method(frame)}";
        return (uint)exitCode switch
        {
            _ when error.Contains("AccessViolation", StringComparison.Ordinal) => $"it crashed on a memory access{place}",
            135 or 138 or 139 or 0xC0000005 => $"it crashed on a memory access{place}",
            132 or 0xC000001D => "it crashed on an instruction that this processor lacks",
            _ => Invariant($"its process ended with code {exitCode}{place}{(lines.Length > 0 ? $" ({lines[0]})" : "")}"),
        };
    }

    /// <summary>A frame without its parameters and type arguments.</summary>
    private static string Method(string frame)
    {
        int depth = 0;
        IEnumerable<char> signature = frame["at ".Length..].TakeWhile(letter => letter != '(');
        return string.Concat(signature.Where(letter => letter switch { '[' => depth++ < 0, ']' => --depth < 0, _ => depth == 0 }));
    }
}
