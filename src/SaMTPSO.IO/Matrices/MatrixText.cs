using System.Globalization;
using System.Text.RegularExpressions;
using SaMTPSO.IO.Tables;
using static System.FormattableString;

namespace SaMTPSO.IO.Matrices;

/// <summary>
/// Reads bare numbers as people and spreadsheets save them, with no use for a header. The only real doubt is whether
/// a comma separates numbers or marks a decimal, so the text is read both ways, and refused if both fit and disagree.
/// </summary>
internal sealed partial class MatrixText
{
    private const int HeadingLimit = 100;

    private readonly string _name;
    private readonly bool _decimalComma;
    private readonly List<double> _values = [];
    private readonly List<int> _lines = [];
    private readonly List<(int Line, string Text)> _headings = [];
    private string _firstRow = "";
    private bool _hasComment;
    private int _columns;
    private int _progress;
    private string? _error;

    // What the numbers say about the decimal mark, when a comma may be one.
    private bool _sawPoint, _sawComma, _commaIsCertain;
    private string? _maybeThousands;

    private MatrixText(string name, bool decimalComma) => (_name, _decimalComma) = (name, decimalComma);

    /// <summary>Reads the numbers in a file's text.</summary>
    /// <param name="text">The file's text.</param>
    /// <param name="name">What messages call the file.</param>
    /// <param name="fits">Whether the caller can use a table of so many rows and columns. It settles doubts; it refuses nothing.</param>
    /// <param name="warn">Hears of a heading that could have been a row.</param>
    public static Matrix Parse(string text, string name, Func<int, int, bool>? fits = null, Action<string>? warn = null) =>
        Choose(text, name, fits).ToMatrix(warn);

    /// <summary>A spreadsheet's error cell, such as #DIV/0!, is no comment.</summary>
    public static bool IsComment(ReadOnlySpan<char> line) => line[0] == '%' || (line[0] == '#' && !SpreadsheetError().IsMatch(line));

    private static MatrixText Choose(string text, string name, Func<int, int, bool>? fits)
    {
        text = text.Replace('\u2212', '-').Replace('\u2013', '-').Replace('\u00A0', ' ').Replace('\u202F', ' ').Replace("\u200B", "", StringComparison.Ordinal);
        var withPoints = new MatrixText(name, decimalComma: false);
        withPoints.Read(text);
        if (!text.Contains(',', StringComparison.Ordinal))
            return withPoints;

        var withCommas = new MatrixText(name, decimalComma: true);
        withCommas.Read(text);

        // The reading that got further is the one meant, so its complaint is the useful one.
        if (withPoints._error is not null || withCommas._error is not null)
            return withCommas._progress > withPoints._progress ? withCommas : withPoints;
        if (withPoints._values.SequenceEqual(withCommas._values))
            return withPoints;

        bool pointsFit = fits?.Invoke(withPoints._lines.Count, withPoints._columns) ?? true;
        bool commasFit = fits?.Invoke(withCommas._lines.Count, withCommas._columns) ?? true;
        return pointsFit && commasFit
            ? throw new InvalidInputException(Invariant($"{name}, line {withPoints._lines[0]}: a comma here could separate two numbers or mark a decimal; write decimals with a point."))
            : commasFit ? withCommas : withPoints;
    }

    private static string Quote(ReadOnlySpan<char> cell) => cell.Length <= 30 ? $"'{cell}'" : $"'{cell[..30]}…'";

    /// <summary>A title or header begins with a word and is mostly words. A row of numbers with a typo in it is neither.</summary>
    private static bool IsHeading(ReadOnlySpan<char> line)
    {
        int words = 0, numbers = 0;
        foreach (Range range in line.SplitAny(" \t,;|\"'"))
        {
            ReadOnlySpan<char> cell = line[range].TrimStart("+-.(");
            if (cell.IsEmpty)
                continue;
            bool isNumber = char.IsDigit(cell[0]) || cell is "nan" or "NaN" or "NAN" or "inf" or "Inf" or "Infinity" or "NA" or "N/A";
            if (isNumber && words == 0)
                return false;
            (words, numbers) = isNumber ? (words, numbers + 1) : (words + 1, numbers);
        }

        return numbers == 0 || (words > 1 && 2 * words > numbers);
    }

