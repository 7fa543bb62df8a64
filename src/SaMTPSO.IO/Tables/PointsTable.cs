using System.Text.RegularExpressions;
using SaMTPSO.IO.Matrices;
using static System.FormattableString;

namespace SaMTPSO.IO.Tables;

/// <summary>Reads points, a row each, whose coordinates have names.</summary>
internal static partial class PointsTable
{
    /// <summary>Bare numbers of the wrong width come back as they are, for the caller to refuse.</summary>
    public static Matrix Read(TableSource source, IReadOnlyList<string> names, Action<string> warn)
    {
        int n = names.Count;
        Matrix points = source.Read(
            fits: (_, columns) => columns == n,
            byName: table => ByName(table, names, warn),
            byPosition: table => ByPosition(table, names),
            warn);

        // n rows such as 1,5 that are too narrow for points are one point with decimal commas.
        if (points.Columns != n && points.Rows == n && source.Bare is not null && points.Columns == 2)
            points = source.Read((_, columns) => columns == 1, _ => null, _ => points, warn);
        if (points.MayBeginWithPandasHeader && points.Columns == n)
            warn(PandasHeader.Warning($"{source.Name}, {points.PlaceOf(0)}"));

        // A column is one point, unless a point has just one coordinate.
        return points.Columns == 1 && points.Rows == n && n > 1
            ? new Matrix(1, n, points.Values) { Lines = [.. points.Lines.Take(1)] }
            : points;
    }

    public static string[] NamesOf(OptimizationTask task) => [.. Enumerable.Range(0, task.Dimension).Select(task.CoordinateName)];

    /// <summary>The points one after another, having refused any that is not the task's. <paramref name="name"/> is the file's.</summary>
    public static double[] WithinBounds(Matrix points, OptimizationTask task, string name)
    {
        for (int row = 0; row < points.Rows; row++)
        {
            if (task.WhyOutside(points.Row(row)) is { } wrong)
                throw new InvalidInputException($"{name}, {points.PlaceOf(row)}: {wrong}.");
        }

        return points.Values;
    }

    /// <summary>All the numbers of a table, with columns such as x2,x1 put in order.</summary>
    public static Matrix ReadNumbers(DataTable table)
    {
        int[] columns = table.NumericColumns();
        string NumberOf(int column) => Numbered().Match(table.Headers[column]).Groups["number"].Value;
        return table.ToMatrix(Array.Exists(columns, column => NumberOf(column) == "")
            ? columns
            : [.. columns.OrderBy(column => NumberOf(column).Length).ThenBy(NumberOf, StringComparer.Ordinal)]);
    }

    private static Matrix? ByName(DataTable table, IReadOnlyList<string> names, Action<string> warn)
    {
        if (ByRowLabel(table, names) is { } transposed)
            return transposed;
        if (!table.HasHeader)
            return null;

        bool isUnnamed = names.Index().All(name => name.Item == Invariant($"x{name.Index + 1}"));
        int?[] found = isUnnamed ? NumberedColumns(table, names.Count) : [.. names.Select(table.TryFind)];

        // With parameters k and K, a lone column k belongs to the first.
        if (found.OfType<int>().Distinct().Count() == names.Count)
            return table.ToMatrix([.. found.OfType<int>()]);
        if (found.All(column => column is null))
        {
            if (!isUnnamed && names.Count > 1 && table.NumericColumns().Length >= names.Count)
                warn(TakenInOrder(table, names[0]));
            return null;
        }

        int missing = Array.IndexOf(found, null);
        if (!isUnnamed)
        {
            table.Find(missing < 0 ? names[0] : names[missing]);
            throw new InvalidInputException(
                $"{table.Name} has one column for two names that differ only in case; give each its own.");
        }

        int[] numeric = table.NumericColumns();
        if (found.Index().Any(column => column.Item is { } place && Array.BinarySearch(numeric, place) != column.Index))
            warn(TakenInOrder(table, names[Math.Max(0, missing)]));
        return null;
    }

    private static string TakenInOrder(DataTable table, string missing) =>
        $"{table.Name} has no column {missing}, so its columns are taken in their order, whatever their names.";

    /// <summary>
    /// The columns called x1, x_1, x[1] or x(1), and so on. They count from 0 if there is an x0 and no xn.
    /// </summary>
    private static int?[] NumberedColumns(DataTable table, int n)
    {
        ILookup<string, int> columns = Enumerable.Range(0, table.Headers.Count)
            .ToLookup(column => Numbered().Match(table.Headers[column]).Groups["number"].Value);
        int first = columns.Contains("0") && !columns.Contains(Invariant($"{n}")) ? 0 : 1;
        return [.. Enumerable.Range(first, n)
            .Select(number => columns[Invariant($"{number}")].ToArray() is [int only] ? only : (int?)null)];
    }

    /// <summary>A column of names beside columns of values, as a list of parameters is written.</summary>
    private static Matrix? ByRowLabel(DataTable table, IReadOnlyList<string> names)
    {
        if (table.Rows != names.Count || !table.IsText(0) || table.NumericColumns() is not [_, ..] numeric)
            return null;
        string[] labels = table.Texts(0);
        ILookup<string, int> exact = Enumerable.Range(0, labels.Length)
            .ToLookup(row => labels[row], StringComparer.Ordinal);
        ILookup<string, int> anyCase = Enumerable.Range(0, labels.Length)
            .ToLookup(row => labels[row], StringComparer.OrdinalIgnoreCase);
        int[] rows = [.. names.SelectMany(name => (exact.Contains(name) ? exact : anyCase)[name].Take(1)).Distinct()];
        if (rows.Length == names.Count)
        {
            double[] values = [.. numeric.Select(table.Numbers).SelectMany(point => rows.Select(row => point[row]))];
            return new Matrix(numeric.Length, names.Count, values);
        }

        return rows.Length == 0 || numeric.Length > 1 || names.Count == 1 ? null
            : throw new InvalidInputException(
                $"{table.Name} has no row '{names.FirstOrDefault(name => !anyCase.Contains(name), names[0])}'; label a row with each name.");
    }

    private static Matrix ByPosition(DataTable table, IReadOnlyList<string> names)
    {
        int n = names.Count;
        int[] columns = table.NumericColumns();
        if (columns.Length == n + 1 && CountsRows(table, columns[0]))
            columns = columns[1..];
        if (columns.Length == n || (columns.Length == 1 && table.Rows == n))
            return table.ToMatrix(columns);

        // A column that was meant to be numbers explains itself best.
        if (table.Headers.Count == n && !table.IsIndex(0))
            return table.ToMatrix([.. Enumerable.Range(0, n)]);
        string wanted = string.Join(", ", n <= 4 ? names : [names[0], names[1], "…", names[^1]]);
        throw new InvalidInputException(Invariant(
            $"{table.Name} has {columns.Length} columns of numbers ({table.List(columns)}), but a point has {n}; head the ones to use {wanted}."));
    }

    private static bool CountsRows(DataTable table, int column)
    {
        string[] cells = table.Texts(column);
        int first = cells[0] == "0" ? 0 : 1;
        return IndexName().IsMatch(table.Headers[column])
            || (cells.Length > 2 && cells.Index().All(cell => cell.Item == Invariant($"{first + cell.Index}")));
    }

    [GeneratedRegex(@"^[xX][_ \[(]?0*(?<number>[0-9]+)[\])]?$")]
    private static partial Regex Numbered();

    [GeneratedRegex(@"^(index|idx|id|no\.?|nr\.?|#|row|point|run|trial)$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex IndexName();
}
