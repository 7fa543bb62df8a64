using SaMTPSO.IO.ProblemFiles;
using SaMTPSO.IO.Toml;
using SaMTPSO.IO.Variants;
using SaMTPSO.Problems;
using static System.FormattableString;

namespace SaMTPSO.IO;

/// <summary>Reads a problem from TOML. Reading never starts a command. docs/reference/problem-files.md describes the format.</summary>
internal static class ProblemFile
{
    /// <summary>Over all tasks: bounds, shifts, rotations, starting points and data.</summary>
    public const int NumberLimit = 10_000_000;

    private const int Format = 1;

    private static readonly string[] Keys = ["format", "name", "generations", "parameters", "constants", "dialect", "task"];

    public static Problem Read(string path)
    {
        var file = TomlTable.Read(path);
        file.RefuseViewersFile(wanted: "problem");
        if (file["task"] is null && VariantFile.HasBaseOrRule(file))
            throw file.Error("this is a variant, not a problem; name a problem, and give this file to --algorithm.");
        file.RequireFormat(Format);
        if (file.Values.FirstOrDefault(value => !Keys.Contains(value.Key) && TaskReader.Keys.Contains(value.Key)) is { } stray)
            throw stray.Error($"'{stray.Key}' belongs to a task; put a line [[task]] above it.");
        file.AllowOnly(Keys);
        IReadOnlyList<TomlTable> sections = file.Sections("task");
        if (sections.Count is 0 or > Limits.Tasks)
            throw file.Error(Invariant($"a problem has from 1 to {Limits.Tasks:N0} tasks; begin each with a line [[task]]."));

        // Sizes first, so that a problem that is too large is refused before any of it is built.
        var reading = new Reading(path, file);
        TaskReader[] readers = [.. sections.Select((section, index) => new TaskReader(reading, section, index))];
        List<OptimizationTask> tasks = [.. readers.SelectMany(reader => reader.Read())];
        int generations = file["generations"]?.Integer(1, Limits.Generations) ?? Problem.UsualGenerations;
        string name = file["name"]?.Text ?? Path.GetFileNameWithoutExtension(path);
        return file.Blame(() => new Problem(name, tasks)
        {
            DefaultGenerations = generations,
            Doubts = [.. reading.Files.Warnings, .. TaskWarnings.Merge(reading.Warnings)],
            Files = [.. reading.PathsRead],
            LeftOut = reading.LeftOut,
        });
    }
}
