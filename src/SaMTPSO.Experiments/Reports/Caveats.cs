using SaMTPSO.Analysis.Statistics;

namespace SaMTPSO.Experiments.Reports;

/// <summary>What a reader must know before trusting a comparison.</summary>
internal static class Caveats
{
    private const double UnequalCost = 1.05;

    /// <summary>For a report's pages, with advice.</summary>
    public static IEnumerable<string> ForReport(Results results)
    {
        if (HasTooFewRuns(results))
            yield return "With so few runs, even a clear difference may get =; ask for more --runs.";

        // A report of several sources has warnings of its own about their budgets.
        if (!results.IsMerged && HasUnequalCosts(results))
        {
            string why = results.Columns.Any(column => column.Settings?.Boundary == BoundaryRule.None)
                ? "With no boundary, a particle outside the box loses its turn, so equal budgets have unequal costs."
                : "For a comparison at equal cost, give one --evaluations.";
            yield return $"The columns made different numbers of evaluations. {why}";
        }
    }

    /// <summary>For the note of a table that will stand in an article, away from its report.</summary>
    /// <param name="results">What the table is made from.</param>
    /// <param name="hasTests">Whether it has the signs of the tests.</param>
    public static IEnumerable<string> ForArticle(Results results, bool hasTests)
    {
        int[] counts = [.. results.Rows.SelectMany(row => results.Columns.Select(column => column.On(row).Count()))
            .Where(count => count > 0).Distinct().Order()];
        if (counts is [int only])
            yield return $"Each algorithm has {Phrases.Count(only, "run")} of a task.";
        else if (counts is [int least, .., int most])
            yield return Invariant($"An algorithm has {least:N0} to {most:N0} runs of a task.");
        if (hasTests && HasTooFewRuns(results))
        {
            string subject = results.AllTests.Any(it => it.Test.Effect != Effect.None) ? "Some columns have" : "There are";
            yield return $"{subject} too few runs to reach significance, so even a clear difference may get =.";
        }

        if (HasUnequalCosts(results))
            yield return "The columns made different numbers of evaluations.";
        if (results.Rows.Any(row => row.IsConstrained && results.Columns.Any(it => it.On(row).Any(run => run.IsAssumedFeasible))))
            yield return "Runs whose source does not say are assumed to be feasible.";
        foreach (string warning in Setups.HiddenMirroring(results))
            yield return warning;
    }

    /// <summary>A sentence for every table of an unfinished report, with a space before it. It is empty for any other.</summary>
    public static string IfPartial(IReadOnlyList<Results> parts)
    {
        (int finished, int planned) = (parts.Sum(part => part.Finished), parts.Sum(part => part.Planned));
        return finished < planned ? Invariant($" The results are partial, with {finished:N0} of {planned:N0} runs.") : "";
    }

    private static bool HasTooFewRuns(Results results)
    {
        return results.Columns.Skip(1).Zip(results.Tests, SmallestP).Any(p => p >= Contrast.Significance);

        // What a column would get if each of its runs beat each of the baseline's.
        double SmallestP(Column column, CellTest?[] tests)
        {
            int made = tests.Count(test => test is not null);
            return made == 0 ? 0 : Contrast.SmallestP(MostRuns(column), MostRuns(results.Columns[0]), made);
        }

        int MostRuns(Column column) => results.Rows.Select(row => column.On(row).Count()).DefaultIfEmpty().Max();
    }

    /// <summary>Under one budget, some algorithms share it unevenly among the tasks, so whole problems count in a merger.</summary>
    private static bool HasUnequalCosts(Results results)
    {
        if (results.IsMerged)
            return results.Problems.Any(problem => AreUnequal(column => column.On(problem)));

        long?[] budgets = [.. results.Columns.Select(column => column.Settings?.Evaluations).Distinct()];
        return budgets is not [not null] && results.Rows.Any(row => AreUnequal(column => column.On(row)));

        bool AreUnequal(Func<Column, IEnumerable<TaskRun>> runsOf)
        {
            double?[] spent = [.. results.Columns.Select(column => runsOf(column).Average(run => run.Evaluations))];
            return spent.Max() > UnequalCost * spent.Min();
        }
    }
}
