using SaMTPSO.IO.Matrices;
using static System.FormattableString;

namespace SaMTPSO.IO.Tables;

/// <summary>
/// Takes every cell of a <see cref="TextGrid"/> for a number, with no use for a header. The only real doubt is whether
/// a comma separates numbers or marks a decimal, so the text is split both ways, and refused if both fit and disagree.
/// </summary>
internal sealed class BareNumbers
{
    private readonly TextGrid _grid;
    private readonly int _firstRow;
    private readonly List<double> _values = [];
    private readonly string? _fault;
    private bool _hasPoint, _hasComma, _commasAreDecimal;
    private string? _doubtOfCommas;

    private BareNumbers(TextGrid grid)
    {
        _grid = grid;
        _firstRow = BareHeadings.Count(grid);
        _fault = BareHeadings.FindMisleading(grid, _firstRow) ?? ReadRows();
    }

    private int Rows => _grid.Rows - _firstRow;

    private int Columns => _grid.Width(_firstRow);

    /// <summary>How far the reading got.</summary>
    private int Progress => _fault is null ? int.MaxValue : _values.Count;

    /// <summary>Reads the numbers in a file's text.</summary>
    /// <param name="text">The file's text.</param>
    /// <param name="name">What messages call the file.</param>
    /// <param name="fits">Whether the caller can use so many rows and columns. It only settles doubts.</param>
    /// <param name="warn">Hears of a heading that could have been a row.</param>
    public static Matrix Parse(
        string text, string name, Func<int, int, bool>? fits = null, Action<string>? warn = null)
    {
        text = WithPlainCharacters(text);
        var numbers = new BareNumbers(new TextGrid(text, name, TextGrid.Any));
        if (text.Contains(',', StringComparison.Ordinal))
            numbers = Choose(numbers, new BareNumbers(new TextGrid(text, name, TextGrid.AnyButComma)), fits);
        return numbers.ToMatrix(warn);
    }

    /// <summary>Numbers that are pasted from a page bring its dashes, spaces and line ends.</summary>
    private static string WithPlainCharacters(string text)
    {
        if (text.AsSpan().ContainsAny("\f\u0085\u2028\u2029"))
            text = text.ReplaceLineEndings("\n");
        return text
            .Replace('\u2212', '-').Replace('\u2013', '-')
            .Replace('\u00A0', ' ').Replace('\u202F', ' ').Replace("\u200B", "", StringComparison.Ordinal);
    }

    private static BareNumbers Choose(BareNumbers separated, BareNumbers decimals, Func<int, int, bool>? fits)
    {
        // The reading that got further is the one meant, so its complaint is the useful one.
        if (separated._fault is not null || decimals._fault is not null)
            return decimals.Progress > separated.Progress ? decimals : separated;
        if (separated._values.SequenceEqual(decimals._values) || !Fits(decimals))
            return separated;
        if (!Fits(separated))
            return decimals;

        const string Doubt = "a comma here could separate two numbers or mark a decimal; write decimals with a point";
        throw new InvalidInputException($"{separated._grid.At(separated._firstRow)}: {Doubt}.");

        bool Fits(BareNumbers numbers) => fits?.Invoke(numbers.Rows, numbers.Columns) ?? true;
    }

    /// <summary>Null, or the first thing that is wrong.</summary>
    private string? ReadRows()
    {
        for (int row = _firstRow; _grid.Reaches(row); row++)
        {
            if (ReadRow(row) is { } fault)
                return $"{_grid.At(row)}: {fault}.";
        }

        return Rows == 0 ? $"{_grid.Name} holds no numbers; write one row of numbers on each line." : null;
    }

    private string? ReadRow(int row)
    {
        int width = _grid.Width(row);
        for (int column = 0; column < width; column++)
        {
            if (ReadCell(row, column) is { } fault)
                return fault;
        }

        const string Cause = "the file may be cut short or a number missing";
        return width == Columns
            ? null
            : Invariant($"it has {width} numbers, but {_grid.Place(_firstRow)} has {Columns}; {Cause}");
    }

    private string? ReadCell(int row, int column)
    {
        // Where every cell is a number, a stray quote is harmless, and 1, can only be 1,0.
        ReadOnlySpan<char> cell = _grid.Raw(row, column).Trim("\"'").Trim();
        ReadOnlySpan<char> number = cell is [.., >= '0' and <= '9', ','] ? $"{cell}0" : cell;
        bool hasComma = cell.Contains(',');
        if (!CellText.TryNumber(number, out double value) || (hasComma && _grid.Separator == TextGrid.Any))
            return cell.IsEmpty ? "a cell is empty; put a number in it" : CellText.WhyNoNumber(cell.ToString());
        if (_values.Count == Matrix.NumberLimit)
            return Invariant($"the file holds more than the limit of {Matrix.NumberLimit:N0} numbers");

        _values.Add(value);
        _hasPoint |= cell.Contains('.');
        if (hasComma)
            NoteComma(cell, row);

        const string Advice = "use one decimal mark and no thousands mark";
        return _hasPoint && _hasComma
            ? $"by {CellText.Quote(cell)} the file has used both points and commas in numbers; {Advice}"
            : null;
    }

    /// <summary>The commas mark decimals if one of them could mark nothing else, or stands among semicolons.</summary>
    private void NoteComma(ReadOnlySpan<char> number, int row)
    {
        _hasComma = true;
        _commasAreDecimal |= _grid.SeparatorIn(row) == ';' || !CellText.SetsOffThree(number, ',');
        _doubtOfCommas ??= $"{_grid.At(row)}: {CellText.WhyDoubtful(number)}.";
    }

    private Matrix ToMatrix(Action<string>? warn)
    {
        if ((_fault ?? (_commasAreDecimal ? null : _doubtOfCommas)) is { } fault)
            throw new InvalidInputException(fault);
        for (int row = 0; row < _firstRow; row++)
            BareHeadings.RequireNoRow(_grid, row, Columns, warn);

        return new Matrix(Rows, Columns, [.. _values])
        {
            Lines = [.. Enumerable.Range(_firstRow, Rows).Select(_grid.Line)],
            HasHeading = _firstRow > 0 || _grid.CommentsAbove(_firstRow).Any(),
            MayBeginWithPandasHeader =
                _firstRow == 0 && Rows > 1 && PandasHeader.CouldBe(_grid.Texts(0), _hasPoint || _hasComma),
        };
    }
}
