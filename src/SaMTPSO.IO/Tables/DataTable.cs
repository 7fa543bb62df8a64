using SaMTPSO.IO.Matrices;
using static System.FormattableString;

namespace SaMTPSO.IO.Tables;

/// <summary>A column of a table.</summary>
/// <param name="Place">Its column in the grid.</param>
/// <param name="Name">Empty if it has none.</param>
/// <param name="IsIndex">Whether it holds the row labels that pandas and R add.</param>
internal sealed record TableColumn(int Place, string Name, bool IsIndex = false)
{
    /// <summary>The cell above its name, which is the real name if that one is a unit.</summary>
    public string? RivalName { get; init; }
}

/// <summary>Rows under named columns. A column is read only when asked for, so the others may hold anything.</summary>
internal sealed class DataTable
{
    private const int ListedColumns = 20;

    private readonly Grid _grid;
    private readonly int _first;
    private readonly IReadOnlyList<TableColumn> _columns;
    private readonly Action<string>? _warn;
    private readonly string[] _positions;
    private readonly bool?[] _holdsOnlyNumbers;
    private ILookup<string, int>[]? _spellings;

    public DataTable(Grid grid, Range rows, IReadOnlyList<TableColumn> columns, Action<string>? warn = null)
    {
        _grid = grid;
        _columns = columns;
        _warn = warn;
        _holdsOnlyNumbers = new bool?[columns.Count];
        (_first, Rows) = rows.GetOffsetAndLength(grid.Rows);
        if (Rows == 0)
            throw new InvalidInputException($"{Name} holds no numbers; save it again.");
        if (Rows > Grid.RowLimit)
            throw Grid.TooManyRows(Name);

        int count = 0;
        _positions = [.. columns.Select(column => column.IsIndex ? "(index)" : NameByPosition(++count))];
        Headers = [.. columns.Select((column, i) => column.Name == "" ? _positions[i] : column.Name)];
        HasHeader = columns.Any(column => column.Name != "");
    }

    /// <summary>What messages call the table.</summary>
    public string Name => _grid.Name;

    public int Rows { get; }

    /// <summary>A column without a name is called c1, c2, … by its position, and an index "(index)".</summary>
    public IReadOnlyList<string> Headers { get; }

    public bool HasHeader { get; }

    /// <summary>The header's line, if it has one of its own.</summary>
    public string? HeaderPlace { get; init; }

    /// <summary>A clause on why a column may be missing.</summary>
    public string? Hint { get; init; }

    /// <summary>Each row's line in the file.</summary>
    public IReadOnlyList<int> Lines => [.. Enumerable.Range(_first, Rows).Select(_grid.Line)];

    public static string NameByPosition(int position) => Invariant($"c{position}");

    public static DataTable Of(string name, Matrix matrix)
    {
        if (matrix.Rows > Grid.RowLimit)
            throw Grid.TooManyRows(name);
        var grid = ValueGrid.Of(name, matrix);
        return new DataTable(grid, .., [.. Enumerable.Range(0, grid.Cells(0)).Select(place => new TableColumn(place, ""))]);
    }

    public static DataTable Of(string name, IReadOnlyList<(string Name, ValueColumn Values)> columns, string? hint = null)
    {
        var grid = new ValueGrid(name, [.. columns.Select(column => column.Values)]);
        TableColumn[] named = [.. columns.Select((column, place) => new TableColumn(place, column.Name.Trim()))];
        return new DataTable(grid, .., named) { Hint = hint };
    }

    public int Find(string header) => TryFind(header) ?? throw NoColumn(header);

    /// <summary>By its exact name, then in any case, then without its unit, then by its position.</summary>
    public int? TryFind(string header)
    {
        _spellings ??=
        [
            Spellings(column => _columns[column].Name, StringComparer.Ordinal),
            Spellings(column => _columns[column].Name, StringComparer.OrdinalIgnoreCase),
            Spellings(column => Bare(_columns[column].Name), StringComparer.Ordinal),
            Spellings(column => Bare(_columns[column].Name), StringComparer.OrdinalIgnoreCase),
            Spellings(column => _positions[column], StringComparer.OrdinalIgnoreCase),
            Spellings(column => Bare(_columns[column].RivalName ?? ""), StringComparer.OrdinalIgnoreCase),
        ];
        header = header.Trim();
        if (header == "" || Array.Find(_spellings, spelling => spelling.Contains(header)) is not { } found)
            return null;
        if (found[header].ToArray() is not [int only])
        {
            throw new InvalidInputException(
                $"{Name} has several columns that '{header}' could mean ({List(found[header])}); give each a name of its own.");
        }

        if (found == _spellings[^1])
            _warn?.Invoke($"{Name}, {HeaderPlace} is taken for a row of units, and is passed over.");
        return only;
    }

