using SaMTPSO.Experiments.Reports;
using static System.FormattableString;

namespace SaMTPSO.Cli.Output;

/// <summary>Each task's best point, as <c>run</c> prints it.</summary>
internal static class RunPoints
{
    private const int PointsListed = 10, CoordinatesListed = 12, ColumnsOnScreen = 7;

    public static void Write(Terminal terminal, IReadOnlyList<TaskRuns> tasks)
    {
        TaskRuns[] named = [.. tasks.Where(runs => runs.Task.Parameters.Count > 0 && runs.Best.HasPoint)];
        TaskRuns[] unnamed = [.. tasks.Where(runs => runs.Task.Parameters.Count == 0 && runs.Best.HasPoint)];
        if (named.Length > 0)
            WriteNamed(terminal, named);
        if (unnamed.Length > 0)
            WriteUnnamed(terminal.Output, unnamed);
    }

    public static void WriteTables(Terminal terminal, IEnumerable<Table> tables)
    {
        foreach (Table table in tables.SelectMany(table => table.Split(ColumnsOnScreen)))
            TextTable.Of(table).Write(terminal);
    }

    private static void WriteNamed(Terminal terminal, TaskRuns[] tasks)
    {
        bool several = tasks[0].Records.Count > 1;
        bool withValue = several || tasks.Any(runs => !runs.Best.IsFeasible);
        terminal.Output.WriteLine($"Best parameters{(several ? " of any run" : "")}; --json gives them in full:");
        WriteTables(terminal, ParameterTables.Of([.. tasks.Select(PointOf)]));

        NamedPoint PointOf(TaskRuns runs)
        {
            List<(string, string)> facts = withValue ? [("best value", Outcomes.ValueOf(runs.Best))] : [];
            if (several)
                facts.Add(("found by", Invariant($"seed {runs.BestSeed}")));
            (string, string)[] values =
                [.. runs.Task.Parameters.Select((parameter, d) => (parameter.Name, runs.CoordinateText(d)))];
            return new NamedPoint(runs.Label, facts, values);
        }
    }

    private static void WriteUnnamed(TextWriter output, TaskRuns[] tasks)
    {
        output.WriteLine($"Best points{(tasks[0].Records.Count > 1 ? " of any run" : "")}; --json gives them all in full:");
        foreach (TaskRuns runs in tasks.Take(PointsListed))
        {
            IEnumerable<string> coordinates =
                Enumerable.Range(0, runs.Task.Dimension).Take(CoordinatesListed).Select(runs.CoordinateText);
            string more = runs.Task.Dimension > CoordinatesListed ? ", …" : "";
            string caution = runs.Best.IsFeasible ? "" : "  (infeasible)";
            output.WriteLine(Invariant($"{runs.Number,4}  {string.Join(", ", coordinates)}{more}{caution}"));
        }
    }
}
