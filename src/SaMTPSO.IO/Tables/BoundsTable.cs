using System.Text.RegularExpressions;
using SaMTPSO.IO.Matrices;
using static System.FormattableString;

namespace SaMTPSO.IO.Tables;

/// <summary>Bounds read from a file, for each coordinate.</summary>
/// <param name="Lower">The lower bounds.</param>
/// <param name="Upper">The upper bounds.</param>
/// <param name="Names">Null unless a column of text gives every coordinate a name of its own.</param>
internal sealed partial record BoundsTable(double[] Lower, double[] Upper, string[]? Names)
{
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    /// <summary>One pair serves every coordinate. Without a dimension, there is a coordinate for each pair.</summary>
    public static BoundsTable Read(TableSource source, int? dimension, Action<string> warn)
    {
        string[]? names = null;
        Matrix pairs = source.Read((_, columns) => columns == 2, ByName, ByPosition, warn);
        if (pairs is { MayBeginWithPandasHeader: true, Columns: 2 } && pairs.Rows != dimension)
        {
            string doubt = PandasHeader.Warning($"{source.Name}, {pairs.PlaceOf(0)}");
            warn(dimension is null ? doubt : throw new InvalidInputException(doubt));
        }

        int n = dimension ?? pairs.Rows;
        if (pairs.Columns != 2 || pairs.Rows == 0 || (pairs.Rows != 1 && pairs.Rows != n))
        {
            string wanted = dimension is null ? "such a pair on each row" : Invariant($"{n} such pairs");
            throw new InvalidInputException(Invariant(
                $"{source.Name} is {pairs.Rows} × {pairs.Columns}, but bounds must be [lower, upper], or {wanted}; decimals take a point."));
        }

        return new BoundsTable(Side(0), Side(1), names?.Length == n ? names : null);

        double[] Side(int side) => [.. Enumerable.Range(0, n).Select(d => pairs.Row(d % pairs.Rows)[side])];

        Matrix? ByName(DataTable table)
        {
            if (Only(table.Headers, LowerName()) is { } lower && Only(table.Headers, UpperName()) is { } upper)
            {
                names = NamesIn(table);
                return table.ToMatrix([lower, upper]);
            }

            // A row of lower bounds and a row of upper ones, under the names.
            string[] labels = table.Texts(0);
            if (Only(labels, LowerName()) is not { } lowerRow || Only(labels, UpperName()) is not { } upperRow)
                return null;
            int[] columns = table.NumericColumns();
            names = table.HasHeader ? [.. columns.Select(column => table.Headers[column])] : null;
            double[] ends = [.. columns.Select(table.Numbers).SelectMany(cells => (double[])[cells[lowerRow], cells[upperRow]])];
            return new Matrix(columns.Length, 2, ends);
        }

        Matrix ByPosition(DataTable table)
        {
            names = NamesIn(table);
            int[] columns = table.NumericColumns();
            return columns.Length == 2
                ? table.ToMatrix(columns)
                : throw new InvalidInputException(
                    $"{table.Name} needs two columns of numbers, but has {table.List(columns)}; head the bounds lower and upper.");
        }
    }

    private static int? Only(IReadOnlyList<string> words, Regex name) =>
        Enumerable.Range(0, words.Count).Where(i => name.IsMatch(words[i])).ToArray() is [int only] ? only : null;

    /// <summary>From the column that is headed as names, or else the first of text.</summary>
    private static string[]? NamesIn(DataTable table)
    {
        int? headed = Only(table.Headers, NamesName());
        int column = headed ?? Enumerable.Range(0, table.Headers.Count).FirstOrDefault(table.IsText, -1);
        if (column < 0 || !table.IsText(column))
            return null;
        string[] names = table.Texts(column);
        bool eachHasItsOwn = !names.Contains("") && names.Distinct(StringComparer.Ordinal).Count() == names.Length;
        if (eachHasItsOwn)
            return names;
        return headed is null
            ? null
            : throw new InvalidInputException(
                $"{table.Name}, column '{table.Headers[column]}': a name is missing or comes twice; give each row its own.");
    }

    [GeneratedRegex(@"^(x_?)?(l|lo|low|lower|lb|min|minimum|from)([ _.]?(bounds?|limit|value))?$", AnyCase)]
    private static partial Regex LowerName();

    [GeneratedRegex(@"^(x_?)?(u|up|hi|high|upper|ub|max|maximum|to)([ _.]?(bounds?|limit|value))?$", AnyCase)]
    private static partial Regex UpperName();

    [GeneratedRegex(@"^(name|par|param|parameter|var|variable|symbol)s?([ _]?name)?$", AnyCase)]
    private static partial Regex NamesName();
}
