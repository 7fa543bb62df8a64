using System.Buffers;
using SaMTPSO.IO.Matrices;

namespace SaMTPSO.IO.Tables;

/// <summary>
/// A text split into cells at one separator. Cells are places in the text, so a million rows need no million strings.
/// </summary>
internal sealed class TextGrid : Grid
{
    /// <summary>Separators that are no single letter: any white space, a tab or two spaces, and none at all.</summary>
    public const char Spaces = ' ', WideSpaces = '\u2003', None = '\n';

    private const int SampleCells = 100_000, SampleRows = 5;

    private readonly string _text;
    private readonly SearchValues<char> _cellEnds;
    private readonly List<Row> _rows = [];
    private readonly List<Range> _cells = [];
    private readonly List<(int Line, Range Text)> _comments = [];
    private (bool Point, bool Comma)? _decimalMarks;
    private int _at;
    private int _line = 1;

    /// <summary>A sample stops after the first rows.</summary>
    public TextGrid(string text, string name, char separator, bool isSample = false)
        : base(name)
    {
        _text = text;
        Separator = separator;
        _cellEnds = SearchValues.Create(HidesGaps ? " \t\u00A0\r\n" : $"{separator}\r\n");
        while (_at < text.Length && !(isSample && (Rows == Top || (Rows >= SampleRows && _cells.Count > SampleCells))))
            ReadLine();
    }

    public char Separator { get; }

    /// <summary>The first line on which a quoted cell runs on over what looks like another row.</summary>
    public int? SwallowingLine { get; private set; }

    /// <summary>The first comment that could be a row with a label such as #7.</summary>
    public int? HashedLine { get; private set; }

    public override int Rows => _rows.Count;

    public override bool HidesGaps => Separator is Spaces or WideSpaces;

    protected override string RowWord => "line";

    private ReadOnlySpan<char> Rest => _text.AsSpan(_at);

    /// <summary>The comments above a row, without their marks.</summary>
    public IEnumerable<string> CommentsAbove(int row) =>
        _comments
            .Where(comment => comment.Line < Line(row))
            .Select(comment => _text[comment.Text].TrimStart(' ', '\t', '#', '%'));

    public override int Cells(int row) => _rows[row].Cells;

    public override int Width(int row) => _rows[row].Width;

    public override int Line(int row) => _rows[row].Line;

    public override string Text(int row, int column) => IsQuoted(row, column)
        ? Content(row, column).ToString().Replace("\"\"", "\"", StringComparison.Ordinal).ReplaceLineEndings(" ")
        : Content(row, column).ToString();

    public override bool TryNumber(int row, int column, out double value) =>
        CellText.TryNumber(Content(row, column), out value);

    public override bool IsQuoted(int row, int column) => Raw(row, column) is ['"', .., '"'];

    /// <summary>1,234 and 1.234 are decimals only if the rest of the file agrees.</summary>
    public override string? Doubt(int row, int column)
    {
        ReadOnlySpan<char> cell = Content(row, column);
        bool comma = CellText.CouldBeThousands(cell, ',');
        if (!comma && !CellText.CouldBeThousands(cell, '.'))
            return null;

        (bool usesPoints, bool usesCommas) = _decimalMarks ??= FindDecimalMarks();
        bool isDecimal = comma ? !usesPoints && (usesCommas || Separator == ';') : !usesCommas;
        return isDecimal ? null
            : $"the {(comma ? "comma" : "point")} in {CellText.Quote(cell)} could mark decimals or thousands; use decimal points throughout, and no thousands mark";
    }

    private static ReadOnlySpan<char> Unquote(ReadOnlySpan<char> cell) =>
        cell is ['"', .., '"'] or ['\'', .., '\''] ? cell[1..^1].Trim() : cell;

    private ReadOnlySpan<char> Raw(int row, int column) =>
        column < _rows[row].Width ? _text.AsSpan(_cells[_rows[row].First + column]).Trim() : [];

    private ReadOnlySpan<char> Content(int row, int column) => Unquote(Raw(row, column));

