using SaMTPSO.Analysis.Statistics;
using SaMTPSO.Experiments.Statistics;
using SaMTPSO.Experiments.Storage;
using SaMTPSO.IO;
using SaMTPSO.Suites;

namespace SaMTPSO.Experiments.Reports;

/// <summary>The parts of an experiment's report.</summary>
internal static class Sections
{
    private const double Significance = Contrast.Significance;

    private const string FeasibleMean = "With constraints, a mean is over the feasible runs only, and says how many they are unless all are.";

    private const string FeasibleFirst = "The test takes every run: a feasible one beats an infeasible one, and a smaller violation a larger. " +
        "The best of a row is the best mean among the columns that are feasible most often.";

    private const double UnequalCost = 1.05;
    private const int MissingListed = 30, TasksPlotted = 10, ColumnsPlotted = 8;

    public static IEnumerable<Block> Whole(string title, Results results) =>
    [
        new Heading(1, title), .. Status(results),
        new Heading(2, "Best values"), .. Errors(results),
        .. OwnSections.Blind(results),
        .. OwnSections.Feasibility(results),
        .. OwnSections.Parameters(results),
        new Heading(2, "Scores and ranks"), .. Scores(results),
        new Heading(2, "Transfer and focus"), .. Transfer(results),
        new Heading(2, "Curves"), .. Curves(results),
        RunList(results),
    ];

    public static IEnumerable<Block> Status(params Results[] parts)
    {
        RunRecord[] runs = [.. parts.SelectMany(part => part.AllRuns, (_, run) => run.Run)];
        int planned = parts.Sum(part => part.Planned);
        string facts = runs.Length == 0 ? "" : Invariant(
            $" Data: {string.Join(", ", runs.Select(run => run.Data).Distinct())}. Boundary rules: {string.Join("; ", runs.GroupBy(run => run.Boundary, run => run.Variant.Split(' ')[0]).Select(rule => $"{rule.Key} ({string.Join(", ", rule.Distinct())})"))}.");
        yield return new Paragraph(Invariant($"{runs.Length:N0} of {planned:N0} runs are finished.{facts}"));
        if (parts is [{ Columns: [{ Source.Plan.Values: var values }, ..] }] && values.Where(setting => setting.Value.Length == 1).ToList() is [_, ..] set)
            yield return new Paragraph($"Settings: {string.Join(", ", set.Select(setting => $"{setting.Key} = {setting.Value[0]}"))}; the rest are the defaults.");
        if (runs.Length == planned)
            yield break;

        (string Problem, string Variant, long[] Seeds)[] missing = [.. parts.SelectMany(part => part.Missing())];
        yield return new Paragraph(Invariant(
            $"This report is partial: {planned - runs.Length:N0} runs are missing, in {missing.Length:N0} cells{(missing.Length > MissingListed ? Invariant($", of which the first {MissingListed} are listed") : "")}. Give the same command again to make them."));
        IEnumerable<Cell[]> rows =
            from cell in missing.Take(MissingListed)
            let seeds = ShortList.Of(cell.Seeds.Select(seed => Invariant($"{seed}")), most: 8)
            select (Cell[])[cell.Problem, cell.Variant, seeds];
        yield return new Table(["problem", "algorithm", "missing seeds"], 3, [.. rows]);
    }

    /// <summary>For each column and row: 1 where the column is significantly better than the first, −1 where worse, 0 where neither; null without runs.</summary>
    public static int?[] Verdicts(Results results, Column column)
    {
        (double P, bool FirstIsLower)?[] tests = [.. results.Rows.Select(row => RankSum(column.Standings(row), results.Columns[0].Standings(row)))];
        var adjusted = new Queue<double>(RankTests.Holm([.. tests.OfType<(double P, bool)>().Select(test => test.P)]));
        return [.. tests.Select(test => test is null ? null : adjusted.Dequeue() >= Significance ? 0 : test.Value.FirstIsLower ? 1 : (int?)-1)];
    }

