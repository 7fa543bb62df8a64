using SaMTPSO.Formulas;
using SaMTPSO.IO.Matrices;
using SaMTPSO.IO.Toml;
using SaMTPSO.Problems.Fits;
using static System.FormattableString;

namespace SaMTPSO.IO.ProblemFiles;

/// <summary>
/// What the tasks of one problem file share while it is read: its definitions, its other files, its limits and its
/// warnings.
/// </summary>
internal sealed class Reading
{
    private readonly TomlTable _file;
    private long _numbers;
    private int _tasks;

    public Reading(string path, TomlTable file)
    {
        _file = file;
        Folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
        Files = new MatrixFiles(Path.GetDirectoryName(path) ?? "");
        Definitions = Definitions.None.With(file, Formulas);
    }

    public string Folder { get; }

    public MatrixFiles Files { get; }

    public FormulaCompiler Formulas { get; } = new();

    /// <summary>Those for every task.</summary>
    public Definitions Definitions { get; }

    public List<(string Task, string Warning)> Warnings { get; } = [];

    public List<LeftOutRows> LeftOut { get; } = [];

    /// <summary>The shared parameters of the sections that have been read.</summary>
    public HashSet<string> SharedNames { get; } = [];

    public HashSet<string> PathsRead { get; } = [];

    /// <summary>
    /// Notes the file behind a reference such as <c>book.xlsx:Sheet</c>, and tells whether there is one.
    /// </summary>
    public bool NoteFile(string reference)
    {
        string whole = reference.Trim().Replace('\\', '/');
        string[] candidates = whole.Contains('\0', StringComparison.Ordinal) ? [] : [whole, whole[..Math.Max(0, whole.LastIndexOf(':'))]];
        string? path = candidates.Select(candidate => Path.GetFullPath(candidate, Folder)).FirstOrDefault(File.Exists);
        if (path is not null)
            PathsRead.Add(path);
        return path is not null;
    }

    /// <summary>Refuses numbers past the limit, before they are made.</summary>
    public void Count(long numbers)
    {
        if ((_numbers += numbers) > ProblemFile.NumberLimit)
        {
            throw _file.Error(Invariant(
                $"a problem's bounds, shifts, rotations, starting points and data hold at most {ProblemFile.NumberLimit:N0} numbers; use fewer tasks, dimensions or rows."));
        }
    }

    public void CountTasks(int tasks, TomlValue blamed)
    {
        if ((_tasks += tasks) > Limits.Tasks)
            throw blamed.Error(Invariant($"this makes {_tasks:N0} tasks, but a problem has at most {Limits.Tasks:N0}; split the data, or group it by another column."));
    }
}
