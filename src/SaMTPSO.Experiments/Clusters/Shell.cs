namespace SaMTPSO.Experiments.Clusters;

/// <summary>Command lines for a POSIX shell, in which every word stays one word of plain text.</summary>
internal static class Shell
{
    public static string Quote(string word) => word.Length > 0 && word.All(letter => char.IsAsciiLetterOrDigit(letter) || "-_./:,+".Contains(letter, StringComparison.Ordinal))
        ? word
        : $"'{word.Replace("'", "'\\''", StringComparison.Ordinal)}'";

    public static string Line(IEnumerable<string> words) => string.Join(' ', words.Select(Quote));
}