    /// <summary>Columns go by position, so a header such as x2,x1 would be silently misread.</summary>
    private static bool NumbersItsColumnsOutOfOrder(ReadOnlySpan<char> heading)
    {
        int last = -1;
        bool outOfOrder = false;
        foreach (Range range in heading.SplitAny(" \t,;|\"'"))
        {
            if (heading[range].IsEmpty)
                continue;
            if (heading[range][0] is not ('x' or 'X') || !int.TryParse(heading[range][1..].Trim("_[]()"), CultureInfo.InvariantCulture, out int index))
                return false;
            (outOfOrder, last) = (outOfOrder || index < last, index);
        }

        return outOfOrder;
    }

    [GeneratedRegex(@"^#(N/A|N/V|NV\b|##|[A-Z/0]+[!?])")]
    private static partial Regex SpreadsheetError();

    [GeneratedRegex(@"[\p{Sc}<>~≈≤≥]")]
    private static partial Regex SignedAmount();

    private void Read(string text)
    {
        int number = 0;
        foreach (ReadOnlySpan<char> raw in text.AsSpan().EnumerateLines())
        {
            number++;

            // Spreadsheets pad rows with empty cells, and scripts print them in brackets.
            ReadOnlySpan<char> line = raw.Trim().Trim(" \t,;|[]");
            _hasComment |= _lines.Count == 0 && !line.IsEmpty && IsComment(line);
            if (line.IsEmpty || IsComment(line) || line.IndexOfAnyExcept(" \t,;\"") < 0)
                continue;
            bool isHeading = _lines.Count == 0 && _headings.Count < HeadingLimit && IsHeading(line);
            string? problem = isHeading ? ReadHeading(line, number) : ReadRow(line, number);
            if (problem is not null)
            {
                _error = Invariant($"{_name}, line {number}: {problem}.");
                return;
            }
        }

        if (_lines.Count == 0)
            _error = $"{_name} holds no numbers; write one row of numbers on each line.";
        else
            _progress = int.MaxValue;
    }

    private string? ReadHeading(ReadOnlySpan<char> line, int number)
    {
        _headings.Add((number, line.ToString()));
        return NumbersItsColumnsOutOfOrder(line) ? "the header has the columns out of order; put them in the order x1, x2, …" : null;
    }

    /// <summary>Null, or what is wrong with the row.</summary>
    private string? ReadRow(ReadOnlySpan<char> line, int number)
    {
        if (_lines.Count == 0)
            _firstRow = line.ToString();

        // With any other separator in the row, a comma cannot be one too.
        char separator = line.Contains(';') ? ';' : line.Contains('|') ? '|'
            : line.Contains(',') && (!_decimalComma || line.Contains("\",", StringComparison.Ordinal)) ? ','
            : line.Contains('\t') ? '\t' : ' ';
        int count = 0;
        while (!line.IsEmpty)
        {
            int closingQuote = line[0] == '"' ? line[1..].IndexOf('"') + 1 : 0;
            int end = separator is ' ' or '\t' ? line[closingQuote..].IndexOfAny(' ', '\t') : line[closingQuote..].IndexOf(separator);
            end = end < 0 ? line.Length : end + closingQuote;
            if (ReadCell(line[..end].Trim().Trim("\"'").Trim(), separator, number) is { } problem)
                return problem;
            line = line[Math.Min(end + 1, line.Length)..].TrimStart();
            count++;
        }

        if (_lines.Count > 0 && count != _columns)
            return Invariant($"it has {count} numbers, but line {_lines[0]} has {_columns}; the file may be cut short or a number missing");
        _columns = count;
        _lines.Add(number);
        return null;
    }

