using SaMTPSO.IO.Matrices;
using static System.FormattableString;

namespace SaMTPSO.IO.Tables;

/// <summary>Reads a text as a table with names. The top of it is split at each usual separator, and the most orderly result wins.</summary>
internal static class TextTable
{
    private static readonly char[] Separators = [';', '\t', '|', ',', TextGrid.Spaces, TextGrid.WideSpaces, TextGrid.None];

    public static DataTable Parse(string text, string name, Action<string> warn)
    {
        if (text.AsSpan().TrimStart().StartsWith("[["))
            return DataTable.Of(name, MatrixText.Parse(text, name, (_, columns) => columns > 1, warn));

        var grid = new TextGrid(text, name, SeparatorOf(text, name));
        if (grid.SwallowingLine is { } line)
            warn(Invariant($"{name}, line {line}: a quoted cell runs on over the next line; if that is a row of its own, remove the quotes."));
        return TableLayout.Read(grid, warn);
    }

    /// <summary>Refuses a file of too many rows before it is decoded, which triples its memory.</summary>
    public static void RequireFewRows(ReadOnlySpan<byte> bytes, string name)
    {
        for (int rows = 0; bytes.IndexOfAnyInRange((byte)'0', (byte)'9') is >= 0 and int digit; rows++)
        {
            if (rows > Grid.RowLimit + Grid.Top)
                throw Grid.TooManyRows(name);
            int end = bytes[digit..].IndexOfAny((byte)'\r', (byte)'\n');
            bytes = end < 0 ? [] : bytes[(digit + end)..];
        }
    }

    /// <summary>Excel's first line, sep=;</summary>
    public static char? DeclaredSeparator(ReadOnlySpan<char> line)
    {
        line = line.TrimStart('"');
        bool declares = line.StartsWith("sep=", StringComparison.OrdinalIgnoreCase) && line[4..].TrimEnd(",;\t\" ").Length <= 1;
        return !declares ? null : line.Length > 4 && line[4] != '"' ? line[4] : '\t';
    }

    private static char SeparatorOf(string text, string name)
    {
        ReadOnlySpan<char> firstLine = text.AsSpan(0, text.AsSpan().IndexOfAny('\r', '\n') is >= 0 and int end ? end : text.Length);
        return DeclaredSeparator(firstLine) ?? Separators
            .Where(separator => separator is TextGrid.Spaces or TextGrid.WideSpaces or TextGrid.None || text.Contains(separator, StringComparison.Ordinal))
            .MaxBy(separator => Order(new TextGrid(text, name, separator, isSample: true)));
    }

    /// <summary>How well a separator splits the text, with the weightiest sign first.</summary>
    private static (bool HasColumns, bool SplitsNumbers, bool HasHeader, bool IsEven) Order(TextGrid sample)
    {
        var body = new TableBody(sample);
        IReadOnlyList<int> rows = body.TypicalRows;
        bool splits = sample.Separator == TextGrid.None || 2 * rows.Count(row => sample.Cells(row) > 1) > rows.Count;

        // A number in a title must not pass for the table.
        bool reachesEnd = rows.Count > 0 && Enumerable.Range(rows[^1] + 1, sample.Rows - rows[^1] - 1).All(row => !IsGlued(sample, row));
        if (!splits || !reachesEnd)
            return default;
        return (
            HasColumns: true,
            SplitsNumbers: 2 * rows.Count(row => IsGlued(sample, row)) < rows.Count,
            HasHeader: TableHeader.Find(sample, body) is not null,
            IsEven: rows.All(row => sample.Cells(row) == sample.Cells(rows[0])));
    }

    private static bool IsGlued(TextGrid grid, int row) =>
        Enumerable.Range(0, grid.Width(row)).Any(column => !grid.IsQuoted(row, column) && CellText.IsSeveralNumbers(grid.Text(row, column)));
}
