using System.Buffers;
using SaMTPSO.Experiments.Storage;

namespace SaMTPSO.Experiments.Reports;

/// <summary>The runs as CSV: their results for any tool, and their histories for IOHanalyzer.</summary>
internal static class CsvWriter
{
    public const int Format = 1;

    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\"\t\r\n");

    /// <summary>The columns about constraints and maxima are there only if a task has any.</summary>
    public static IEnumerable<string> Runs(IReadOnlyList<Results> parts)
    {
        bool constrained = parts.Any(part => part.IsConstrained);
        bool maximised = parts.Any(part => part.Rows.Any(row => row.Maximize));
        yield return "problem,task,algorithm,seed,best,name,evaluations,other_share,focus_share,seconds,boundary,data,view," +
            $"{(constrained ? "feasible,violation," : "")}{(maximised ? "maximize," : "")}format";
        foreach ((Column column, TaskRun run) in parts.SelectMany(part => part.TaskRuns))
        {
            (TaskRecord task, RunOrigin origin) = (run.Record, run.Origin);
            string effort = Invariant(
                $"{run.Evaluations},{Number(task.OtherShare)},{Number(task.FocusShare)},{Number(origin.Seconds)}");
            string making = $"{Text(origin.Boundary)},{Text(origin.Data)},{Text(origin.Command)}";
            string feasibility = constrained ? $"{Truth(task.IsFeasible)},{Number(task.Violation)}," : "";
            string direction = maximised ? $"{Truth(task.Maximize)}," : "";
            yield return Invariant($"{Result(column, run)},{effort},{making},{feasibility}{direction}{Format}");
        }
    }

    /// <summary>A row for each parameter, so that no name can clash with a column's.</summary>
    public static IEnumerable<string> Parameters(IEnumerable<Results> parts) => (
        from it in parts.SelectMany(part => part.TaskRuns)
        where it.Run.Record.HasPoint
        from parameter in it.Run.Record.Parameters
        select Invariant($"{Result(it.Column, it.Run)},{Text(parameter.Key)},{Number(parameter.Value)},{Format}"))
        .Prepend("problem,task,algorithm,seed,best,name,parameter,value,format");

    /// <summary>A row for each cell that is tested against its baseline.</summary>
    public static IEnumerable<string> PValues(IEnumerable<Results> comparisons) => comparisons
        .SelectMany(results => results.AllTests)
        .Select(TestOf)
        .Prepend("problem,task,name,algorithm,baseline,runs,baseline_runs,mean,baseline_mean,p,p_holm,a12,verdict,format");

    /// <summary>Each task is a function of its own. RunID counts from 1.</summary>
    public static IEnumerable<string> Histories(IEnumerable<Results> parts) => (
        from part in parts
        let firstSeeds = part.Columns.Select(it => it.Planned.Count == 0 ? 1 : it.Planned.Min(run => run.Seed)).ToArray()
        from row in part.Rows
        from it in part.Columns.Zip(firstSeeds)
        from line in CellHistories(row, it.First, it.Second)
        select line)
        .Prepend("EvaluationCount,Values,FunctionID,AlgorithmID,Dim,RunID");

    /// <summary>Text as it was before <see cref="Text"/> guarded it.</summary>
    public static string Unguarded(string text) =>
        text is ['\'', ..] && StartsLikeFormula(text.AsSpan(1)) ? text[1..] : text;

    /// <summary>IOHanalyzer freezes a run at the first count that another run has and it lacks, so all get the same.</summary>
    private static IEnumerable<string> CellHistories(TaskRow row, Column column, long firstSeed)
    {
        TaskRun[] runs =
            [.. column.On(row).Where(run => double.IsFinite(run.Record.Best) && run.Record.History.Length > 0)];
        long[] counts = SharedCounts.Of([.. runs.Select(run => run.Record.History)]);
        string names = $"{Text(Invariant($"{row.Problem}/{row.Task + 1}"))},{Text(column.Label)}";
        return
            from run in runs
            let dimension = run.Record.Dimension == 0 ? row.Dimension : run.Record.Dimension
            from count in counts
            let best = Number(SharedCounts.BestBy(run.Record.History, count))
            select Invariant($"{count},{best},{names},{dimension},{run.Seed - firstSeed + 1}");
    }

    private static string TestOf(TestedCell cell)
    {
        (TaskRow row, Column column, Column baseline, CellTest test) = cell;
        (Outcomes ours, Outcomes theirs) = (column.Outcomes(row), baseline.Outcomes(row));
        return Invariant(
            $"{Text(row.Problem)},{row.Task + 1},{Text(row.Name)},{Text(column.Label)},{Text(baseline.Label)},")
            + Invariant($"{ours.Count},{theirs.Count},{Mean(ours)},{Mean(theirs)},")
            + Invariant($"{Number(test.P)},{Number(test.CorrectedP)},{Number(test.Wins)},{test.Verdict},{Format}");

        static string Mean(Outcomes runs) => Number(runs.Summary?.Mean ?? double.NaN);
    }

    private static string Result(Column column, TaskRun run) =>
        Invariant($"{Text(run.Problem)},{run.Task + 1},{Text(column.Label)},{run.Seed},")
        + $"{Number(run.Record.Best)},{Text(run.Record.Name)}";

    private static string Truth(bool truth) => truth ? "1" : "0";

    private static bool StartsLikeFormula(ReadOnlySpan<char> text) =>
        text.TrimStart(' ') is ['=' or '+' or '-' or '@' or '\t' or '\r', ..];

    public static string Number(double value) => double.IsFinite(value) ? Invariant($"{value:R}") : "";

    /// <summary>A spreadsheet would run text that starts like a formula, so such text gets an apostrophe in front.</summary>
    public static string Text(string text)
    {
        text = StartsLikeFormula(text) ? $"'{text}" : text;

        // Without quotes, a line that starts with # or % passes for a comment.
        bool isQuoted = text.AsSpan().ContainsAny(NeedQuotes) || text is ['#' or '%', ..];
        return isQuoted ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
    }
}
