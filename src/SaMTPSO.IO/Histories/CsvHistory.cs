using System.Globalization;

namespace SaMTPSO.IO.Histories;

/// <summary>A history as CSV. Every number reads back exactly, and one that is not known is an empty cell.</summary>
internal sealed class CsvHistory(string path, HistoryLayout layout) : IHistoryFile
{
    /// <summary>The length of -1.2345678901234567E-100, with its comma.</summary>
    private const int LongestCell = 25;

    /// <summary>A number nearly always has 16 or 17 digits, a point and a comma, and half of them have a sign.</summary>
    private const int UsualCell = 20, UsualCounts = 22;

    private readonly StreamWriter _file = UserFile.CreateText(path);
    private bool _hasHeader;

    public static double RowBytes(HistoryLayout layout) => UsualCounts + (UsualCell * layout.RealsInRow);

    public void Add(in HistoryRow row, ReadOnlySpan<double> point)
    {
        Begin();
        foreach (long count in (ReadOnlySpan<long>)[row.Seed, row.Generation, row.Task, row.Particle, row.Source])
            Write(count, ',');
        WriteIfKnown(row.Value);
        foreach (double coordinate in point)
            WriteIfKnown(coordinate);
        if (layout.HasViolation)
            WriteIfKnown(row.Violation);
        if (layout.HasOutside)
            Write(row.IsOutside ? 1 : 0, ',');
        Write(HistoryLayout.Format, '\n');
    }

    public void Finish()
    {
        Begin();
        _file.Flush();
    }

    public void Dispose() => _file.Dispose();

    private void Begin()
    {
        if (_hasHeader)
            return;
        _hasHeader = true;
        IEnumerable<string> coordinates = Enumerable.Range(1, layout.Dimension).Select(d => FormattableString.Invariant($",x{d}"));
        string optional = (layout.HasViolation ? ",violation" : "") + (layout.HasOutside ? ",outside" : "");
        _file.WriteLine($"seed,generation,task,particle,source,value{string.Concat(coordinates)}{optional},format");
    }

    private void WriteIfKnown(double number)
    {
        if (double.IsNaN(number))
            _file.Write(',');
        else
            Write(number, ',');
    }

    private void Write<TNumber>(TNumber number, char ending)
        where TNumber : ISpanFormattable
    {
        Span<char> cell = stackalloc char[LongestCell];
        number.TryFormat(cell, out int length, format: default, CultureInfo.InvariantCulture);
        cell[length] = ending;
        _file.Write(cell[..(length + 1)]);
    }
}
