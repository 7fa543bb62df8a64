using SaMTPSO.Analysis.Statistics;
using SaMTPSO.Experiments.Reports.Figures;

namespace SaMTPSO.Experiments.Reports;

/// <summary>The parts of a report that are figures. Each is empty where there is nothing to draw.</summary>
internal static class FigureSections
{
    /// <summary>Fewer tasks than this are taken in at a glance, in the table.</summary>
    private const int ManyTasks = 5;

    public static IEnumerable<Block> Summary(Results results) => results.Columns is [var only]
        ? from problem in results.Rows.GroupBy(row => row.Problem)
          where problem.Count() >= ManyTasks
          let name = $"{UniqueNames.Slug(problem.Key, "problem")}-summary"
          select Single(name, $"{problem.Key}: each task's median best", () => SummaryCharts.Medians(only, [.. problem]))
        : Comparisons(results);

    public static IEnumerable<Block> Curves(Results results)
    {
        Figure[] figures = [.. results.Rows.Select(row => CurvesOf(results, row)).OfType<Figure>()];
        if (figures.Length == 0)
            return [];

        string text = "Against evaluations of the task: the median best, "
            + Invariant($"with a band between the quartiles where there are at most {TaskCharts.MostBands} curves; ")
            + "the mean share of transfer; and the mean share of time in focus.";
        if (results.IsConstrained)
        {
            text += " An infeasible run counts as the worst, so a median starts once most runs are feasible. "
                + "Any violation is drawn beside it.";
        }

        string[] bare =
            [.. results.Columns.Where(it => it.Runs.Any(run => run.Record.History.Length == 0)).Select(it => it.Label)];
        if (bare.Length > 0)
            text += $" Runs that were read without their histories are not drawn: {string.Join(", ", bare)}.";
        return [new Paragraph(text), .. figures];
    }

    private static Figure? CurvesOf(Results results, TaskRow row)
    {
        var charts = new TaskCharts([.. results.Columns.Select(column => (column.Label, column.Of(row)))]);
        return charts.IsEmpty ? null : new Figure(row.FullName, new(() => charts.Together().Png()))
        {
            Name = Invariant($"{UniqueNames.Slug(row.Problem, "problem")}-task-{row.Task + 1}"),
            Prints = () => charts.Apart(row.FullName),
        };
    }

    private static IEnumerable<Figure> Comparisons(Results results)
    {
        string[] labels = [.. results.Columns.Select(column => column.Label)];
        (TaskRow[] rows, double[][] places) = Sections.PlacesOf(results);
        if (rows.Length >= ManyTasks)
        {
            yield return Single(
                "summary-ranks",
                "Each algorithm's rank on each task that all of them have, and its mean rank",
                () => SummaryCharts.Ranks(labels, rows, [.. places.Select(task => RankTests.Friedman([task]).MeanRanks)]));
        }

        if (results.Tests.Any(tests => CellTest.Tally(tests).Sum() >= ManyTasks))
        {
            yield return Single(
                "summary-tests",
                $"The tasks on which each algorithm is significantly better than {labels[0]}, neither, and worse",
                () => SummaryCharts.Tallies(labels[0], labels[1..], [.. results.Tests.Select(CellTest.Tally)]));
        }
    }

    private static Figure Single(string name, string caption, Func<Drawing> draw) =>
        new(caption, new(() => draw().Png())) { Name = name, IsNumbered = false, Prints = () => [("", draw())] };
}
