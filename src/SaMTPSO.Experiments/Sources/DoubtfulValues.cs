using SaMTPSO.Experiments.Reports;
using SaMTPSO.IO;
using SaMTPSO.Problems;
using SaMTPSO.Suites;

namespace SaMTPSO.Experiments.Sources;

/// <summary>Warnings of values from CSV files that could win a row without deserving to.</summary>
internal static class DoubtfulValues
{
    /// <summary>How far rounding may carry a value below its optimum.</summary>
    public const double Rounding = 1e-6;

    private const int Listed = 3;

    public static IEnumerable<string> In(Results results) => [.. AssumedFeasible(results), .. BelowMinimum(results)];

    private static IEnumerable<string> AssumedFeasible(Results results) =>
        from row in results.Rows
        where row.IsConstrained
        from column in results.Columns
        from run in column.On(row)
        where run.IsAssumedFeasible
        group row.FullName by run.Origin.Source into file
        select $"{file.Key} does not say whether its runs meet the constraints of {Tasks(file)}, so they are assumed "
            + "to be feasible. Add a column feasible or violation to a file with a row for each run.";

    private static IEnumerable<string> BelowMinimum(Results results) =>
        from row in results.Rows
        from column in results.Columns
        from run in column.On(row)
        where !run.Origin.IsFolder && run.Record.Best < -Rounding
        group (Row: row, column.Label, run.Record.Best) by (run.Origin.Source, row.Problem) into negative
        let problem = BuiltIn(negative.Key.Problem)
        let below = negative.Where(it => problem?.Tasks.ElementAtOrDefault(it.Row.Task) is { } task && IsNeverNegative(task))
        from value in below
        group value by negative.Key.Source into file
        let lowest = file.MinBy(it => it.Best)
        select $"{file.Key} has values below the known minimum of 0 on {Tasks(file.Select(it => it.Row.FullName))}, "
            + Invariant($"down to {lowest.Best:G6} for {lowest.Label}. ")
            + "They count as they stand; check that they are errors on the same task, with no offset.";

    private static Problem? BuiltIn(string name) => Catalog.FindInSuites(name) is { } entry && entry.Name == name
        ? entry.Create()
        : Demos.All.FirstOrDefault(demo => demo.Name == name)?.Create();

    /// <summary>
    /// A built-in task's value is an error or a distance. Only Schwefel's function can fall below 0, once it is moved
    /// under its box, and its optimum then no longer lies on the diagonal.
    /// </summary>
    private static bool IsNeverNegative(OptimizationTask task) =>
        task.Objective is not BenchmarkObjective { Function: BenchmarkFunction.Schwefel }
        || task.FindOptimum()?.Distinct().Count() == 1;

    private static string Tasks(IEnumerable<string> names) => ShortList.Of(names.Distinct(), Listed, separator: "; ");
}
