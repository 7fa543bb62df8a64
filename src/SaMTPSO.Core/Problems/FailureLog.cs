using SaMTPSO.Saving;

namespace SaMTPSO.Problems;

/// <summary>The points at which one task's program failed: how many, and the first few.</summary>
internal sealed class FailureLog(int dimension)
{
    public const int Kept = 5;

    private readonly double[] _points = new double[Kept * dimension];
    private long _count;

    public long Count => _count;

    public double[][] Points => [.. _points.Chunk(dimension).Take((int)Math.Min(Kept, _count))];

    public void Add(double[] point)
    {
        if (_count < Kept)
            point.CopyTo(_points, _count * dimension);
        _count++;
    }

    public void Exchange(ref StateCursor state)
    {
        state.Exchange(ref _count);
        state.Exchange<double>(_points);
    }
}
