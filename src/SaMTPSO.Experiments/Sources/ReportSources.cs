using SaMTPSO.Experiments.Paper;
using SaMTPSO.Experiments.Plans;
using SaMTPSO.Experiments.Reports;
using SaMTPSO.Experiments.Storage;
using SaMTPSO.IO.Safeguards;

namespace SaMTPSO.Experiments.Sources;

/// <summary>Sets the results of several folders and CSV files side by side.</summary>
internal static class ReportSources
{
    public const int ColumnLimit = Plan.CombinationLimit, RowLimit = 10_000;

    /// <summary>The columns are in the order of their sources.</summary>
    public static Results Merge(IReadOnlyList<string> paths, Action<string> warn)
    {
        if (paths.FirstOrDefault(path => !Path.Exists(path)) is { } absent)
            throw NothingAt(absent);

        string[] all = [.. paths.SelectMany(path => PartsOf(path, warn)).DistinctBy(FullPath)];
        string[] names = NamesOf(all);

        // The folders come first, since they define the tasks that the files only name.
        Results?[] folders =
            [.. all.Select((path, i) => Directory.Exists(path) ? FolderSource.Read(path, names[i]) : null)];
        var directory = new TaskDirectory(folders.OfType<Results>());
        Results[] sources = [.. folders.Select((folder, i) => folder ?? CsvSource.Read(all[i], names[i], directory, warn))];

        IEnumerable<(string, Column)> columns =
            sources.SelectMany((source, i) => source.Columns.Select(column => (names[i], column)));
        string[] problems = [.. sources.SelectMany(source => source.Problems).Distinct()];
        var merged = new Results(problems, Namesakes.Resolve(columns, warn)) { IsMerged = true };
        RequireFewColumns(merged.Columns.Count, "The report");
        if (merged.Rows.Count > RowLimit)
        {
            throw new InvalidInputException(
                Invariant($"The report has more than the limit of {RowLimit:N0} tasks; report on a part of them."));
        }

        RequireOneDirection(merged);
        foreach (string warning in DoubtfulValues.In(merged).Concat(Mismatches.In(merged)))
            warn(warning);
        return merged;
    }

    public static void RequireFewColumns(int count, string holder)
    {
        if (count > ColumnLimit)
        {
            throw new InvalidInputException(Invariant(
                $"{holder} has {count:N0} algorithms, and the limit is {ColumnLimit}; report on a part of them."));
        }
    }

    /// <summary>Refuses to write a report over that of an experiment which has no part in it.</summary>
    public static void RequireNoOtherExperimentIn(string folder, IEnumerable<string> sources)
    {
        bool holdsRuns = Directory.Exists(folder) && (new ExperimentFolder(folder).Exists || Reproduction.IsIn(folder));
        if (holdsRuns && !sources.Where(Directory.Exists).Any(source => ReportIn(source) == ReportIn(folder)))
        {
            throw new InvalidInputException($"'{folder}' holds an experiment that is not among the sources, "
                + "and its own report would be replaced; give --out another folder.");
        }

        static FileIdentity? ReportIn(string path) => FileIdentity.Of(Path.Combine(path, "report.html"));
    }

    /// <summary>A folder's or a file's own name.</summary>
    public static string NameOf(string path) => new DirectoryInfo(FullPath(path)).Name;

    private static InvalidInputException NothingAt(string path) => new($"'{path}' holds no experiment and is no file; "
        + "name a CSV file, or the folder that experiment or reproduce was given as --out.");

    private static string FullPath(string path) => Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));

    /// <summary>Short names, unless two sources have the same, as a/runs.csv and b/runs.csv do.</summary>
    private static string[] NamesOf(string[] paths)
    {
        ILookup<string, string> byName = paths.ToLookup(NameOf);
        return Array.ConvertAll(
            paths, path => byName[NameOf(path)].Count() == 1 ? NameOf(path) : Path.TrimEndingDirectorySeparator(path));
    }

    /// <summary>The paper's sweeps and controls repeat its algorithms' names, and would crowd out everything else.</summary>
    private static string[] PartsOf(string path, Action<string> warn)
    {
        if (!Directory.Exists(path) || !Reproduction.IsIn(path))
            return [path];

        string[] parts = [.. Reproduction.Plans(path, quick: false).Select(part => part.Folder)];
        warn($"Of the experiments in {path}, only {NameOf(parts[0])} and {NameOf(parts[1])} are read. "
            + $"To add a sweep or a control, name its folder too, such as {parts[^1]}.");
        return parts[..2];
    }

    private static void RequireOneDirection(Results results)
    {
        TaskRow? mixed = results.Rows.FirstOrDefault(row =>
            results.Columns.SelectMany(column => column.Of(row)).Any(run => run.Maximize != row.Maximize));
        if (mixed is not null)
        {
            throw new InvalidInputException($"{mixed.FullName} is maximised in one source and minimised in another; "
                + "report on them apart.");
        }
    }
}