    public double[] Numbers(int column) => Numbers(column, [.. Enumerable.Range(0, Rows)], advise: _ => "");

    /// <summary>Those of some rows. <paramref name="advise"/> may add to the complaint about a cell's text.</summary>
    public double[] Numbers(int column, int[] rows, Func<string, string> advise)
    {
        int place = _columns[column].Place;
        double[] numbers = new double[rows.Length];
        for (int i = 0; i < rows.Length; i++)
        {
            int row = _first + rows[i];
            string? fault = _grid.TryNumber(row, place, out numbers[i])
                ? _grid.Doubt(row, place)
                : _grid.WhyNoNumber(row, place);
            if (fault is not null)
                throw Fault(row, column, fault + advise(Text(rows[i], column)));
        }

        if (_grid.DoubtOfColumn(place) is { } doubt)
            Warn($"{Name}: {doubt}.");
        return numbers;
    }

    public bool HoldsOnlyNumbers(int column) => _holdsOnlyNumbers[column] ??=
        Enumerable.Range(_first, Rows).All(row => _grid.TryNumber(row, _columns[column].Place, out _));

    public string Text(int row, int column) => _grid.WhyUnknown(_first + row, _columns[column].Place) is { } fault
        ? throw Fault(_first + row, column, fault)
        : _grid.Text(_first + row, _columns[column].Place);

    public string[] Texts(int column) => [.. Enumerable.Range(0, Rows).Select(row => Text(row, column))];

    /// <summary>The table and a row's line in it, as a message begins.</summary>
    public string At(int row) => _grid.At(_first + row);

    public void Warn(string sentence) => _warn?.Invoke(sentence);

    public bool IsIndex(int column) => _columns[column].IsIndex;

    /// <summary>Whether a column is mostly words, or is empty. One of faulty numbers is not.</summary>
    public bool IsText(int column)
    {
        CellKind[] kinds = [.. Enumerable.Range(_first, Math.Min(Rows, Grid.Top))
            .Select(row => _grid.Kind(row, _columns[column].Place))];
        int filled = kinds.Count(kind => kind != CellKind.Empty);
        return filled == 0 || 2 * kinds.Count(kind => kind == CellKind.Text) > filled;
    }

    /// <summary>The columns that are neither text nor an index.</summary>
    public int[] NumericColumns() =>
        [.. Enumerable.Range(0, Headers.Count).Where(column => !IsIndex(column) && !IsText(column))];

    public Matrix ToMatrix(IReadOnlyList<int> columns)
    {
        double[] values = new double[Rows * columns.Count];
        for (int i = 0; i < columns.Count; i++)
        {
            double[] numbers = Numbers(columns[i]);
            for (int row = 0; row < Rows; row++)
                values[(row * columns.Count) + i] = numbers[row];
        }

        return new Matrix(Rows, columns.Count, values) { Lines = Lines };
    }

    /// <summary>Some columns' names, for a message.</summary>
    public string List(IEnumerable<int> columns) => string.Join(", ", columns
        .Take(ListedColumns + 1)
        .Select((column, i) => i < ListedColumns ? CellText.Shorten(Headers[column]) : "…"));

    /// <summary>A header as a formula can spell it: "Flow rate (l/s)" is Flow_rate.</summary>
    private static string Bare(string header)
    {
        int unit = header.AsSpan().IndexOfAny("([/,");
        string name = unit > 0 ? header[..unit] : header;
        return string.Join('_', name.Split([' ', '\u00A0', '-', '.'], StringSplitOptions.RemoveEmptyEntries));
    }

    private ILookup<string, int> Spellings(Func<int, string> spell, StringComparer comparer) =>
        Enumerable.Range(0, _columns.Count).ToLookup(spell, comparer);

    private InvalidInputException Fault(int row, int column, string fault) =>
        new($"{_grid.At(row)}, column {CellText.Quote(Headers[column])}: {fault}.");

    private InvalidInputException NoColumn(string header)
    {
        if (IsText(0) && Texts(0).Contains(header, StringComparer.OrdinalIgnoreCase))
            return new($"{Name} has '{header}' at the start of a row, not above a column; transpose the table.");

        string all = List(Enumerable.Range(0, Headers.Count));
        string hint = Hint is null ? "" : $" ({Hint})";
        if (!HasHeader)
        {
            return new(
                $"{Name} has no column '{header}', because it has no header{hint}; name the columns in a row above the numbers, or call them {all}.");
        }

        string advice = Spelling.Advice(header, [.. Headers.Take(ListedColumns).Select(name => CellText.Shorten(name))]);
        return new(
            $"{Name} has no column '{header}'{hint}; its columns are {all}{(advice.EndsWith('?') ? $"; {advice}" : ".")}");
    }
}
