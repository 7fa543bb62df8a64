using SaMTPSO.Experiments.Sources;
using SaMTPSO.IO;

namespace SaMTPSO.Experiments.Reports;

/// <summary>The parts of a report that say which runs it rests on.</summary>
internal static class SourceSections
{
    private const int MissingListed = 30, SeedsListed = 8;

    /// <summary>Of one experiment, or of the paper's.</summary>
    public static IEnumerable<Block> Status(params Results[] parts)
    {
        (Column Column, TaskRun Run)[] runs = [.. parts.SelectMany(part => part.WholeRuns)];
        IEnumerable<string> rules = runs.GroupBy(it => it.Run.Origin.Boundary, it => it.Column.Settings!.Definition.Name)
            .Select(rule => $"{rule.Key} ({string.Join(", ", rule.Distinct())})");
        string data = string.Join(", ", runs.Select(it => it.Run.Origin.Data).Distinct());
        string facts = runs.Length == 0 ? "" : $" Data: {data}. Boundary rules: {string.Join("; ", rules)}.";
        yield return new Paragraph(
            Invariant($"{runs.Length:N0} of {parts.Sum(part => part.Planned):N0} runs are finished.{facts}"));
        if (parts is [{ SharedSettings: [_, ..] set }])
        {
            string settings = string.Join(", ", set.Select(it => $"{it.Name} = {it.Value}"));
            bool hasVariant = parts[0].Columns.Any(column => column.Settings!.Definition.Variant is not null);
            yield return new Paragraph($"Settings: {settings}; the rest are {(hasVariant ? "a variant's own, or else " : "")}the defaults.");
        }

        foreach (Block block in parts.SelectMany(Setups.Of))
            yield return block;

        const string Advice = "Give the same command again to make them, or one that names any cell that no command has asked for.";
        foreach (Block block in Missing(parts, Advice))
            yield return block;
    }

    /// <summary>Of several sources: what each column is made of.</summary>
    public static IEnumerable<Block> Origins(Results results)
    {
        string[] headings = ["algorithm", "source", "data", "boundary rule", "tasks", "runs", "evaluations of a task"];
        var table = new Table(headings, 4, [.. results.Columns.Select(Row)])
        {
            Title = new TableTitle(
                "sources", "The runs of each algorithm", "Where a source does not say, the table has n/a."),
        };
        return [table, .. Setups.Of(results), .. Missing([results], "Give each experiment's command again to make them.")];

        Cell[] Row(Column column)
        {
            long[] counts = [.. column.Runs.CountBy(run => (run.Problem, run.Task)).Select(cell => (long)cell.Value)];
            long[] budgets = [.. results.Problems.Select(problem => Mismatches.BudgetOf(column, problem))
                .OfType<double>()
                .Select(mean => (long)Math.Round(mean))];
            return
            [
                column.Label, All(origin => origin.Source), All(origin => origin.Data), All(origin => origin.Boundary),
                Invariant($"{counts.Length:N0}"), Span(counts), Span(budgets),
            ];

            string All(Func<RunOrigin, string> fact) =>
                ShortList.Of(column.Runs.Select(run => fact(run.Origin)).Where(text => text != "").Distinct()
                    .DefaultIfEmpty("-"), most: 3);
        }

        static string Span(long[] values) => values.Distinct().Count() switch
        {
            0 => "-",
            1 => Invariant($"{values[0]:N0}"),
            _ => Invariant($"{values.Min():N0} to {values.Max():N0}"),
        };
    }

    /// <summary>The runs that can be replayed, if there are any.</summary>
    public static IEnumerable<Block> RunList(params Results[] parts)
    {
        Cell[][] rows =
        [
            .. from it in parts.SelectMany(part => part.WholeRuns)
               where it.Run.Origin.Command != ""
               select (Cell[])[it.Run.Problem, it.Column.Label, Invariant($"{it.Run.Seed}"), it.Run.Origin.Command],
        ];
        if (rows.Length > 0)
        {
            yield return new Table(["problem", "algorithm", "seed", "watch it"], 4, rows)
            {
                Folded = "Every run, with the command that replays it",
            };
        }
    }

    private static IEnumerable<Block> Missing(Results[] parts, string remedy)
    {
        (string Problem, string Variant, long[] Seeds)[] missing = [.. parts.SelectMany(part => part.Missing())];
        if (missing.Length == 0)
            yield break;

        int runs = missing.Sum(cell => cell.Seeds.Length);
        string cut = missing.Length > MissingListed ? Invariant($", of which the first {MissingListed} are listed") : "";
        yield return new Paragraph($"This report is partial: {Phrases.Count(runs, "run is", "runs are")} missing, "
            + $"in {Phrases.Count(missing.Length, "cell")}{cut}. {remedy}");
        IEnumerable<Cell[]> rows =
            from cell in missing.Take(MissingListed)
            let seeds = ShortList.Of(cell.Seeds.Select(seed => Invariant($"{seed}")), SeedsListed)
            select (Cell[])[cell.Problem, cell.Variant, seeds];
        yield return new Table(["problem", "algorithm", "missing seeds"], 3, [.. rows]);
    }
}
