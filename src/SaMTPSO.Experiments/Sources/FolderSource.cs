using SaMTPSO.Experiments.Plans;
using SaMTPSO.Experiments.Reports;
using SaMTPSO.Experiments.Storage;

namespace SaMTPSO.Experiments.Sources;

/// <summary>Reads an experiment's folder as a report's columns. No other part of a report knows of plans.</summary>
internal static class FolderSource
{
    /// <param name="path">The folder.</param>
    /// <param name="name">What a report of several sources calls it.</param>
    public static Results Read(string path, string name = "")
    {
        var folder = new ExperimentFolder(path);
        FolderContents contents = folder.ReadContents();
        ILookup<string, RunRecord> runs = folder.ReadRuns().ToLookup(run => run.Variant);
        return new Results(contents.Names, [.. contents.Columns.Select(column => ColumnOf(column, runs[column.Key], name))])
        {
            SharedSettings = [.. contents.Columns[0].Source.Plan.Values.Select(setting => (setting.Key, setting.Value[0]))],
        };
    }

    private static Column ColumnOf(FolderColumn column, IEnumerable<RunRecord> records, string name)
    {
        StoredPlan stored = column.Source;
        IEnumerable<TaskRun> runs =
            from run in column.RunsAmong(records)
            join problem in stored.Names.Index() on run.Problem equals problem.Item
            let origin = OriginOf(run, problem.Index)
            from task in run.Tasks.Index()
            select new TaskRun(run.Problem, task.Index, run.Seed, task.Item, origin)
            {
                Evaluations = task.Item.History[^1].Evaluations,
            };
        IEnumerable<(string, long)> planned =
            from problem in stored.Names
            from run in Enumerable.Range(0, stored.Plan.Runs)
            select (problem, stored.Plan.Seed + run);
        return new Column(column.Label, runs) { Settings = column.Settings, Planned = [.. planned] };

        RunOrigin OriginOf(RunRecord run, int problem)
        {
            string? data = run.Data == Names.Data.Of(ProblemData.Official) ? stored.DataFolder ?? "DIR" : null;
            return new RunOrigin(name)
            {
                Data = run.Data,
                Boundary = run.Boundary,
                Seconds = run.Seconds,
                Command =
                    ViewCommandLine.For(stored.Plan.Problems[problem], column.Settings with { Seed = run.Seed }, data),
                Fingerprint = stored.Fingerprints[problem],
                Settings = column.Settings,
                Revision = run.Revision,
            };
        }
    }
}