    public static IEnumerable<Block> Errors(Results results)
    {
        int?[][] verdicts = [.. results.Columns.Select((column, c) => c == 0 ? [] : Verdicts(results, column))];
        List<Cell[]> rows = [.. results.Rows.Select((row, r) => ErrorRow(results, row, [.. verdicts.Select(column => column.ElementAtOrDefault(r))]))];
        if (results.Columns.Count > 1)
            rows.Add(["all", "+ / = / −", .. verdicts.Select((column, c) => new Cell(c == 0 ? "" : Invariant($"{column.Count(v => v == 1)} / {column.Count(v => v == 0)} / {column.Count(v => v == -1)}")))]);
        yield return new Paragraph("Mean (standard deviation) of each run's best." + (results.Columns.Count == 1 ? "" : Invariant(
            $" + is significantly better than {results.Columns[0].Label}, − is worse and = is neither: a two-sided Wilcoxon rank-sum test at {Significance}, with Holm's correction over each column's tasks.")));
        if (results.IsConstrained)
            yield return new Paragraph(results.Columns.Count == 1 ? FeasibleMean : $"{FeasibleMean} {FeasibleFirst}");

        foreach (string caution in results.RevisionWarnings.Concat(results.Columns.Count > 1 ? Cautions(results) : []))
            yield return new Paragraph(caution);
        yield return ByTask(results, rows);
    }

    private static (double P, bool FirstIsLower)? RankSum(Standing[] first, Standing[] second)
    {
        (double[] ours, double[] theirs) = Standing.Places(first, second);
        return ours.Length > 0 && theirs.Length > 0 ? RankTests.RankSum(ours, theirs) : null;
    }

    private static Cell[] ErrorRow(Results results, TaskRow row, int?[] verdicts)
    {
        Outcomes[] cells = [.. results.Columns.Select(column => column.Outcomes(row))];
        Summary[] summaries = [.. cells.Select(cell => cell.Summary).OfType<Summary>()];
        var averages = new Queue<string>(Averages.SideBySide(summaries, scientific: Catalog.IsBenchmark(row.Problem)));
        (double, double) best = cells.Min(cell => cell.Key);
        List<Cell> line = [row.Problem, row.Label];
        foreach ((Outcomes cell, int? verdict) in cells.Zip(verdicts))
        {
            string text = cell switch
            {
                { Count: 0 } => "-",
                { Feasible: 0 } => "no feasible run",
                _ => averages.Dequeue(),
            };
            string share = cell.Feasible > 0 && cell.Feasible < cell.Count ? $" in {cell.FeasibleShare}" : "";
            string mark = verdict switch { 1 => " +", -1 => " −", 0 => " =", _ => "" };
            bool isBest = cells.Length > 1 && cell.Key == best && cell.Summary is { } summary && double.IsFinite(summary.Mean);
            line.Add(new Cell(text + share + mark, isBest ? Emphasis.Best : Emphasis.None));
        }

        return [.. line];
    }

    /// <summary>What would make a comparison mislead.</summary>
    private static IEnumerable<string> Cautions(Results results)
    {
        int runs = results.Rows.SelectMany(_ => results.Columns, (row, column) => column.Of(row).Length).DefaultIfEmpty().Max();
        if (runs > 0 && Contrast.SmallestP(runs, results.Rows.Count) >= Significance)
            yield return "With so few runs, even a clear difference may get =; ask for more --runs.";

        IEnumerable<double[]> costs = results.Rows.Select(row => results.Columns.Select(column => column.Of(row)).Where(tasks => tasks.Length > 0)
            .Select(tasks => tasks.Average(task => (double)task.History[^1].Evaluations)).ToArray());
        bool haveOneBudget = results.Columns.Select(column => column.Settings.Evaluations).Distinct().ToArray() is [not null];
        if (!haveOneBudget && costs.Any(spent => spent.Max() > UnequalCost * spent.Min()))
            yield return "The columns made different numbers of evaluations. For a comparison at equal cost, give one --evaluations.";
    }

    /// <summary>Each column's score on each problem, over the seeds that all columns have; then their means. NaN where there is none.</summary>
    public static (double[][] ByProblem, double[] Means) ScoresOf(Results results)
    {
        double[][] scores = [.. results.Problems.Select(problem =>
        {
            long[] seeds = [.. results.Columns.Select(column => column.Runs[problem].Select(run => run.Seed)).Aggregate(Enumerable.Intersect)];
            return seeds.Length == 0 ? [.. results.Columns.Select(_ => double.NaN)] : Score.Of([.. results.Rows.Where(row => row.Problem == problem).Select(row =>
                results.Columns.Select(column => column.Runs[problem].IntersectBy(seeds, run => run.Seed).Select(run => run.Tasks[row.Task].Cost).ToArray()).ToArray())]);
        })];
        return (scores, [.. results.Columns.Select((_, c) => scores.Where(problem => problem.All(double.IsFinite)).Select(problem => problem[c]).DefaultIfEmpty(double.NaN).Average())]);
    }

