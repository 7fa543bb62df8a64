using System.Buffers;
using SaMTPSO.Experiments.Storage;

namespace SaMTPSO.Experiments.Reports;

/// <summary>The runs as CSV: their results for any tool, and their histories for IOHanalyzer.</summary>
internal static class CsvWriter
{
    private const int Format = 1;

    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\"\t\r\n");

    public static IEnumerable<string> Runs(IEnumerable<Results> parts) => (
        from run in parts.SelectMany(part => part.AllRuns)
        from task in run.Run.Tasks.Index()
        let record = task.Item
        select Invariant($"{Text(run.Run.Problem)},{task.Index + 1},{Text(run.Column.Label)},{run.Run.Seed},{Number(record.Best)},{Text(record.Name)},{record.History[^1].Evaluations},") +
            Invariant($"{Number(record.OtherShare)},{Number(record.FocusShare)},{Number(run.Run.Seconds)},{Text(run.Run.Boundary)},{Text(run.Run.Data)},{Text(run.Column.ViewCommand(run.Run))},{Format}"))
        .Prepend("problem,task,algorithm,seed,best,name,evaluations,other_share,focus_share,seconds,boundary,data,view,format");

    /// <summary>Each task is a function of its own. RunID counts from 1.</summary>
    public static IEnumerable<string> Histories(IEnumerable<Results> parts) => (
        from part in parts
        from row in part.Rows
        from column in part.Columns
        from line in CellHistories(row, column)
        select line)
        .Prepend("EvaluationCount,Values,FunctionID,AlgorithmID,Dim,RunID");

    /// <summary>IOHanalyzer freezes a run at the first count that another run has and it lacks, so all get the same.</summary>
    private static IEnumerable<string> CellHistories(TaskRow row, Column column)
    {
        RunRecord[] runs = [.. column.Runs[row.Problem].Where(run => double.IsFinite(run.Tasks[row.Task].Best))];
        long[] counts = SharedCounts.Of([.. runs.Select(run => run.Tasks[row.Task].History)]);
        string names = $"{Text(Invariant($"{row.Problem}/{row.Task + 1}"))},{Text(column.Label)}";
        return
            from run in runs
            let task = run.Tasks[row.Task]
            let id = run.Seed - column.Settings.Seed + 1
            from count in counts
            select Invariant($"{count},{Number(SharedCounts.BestBy(task.History, count))},{names},{task.Dimension},{id}");
    }

    private static string Number(double value) => double.IsFinite(value) ? Invariant($"{value:R}") : "";

    /// <summary>A spreadsheet would run text that starts like a formula, so such text gets an apostrophe in front.</summary>
    private static string Text(string text)
    {
        text = text.AsSpan().TrimStart(' ') is ['=' or '+' or '-' or '@' or '\t' or '\r', ..] ? $"'{text}" : text;
        return text.AsSpan().ContainsAny(NeedQuotes) ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
    }
}
