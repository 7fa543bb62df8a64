using System.Buffers;
using SaMTPSO.Experiments.Storage;

namespace SaMTPSO.Experiments.Reports;

/// <summary>The runs as CSV: their results for any tool, and their histories for IOHanalyzer.</summary>
internal static class CsvWriter
{
    private const int Format = 1;

    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\"\t\r\n");

    /// <summary>The columns about constraints are there only if a task has any.</summary>
    public static IEnumerable<string> Runs(IReadOnlyList<Results> parts)
    {
        bool constrained = parts.Any(part => part.IsConstrained);
        yield return "problem,task,algorithm,seed,best,name,evaluations,other_share,focus_share,seconds,boundary,data,view," +
            (constrained ? "feasible,violation,format" : "format");
        foreach ((Column column, RunRecord run) in parts.SelectMany(part => part.AllRuns))
        {
            string ofRun = $"{Number(run.Seconds)},{Text(run.Boundary)},{Text(run.Data)},{Text(column.ViewCommand(run))}";
            foreach ((int t, TaskRecord task) in run.Tasks.Index())
            {
                string effort = Invariant($"{task.History[^1].Evaluations},{Number(task.OtherShare)},{Number(task.FocusShare)}");
                string feasibility = constrained ? $"{(task.IsFeasible ? "1" : "0")},{Number(task.Violation)}," : "";
                yield return Invariant($"{Result(column, run, t)},{effort},{ofRun},{feasibility}{Format}");
            }
        }
    }

    /// <summary>A row for each parameter, so that no name can clash with a column's.</summary>
    public static IEnumerable<string> Parameters(IEnumerable<Results> parts) => (
        from run in parts.SelectMany(part => part.AllRuns)
        from task in run.Run.Tasks.Index()
        where task.Item.HasPoint
        from parameter in task.Item.Parameters
        select Invariant($"{Result(run.Column, run.Run, task.Index)},{Text(parameter.Key)},{Number(parameter.Value)},{Format}"))
        .Prepend("problem,task,algorithm,seed,best,name,parameter,value,format");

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

    private static string Result(Column column, RunRecord run, int task) =>
        Invariant($"{Text(run.Problem)},{task + 1},{Text(column.Label)},{run.Seed},{Number(run.Tasks[task].Best)},{Text(run.Tasks[task].Name)}");

    public static string Number(double value) => double.IsFinite(value) ? Invariant($"{value:R}") : "";

    /// <summary>A spreadsheet would run text that starts like a formula, so such text gets an apostrophe in front.</summary>
    public static string Text(string text)
    {
        text = text.AsSpan().TrimStart(' ') is ['=' or '+' or '-' or '@' or '\t' or '\r', ..] ? $"'{text}" : text;
        return text.AsSpan().ContainsAny(NeedQuotes) ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
    }
}