    public static IEnumerable<Block> Scores(Results results, IReadOnlyList<double>? paper = null)
    {
        if (results.Columns.Count == 1)
        {
            yield return new Paragraph("Scores and ranks compare algorithms, and this experiment has one.");
            yield break;
        }

        (double[][] scores, double[] means) = ScoresOf(results);
        List<Cell[]> rows = [.. results.Problems.Zip(scores, Row), Row("mean score", means)];
        if (paper is not null)
            rows.Add(Row("the paper's mean score", [.. paper]));

        double[][] blocks = [.. results.Rows.Where(row => results.Columns.All(column => column.Of(row).Length > 0))
            .Select(row => Standing.Places([.. results.Columns.Select(column => column.Outcomes(row).Key)]))];
        (double[] ranks, double p) = blocks.Length > 0 ? RankTests.Friedman(blocks) : ([.. means], double.NaN);
        rows.Add(Row("Friedman rank", ranks));
        yield return new Paragraph("The paper's score sums each run's standardised error over a problem's tasks. Friedman ranks are of the means, over " +
            Invariant($"{blocks.Length} tasks{(double.IsNaN(p) ? "" : Invariant($"; p = {p:0.0e+00}"))}. Lower is better in both."));
        if (results.IsConstrained)
        {
            yield return new Paragraph("A problem with an infeasible run has no score, and is not in the mean score. " +
                "Ranks go by the share of feasible runs first, and where there are none by the mean violation.");
        }

        yield return new Table(["problem", .. results.Columns.Select(column => column.Label)], 1, rows);

        static Cell[] Row(string label, double[] values) =>
            [label, .. values.Select(value => double.IsFinite(value) ? new Cell(Invariant($"{value:F2}"), value == values.Min() ? Emphasis.Best : Emphasis.None) : "-")];
    }

    public static IEnumerable<Block> Transfer(Results results) =>
    [
        new Paragraph("The share of trials whose source was another task, and the share of generations in focus."),
        ByTask(results, [.. results.Rows.Select(row => (Cell[])[row.Problem, row.Label, .. results.Columns.Select(column => new Cell(
            column.Of(row) is [_, ..] tasks ? Invariant($"{100 * tasks.Average(task => task.OtherShare):F1}% / {100 * tasks.Average(task => task.FocusShare):F1}%") : "-"))])]),
    ];

    public static IEnumerable<Block> Curves(Results results)
    {
        string limits = (results.Rows.Any(row => row.Task >= TasksPlotted) ? Invariant($" Only each problem's first {TasksPlotted} tasks are drawn.") : "")
            + (results.Columns.Count > ColumnsPlotted ? Invariant($" Only the first {ColumnsPlotted} columns are drawn.") : "");
        if (results.IsConstrained)
            limits += " An infeasible run counts as the worst, so a median starts once most runs are feasible. Any violation is drawn beside it.";
        yield return new Paragraph($"Against evaluations of the task: the median best, with a band between the quartiles; the mean share of transfer; and the mean share of time in focus.{limits}");
        foreach (TaskRow row in results.Rows.Where(row => row.Task < TasksPlotted))
            yield return new Figure($"{row.Problem}, task {row.Label}", new(() => Plots.Draw([.. results.Columns.Take(ColumnsPlotted).Select(column => (column.Label, column.Of(row)))])));
    }

    public static Table RunList(params Results[] parts) => new(["problem", "algorithm", "seed", "watch it"], 4,
        [.. parts.SelectMany(part => part.AllRuns).Select(run => (Cell[])[run.Run.Problem, run.Column.Label, Invariant($"{run.Run.Seed}"), run.Column.ViewCommand(run.Run)])])
    { Folded = "Every run, with the command that replays it" };

    public static Table ByTask(Results results, IReadOnlyList<Cell[]> rows) => new(["problem", "task", .. results.Columns.Select(column => column.Label)], 2, rows);
}
