using SaMTPSO.Analysis;
using SaMTPSO.Experiments.Storage;

namespace SaMTPSO.Experiments.Reports;

/// <summary>A task's point as text.</summary>
/// <param name="Task">What the tables call the task.</param>
/// <param name="Facts">What goes before the parameters, under titles that every point has.</param>
/// <param name="Values">Its parameters by name.</param>
internal sealed record NamedPoint(
    string Task, IReadOnlyList<(string Title, string Text)> Facts, IReadOnlyList<(string Name, string Text)> Values)
{
    /// <summary>Null if the run has no named point.</summary>
    public static NamedPoint? Of(string task, TaskRecord run, string finder)
    {
        if (!run.HasNamedPoint)
            return null;

        (string, string)[] values = [.. run.Parameters.Select(parameter => (parameter.Key, Digits.Coordinate(parameter.Value)))];
        return new NamedPoint(task, [("best value", Outcomes.ValueOf(run)), ("found by", finder)], values);
    }
}

/// <summary>Lays out named points so that they read well for one task or fifty, and two parameters or twenty.</summary>
internal static class ParameterTables
{
    /// <summary>The parameters that fit across a page.</summary>
    private const int Across = 5;

    /// <summary>
    /// Tasks share a table while that is at least half full, and otherwise those with the same parameters do.
    /// </summary>
    public static IEnumerable<Table> Of(IReadOnlyList<NamedPoint> points)
    {
        if (points.Count == 0)
            return [];

        bool isFull = 2L * points.Sum(point => point.Values.Count) > (long)points.Count * NamesIn(points).Length;
        return isFull ? [Layout(points)] : points.GroupBy(point => string.Join('\0', NamesIn([point]))).Select(alike => Layout([.. alike]));
    }

    private static string[] NamesIn(IEnumerable<NamedPoint> points) => [.. points.SelectMany(point => point.Values, (_, value) => value.Name).Distinct()];

    /// <summary>A row for each task, unless the parameters are what there are many of.</summary>
    private static Table Layout(IReadOnlyList<NamedPoint> points)
    {
        string[] names = NamesIn(points);
        string[] titles = [.. points[0].Facts.Select(fact => fact.Title), .. names];
        Cell[][] cells = [.. points.Select(point => CellsOf(point, names))];
        if (points.Count > 1 && names.Length <= Math.Max(Across, points.Count))
            return new Table(["task", .. titles], 1, [.. points.Select((point, p) => (Cell[])[point.Task, .. cells[p]])]);

        Cell[][] rows = [.. titles.Select((title, i) => (Cell[])[title, .. cells.Select(column => column[i])])];
        return new Table(["task", .. points.Select(point => point.Task)], 1, rows);
    }

    private static Cell[] CellsOf(NamedPoint point, string[] names)
    {
        var texts = point.Values.DistinctBy(value => value.Name).ToDictionary();
        return [.. point.Facts.Select(fact => new Cell(fact.Text)), .. names.Select(name => new Cell(texts.GetValueOrDefault(name, "")))];
    }
}
