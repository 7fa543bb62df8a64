using System.Buffers;
using SaMTPSO.IO.Matrices;

namespace SaMTPSO.IO.Tables;

/// <summary>
/// A text split into cells, for tables and bare numbers alike. Cells are places in the text, so a million rows need no
/// million strings.
/// </summary>
internal sealed class TextGrid : Grid
{
    /// <summary>Separators that are no single letter: any white space, a tab or two spaces, and none at all.</summary>
    public const char Spaces = ' ', WideSpaces = '\u2003', None = '\n';

    /// <summary>
    /// Loose separators, for bare numbers: each line is split at the one that it has, and may stand in brackets.
    /// </summary>
    public const char Any = '\uFFFE', AnyButComma = '\uFFFF';

    private const int SampleCells = 100_000, SampleRows = 5;

    /// <summary>Spreadsheets pad rows with empty cells, and scripts print them in brackets.</summary>
    private const string Padding = " \t,;|[]";

    private static readonly SearchValues<char> GapsAndLineEnds = SearchValues.Create(" \t\u00A0\r\n");

    private readonly string _text;
    private readonly List<Row> _rows = [];
    private readonly List<Range> _cells = [];
    private readonly List<(int Line, int NextRow, Range Text)> _comments = [];
    private ILookup<int, (int Line, Range Text)>? _commentsByNextRow;
    private (bool Point, bool Comma)? _decimalMarks;
    private int _at, _end;
    private char _separator;
    private int _line = 1;

    /// <summary>A sample stops after the first rows. A loose text is split as <see cref="Reaches"/> asks.</summary>
    public TextGrid(string text, string name, char separator, bool isSample = false)
        : base(name)
    {
        _text = text;
        _end = text.Length;
        Separator = _separator = separator;
        while (_at < text.Length && !IsLoose && !(isSample && IsEnoughForSample))
            ReadLine();
    }

    public char Separator { get; }

    /// <summary>The first line on which a quoted cell runs on over what looks like another row.</summary>
    public int? SwallowingLine { get; private set; }

    /// <summary>The first comment that could be a row with a label such as #7.</summary>
    public int? HashedLine { get; private set; }

    public override int Rows => _rows.Count;

    public override bool HidesGaps => Separator is Spaces or WideSpaces;

    public override string RowWord => "line";

    private bool IsLoose => Separator is Any or AnyButComma;

    private bool IsEnoughForSample => Rows == Top || (Rows >= SampleRows && _cells.Count > SampleCells);

    private bool SplitsAtGaps => _separator is Spaces or WideSpaces;

    /// <summary>What is left of the text, or of a loose line.</summary>
    private ReadOnlySpan<char> Rest => _text.AsSpan(_at.._end);

    /// <summary>Splits lines until there is such a row, so that a wrong separator is given up at little cost.</summary>
    public bool Reaches(int row)
    {
        while (row >= Rows && _at < _text.Length)
            ReadLine();
        return row < Rows;
    }

    /// <summary>The comments at the top of the text that are above a row, without their marks.</summary>
    public IEnumerable<string> CommentsAbove(int row) =>
        _comments.Take(Top).Where(comment => comment.NextRow <= row).Select(comment => WithoutMark(comment.Text));

    public override IEnumerable<(int Line, string Text)> CommentsJustAbove(int row)
    {
        _commentsByNextRow ??= _comments.ToLookup(comment => comment.NextRow, comment => (comment.Line, comment.Text));
        return _commentsByNextRow[row].Select(comment => (comment.Line, WithoutMark(comment.Text)));
    }

    /// <summary>numpy.savetxt writes its header as it is given, whatever separates the numbers.</summary>
    public override string[]? SplitNames(string text, int count) =>
        ((char[])[HidesGaps ? ',' : Separator, ',', Spaces, WideSpaces])
            .Select(separator => new TextGrid(text, Name, separator))
            .Select(split => split.Rows == 1 ? split.Texts(0) : [])
            .FirstOrDefault(cells => cells.Length == count && !cells.Any(cell => CellText.TryNumber(cell, out _)));

    public override int Cells(int row) => _rows[row].Cells;

    public override int Width(int row) => _rows[row].Width;

    public override int Line(int row) => _rows[row].Line;

    public char SeparatorIn(int row) => _rows[row].Separator;

    public override string Text(int row, int column) => IsQuoted(row, column)
        ? Content(row, column).ToString().Replace("\"\"", "\"", StringComparison.Ordinal).ReplaceLineEndings(" ")
        : Content(row, column).ToString();

    /// <summary>A cell as it was written, with any quotes.</summary>
    public ReadOnlySpan<char> Raw(int row, int column) =>
        column < _rows[row].Width ? _text.AsSpan(_cells[_rows[row].First + column]).Trim() : [];

