using SaMTPSO.Analysis.Statistics;
using SaMTPSO.Experiments.Statistics;
using SaMTPSO.Experiments.Storage;
using SaMTPSO.Suites;

namespace SaMTPSO.Experiments.Reports;

/// <summary>The order of a report's parts, and the tables that every report has.</summary>
internal static class Sections
{
    private const double Significance = Contrast.Significance;

    private const string FeasibleMean = "With constraints, a mean is over the feasible runs only, and says how many they are unless all are.";

    private const string FeasibleFirst = "The test takes every run: a feasible one beats an infeasible one, and a smaller violation a larger. " +
        "The best of a row is the best mean among the columns that are feasible most often.";

    private const string FiniteMean = "A mean leaves out the runs with no finite value, and then says how many it is over.";

    private const string FiniteTest = "The test counts those runs as the worst. The best of a row and the ranks go first by the "
        + "share of runs that have a value, so a column may get + and still rank last.";

    private const string FiniteScore = "A problem on which a run has no finite value has no score. "
        + "Ranks go by the share of runs that have a value first.";

    public static IEnumerable<Block> Whole(string title, Results results, IEnumerable<string> warnings) =>
    [
        new Heading(1, title),
        .. results.IsMerged ? SourceSections.Origins(results) : SourceSections.Status(results),
        .. warnings.Concat(Setups.HiddenMirroring(results)).Select(warning => new Caution(warning)),
        .. Under("Best values", Errors(results)),
        .. OwnSections.Blind(results),
        .. OwnSections.Feasibility(results),
        .. OwnSections.Parameters(results),
        .. Under("Scores and ranks", Scores(results)),
        .. Under("Summary", FigureSections.Summary(results)),
        .. Under("Transfer and focus", Transfer(results)),
        .. Under("Curves", FigureSections.Curves(results)),
        .. SourceSections.RunList(results),
    ];

    public static IEnumerable<Block> Errors(Results results)
    {
        bool compares = results.Columns.Count > 1;
        List<Cell[]> rows = [.. results.Rows.Select(
            (row, r) => ErrorRow(results, row, [null, .. results.Tests.Select(tests => tests[r])]))];
        if (compares)
        {
            rows.Add(["all", "+ / = / −", "",
                .. results.Tests.Select(tests => new Cell(string.Join(" / ", CellTest.Tally(tests))))]);
        }

        List<string> notes = ["Mean (standard deviation) of each run's best."];
        if (compares)
        {
            notes[0] += $" + is significantly better than {results.Columns[0].Label}, − is worse and = is neither: "
                + Invariant($"a two-sided Wilcoxon rank-sum test at {Significance}, ")
                + "with Holm's correction over each column's tasks.";
        }

        if (results.IsConstrained)
            notes.Add(compares ? $"{FeasibleMean} {FeasibleFirst}" : FeasibleMean);
        if (HasMeansOfSome(results))
            notes.Add(compares ? $"{FiniteMean} {FiniteTest}" : FiniteMean);
        var title = new TableTitle(
            "best-values", "Best values", string.Join(' ', notes.Concat(Caveats.ForArticle(results, hasTests: true))));
        return
        [
            .. notes.Concat(results.RevisionWarnings).Concat(Caveats.ForReport(results))
                .Select(note => new Paragraph(note)),
            ByTask(results, rows) with { Title = title, Totals = compares ? 1 : 0, HasBaseline = compares },
        ];
    }

    /// <summary>Each column's score on each problem, and then their means. NaN where there is none.</summary>
    public static (double[][] ByProblem, double[] Means) ScoresOf(Results results)
    {
        ILookup<string, TaskRow> tasks = results.Rows.ToLookup(row => row.Problem);
        double[][] scores = [.. results.Problems.Select(ScoresOn)];
        double[][] whole = [.. scores.Where(problem => problem.All(double.IsFinite))];
        return (scores, [.. results.Columns.Select(
            (_, c) => whole.Select(problem => problem[c]).DefaultIfEmpty(double.NaN).Average())]);

        double[] ScoresOn(string problem)
        {
            // An unfinished experiment is scored on the seeds that all columns have. Other sources have seeds of their own.
            var shared = results.Columns.Select(column => column.On(problem).Select(run => run.Seed))
                .Aggregate(Enumerable.Intersect).ToHashSet();
            double[][][] costs =
                [.. tasks[problem].Select(row => results.Columns.Select(column => Costs(column.On(row))).ToArray())];
            return costs.Length > 0 && costs.All(task => task.All(runs => runs.Length > 0))
                ? Score.Of(costs)
                : [.. results.Columns.Select(_ => double.NaN)];

            double[] Costs(IEnumerable<TaskRun> runs) =>
                [.. runs.Where(run => results.IsMerged || shared.Contains(run.Seed)).Select(run => run.Record.Cost)];
        }
    }

    /// <summary>The tasks that every column has and, on each, the columns' places, of which the lowest is the best.</summary>
    public static (TaskRow[] Rows, double[][] Places) PlacesOf(Results results)
    {
        TaskRow[] rows = [.. results.Rows.Where(row => results.Columns.All(column => column.On(row).Any()))];
        return (rows,
            [.. rows.Select(row => Standing.Places([.. results.Columns.Select(column => column.Outcomes(row).Key)]))]);
    }