    private string? ReadCell(ReadOnlySpan<char> cell, char separator, int number)
    {
        if (cell.IsEmpty)
            return "a cell is empty; put a number in it";
        if (_values.Count == Matrix.NumberLimit)
            return Invariant($"the file holds more than the limit of {Matrix.NumberLimit:N0} numbers");

        int comma = _decimalComma ? cell.IndexOf(',') : -1;
        ReadOnlySpan<char> digits = comma < 0 ? cell : string.Concat(cell[..comma], ".", cell[(comma + 1)..]);
        if (!double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) || !double.IsFinite(value))
            return $"{Quote(cell)} is not a finite number; write it like -1234.5 or 1e-3";

        _progress++;
        _sawPoint |= cell.Contains('.');
        if (comma >= 0)
        {
            _sawComma = true;
            if (separator != ';' && cell.Length - comma == 4 && cell[..comma].TrimStart("+-") is { Length: > 0 and <= 3 } and [not '0', ..])
                _maybeThousands ??= Invariant($"{_name}, line {number}: the comma in {Quote(cell)} could mark decimals or thousands; write it with a point, or with no comma.");
            else
                _commaIsCertain = true;
        }

        if (_sawPoint && _sawComma)
            return $"by {Quote(cell)} the file has used both points and commas in numbers; use one decimal mark and no thousands mark";
        _values.Add(value);
        return null;
    }

    private string[] CellsOf(string line)
    {
        char[] separators = line.AsSpan().ContainsAny(';', '|') ? [';', '|'] : line.Contains('\t', StringComparison.Ordinal) ? ['\t']
            : !_decimalComma && line.Contains(',', StringComparison.Ordinal) ? [','] : [' '];
        return [.. line.Split(separators, StringSplitOptions.RemoveEmptyEntries).Select(cell => cell.Trim(' ', '"', '\''))];
    }

    /// <summary>A heading with a value for every column may be a row whose numbers are spoilt, as in $1.5,$2,$3.</summary>
    private void CheckHeading(int line, string[] cells, Action<string>? warn)
    {
        int values = cells.Count(cell => CellText.KindOf(cell) is CellKind.Number or CellKind.Spoilt || CellText.CarriesValue(cell));
        bool isRow = cells.Length == _columns && cells.All(cell => CellText.KindOf(cell) != CellKind.Text && cell.Any(char.IsDigit));
        if (isRow && _columns > 1 && SignedAmount().IsMatch(cells[0]))
            throw new InvalidInputException(Invariant($"{_name}, line {line}: {CellText.WhyNoNumber(cells[0])}."));

        bool isRule = cells.All(cell => !cell.AsSpan().ContainsAnyExcept('-', '='));
        bool isPartlyRow = cells.Length == _columns && cells.Any(cell => CellText.KindOf(cell) == CellKind.Number);
        if (!isRule && (isPartlyRow || values >= _columns))
            warn?.Invoke(Invariant($"{_name}, line {line} is taken for a heading and passed over; if it is a row, write plain numbers in it."));
    }

    private Matrix ToMatrix(Action<string>? warn)
    {
        if ((_error ?? (_commaIsCertain ? null : _maybeThousands)) is { } error)
            throw new InvalidInputException(error);
        foreach ((int line, string text) in _headings)
            CheckHeading(line, CellsOf(text), warn);

        bool couldBePandas = _headings.Count == 0 && _lines.Count > 1 && PandasHeader.CouldBe(CellsOf(_firstRow), _sawPoint || _sawComma);
        return new Matrix(_lines.Count, _columns, [.. _values])
        {
            Lines = _lines,
            HasHeading = _hasComment || _headings.Count > 0,
            MayBeginWithPandasHeader = couldBePandas,
        };
    }
}
