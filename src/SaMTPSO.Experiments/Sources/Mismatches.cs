using SaMTPSO.Experiments.Reports;
using SaMTPSO.IO;

namespace SaMTPSO.Experiments.Sources;

/// <summary>Warnings of what would make a comparison of several sources unfair.</summary>
internal static class Mismatches
{
    /// <summary>A run may pass its budget by a part of a generation.</summary>
    private const double UnequalBudget = 1.01;

    private const int Listed = 3, ColumnsListed = 8;

    public static IEnumerable<string> In(Results results) => results.Columns.Count == 1
        ? []
        : [.. Coverage(results), .. Budgets(results), .. Data(results), .. Definitions(results), .. RunCounts(results)];

    /// <summary>A column's mean evaluations of a task, or null if that is not known.</summary>
    public static double? BudgetOf(Column column, string problem) => column.On(problem).Average(run => run.Evaluations);

    private static IEnumerable<string> Coverage(Results results) =>
        from column in results.Columns
        let lacking = results.Rows.Where(row => !column.On(row).Any()).ToArray()
        where lacking.Length > 0
        group (column, lacking) by string.Join('\n', lacking.Select(row => row.FullName)) into alike
        let rows = alike.First().lacking
        select $"There is no run of {Labels(alike.Select(it => it.column))} on {Tasks(results, rows)}. "
            + "Those cells are empty, and the scores and ranks leave out what not every column has. "
            + "If a task goes by two names, give it one.";

    /// <summary>Whole problems are compared, since MFEA and others share one budget unevenly among the tasks.</summary>
    private static IEnumerable<string> Budgets(Results results)
    {
        string[] unequal =
            [.. results.Problems.Where(problem => Spent(problem).Max() > UnequalBudget * Spent(problem).Min())];
        if (unequal is [var first, ..])
        {
            string budgets =
                Describe(results, column => BudgetOf(column, first) is { } spent ? Invariant($"{spent:N0}") : null);
            yield return $"The budgets differ on {ShortList.Of(unequal, Listed)}. On {first}, "
                + $"the evaluations of a task are {budgets}.";
        }

        Column[] unknown =
            [.. results.Columns.Where(column => column.Runs.Any(run => run.Evaluations is null && run.Record.HasPoint))];
        if (unknown.Length > 0)
        {
            yield return $"The budget of {Labels(unknown)} is not known, so it may differ. Add a column evaluations, "
                + "with each task's count.";
        }

        IEnumerable<double?> Spent(string problem) => results.Columns.Select(column => BudgetOf(column, problem));
    }

    private static IEnumerable<string> Data(Results results)
    {
        string standIn = Names.Data.Of(ProblemData.StandIn);
        string[] mixed = [.. results.Problems.Where(problem => Kinds(problem).Count(kind => kind != "") > 1)];
        if (mixed is [var first, ..])
        {
            yield return $"The data differ on {ShortList.Of(mixed, Listed)}: {KindsOn(first)}. "
                + "These are not the same tasks. Run your experiment on the official data, with --data.";
        }

        string[] doubtful = [.. results.Problems.Except(mixed)
            .Where(problem => Kinds(problem).Contains("") && Kinds(problem).Contains(standIn))];
        if (doubtful is [var example, ..])
        {
            yield return $"The data may differ on {ShortList.Of(doubtful, Listed)}: {KindsOn(example)}. "
                + "Published results are on the official data; give --data to your experiment.";
        }

        string[] changed = [.. results.Problems.Except(mixed).Where(problem =>
            RunsOn(results, problem).Select(run => run.Origin.Fingerprint).OfType<string>().Distinct().Count() > 1)];
        if (changed.Length > 0)
        {
            IEnumerable<string> folders =
                RunsOn(results, changed[0]).Where(run => run.Origin.IsFolder).Select(run => run.Origin.Source);
            yield return $"The definition or the data of {ShortList.Of(changed, Listed)} differ between "
                + $"{string.Join(" and ", folders.Distinct())}, so these are not the same tasks.";
        }

        IEnumerable<string> Kinds(string problem) => RunsOn(results, problem).Select(run => run.Origin.Data).Distinct();

        string KindsOn(string problem) =>
            Describe(results, column => column.On(problem).Select(DataOf).FirstOrDefault());

        static string DataOf(TaskRun run) => run.Origin.Data == "" ? "not stated" : run.Origin.Data;
    }

    private static IEnumerable<string> Definitions(Results results) =>
    [
        .. Differing(results, "dimensions", runs => runs.Select(run => run.Record.Dimension)
            .Where(size => size > 0).Select(size => Invariant($"{size}")).FirstOrDefault()),
        .. Differing(results, "tasks' names", runs => runs.Select(run => run.Record.Name.ToLowerInvariant().Trim())
            .FirstOrDefault(name => name != "")),
    ];

    private static IEnumerable<string> RunCounts(Results results) =>
        Differing(results, "numbers of runs", runs => runs.Count() is > 0 and int count ? Invariant($"{count:N0}") : null);

    /// <summary>A warning if a fact about a cell, which may be unknown, is not the same along some rows.</summary>
    private static IEnumerable<string> Differing(Results results, string what, Func<IEnumerable<TaskRun>, string?> fact)
    {
        TaskRow[] rows = [.. results.Rows.Where(row =>
            results.Columns.Select(column => fact(column.On(row))).OfType<string>().Distinct().Count() > 1)];
        if (rows is [var first, ..])
        {
            yield return $"The {what} differ on {Tasks(results, rows)}. "
                + $"On {first.FullName}, they are {Describe(results, column => fact(column.On(first)))}.";
        }
    }

    private static IEnumerable<TaskRun> RunsOn(Results results, string problem) =>
        results.Columns.SelectMany(column => column.On(problem));

    /// <summary>As in "30 for a, b; 20 for c".</summary>
    private static string Describe(Results results, Func<Column, string?> fact) => ShortList.Of(
        results.Columns.GroupBy(fact).Where(alike => alike.Key is not null)
            .Select(alike => $"{alike.Key} for {Labels(alike)}"),
        ColumnsListed,
        separator: "; ");

    private static string Labels(IEnumerable<Column> columns) =>
        ShortList.Of(columns.Select(column => column.Label), ColumnsListed);

    /// <summary>A problem's name stands for all its tasks.</summary>
    private static string Tasks(Results results, TaskRow[] rows)
    {
        var sizes = results.Rows.CountBy(row => row.Problem).ToDictionary();
        IEnumerable<string> names = rows.GroupBy(row => row.Problem).SelectMany(problem =>
            problem.Count() == sizes[problem.Key]
                ? [problem.Key]
                : problem.Select(row => Invariant($"{row.Problem}/{row.Task + 1}")));
        return $"{Phrases.Count(rows.Length, "task")} ({ShortList.Of(names, Listed)})";
    }
}
