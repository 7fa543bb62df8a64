using System.Collections.Concurrent;
using SaMTPSO.Experiments.Reports;
using SaMTPSO.Experiments.Statistics;

namespace SaMTPSO.Experiments.Paper;

/// <summary>Columns that the paper scored together, and its mean score for each.</summary>
internal sealed record Comparison(string Title, Results Results, double[] PaperScores);

/// <summary>The parts of a report that set our figures beside the paper's.</summary>
internal static class PaperSections
{
    private static readonly TableTitle
        TallyTitle = new("agreement", "Agreement with the paper", "A cell is one task under one algorithm. "
            + "It agrees when the two means are within three standard errors of their difference. "
            + "Cells that were run with other settings than the paper's, or only once, are not compared."),
        RankingsTitle =
            new("rankings", "Rankings", "Whether the paper's ranking by mean score holds. The best comes first."),
        CellsTitle = new("beside-paper", "Our means and the paper's",
            "Each task has our mean (standard deviation), marked ✓ where it agrees and × where not, over the paper's."),
        TransferTitle =
            new("transfer", "Transfer", "The percentage of particles that chose the other task: ours / the paper's.");

    private static readonly ConcurrentDictionary<string, Problem> Problems = [];

    public static IEnumerable<Block> Tally(IEnumerable<(string Suite, Results Results)> parts) =>
    [
        new Paragraph(TallyTitle.Note),
        new Table(["suite", "algorithm", "cells compared", "agree", "within a factor of 2"], 2, [.. parts.SelectMany(part => part.Results.Columns.Select(column =>
        {
            (Summary Ours, Summary Paper)[] cells = [.. part.Results.Rows.Select(row => Pair(column, row)).OfType<(Summary, Summary)>()];
            return (Cell[])[part.Suite, column.Label, Invariant($"{cells.Length}"), Invariant($"{cells.Count(cell => cell.Ours.AgreesWith(cell.Paper))}"),
                Invariant($"{cells.Count(cell => cell.Ours.Mean <= 2 * cell.Paper.Mean && cell.Paper.Mean <= 2 * cell.Ours.Mean)}")];
        }))]) { Title = TallyTitle },
    ];

    public static IEnumerable<Block> Rankings(IEnumerable<Comparison> comparisons) =>
    [
        new Paragraph(RankingsTitle.Note),
        new Table(["comparison", "holds", "the paper's", "ours"], 4, [.. comparisons.Select(comparison =>
        {
            double[] means = Sections.ScoresOf(comparison.Results).Means;
            string paper = Order(comparison, comparison.PaperScores), ours = means.All(double.IsFinite) ? Order(comparison, means) : "-";
            bool comparable = comparison.Results.Rows is [var row, ..] && comparison.Results.Columns.All(column => Pair(column, row) is not null);
            return (Cell[])[comparison.Title, !comparable ? "not compared" : ours == paper ? "yes" : "no", paper, ours];
        })]) { Title = RankingsTitle },
    ];

    public static IEnumerable<Block> Cells(Results results) =>
    [
        new Paragraph(CellsTitle.Note),
        Sections.ByTask(results, [.. results.Rows.SelectMany(row => (Cell[][])
        [
            [row.Problem, row.Label, .. results.Columns.Select(column => Pair(column, row) is var (ours, paper)
                ? Judged(ours, ours.AgreesWith(paper))
                : column.Costs(row) is [_, ..] costs ? Unjudged(Summary.Of(costs)) : "-")],
            ["", "  paper", .. results.Columns.Select(column => Printed(column, row) is { } paper ? Unjudged(paper) : "-")],
        ])]) with { Title = CellsTitle },
    ];

    public static IEnumerable<Block> Transfer(Results results)
    {
        (double Ours, double Paper)? Shares(Column column, TaskRow row) => column.Of(row) is [_, ..] tasks
            && PaperTables.TransferShare(ProblemOf(row), column.Settings!, row.Task) is { } paper
            ? (100 * tasks.Average(task => task.OtherShare), 100 * paper)
            : null;

        yield return new Paragraph(TransferTitle.Note);
        Table table = Sections.ByTask(results,
        [
            .. results.Rows.Select(row => (Cell[])[row.Problem, row.Label, .. results.Columns.Select(column => new Cell(Shares(column, row) is var (ours, paper) ? Invariant($"{ours:F1} / {paper:F1}") : "-"))]),
            ["all", "mean gap, in points", .. results.Columns.Select(column => new Cell(
                results.Rows.Select(row => Shares(column, row)).OfType<(double Ours, double Paper)>().ToList() is [_, ..] pairs ? Invariant($"{pairs.Average(pair => Math.Abs(pair.Ours - pair.Paper)):F1}") : "-"))],
        ]);
        yield return table with { Title = TransferTitle, Totals = 1 };
    }

    private static Cell Judged(Summary ours, bool agrees) =>
        new(Averages.InPaperForm(ours), agrees ? Emphasis.None : Emphasis.Disagrees) { Mark = agrees ? "✓" : "×" };

    /// <summary>A blank mark keeps it in line with the cells that have one.</summary>
    private static Cell Unjudged(Summary summary) => new(Averages.InPaperForm(summary)) { Mark = " " };

    private static string Order(Comparison comparison, double[] scores) =>
        string.Join(", ", comparison.Results.Columns.Zip(scores).OrderBy(column => column.Second).Select(column => column.First.Label.Split('=')[^1]));

    private static Problem ProblemOf(TaskRow row) => Problems.GetOrAdd(row.Problem, Problem.Named);

    /// <summary>A control is set beside the figure of the run that it is a control for.</summary>
    private static Summary? Printed(Column column, TaskRow row) =>
        PaperTables.Error(ProblemOf(row), column.Settings! with { Boundary = null, Mirror = false }, row.Task);

    private static (Summary Ours, Summary Paper)? Pair(Column column, TaskRow row) =>
        column.Costs(row) is [_, _, ..] costs && Printed(column, row) is { } paper ? (Summary.Of(costs), paper) : null;
}