    /// <summary>A row as it was written.</summary>
    public ReadOnlySpan<char> Whole(int row) =>
        _text.AsSpan(_cells[_rows[row].First].Start.._cells[_rows[row].First + Width(row) - 1].End);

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
        return isDecimal ? null : CellText.WhyDoubtful(cell);
    }

    private static ReadOnlySpan<char> Unquote(ReadOnlySpan<char> cell) =>
        cell is ['"', .., '"'] or ['\'', .., '\''] ? cell[1..^1].Trim() : cell;

    private string WithoutMark(Range comment) => _text[comment].TrimStart(' ', '\t', '#', '%');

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

    /// <summary>With any other separator in a loose line, a comma cannot be one too.</summary>
    private char SeparatorOf(ReadOnlySpan<char> line) => line switch
    {
        _ when line.Contains(';') => ';',
        _ when line.Contains('|') => '|',
        _ when line.Contains(Separator == Any ? "," : "\",", StringComparison.Ordinal) => ',',
        _ => Spaces,
    };

    private bool LooksLikeRow(ReadOnlySpan<char> text) => text.Contains(Separator) && text.ContainsAnyInRange('0', '9');

    private void ReadLine()
    {
        int length = Rest.IndexOfAny('\r', '\n') is >= 0 and int end ? end : Rest.Length;
        ReadOnlySpan<char> line = IsLoose ? Rest[..length].Trim().Trim(Padding) : Rest[..length].Trim();
        bool isComment = !line.IsEmpty && CellText.IsComment(line);
        if (isComment && _comments.Count < RowLimit)
            _comments.Add((_line, Rows, _at..(_at + length)));
        if (isComment && Rows > 0 && line is [_, > ' ', ..] && LooksLikeRow(line))
            HashedLine ??= _line;
        if (line.IsEmpty || isComment || (Rows == 0 && !IsLoose && TextTable.DeclaredSeparator(line) is not null))
            _at += length;
        else if (IsLoose)
            ReadLooseRow(line, lineEnd: _at + length);
        else
            ReadRow();

        _at += Rest.StartsWith("\r\n") ? 2 : 1;
        _line++;
    }

    private void ReadLooseRow(ReadOnlySpan<char> line, int lineEnd)
    {
        _at += Rest.IndexOf(line[0]);
        _end = _at + line.Length;
        _separator = SeparatorOf(line);
        if (line.ContainsAnyExcept(" \t,;\""))
            ReadRow();
        (_at, _end) = (lineEnd, _text.Length);
    }

    private void ReadRow()
    {
        int first = _cells.Count, line = _line, width = 0;
        do
        {
            Range cell = ReadCell();
            _cells.Add(cell);
            if (IsLoose || !Unquote(_text.AsSpan(cell).Trim()).IsEmpty)
                width = _cells.Count - first;
            if (_cells.Count > Matrix.NumberLimit + SampleCells)
                throw TooManyCells(Name);
        }
        while (PassSeparator());

        int cells = _cells.Count - first;
        _cells.RemoveRange(first + width, cells - width);
        if (width > 0)
            _rows.Add(new Row(line, first, width, cells, _separator));
        if (Rows > RowLimit + Top && !IsLoose)
            throw TooManyRows(Name);
    }

    private Range ReadCell()
    {
        while (Rest is [' ' or '\t' or '\u00A0', ..] && (SplitsAtGaps || Rest[0] != _separator))
            _at++;
        int start = _at;
        PassQuotes();
        while (true)
        {
            _at += LengthOfCell(Rest);

            // Between spaces, "Time (s)" is one name.
            bool unitFollows = Separator == Spaces && Rest is [' ', '(' or '[', ..]
                && char.IsLetterOrDigit(_text[_at - 1]) && char.IsLetter(_text[start]);
            bool wordFollows = Separator == WideSpaces && Rest is [' ', > ' ', ..];
            if (!unitFollows && !wordFollows)
                return start.._at;
            _at++;
        }
    }

    private int LengthOfCell(ReadOnlySpan<char> text)
    {
        int end = SplitsAtGaps ? text.IndexOfAny(GapsAndLineEnds) : text.IndexOfAny(_separator, '\r', '\n');
        return end < 0 ? text.Length : end;
    }

    /// <summary>
    /// Quotes hide separators and line ends. One that is not closed at a cell's end is an ordinary letter.
    /// </summary>
    private void PassQuotes()
    {
        if (Rest is not ['"', ..])
            return;
        int close = QuoteFrom(_at + 1);
        while (close >= 0 && _text.AsSpan(close.._end) is ['"', '"', ..])
            close = QuoteFrom(close + 2);
        if (close < 0 || (_text.AsSpan((close + 1).._end) is [not ' ', ..] next && LengthOfCell(next[..1]) > 0))
            return;

        ReadOnlySpan<char> inside = _text.AsSpan(_at..close);
        if (inside.ContainsAny('\r', '\n'))
        {
            if (LooksLikeRow(inside))
                SwallowingLine ??= _line;
            _line += Math.Max(inside.Count('\n'), inside.Count('\r'));
        }

        _at = close + 1;

        int QuoteFrom(int start) => _text.IndexOf('"', start, _end - start);
    }

    /// <summary>False at the end of the line.</summary>
    private bool PassSeparator()
    {
        if (SplitsAtGaps)
        {
            _at = _end - (IsLoose ? Rest.TrimStart() : Rest.TrimStart(" \t\u00A0")).Length;
            if (Rest is ['#', ' ', ..] && !IsLoose)
                _at += Rest.IndexOfAny('\r', '\n') is >= 0 and int end ? end : Rest.Length;
        }

        if (Rest is [] or ['\r' or '\n', ..])
            return false;
        _at += SplitsAtGaps ? 0 : 1;
        return true;
    }

    private readonly record struct Row(int Line, int First, int Width, int Cells, char Separator);
}