    public static IEnumerable<Block> Scores(Results results, IReadOnlyList<double>? paper = null)
    {
        if (results.Columns.Count == 1)
            return [new Paragraph("Scores and ranks compare algorithms, and this experiment has one.")];

        (double[][] scores, double[] means) = ScoresOf(results);
        List<Cell[]> rows = [.. results.Problems.Zip(scores, Row), Row("mean score", means)];
        if (paper is not null)
            rows.Add(Row("the paper's mean score", [.. paper]));

        double[][] places = PlacesOf(results).Places;
        (double[] ranks, double p) = places.Length > 0 ? RankTests.Friedman(places) : ([.. means], double.NaN);
        rows.Add(Row("Friedman rank", ranks));
        string method = " sums each run's standardised error over a problem's tasks. Friedman ranks are of the means, over "
            + Phrases.Count(places.Length, "task")
            + $"{(double.IsNaN(p) ? "" : Invariant($"; p = {p:0.0e+00}"))}. Lower is better in both.";
        List<string> gaps = !results.IsConstrained ? [] :
        [
            "A problem with an infeasible run has no score, and is not in the mean score. " +
                "Ranks go by the share of feasible runs first, and where there are none by the mean violation.",
        ];
        if (HasMeansOfSome(results))
            gaps.Add(FiniteScore);
        string[] forArticle = [$"The score{method}", .. gaps, .. Caveats.ForArticle(results, hasTests: false)];
        return
        [
            .. gaps.Prepend($"The paper's score{method}").Select(note => new Paragraph(note)),
            new Table(["problem", .. results.Columns.Select(column => column.Label)], 1, rows)
            {
                Title = new TableTitle("scores", "Scores and ranks", string.Join(' ', forArticle)),
                Totals = rows.Count - scores.Length,
            },
        ];

        static Cell[] Row(string label, double[] values) => [label, .. values.Select(value =>
            double.IsFinite(value)
                ? new Cell(Invariant($"{value:F2}"), value == values.Min() ? Emphasis.Best : Emphasis.None)
                : "-")];
    }

    public static Table ByTask(Results results, IReadOnlyList<Cell[]> rows) =>
        new(["problem", "task", .. results.Columns.Select(column => column.Label)], 2, rows);

    /// <summary>A CSV file from elsewhere says nothing of these, and its columns are left out.</summary>
    private static IEnumerable<Block> Transfer(Results results)
    {
        const string Note = "The share of trials whose source was another task, and the share of generations in focus.";
        Results known =
            results.With(results.Columns.Where(it => it.Settings is not null || it.Runs.Any(run => Tells(run.Record))));
        Cell[][] rows = [.. known.Rows.Select(
            row => (Cell[])[row.Problem, row.Label, .. known.Columns.Select(column => Shares(column.Of(row)))])];
        return known.Columns.Count == 0
            ? []
            : [new Paragraph(Note),
                ByTask(known, rows) with { Title = new TableTitle("transfer", "Transfer and focus", Note) }];

        static bool Tells(TaskRecord run) => !double.IsNaN(run.OtherShare + run.FocusShare);

        static Cell Shares(TaskRecord[] runs) => runs.Length > 0 && runs.All(Tells)
            ? Invariant(
                $"{100 * runs.Average(run => run.OtherShare):F1}% / {100 * runs.Average(run => run.FocusShare):F1}%")
            : "-";
    }

    private static Block[] Under(string heading, IEnumerable<Block> blocks) =>
        blocks.ToArray() is [_, ..] some ? [new Heading(2, heading), .. some] : [];

    /// <summary>Whether any mean leaves out a run for having no finite value.</summary>
    private static bool HasMeansOfSome(Results results) => results.Rows
        .SelectMany(row => results.Columns.Select(column => column.Outcomes(row)))
        .Any(cell => cell.Valued > 0 && cell.Valued < cell.Feasible);

    private static Cell[] ErrorRow(Results results, TaskRow row, CellTest?[] tests)
    {
        Outcomes[] cells = [.. results.Columns.Select(column => column.Outcomes(row))];
        Summary[] summaries = [.. cells.Select(cell => cell.OfValued).OfType<Summary>()];
        var averages = new Queue<string>(
            Averages.SideBySide(summaries, scientific: Catalog.IsBenchmark(row.Problem), bareSingles: results.IsMerged));
        (double, double) best = cells.Min(cell => cell.Key);
        bool isContested = cells.Length > 1 && (!results.IsMerged || cells.Count(cell => cell.Count > 0) > 1);
        List<Cell> line = [row.Problem, row.Label];
        foreach ((Outcomes cell, CellTest? test) in cells.Zip(tests))
        {
            string text = cell switch
            {
                { Count: 0 } => "-",
                { Feasible: 0 } => "no feasible run",
                { Valued: 0 } => Averages.NoValue,
                _ => averages.Dequeue(),
            };
            string share = cell.Valued > 0 && cell.Valued < cell.Count ? Invariant($" in {cell.Valued} of {cell.Count}") : "";
            bool isBest = isContested && cell.Key == best && cell.Valued > 0;
            line.Add(new Cell(text + share, isBest ? Emphasis.Best : Emphasis.None) { Mark = test?.Mark });
        }

        return [.. line];
    }
}
