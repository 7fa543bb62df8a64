using SaMTPSO.IO.Matrices;
using static System.FormattableString;

namespace SaMTPSO.IO.Tables;

/// <summary>
/// Tells a grid's titles, header, units, data and totals apart. A row that could be data is kept, or gets a warning.
/// </summary>
internal sealed class TableLayout
{
    private readonly Grid _grid;
    private readonly TableBody _body;
    private readonly Heading? _heading;
    private readonly TableHeader? _header;
    private readonly Action<string> _warn;
    private readonly int _first, _end;

    private TableLayout(Grid grid, TableBody body, Heading? heading, Action<string> warn)
    {
        _grid = grid;
        _body = body;
        _heading = heading;
        _warn = warn;
        WarnOfLostLines();
        _header = heading is null ? TableHeader.Find(grid, body) : TableHeader.Of(heading, grid, body);
        _first = FindFirstRow();
        _end = TableFooter.FindEnd(grid, body, _first, warn);
    }

    private IEnumerable<int> DataRows => Enumerable.Range(_first, _end - _first);

    /// <summary>The whole grid as one table.</summary>
    public static DataTable Read(Grid grid, Action<string> warn)
    {
        var body = new TableBody(grid, ..);
        if (body.TypicalRows.Count == 0)
            throw new InvalidInputException($"{grid.Name} holds no numbers{WhyNoNumbers(grid)}.");
        return new TableLayout(grid, body, heading: null, warn).ToTable();
    }

    /// <summary>The table under one heading.</summary>
    public static DataTable Read(Grid grid, Heading heading, Action<string> warn)
    {
        var body = new TableBody(grid, new TableExtent(grid, heading, warn).FindRows());
        if (body.TypicalRows.Count > 0)
            return new TableLayout(grid, body, heading, warn).ToTable();
        string advice = $"set header to the {grid.RowWord} of the column names";
        throw new InvalidInputException($"{grid.AtLine(heading.Line)} has no numbers under it; {advice}.");
    }

    private static string WhyNoNumbers(Grid grid)
    {
        const string Advice = "write a row on each line, with commas, semicolons, tabs or spaces between its cells";
        int last = Math.Min(grid.Rows, Grid.Top) - 1;
        if (last < 0)
            return $"; {Advice}";
        if (grid is TextGrid { HashedLine: { } line })
            return Invariant($" (line {line} is a comment); put quotes round a label that begins with # or %");

        string[] cells = grid.Texts(last);
        int spoilt = Array.FindIndex(
            cells, text => CellText.KindOf(text) == CellKind.Spoilt && !CellText.IsSeveralNumbers(text));
        if (spoilt >= 0)
            return $"; in {grid.Place(last)}, {grid.WhyNoNumber(last, spoilt)}";

        string cell = Array.Find(cells, text => text != "") ?? "";
        return grid.Width(last) == 1 && CellText.IsSeveralNumbers(cell)
            ? $" ({grid.Place(last)} is the one cell {CellText.Quote(cell)}); split the rows into columns, with no quotes round a row"
            : $" ({grid.Place(last)} begins {CellText.Quote(cell)}); {Advice}";
    }

    private void WarnOfLostLines()
    {
        if (_grid is TextGrid { SwallowingLine: { } quoted })
        {
            _warn($"{_grid.AtLine(quoted)}: a quoted cell runs on over the next line; "
                + "if that is a row of its own, remove the quotes.");
        }

        // Among rows without labels, one behind a # was put out of use on purpose.
        if (_grid is TextGrid { HashedLine: { } line } && _body.NumericColumns[0] > 0)
            _warn($"{_grid.AtLine(line)} is passed over as a comment; if it is a row, put quotes round its label.");
    }

    private int FindFirstRow()
    {
        int sure = _body.FirstSureRow;
        if (_heading is null && _header?.Row is null)
            return Enumerable.Range(0, sure).FirstOrDefault(row => _body.Count(row).IsData && !_grid.IsRule(row), sure);

        int first = _header?.Row + 1 ?? _body.Start;
        while (first < sure && PassOver(first))
            first++;
        return first;
    }

    /// <summary>Whether a row under the header is no data yet. It gets a warning if it could be.</summary>
    private bool PassOver(int row)
    {
        string[] cells = _grid.Texts(row);
        if (_grid.IsRule(row) || _body.IsUnits(row))
        {
            if (cells.Any(cell => cell == "1" || CellText.CarriesValue(cell) || cell is ['(', >= '0' and <= '9', ..]))
                _warn($"{_grid.At(row)} holds numbers, but is taken for a row of units and passed over.");
            return true;
        }

        bool isMarker = _body.IsMarker(row);
        bool isWords = !_grid.HasNumber(row) && _body.Count(row) is { Spoilt: 0, Texts: > 0 };
        if (!isMarker && !(isWords && _heading is not null))
            return false;
        bool couldBeLabel = _grid.Kind(_body.FirstSureRow, 0) == CellKind.Text;
        if (!isMarker || couldBeLabel || cells.Any(cell => cell.Any(char.IsDigit)))
            _warn($"{_grid.At(row)} is taken for units or a remark, and is passed over.");
        return true;
    }

