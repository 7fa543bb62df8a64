using System.Globalization;
using System.IO.Enumeration;
using System.Text.RegularExpressions;
using static System.FormattableString;

namespace SaMTPSO.IO.Tables;

/// <summary>Finds the files that a name with * or ? stands for, in the same order on every system.</summary>
internal static partial class Wildcards
{
    private const int NumberWidth = 30;

    /// <summary>The matching paths, written as the pattern is.</summary>
    public static IReadOnlyList<string> Expand(string folder, string pattern)
    {
        int nameStart = pattern.AsSpan().LastIndexOfAny('/', '\\') + 1;
        string parent = pattern[..nameStart], name = pattern[nameStart..];
        if (parent.AsSpan().ContainsAny('*', '?'))
            throw new InvalidInputException($"'{pattern}' has a wildcard in a folder's name; use * and ? in the file's name only.");

        string where = Path.Combine(folder == "" ? "." : folder, parent.Replace('\\', '/'));
        List<string> found = UserFile.Guard(Path.Combine(folder, pattern), "read", () => Directory.EnumerateFiles(where)
            .Select(path => Path.GetFileName(path))
            .Where(file => !IsHidden(file) && FileSystemName.MatchesSimpleExpression(name, file, ignoreCase: true))
            .Take(Limits.Tasks + 1)
            .ToList());
        return found.Count switch
        {
            0 =>
                throw new InvalidInputException(
                    $"No file matches '{Backslashes.Restore(Path.Combine(folder, pattern))}'; check the folder and the name."),
            > Limits.Tasks =>
                throw new InvalidInputException(Invariant(
                    $"More than the limit of {Limits.Tasks:N0} files match '{pattern}'; narrow the pattern.")),
            _ =>
                [.. found.Order(StringComparer.Ordinal).OrderBy(NaturalKey, StringComparer.Ordinal).Select(file => parent + file)],
        };
    }

    /// <summary>macOS leaves ._run.csv beside a file, and Excel ~$run.xlsx while it is open.</summary>
    private static bool IsHidden(string file) => file is ['.', ..] or ['~', '$', ..];

    /// <summary>Puts run2 before run10.</summary>
    private static string NaturalKey(string file) =>
        Digits().Replace(file.ToLower(CultureInfo.InvariantCulture), digits => digits.Value.PadLeft(NumberWidth, '0'));

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();
}
