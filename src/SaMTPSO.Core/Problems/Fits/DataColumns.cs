using SaMTPSO.Simd;

namespace SaMTPSO.Problems.Fits;

/// <summary>
/// Columns of equal length, each in whole blocks that start on a cache line. The padding repeats the last row.
/// </summary>
internal sealed unsafe class DataColumns
{
    private readonly double[] _numbers;
    private readonly int _first;

    public DataColumns(IReadOnlyList<double[]> columns)
    {
        Rows = columns[0].Length;
        Count = columns.Count;
        _numbers = GC.AllocateArray<double>((Count * Stride) + LaneBuffer.Block, pinned: true);
        _first = (int)((-(nint)Unsafe.AsPointer(ref _numbers[0]) & 63) / sizeof(double));
        foreach ((int c, double[] column) in columns.Index())
        {
            Span<double> padded = _numbers.AsSpan(_first + (c * Stride), Stride);
            column.CopyTo(padded);
            padded[Rows..].Fill(column.LastOrDefault());
        }
    }

    public int Rows { get; }

    public int Count { get; }

    /// <summary>From a column to the next.</summary>
    public int Stride => LaneBuffer.Padded(Rows);

    /// <summary>Valid for as long as this object is reachable.</summary>
    public double* Data => (double*)Unsafe.AsPointer(ref _numbers[_first]);

    public ReadOnlySpan<double> this[int column] => _numbers.AsSpan(_first + (column * Stride), Rows);
}
