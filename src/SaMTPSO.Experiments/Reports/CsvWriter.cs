using System.Buffers;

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
        from run in parts.SelectMany(part => part.AllRuns)
        from task in run.Run.Tasks.Index()
        let ids = Invariant($"{Text(Invariant($"{run.Run.Problem}/{task.Index + 1}"))},{Text(run.Column.Label)},{task.Item.Dimension},{run.Run.Seed - run.Column.Settings.Seed + 1}")
        from sample in task.Item.History.DistinctBy(sample => sample.Evaluations)
        where double.IsFinite(sample.Best)
        select Invariant($"{sample.Evaluations},{Number(sample.Best)},{ids}"))
        .Prepend("EvaluationCount,Values,FunctionID,AlgorithmID,Dim,RunID");

    private static string Number(double value) => double.IsFinite(value) ? Invariant($"{value:R}") : "";

    /// <summary>A spreadsheet would run text that starts like a formula, so such text gets an apostrophe in front.</summary>
    private static string Text(string text)
    {
        text = text.AsSpan().TrimStart(' ') is ['=' or '+' or '-' or '@' or '\t' or '\r', ..] ? $"'{text}" : text;
        return text.AsSpan().ContainsAny(NeedQuotes) ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
    }
}
