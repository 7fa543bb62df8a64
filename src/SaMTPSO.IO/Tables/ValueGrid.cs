using SaMTPSO.IO.Matrices;
using static System.FormattableString;

namespace SaMTPSO.IO.Tables;

/// <summary>A column of a binary file. A cell with a text, even an empty one, has no number of its own.</summary>
internal sealed record ValueColumn(IReadOnlyList<double>? Numbers, IReadOnlyList<string?>? Texts = null)
{
    public int Rows => Numbers?.Count ?? Texts!.Count;
}

/// <summary>The cells of a sheet or an array, whose numbers were never text.</summary>
internal sealed class ValueGrid(string name, IReadOnlyList<ValueColumn> columns, IReadOnlyList<int>? lines = null) : Grid(name)
{
    /// <summary>Null unless it is a sheet.</summary>
    public UncalculatedCells? Uncalculated { get; init; }

    public override int Rows => columns.Count == 0 ? 0 : columns[0].Rows;

    public static ValueGrid Of(string name, Matrix matrix)
    {
        var columns = new ValueColumn[matrix.Rows == 0 ? 0 : matrix.Columns];
        for (int column = 0; column < columns.Length; column++)
        {
            double[] numbers = new double[matrix.Rows];
            for (int row = 0; row < numbers.Length; row++)
                numbers[row] = matrix.Row(row)[column];
            columns[column] = new ValueColumn(numbers);
        }

        return new ValueGrid(name, columns);
    }

    public override int Cells(int row) => columns.Count;

    public override int Width(int row)
    {
        int width = columns.Count;
        while (width > 0 && columns[width - 1].Texts?[row] is "")
            width--;
        return width;
    }

    public override int Line(int row) => lines?[row] ?? row + 1;

    public override string Text(int row, int column) =>
        column >= columns.Count ? "" : columns[column].Texts?[row] ?? Invariant($"{columns[column].Numbers![row]:R}");

    public override bool TryNumber(int row, int column, out double value)
    {
        if (column >= columns.Count || columns[column].Texts?[row] is not null)
            return CellText.TryNumber(Text(row, column), out value);
        value = columns[column].Numbers![row];
        return double.IsFinite(value);
    }

    public override string? WhyUnknown(int row, int column) => Uncalculated?.WhyUnknown(Line(row), column);

    public override string? DoubtOfColumn(int column) => Uncalculated?.DoubtOfColumn(column);

    public override string? Doubt(int row, int column) =>
        columns[column].Texts?[row] is { } text && CellText.CouldBeThousands(text, ',')
        ? $"{CellText.Quote(text)} is text, whose comma could mark decimals or thousands; store it as a number"
        : null;
}
