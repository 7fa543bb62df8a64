using SaMTPSO.Experiments.Plans;
using SaMTPSO.Experiments.Reports;

namespace SaMTPSO.Experiments.Sources;

/// <summary>
/// Decides whether columns of the same name from several sources are one algorithm. Runs of one task are pooled only
/// where that is certain, since a pool of two algorithms would describe neither.
/// </summary>
internal static class Namesakes
{
    /// <summary>A CSV file may have passed through a spreadsheet, which keeps fifteen digits.</summary>
    private const double SameWithin = 1e-14;

    /// <summary>The columns in their order, each under a label of its own.</summary>
    public static List<Column> Resolve(IEnumerable<(string Source, Column Column)> columns, Action<string> warn)
    {
        List<(string Source, Column Column)> kept = [];
        foreach ((string source, Column column) in columns)
        {
            int at = kept.FindIndex(other => other.Column.Label == column.Label && AreOne(other.Column, column));
            if (at < 0)
                kept.Add((source, column));
            else
                kept[at] = (kept[at].Source, Join(kept[at].Column, column, $"{kept[at].Source} and {source}", warn));
        }

        ILookup<string, string> sources = kept.ToLookup(it => it.Column.Label, it => it.Source);
        foreach (IGrouping<string, string> clash in sources.Where(label => label.Count() > 1))
        {
            warn($"{string.Join(" and ", clash)} have different runs under the name {clash.Key}, so each keeps a column "
                + "of its own. To pool runs of one algorithm, put them in one CSV file, with different seeds.");
        }

        var labels = new UniqueNames(" ", sources.Where(label => label.Count() == 1).Select(label => label.Key));
        return [.. kept.Select(it => sources[it.Column.Label].Count() == 1
            ? it.Column
            : it.Column with { Label = labels.For($"{it.Column.Label} ({it.Source})") })];
    }

    private static bool AreOne(Column first, Column second)
    {
        var tasks = first.Runs.Select(run => (run.Problem, run.Task)).ToHashSet();
        string[] shared =
            [.. second.Runs.Where(run => tasks.Contains((run.Problem, run.Task))).Select(run => run.Problem).Distinct()];
        if (shared.Length == 0)
            return true;

        (TaskRun First, TaskRun Second)[] twins = Twins(first, second);
        if (!twins.All(twin => AreSame(twin.First, twin.Second)))
            return false;
        if (first.Settings is null || second.Settings is null)
        {
            // Two algorithms may both reach 0, so only results that vary show a copy for what it is.
            return twins.GroupBy(twin => (twin.First.Problem, twin.First.Task)).Count() == SharedTasks()
                && twins.DistinctBy(twin => twin.First.Record.Best).Count() > 1;
        }

        return HaveSameSettings(first, second) && shared.All(problem => first.On(problem).Concat(second.On(problem))
            .Where(run => run.Origin.IsFolder)
            .DistinctBy(run => (run.Origin.Fingerprint, run.Origin.Revision)).Count() == 1);

        int SharedTasks() => tasks.Intersect(second.Runs.Select(run => (run.Problem, run.Task))).Count();
    }

    private static Column Join(Column first, Column second, string sources, Action<string> warn)
    {
        int twins = Twins(first, second).DistinctBy(twin => (twin.First.Problem, twin.First.Seed)).Count();
        if (twins > 0)
            warn($"{sources} have {Phrases.Count(twins, "run")} of {first.Label} in common; each counts once.");
        else if (first.Settings is null || second.Settings is null)
            warn($"{sources} have {first.Label} on different tasks, and share its column.");
        else if (!HaveSameSettings(first, second))
            warn($"{sources} have {first.Label} on different problems {Differences(first, second)}, and share its column.");

        // Of twins, the one that tells more is kept.
        IEnumerable<TaskRun> runs = first.Runs.Concat(second.Runs)
            .OrderByDescending(run => (run.Origin.IsFolder, run.Record.History.Length > 0))
            .DistinctBy(run => run.Key);
        return new Column(first.Label, runs)
        {
            Settings = first.Settings ?? second.Settings,
            Planned = [.. first.Planned.Union(second.Planned)],
        };
    }

    private static string Differences(Column first, Column second)
    {
        string[] settings =
        [
            .. from difference in Difference.Between(first.Settings!, second.Settings!)
               where difference.Factor.Key != "seed"
               select $"{difference.Factor.Name} = {difference.Stored ?? "unset"} and {difference.Wanted ?? "unset"}",
        ];
        return settings.Length > 0 ? $"with different settings ({string.Join("; ", settings)})" : "from different variant files";
    }

    private static (TaskRun First, TaskRun Second)[] Twins(Column first, Column second) =>
        [.. first.Runs.Join(second.Runs, run => run.Key, run => run.Key, (one, other) => (one, other))];

    private static bool AreSame(TaskRun first, TaskRun second) => first.Record.Best.Equals(second.Record.Best)
        || Math.Abs(first.Record.Best - second.Record.Best) <= SameWithin * Math.Abs(first.Record.Best);

    /// <summary>A variant is known by its file's text, since two files may give it the same name.</summary>
    private static bool HaveSameSettings(Column first, Column second)
    {
        (Settings one, Settings other) = (first.Settings!, second.Settings!);
        return one.Definition.Variant?.Text == other.Definition.Variant?.Text
            && one with { Definition = other.Definition, Seed = other.Seed } == other;
    }
}
