using System.Diagnostics;

namespace SaMTPSO.IO.Commands;

/// <summary>Finds a command's program as its user would expect on their system, so that one problem file serves on all.</summary>
/// <param name="IsWindows">Whether Windows's rules hold.</param>
/// <param name="SearchPath">The folders of PATH.</param>
internal sealed record Launcher(bool IsWindows, IReadOnlyList<string> SearchPath)
{
    private static readonly string[] WindowsExtensions = [".exe", ".com", ".bat", ".cmd"];

    /// <summary>Each installer gives Python another of these names.</summary>
    private static readonly string[] Pythons = ["python3", "python", "py"];

    public static Launcher Here => new(
        OperatingSystem.IsWindows(),
        [.. (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries).Select(folder => folder.Trim('"'))]);

    /// <summary>A program named with a folder is found from <paramref name="folder"/>. No shell comes between, except for a batch file.</summary>
    public ProcessStartInfo Prepare(IReadOnlyList<string> command, string folder)
    {
        string program = Find(command[0], folder);
        bool isBatch = IsWindows && Path.GetExtension(program).ToLowerInvariant() is ".bat" or ".cmd";
        if (!isBatch || !File.Exists(program))
            return new ProcessStartInfo(program, command.Skip(1));

        // No AutoRun, no echo, no expansion of !names!, and the outer quotes are taken off.
        string line = string.Join(' ', command.Skip(1).Prepend(program).Select(QuoteForCmd));
        return new ProcessStartInfo(Path.Combine(Environment.SystemDirectory, "cmd.exe"), $"/d /q /v:off /s /c \"{line}\"");
    }

    private static string QuoteForCmd(string word)
    {
        if (word.AsSpan().ContainsAny("\"%\r\n"))
            throw new IOException($"its command is a batch file, which cannot safely be given '{word}'; leave out \", % and line breaks.");
        if (word.Length > 0 && word.All(letter => char.IsAsciiLetterOrDigit(letter) || "-_./:\\".Contains(letter, StringComparison.Ordinal)))
            return word;

        // A program that the batch file passes it on to would take a last backslash as escaping the quote.
        return $"\"{word}{word[word.TrimEnd('\\').Length..]}\"";
    }

    /// <summary>Windows has these even with no Python, and they then only advertise the Store.</summary>
    private static bool IsStoreAlias(string path) => Path.GetFileName(Path.GetDirectoryName(path)) == "WindowsApps";

    private string Find(string name, string folder)
    {
        if (name.AsSpan().ContainsAny('/', '\\'))
            return Existing(Path.GetFullPath(name, folder)).FirstOrDefault() ?? Path.GetFullPath(name, folder);
        if (Pythons.Contains(name))
            return Pythons.OrderBy(python => python != name).SelectMany(OnPath).OrderBy(IsStoreAlias).FirstOrDefault() ?? name;
        return IsWindows ? OnPath(name).Concat(Existing(Path.Combine(folder, name))).FirstOrDefault() ?? name : name;
    }

    private IEnumerable<string> OnPath(string name) => SearchPath.SelectMany(folder => Existing(Path.GetFullPath(Path.Combine(folder, name))));

    private IEnumerable<string> Existing(string path)
    {
        bool isWhole = !IsWindows || WindowsExtensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase);
        return (isWhole ? [path] : WindowsExtensions.Select(extension => path + extension)).Where(File.Exists);
    }
}
