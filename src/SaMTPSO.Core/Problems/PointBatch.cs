namespace SaMTPSO;

/// <summary>Evaluates a generation's points of one task at once.</summary>
/// <param name="points">Finite, and within the task's bounds. They are valid only during the call.</param>
/// <param name="values">Takes a value for each point. One left unset is NaN, which ranks worst.</param>
public delegate void BatchObjective(PointBatch points, Span<double> values);

/// <summary>Points in a task's own coordinates, as a structure of arrays: one coordinate of all points is contiguous, ready for vector code.</summary>
public readonly ref struct PointBatch
{
    internal PointBatch(ReadOnlySpan<double> numbers, int count)
    {
        Numbers = numbers;
        Count = count;
    }

    /// <summary>The number of points.</summary>
    public int Count { get; }

    /// <summary>The number of coordinates in each.</summary>
    public int Dimension => Numbers.Length / Math.Max(1, Count);

    internal ReadOnlySpan<double> Numbers { get; }

    /// <summary>One coordinate, from 0, of every point.</summary>
    public ReadOnlySpan<double> Coordinate(int coordinate) => Numbers.Slice(coordinate * Count, Count);

    /// <summary>A copy of one point.</summary>
    public double[] Point(int index)
    {
        double[] point = new double[Dimension];
        for (int d = 0; d < point.Length; d++)
            point[d] = Coordinate(d)[index];
        return point;
    }
}
