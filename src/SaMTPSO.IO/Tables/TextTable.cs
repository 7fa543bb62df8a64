namespace SaMTPSO.IO.Tables;

/// <summary>
/// Reads a text as a table with names. The top of it is split at each usual separator, and the most orderly result
/// wins.
/// </summary>
internal static class TextTable
{
    private static readonly char[] Marks = [';', '\t', '|', ','];

    public static DataTable Parse(string text, string name, Action<string> warn) => IsBracketed(text)
        ? DataTable.Of(name, BareNumbers.Parse(text, name, (_, columns) => columns > 1, warn))
        : Open(text, name).Choose(request: null, warn);

    /// <summary>Whether it is a matrix as a script prints it.</summary>
    public static bool IsBracketed(string text) => text.AsSpan().TrimStart().StartsWith("[[");

    public static TableChooser Open(string text, string name)
    {
        if (text.AsSpan().TrimStart() is ['{', '"', ..] or ['[', '{', ..] or ['<', '?' or '!' or 'h' or 't', ..])
            throw new InvalidInputException($"{name} is JSON, XML or a web page; save the table as CSV or .xlsx.");

        char[] separators = SeparatorsOf(text);
        char likeliest = separators.MaxBy(separator => Order(new TextGrid(text, name, separator, isSample: true)));
        IEnumerable<Grid> others = separators.Except([likeliest, TextGrid.None])
            .Select(separator => new Attempt<Grid>(_ => new TextGrid(text, name, separator)).Value)
            .OfType<Grid>();
        return new TableChooser(new TextGrid(text, name, likeliest), others);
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
        bool declares = line.StartsWith("sep=", StringComparison.OrdinalIgnoreCase)
            && line[4..].TrimEnd(",;\t\" ").Length <= 1;
        if (!declares)
            return null;
        return line.Length > 4 && line[4] != '"' ? line[4] : '\t';
    }

    private static char[] SeparatorsOf(string text)
    {
        int end = text.AsSpan().IndexOfAny('\r', '\n');
        if (DeclaredSeparator(end < 0 ? text : text.AsSpan(0, end)) is { } declared)
            return [declared];
        IEnumerable<char> marks = Marks.Where(mark => text.Contains(mark, StringComparison.Ordinal));
        return [.. marks, TextGrid.Spaces, TextGrid.WideSpaces, TextGrid.None];
    }

    /// <summary>How well a separator splits the text, with the weightiest sign first.</summary>
    private static (bool HasColumns, bool SplitsNumbers, bool HasHeader, bool IsEven) Order(TextGrid sample)
    {
        var body = new TableBody(sample, ..);
        IReadOnlyList<int> rows = body.TypicalRows;
        bool splits = sample.Separator == TextGrid.None || 2 * rows.Count(row => sample.Cells(row) > 1) > rows.Count;

        // A number in a title must not pass for the table.
        if (!splits || rows.Count == 0 || Enumerable.Range(0, sample.Rows).Skip(rows[^1] + 1).Any(IsGlued))
            return default;

        // Nor must a last row that is cut short.
        int[] judged = [.. rows.Union(Enumerable.Range(0, rows[^1]).TakeLast(2).Where(IsGlued))];
        TableHeader? header = TableHeader.Find(sample, body);
        int top = header is { Row: { } headerRow, IsShifted: false } ? headerRow : body.FirstSureRow;
        return (
            HasColumns: true,
            SplitsNumbers: 2 * judged.Count(IsGlued) < judged.Length,
            HasHeader: header is not null,
            IsEven: Enumerable.Range(0, rows[^1]).Skip(top).All(row => sample.Cells(row) == sample.Cells(rows[^1])));

        bool IsGlued(int row) => Enumerable.Range(0, sample.Width(row))
            .Any(column => !sample.IsQuoted(row, column) && CellText.IsSeveralNumbers(sample.Text(row, column)));
    }
}
