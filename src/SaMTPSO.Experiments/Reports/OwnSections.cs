using SaMTPSO.Analysis;
using SaMTPSO.Analysis.Findings;
using SaMTPSO.Analysis.Statistics;
using SaMTPSO.Experiments.Storage;

namespace SaMTPSO.Experiments.Reports;

/// <summary>
/// The parts of a report that only tasks with constraints or named parameters have, or runs that found nothing.
/// </summary>
internal static class OwnSections
{
    private const int ViolationsListed = 30;

    /// <summary>Advice for the tasks on which no run at all had a finite value.</summary>
    public static IEnumerable<Block> Blind(Results results) =>
        from row in results.Rows
        where !BestRun(results, row).Task.HasPoint
        group row by row.IsConstrained into alike
        let first = alike.First()
        let others = alike.Count() > 1 ? $" and {Phrases.Count(alike.Count() - 1, "more task")}" : ""
        select new Paragraph($"No run has a finite value on {first.Problem}, task {first.Label}{others}. {Remedies.ForNoValue(alike.Key)}");

    public static IEnumerable<Block> Feasibility(Results results)
    {
        TaskRow[] rows = [.. results.Rows.Where(row => row.IsConstrained)];
        if (rows.Length == 0)
            return [];

        const string Note = "The runs that ended at a point which meets every constraint, "
            + "and in brackets the median violation of the others.";
        return
        [
            new Heading(2, "Feasible runs"),
            new Paragraph(Note),
            Sections.ByTask(results, [.. rows.Select(Counts)]) with { Title = new("feasible-runs", "Feasible runs", Note) },
            .. Violations(results, rows),
        ];

        Cell[] Counts(TaskRow row) =>
            [row.Problem, row.Label, .. results.Columns.Select(column => Count([.. column.On(row)]))];
    }

    public static IEnumerable<Block> Parameters(Results results)
    {
        List<Block> blocks = [];
        foreach (IGrouping<string, TaskRow> problem in results.Rows.GroupBy(row => row.Problem))
        {
            NamedPoint[] points = [.. problem.Select(row => PointOf(results, row)).OfType<NamedPoint>()];
            if (points.Length > 0 && results.Problems.Count > 1)
                blocks.Add(new Heading(3, problem.Key));
            var title = new TableTitle(
                $"parameters-{UniqueNames.Slug(problem.Key, "problem")}",
                "Best parameters",
                $"Of each task's best run on {problem.Key}.");
            blocks.AddRange(ParameterTables.Of(points).Select(table => table with { Title = title }));
        }

        string columns = results.IsMerged ? "any column that has them" : "any column";
        var note = new Paragraph(
            $"Of each task's best run, in {columns}. {ReportFiles.Parameters} has those of every run, in full.");
        return blocks.Count == 0 ? [] : [new Heading(2, "Best parameters"), note, .. blocks];
    }

    private static Cell Count(TaskRun[] runs)
    {
        double[] violations = [.. runs.Select(run => run.Record.Violation).Where(violation => violation != 0)];
        string median = violations.Length == 0 || runs.Any(run => run.LacksViolation)
            ? ""
            : $" ({Amount(Contrast.Quantile(violations, 0.5))})";
        return runs.Length == 0 ? "-" : new Outcomes([.. runs.Select(run => run.Record)]).FeasibleShare + median;
    }

    private static string Amount(double violation) => double.IsFinite(violation) ? Digits.Amount(violation) : "not finite";

    /// <summary>What stands in the way of the tasks for which no run at all is feasible.</summary>
    private static IEnumerable<Block> Violations(Results results, TaskRow[] rows)
    {
        Cell[][] broken =
        [
            .. from row in rows
               from constraint in BestRun(results, row).Task.Violated
               select (Cell[])[row.Problem, row.Label, constraint.Name, Amount(constraint.Amount)],
        ];
        if (broken.Length == 0)
            return [];

        string cut = broken.Length > ViolationsListed ? Invariant($" The first {ViolationsListed} of {broken.Length:N0} are listed.") : "";
        IEnumerable<Settings> settings = results.Columns.Select(column => column.Settings).OfType<Settings>();
        string advice = Remedies.ForInfeasible(settings.Select(it => it.Definition), mayBeEquality: true);
        return
        [
            new Paragraph($"Where no run is feasible, this is what the nearest violates.{cut} {advice}"),
            new Table(["problem", "task", "constraint", "violated by"], 3, [.. broken.Take(ViolationsListed)])
            {
                Title = new TableTitle(
                    "violations", "Violated constraints", $"Where no run is feasible, what the nearest violates.{cut}"),
            },
        ];
    }

    private static NamedPoint? PointOf(Results results, TaskRow row)
    {
        // A run from a CSV file may be better, but has no point.
        Column[] own = [.. results.Columns.Where(column => column.On(row).Any(run => run.Origin.IsFolder))];
        if (own.Length == 0)
            return null;

        (Column column, long seed, TaskRecord best) = BestRun(results.With(own), row);
        string variant = results.Columns.Count > 1 ? $"{column.Label}, " : "";
        return NamedPoint.Of(row.Label, best, Invariant($"{variant}seed {seed}"));
    }

    private static (Column Column, long Seed, TaskRecord Task) BestRun(Results results, TaskRow row) => results.Columns
        .SelectMany(column => column.On(row), (column, run) => (column, run.Seed, Task: run.Record))
        .MinBy(run => run.Task.Standing.Key);
}
