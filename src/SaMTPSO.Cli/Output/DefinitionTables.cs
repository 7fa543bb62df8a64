using SaMTPSO.IO;
using static System.FormattableString;

namespace SaMTPSO.Cli.Output;

/// <summary>A problem's parameters and constraints. One that several tasks share has one row.</summary>
internal static class DefinitionTables
{
    private const int ValuesListed = 8;

    public static void Write(Problem problem, Terminal terminal)
    {
        if (problem.Tasks.Any(task => task.Parameters.Count > 0))
            Parameters(problem).Write(terminal);
        if (problem.Tasks.Any(task => task.IsConstrained))
            Constraints(problem).Write(terminal);
        foreach (string note in FitNotes.OnLeftOut(problem))
            terminal.Output.WriteLine(Text.Printable(note));
    }

    private static TextTable Parameters(Problem problem)
    {
        var table = new TextTable("parameter", "tasks", "bounds", "scale", "start");
        var byName = Gather(problem, task => task.Parameters).ToLookup(row => row.Item.Name);
        foreach ((Parameter parameter, string tasks) in byName.SelectMany(rows => rows))
        {
            string bounds = Invariant($"{parameter.Lower} to {parameter.Upper}");
            string scale = parameter.Values is { } values
                ? $"one of {ShortList.Of(values.Select(value => Invariant($"{value}")), ValuesListed)}"
                : parameter.IsLogarithmic ? "log" : "linear";
            string whole = parameter.IsInteger ? ", whole numbers" : "";
            string start = parameter.Start is null ? "-" : Invariant($"{parameter.Start}");
            table.Add(parameter.Name, tasks, bounds, scale + whole, start);
        }

        return table;
    }

    private static TextTable Constraints(Problem problem)
    {
        var table = new TextTable("constraint", "tasks", "tolerance");
        foreach (((string name, string tolerance), string tasks) in Gather(problem, Cells))
            table.Add(name, tasks, tolerance);
        return table;

        static IEnumerable<(string, string)> Cells(OptimizationTask task) =>
            from constraint in task.Constraints
            select (constraint.Name, constraint.IsEquality ? Invariant($"{constraint.Tolerance}") : "-");
    }

    /// <summary>Each different item of any task, with the tasks that have it.</summary>
    private static IEnumerable<(T Item, string Tasks)> Gather<T>(
        Problem problem, Func<OptimizationTask, IEnumerable<T>> items) =>
        from task in problem.Tasks.Index()
        from item in items(task.Item).Distinct()
        group task.Index + 1 by item into owners
        select (owners.Key, owners.Count() == problem.Tasks.Count ? "all" : string.Join(", ", Ranges(owners)));

    /// <summary>"1-3" and "7" for 1, 2, 3 and 7.</summary>
    private static IEnumerable<string> Ranges(IEnumerable<int> numbers) =>
        from number in numbers.Index()
        group number.Item by number.Item - number.Index into run
        select run.Count() == 1 ? Invariant($"{run.First()}") : Invariant($"{run.First()}-{run.Last()}");
}
