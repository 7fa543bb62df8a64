using SaMTPSO.Problems;

namespace SaMTPSO.IO.Commands;

/// <summary>How a task's program is started and asked.</summary>
/// <param name="Words">The program and its arguments.</param>
/// <param name="Folder">Where it runs.</param>
internal sealed record ProgramSetup(IReadOnlyList<string> Words, string Folder)
{
    /// <summary>For each request; null to let the program's own pace decide.</summary>
    public TimeSpan? Timeout { get; init; }

    /// <summary>The numbers that it prints for each point after the value.</summary>
    public int Outputs { get; init; }

    /// <summary>How many of it share a generation.</summary>
    public int Copies { get; init; } = 1;

    /// <summary>The most points in a request; null to let the run decide.</summary>
    public int? Batch { get; init; }
}

/// <summary>A task whose values come from another program. Each run starts its own, when it first needs a value. docs/reference/programs.md describes the protocol.</summary>
internal sealed class CommandObjective(ProgramSetup setup) : OutsideObjective(() => new ProgramSource(setup), setup.Outputs)
{
    private static readonly string[] ScriptEndings = [".py", ".sh", ".r", ".jl", ".m", ".js", ".rb", ".pl", ".lua", ".ps1", ".bat", ".cmd"];

    /// <summary>What stands around a file's name in an option, or in a line for a shell or an interpreter.</summary>
    private static readonly char[][] NameBreaks = [['='], ['"', '\''], [.. " \t\r\n=\"',;()<>|&@"]];

    public ProgramSetup Setup => setup;

    public IReadOnlyList<string> Command => setup.Words;

    public string Folder => setup.Folder;

    /// <summary>The files that its words name: whole, or within one, as in <c>--data=cold.csv</c>.</summary>
    public IEnumerable<string> NamedFiles => Command
        .SelectMany(word => NameBreaks.SelectMany(breaks => word.Split(breaks)).Where(LooksLikePath).Prepend(word))
        .Distinct()
        .Select(name => Path.Combine(Folder, name))
        .Where(File.Exists);

    public override IEnumerable<double[]> Definition => Command.Select(word => word.Select(letter => (double)letter).ToArray());

    /// <summary>The first script among the words, or else a program in the problem's folder. Any other file may be one that it writes.</summary>
    public override byte[] ReadProgram()
    {
        IEnumerable<string> scripts = Command.Where(word => ScriptEndings.Contains(Path.GetExtension(word), StringComparer.OrdinalIgnoreCase));
        IEnumerable<string> own = scripts.Concat(Command.Take(1).Where(word => !Path.IsPathRooted(word)));
        FileInfo? file = own.Select(word => new FileInfo(Path.Combine(Folder, word))).FirstOrDefault(found => found.Exists);
        return file is { Length: <= UserFile.SizeLimit } ? UserFile.ReadBytes(file.FullName) : [];
    }

    /// <summary>A bare name within a line of code is more likely a variable.</summary>
    private static bool LooksLikePath(string piece) => piece.AsSpan().ContainsAny('.', '/', '\\');
}
