using SaMTPSO.IO.Matrices;
using static System.FormattableString;

namespace SaMTPSO.IO.Tables;

/// <summary>A file's cells, before anything is known of titles, headers or totals. It holds no empty rows.</summary>
/// <param name="name">What messages call the file.</param>
internal abstract class Grid(string name)
{
    public const int RowLimit = 1_000_000;

    /// <summary>The rows in which titles and the header are looked for.</summary>
    public const int Top = 300;

    public string Name => name;

    public abstract int Rows { get; }

    /// <summary>Whether an empty cell leaves no trace, as between spaces.</summary>
    public virtual bool HidesGaps => false;

    /// <summary>What the user calls the things that <see cref="Line"/> counts.</summary>
    public virtual string RowWord => "row";

    public static InvalidInputException TooManyRows(string name) =>
        new(Invariant($"{name} has more than the limit of {RowLimit:N0} rows; use a part of them, or their averages."));

    public static InvalidInputException TooManyCells(string name) =>
        new(Invariant(
            $"{name} has more than the limit of {Matrix.NumberLimit:N0} cells; save only the rows and columns that you need."));

    /// <summary>The cells of a row, with any empty ones at its end.</summary>
    public abstract int Cells(int row);

    /// <summary>The cells of a row, up to the last that holds something.</summary>
    public abstract int Width(int row);

    /// <summary>The row's number in the file, from 1.</summary>
    public abstract int Line(int row);

    /// <summary>Empty past the row's end.</summary>
    public abstract string Text(int row, int column);

    public abstract bool TryNumber(int row, int column, out double value);

    /// <summary>Null, or why a cell's number could be another.</summary>
    public virtual string? Doubt(int row, int column) => null;

    /// <summary>Null, or a warning for whoever uses a column's numbers.</summary>
    public virtual string? DoubtOfColumn(int column) => null;

    /// <summary>Null, or why the file does not tell what a cell holds. Such a cell is not even a gap.</summary>
    public virtual string? WhyUnknown(int row, int column) => null;

    /// <summary>The end of a sentence that begins with the cell's place.</summary>
    public string WhyNoNumber(int row, int column) =>
        WhyUnknown(row, column) ?? CellText.WhyNoNumber(Text(row, column));

    public virtual bool IsQuoted(int row, int column) => false;

    /// <summary>The comments between a row and the one above it, without their marks.</summary>
    public virtual IEnumerable<(int Line, string Text)> CommentsJustAbove(int row) => [];

    /// <summary>A text as so many names, at whatever separator gives that many. Null if none does.</summary>
    public virtual string[]? SplitNames(string text, int count) => null;

    /// <summary>The first row below a line of the file, or else <see cref="Rows"/>.</summary>
    public int RowAfter(int line)
    {
        int low = 0, high = Rows;
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = Line(middle) > line ? (low, middle) : (middle + 1, high);
        }

        return low;
    }

    /// <summary>The columns in which a row holds a number.</summary>
    public IEnumerable<int> NumbersIn(int row) =>
        Enumerable.Range(0, Width(row)).Where(column => TryNumber(row, column, out _));

    public bool HasNumber(int row)
    {
        for (int column = 0; column < Width(row); column++)
        {
            if (TryNumber(row, column, out _))
                return true;
        }

        return false;
    }

    public CellKind Kind(int row, int column) =>
        TryNumber(row, column, out _) ? CellKind.Number : CellText.KindOf(Text(row, column));

    public string[] Texts(int row) => [.. Enumerable.Range(0, Width(row)).Select(column => Text(row, column))];

    /// <summary>Whether a row is a line drawn under a header or a title.</summary>
    public bool IsRule(int row) =>
        Texts(row).All(cell => cell == "" || (cell.Length >= 3 && cell.Trim('-', '=', ':', '_', '+', ' ') == ""));

    public string Place(int row) => Invariant($"{RowWord} {Line(row)}");

    /// <summary>The start of a message about a row.</summary>
    public string At(int row) => AtLine(Line(row));

    public string AtLine(int line) => Invariant($"{Name}, {RowWord} {line}");
}
