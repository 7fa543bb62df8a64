using System.Globalization;

namespace SaMTPSO.IO.Tables;

/// <summary>One row of a <see cref="RecordFile"/>. A column that the file lacks is null, and reads as an empty cell.</summary>
internal readonly struct RecordRow(RecordFile file, TextGrid grid, int row, int line)
{
    /// <summary>Up to here, a double holds every whole number.</summary>
    private const double LargestWhole = 1L << 53;

    public int Line => line;

    public string Text(int? column) => column is { } place ? grid.Text(row, place) : "";

    public string Name(int column) => Text(column) is not "" and var name
        ? name
        : throw Fault(column, "the cell is empty; put a name in it, or remove the row");

    /// <summary>NaN for a cell that is empty, or says that it has no number, as NaN, Inf and NA do.</summary>
    public double NumberOrNaN(int? column) => column is not { } place || IsMissing(place) ? double.NaN : Number(place);

    public double Number(int column)
    {
        string? fault = grid.TryNumber(row, column, out double value)
            ? grid.Doubt(row, column)
            : grid.WhyNoNumber(row, column);
        return fault is null ? value : throw Fault(column, fault);
    }

    public long WholeNumber(int column)
    {
        if (long.TryParse(Text(column), NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long exact))
            return exact;

        return grid.TryNumber(row, column, out _) && Number(column) is var value
            && double.IsInteger(value) && Math.Abs(value) <= LargestWhole
            ? (long)value
            : throw Fault(column, $"{CellText.Quote(Text(column))} is not a whole number; write one, such as 1");
    }

    /// <summary>Null for an empty cell.</summary>
    public bool? Truth(int? column) => Text(column).ToUpperInvariant() switch
    {
        "" => null,
        "1" or "1.0" or "TRUE" or "YES" => true,
        "0" or "0.0" or "FALSE" or "NO" => false,
        _ => throw Fault(column!.Value, $"{CellText.Quote(Text(column))} is neither true nor false; write 1 or 0"),
    };

    public InvalidInputException Fault(int column, string fault) =>
        new($"{file.At(line)}, column {CellText.Quote(file.Header[column])}: {fault}.");

    private bool IsMissing(int column) => !grid.TryNumber(row, column, out _) && CellText.IsMissing(Text(column));
}