    private DataTable ToTable()
    {
        int width = Math.Max(_header?.Names.Length ?? 0, DataRows.Max(_grid.Width));
        RequireEvenRows();
        if ((long)width * (_end - _first) > Matrix.NumberLimit)
            throw Grid.TooManyCells(_grid.Name);
        WarnOfDoubtfulTop();

        List<TableColumn> columns = [];
        foreach (int place in Enumerable.Range(0, width))
        {
            string name = _header?.Names.ElementAtOrDefault(place) ?? "";
            if (name == "" && DataRows.All(row => _grid.Text(row, place) == ""))
                continue;

            // pandas calls a saved index "Unnamed: 0" when it has read it back.
            bool isUnnamedFirst = name == "" && columns.Count == 0 && _header is not null;
            bool isIndex = isUnnamedFirst || name.StartsWith("Unnamed: 0", StringComparison.Ordinal);
            columns.Add(new TableColumn(place, name, isIndex) { RivalName = _header?.Rival?.Names.ElementAtOrDefault(place) });
        }

        return new DataTable(_grid, _first.._end, columns, _warn)
        {
            HeaderPlace = _header?.Row is { } row ? _grid.Place(row) : null,
            Hint = _header is null ? WhyNoHeader() : null,
        };
    }

    /// <summary>A cell too many or too few may have moved the others into the wrong columns.</summary>
    private void RequireEvenRows()
    {
        int typical = DataRows.FirstOrDefault(row => _grid.Width(row) == _body.Width, _first);
        bool lacksNames = _heading is not null && _header is { IsShifted: false }
            && (_header.Row is { } own ? _grid.Cells(own) : _header.Names.Length) < _body.Width;
        int model = lacksNames ? typical : _header?.Row ?? typical;
        int cells = _grid.Cells(model) + (_header is { IsShifted: true } ? 1 : 0);
        string advice = _grid is TextGrid { Separator: ',' }
            ? "write decimals with a point, put quotes round a cell that holds a comma"
            : "put quotes round a cell that holds the separator";
        if (lacksNames)
            AcceptShortHeader(_heading!, typical);
        bool warned = false;
        foreach (int row in DataRows)
        {
            bool isShort = _grid.Cells(row) <= _body.NumericColumns[^1];
            if (_grid.Width(row) > cells)
                throw new InvalidInputException($"{Uneven(row)}; {advice}, and give every column a name.");
            if ((_grid.HidesGaps || lacksNames) && _grid.Cells(row) < cells)
                throw new InvalidInputException($"{Uneven(row)}; the file may be cut short or a number missing.");
            if (isShort && !warned)
                _warn($"{Uneven(row)}; the last ones are taken to be empty.");
            warned |= isShort;
        }

        string Uneven(int row) =>
            Invariant($"{_grid.At(row)}: it has {_grid.Cells(row)} cells, but {_grid.Place(model)} calls for {cells}");
    }

    /// <summary>Only the user can tell which columns lack a name: pandas would take them for the first.</summary>
    private void AcceptShortHeader(Heading heading, int typical)
    {
        string names = heading.Names.Length == 1 ? "1 name" : Invariant($"{heading.Names.Length} names");
        string fault = Invariant(
            $"{_grid.AtLine(heading.Line)} has {names} for the {_body.Width} cells of {_grid.Place(typical)}");
        bool commasMayBeDecimal = _grid is TextGrid { Separator: ',' } && !_body.TypicalRows.Any(
            row => _grid.NumbersIn(row).Any(column => _grid.Text(row, column).Contains('.', StringComparison.Ordinal)));
        if (commasMayBeDecimal)
            throw new InvalidInputException($"{fault}; write decimals with a point, and give every column a name.");
        if (heading.Row is null)
            throw new InvalidInputException($"{fault}; give every column a name.");
        if (!heading.IsGiven)
        {
            throw new InvalidInputException($"{fault}; give every column a name, "
                + Invariant($"or write header = {heading.Line} if the names are those of the first columns."));
        }

        _warn($"{fault}, so the names are given to the first columns.");
    }

    private void WarnOfDoubtfulTop()
    {
        foreach (int row in Enumerable.Range(0, _heading is null ? _header?.Row ?? _first : 0))
        {
            if (_grid.Width(row) >= _body.Width && _body.Count(row) is { Numbers: > 0 } tally && tally.Numbers > tally.Texts)
                _warn($"{_grid.At(row)} holds numbers, but is taken for a title and passed over.");
        }

        if (_header is { Row: { } headerRow, IsNumbered: false })
        {
            string[] names = [.. _body.NumericColumns.Select(column => _header.Names.ElementAtOrDefault(column) ?? "")];
            bool holdsNumbers = names.Any(name => CellText.TryNumber(name, out _))
                || names.All(name => CellText.CarriesValue(name));
            if (holdsNumbers && _heading is not { IsGiven: true })
            {
                _warn(
                    $"{_grid.At(headerRow)} holds numbers, but is taken for the header; if it is data, write plain numbers in it.");
            }

            if (_header.IsShifted && !_grid.IsQuoted(_first, 0))
                _warn($"{_grid.At(headerRow)} has one name too few, so the first column is taken for an index.");
        }
        else if (_header is null && _body.Count(_first) is { Texts: > 0 })
        {
            _warn($"{_grid.At(_first)} is read as data; if it is the header, begin each name with a letter.");
        }
        else if (_header is null && _first + 1 < _end && PandasHeader.CouldBe(_grid.Texts(_first), HasDecimals()))
        {
            _warn(PandasHeader.Warning(_grid.At(_first)));
        }

        bool HasDecimals() => DataRows.Take(Grid.Top).SelectMany(_grid.Texts).Any(cell => cell.AsSpan().ContainsAny('.', ','));
    }

    private string? WhyNoHeader()
    {
        int words = Enumerable.Range(_first, Math.Min(_end - _first, Grid.Top))
            .FirstOrDefault(row => _body.Count(row) is { Numbers: 0, Texts: > 0 }, -1);
        if (words >= 0)
            return $"{_grid.Place(words)} is not taken for one, since {_grid.Place(_first)} above it holds numbers";
        return _first == 0 ? null : Invariant(
            $"{_grid.Place(_first - 1)} is not taken for one, since it has {_grid.Width(_first - 1)} cells and {_grid.Place(_first)} has {_grid.Width(_first)}");
    }
}
