using SaMTPSO.Problems;
using SaMTPSO.Problems.Fits;
using static System.FormattableString;

namespace SaMTPSO.Cli.Output;

/// <summary>What a reader should know about the rows of a problem's fits.</summary>
internal static class FitNotes
{
    private const int TablesListed = 5;

    private const string TooMuchScatter = "χ² is far above its degrees of freedom, so the model is wrong or sigma is too "
        + "small, and the standard errors are too small with it. If only sigma's ratios are known, give weights = \"1 / sigma^2\".";

    /// <summary>A sentence for each table whose rows are chosen, or one for all if they are many.</summary>
    public static IEnumerable<string> OnLeftOut(Problem problem)
    {
        IReadOnlyList<LeftOutRows> tables = problem.LeftOut;
        if (tables.Count <= TablesListed)
            return tables.Select(Sentence);
        return [Sentence(new LeftOutRows(
            Phrases.Count(tables.Count, "table"), tables.Sum(t => t.Rows), tables.Sum(t => t.Missing), tables.Sum(t => t.Unwanted)))];
    }

    public static IEnumerable<string> OnScatter(IEnumerable<TaskRuns> tasks) => TaskWarnings.Merge(
        tasks.Where(task => task.ChiSquared is { IsTooLarge: true }).Select(task => (task.Task.Name, TooMuchScatter)));

    private static string Sentence(LeftOutRows table)
    {
        int count = table.Missing + table.Unwanted;
        string why = table switch
        {
            { Missing: 0, Unwanted: 0 } => "",
            { Unwanted: 0 } => " for a missing value",
            { Missing: 0 } => " by where",
            _ => Invariant($", {table.Unwanted:N0} by where and {table.Missing:N0} for a missing value"),
        };
        string leftOut = $"{Phrases.Count(count, "row")} {(count == 1 ? "is" : "are")} left out{why}";
        return $"In {table.Table}, {leftOut}; the fit uses {Phrases.Count(table.Used, "row")}.";
    }
}
