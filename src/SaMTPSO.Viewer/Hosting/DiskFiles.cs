using System.Text;
using SaMTPSO.IO;
using SaMTPSO.IO.Commands;
using SaMTPSO.IO.Toml;
using SaMTPSO.IO.Variants;
using SaMTPSO.Simulation;
using SaMTPSO.Ui.Files;

namespace SaMTPSO.Viewer.Hosting;

/// <summary>The user's own files. The data folder holds the official benchmark data, if the user has them.</summary>
internal sealed class DiskFiles(string? dataFolder = null) : IFiles
{
    private readonly Dictionary<string, (DateTime Written, long Length)> _seen = [], _variantsSeen = [];
    private string? _watchedProblem;

    /// <summary>What the window saves goes to the first of these that can be written to.</summary>
    public IReadOnlyList<string> OutputFolders { get; set; } = SaveFolders.Usual;

    public bool HasOfficialData => dataFolder is not null;

    public bool Exists(string path) => File.Exists(path);

    public TomlTable Read(string path) => TomlTable.Read(path);

    public void Write(string path, string text) => UserFile.WriteAll(path, Encoding.UTF8.GetBytes(text));

    public string NewPath(string stem, string extension)
    {
        string start = Path.GetFullPath(Path.Combine(SaveFolders.FirstWritable(OutputFolders), stem));
        string path = start + extension;
        for (int copy = 2; Path.Exists(path); copy++)
            path = Invariant($"{start}-{copy}{extension}");
        return path;
    }

    public string Locate(string problem, string? relativeTo = null) => ProblemLoader.Locate(problem, relativeTo);

    public string NameWithin(string path, string problem) => ProblemLoader.IsFile(problem)
        ? Path.GetRelativePath(Path.GetDirectoryName(Path.GetFullPath(path))!, problem).Replace('\\', '/')
        : problem;

    public Problem LoadProblem(string name, bool standIn = false) =>
        ProblemLoader.Load(name, standIn ? null : dataFolder);

    public AlgorithmDefinition LoadAlgorithm(string name, string? relativeTo = null) => AlgorithmLoader.Load(name, relativeTo);

    public IReadOnlyList<string> CommandsOf(Problem problem) =>
        [.. problem.Tasks.Select(task => task.Objective).OfType<CommandObjective>().Select(Describe).Distinct()];

    /// <summary>Polling works on every file system, and with editors that save by renaming.</summary>
    public string? ChangedFile(string name, Problem problem)
    {
        if (!ProblemLoader.IsFile(name) || !File.Exists(name))
            return null;
        if (_watchedProblem != name)
            _seen.Clear();
        _watchedProblem = name;

        // All are looked at, so that saving several at once counts as one change.
        string[] changed = [.. problem.Files.Prepend(name).Where(path => HasChanged(new FileInfo(path)))];
        return changed.FirstOrDefault();
    }

    /// <summary>An empty file is a valid variant, but far more likely one that an editor is in the middle of saving.</summary>
    public bool HasChanged(string path)
    {
        if (new FileInfo(path) is not { Exists: true, Length: > 0 } file)
            return false;

        (DateTime, long) before = _variantsSeen.GetValueOrDefault(path);
        return before != (_variantsSeen[path] = (file.LastWriteTimeUtc, file.Length));
    }

    private static string Describe(CommandObjective objective)
    {
        return $"{string.Join(' ', objective.Command.Select(Quoted))}   (in {objective.Folder})";

        static string Quoted(string word) =>
            word.Any(letter => letter is <= ' ' or '"') ? TomlWriter.Quote(word) : word;
    }

    /// <summary>
    /// Since the last look at it. A file that is seen for the first time, or is missing just now, has not.
    /// </summary>
    private bool HasChanged(FileInfo file)
    {
        if (!file.Exists)
            return false;

        (DateTime, long) now = (file.LastWriteTimeUtc, file.Length);
        bool changed = _seen.GetValueOrDefault(file.FullName, now) != now;
        _seen[file.FullName] = now;
        return changed;
    }
}