    /// <summary>The marks in numbers that leave no doubt.</summary>
    private (bool Point, bool Comma) FindDecimalMarks()
    {
        bool point = false, comma = false;
        foreach (Range range in _cells)
        {
            ReadOnlySpan<char> cell = Unquote(_text.AsSpan(range).Trim());
            point = point || IsDecimalMark(cell, '.');
            comma = comma || IsDecimalMark(cell, ',');
        }

        return (point, comma);

        static bool IsDecimalMark(ReadOnlySpan<char> cell, char mark) =>
            cell.Contains(mark) && !CellText.CouldBeThousands(cell, mark) && CellText.TryNumber(cell, out _);
    }

    private void ReadLine()
    {
        int length = Rest.IndexOfAny('\r', '\n') is >= 0 and int end ? end : Rest.Length;
        ReadOnlySpan<char> line = Rest[..length].Trim();
        bool isComment = !line.IsEmpty && MatrixText.IsComment(line);
        if (isComment && Rows < Top && _comments.Count < Top)
            _comments.Add((_line, _at..(_at + length)));
        if (isComment && Rows > 0 && line is [_, > ' ', ..] && line.Contains(Separator) && line.ContainsAnyInRange('0', '9'))
            HashedLine ??= _line;
        if (line.IsEmpty || isComment || (Rows == 0 && TextTable.DeclaredSeparator(line) is not null))
            _at += length;
        else
            ReadRow();

        _at += Rest.StartsWith("\r\n") ? 2 : 1;
        _line++;
    }

    private void ReadRow()
    {
        int first = _cells.Count, line = _line, width = 0;
        do
        {
            Range cell = ReadCell();
            _cells.Add(cell);
            if (!Unquote(_text.AsSpan(cell).Trim()).IsEmpty)
                width = _cells.Count - first;
            if (_cells.Count > Matrix.NumberLimit + SampleCells)
                throw TooManyCells(Name);
        }
        while (PassSeparator());

        int cells = _cells.Count - first;
        _cells.RemoveRange(first + width, cells - width);
        if (width > 0)
            _rows.Add(new Row(line, first, width, cells));
        if (Rows > RowLimit + Top)
            throw TooManyRows(Name);
    }

    private Range ReadCell()
    {
        while (Rest is [' ' or '\t' or '\u00A0', ..] && (HidesGaps || Rest[0] != Separator))
            _at++;
        int start = _at;
        PassQuotes();
        while (true)
        {
            _at += Rest.IndexOfAny(_cellEnds) is >= 0 and int end ? end : Rest.Length;

            // Between spaces, "Time (s)" is one name.
            bool unitFollows = Separator == Spaces && Rest is [' ', '(' or '[', ..] && char.IsLetterOrDigit(_text[_at - 1])
                && char.IsLetter(_text[start]);
            bool wordFollows = Separator == WideSpaces && Rest is [' ', > ' ', ..];
            if (!unitFollows && !wordFollows)
                return start.._at;
            _at++;
        }
    }

    /// <summary>
    /// Quotes hide separators and line ends. One that is not closed at a cell's end is an ordinary letter.
    /// </summary>
    private void PassQuotes()
    {
        if (Rest is not ['"', ..])
            return;
        int close = _text.IndexOf('"', _at + 1);
        while (close >= 0 && _text.AsSpan(close) is ['"', '"', ..])
            close = _text.IndexOf('"', close + 2);
        if (close < 0 || (_text.AsSpan(close + 1) is [not ' ' and char next, ..] && !_cellEnds.Contains(next)))
            return;

        ReadOnlySpan<char> inside = _text.AsSpan(_at..close);
        if (inside.ContainsAny('\r', '\n'))
        {
            if (inside.Contains(Separator) && inside.ContainsAnyInRange('0', '9'))
                SwallowingLine ??= _line;
            _line += Math.Max(inside.Count('\n'), inside.Count('\r'));
        }

        _at = close + 1;
    }

    /// <summary>False at the end of the line.</summary>
    private bool PassSeparator()
    {
        if (HidesGaps)
        {
            _at = _text.Length - Rest.TrimStart(" \t\u00A0").Length;
            if (Rest is ['#', ' ', ..])
                _at += Rest.IndexOfAny('\r', '\n') is >= 0 and int end ? end : Rest.Length;
        }

        if (Rest is [] or ['\r' or '\n', ..])
            return false;
        _at += HidesGaps ? 0 : 1;
        return true;
    }

    private readonly record struct Row(int Line, int First, int Width, int Cells);
}
