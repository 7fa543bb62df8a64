using System.Text.RegularExpressions;

namespace SaMTPSO.IO;

/// <summary>Advice for a Windows path in a TOML string, where a backslash between double quotes begins an escape.</summary>
internal static partial class Backslashes
{
    public const string Advice = """between "double quotes" a backslash begins an escape; write the path with forward slashes, or in 'single quotes'""";

    private const string Escaped = "\b\t\n\f\r\e", Letters = "btnfre";

    /// <summary>Whether a line that is not valid TOML has one.</summary>
    public static bool AreQuotedIn(string line) => BackslashInQuotes().IsMatch(line);

    public static bool LeaveAStringOpenIn(string line) => AreQuotedIn(line) && Escape().Replace(line, "").Count('"') % 2 == 1;

    /// <summary>Whether valid TOML, such as "data\new.csv", has become a path that nobody meant.</summary>
    public static bool WereEscapesIn(string path) => path.Any(Escaped.Contains);

    /// <summary>A path as it was typed.</summary>
    public static string Restore(string path) =>
        string.Concat(path.Select(letter => Escaped.IndexOf(letter, StringComparison.Ordinal) is >= 0 and int i ? $"\\{Letters[i]}" : $"{letter}"));

    [GeneratedRegex("""^(?:[^"'#]|'[^']*'|"[^"\\]*")*"[^"\\]*\\""", RegexOptions.NonBacktracking)]
    private static partial Regex BackslashInQuotes();

    [GeneratedRegex(@"\\.")]
    private static partial Regex Escape();
}
