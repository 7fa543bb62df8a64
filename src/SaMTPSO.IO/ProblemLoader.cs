using SaMTPSO.IO.Benchmarks;
using SaMTPSO.IO.Commands;
using SaMTPSO.IO.Safeguards;
using SaMTPSO.Suites;

namespace SaMTPSO.IO;

/// <summary>Turns what a user calls a problem into the problem.</summary>
internal static class ProblemLoader
{
    /// <summary>With a data folder, a problem that has official files comes from them or not at all.</summary>
    public static Problem Load(string name, string? dataFolder) =>
        IsFile(name) ? ReadFile(name)
        : dataFolder is not null && Catalog.FindInSuites(name) is DataEntry problem ? OfficialData.Load(problem, dataFolder)
        : Catalog.Create(name);

    /// <summary>A name that means the same from any folder: a file's full path, or a built-in name as it is.</summary>
    /// <param name="name">What the user typed.</param>
    /// <param name="relativeTo">The file that the name stands in, if it was not typed on the command line.</param>
    public static string Locate(string name, string? relativeTo = null) =>
        IsFile(name) ? Path.GetFullPath(name, relativeTo is null ? Environment.CurrentDirectory : Path.GetDirectoryName(Path.GetFullPath(relativeTo))!) : name;

    public static bool IsFile(string name) =>
        name.EndsWith(".toml", StringComparison.OrdinalIgnoreCase) || (Path.HasExtension(name) && File.Exists(name));

    /// <summary>What a task's program reads is an input too, though it is never opened here.</summary>
    private static Problem ReadFile(string path)
    {
        Problem problem = ProblemFile.Read(path);
        foreach (string file in problem.Tasks.SelectMany(FilesOfProgram))
            FileLedger.NoteInput(file);
        return problem;

        static IEnumerable<string> FilesOfProgram(OptimizationTask task) =>
            (task.Objective as CommandObjective)?.NamedFiles ?? [];
    }
}
