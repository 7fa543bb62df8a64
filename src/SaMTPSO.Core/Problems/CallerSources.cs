using SaMTPSO.Threading;

namespace SaMTPSO.Problems;

/// <summary>A caller's function of one point, on one thread or on several.</summary>
internal sealed class PointSource(Func<ReadOnlySpan<double>, double> function, int parallelism) : ValueSource
{
    private double[] _point = [];

    public override void Evaluate(double[] numbers, int count, int dimension, double[] values)
    {
        if (parallelism > 1)
        {
            EvaluateInParallel(numbers, count, dimension, values);
            return;
        }

        Array.Resize(ref _point, dimension);
        for (int i = 0; i < count; i++)
            values[i] = At(numbers, count, i, _point);
    }

    /// <summary>Threads of their own, since expensive objectives mostly wait, and the thread pool grows only slowly for that.</summary>
    private void EvaluateInParallel(double[] numbers, int count, int dimension, double[] values) =>
        WorkerTeam.For(count, Math.Min(parallelism, count), i => values[i] = At(numbers, count, i, new double[dimension]));

    private double At(double[] numbers, int count, int index, double[] point)
    {
        for (int d = 0; d < point.Length; d++)
            point[d] = numbers[(d * count) + index];
        try
        {
            return function(point);
        }
        catch (Exception cause)
        {
            throw new PointFailure([.. point], cause);
        }
    }
}

internal sealed class BatchSource(BatchObjective objective) : ValueSource
{
    public override void Evaluate(double[] numbers, int count, int dimension, double[] values) =>
        objective(new PointBatch(numbers.AsSpan(0, count * dimension), count), values.AsSpan(0, count));
}

/// <summary>Notes the points that it is asked for, and answers with what it has been told, if anything.</summary>
internal sealed class AskTellSource : ValueSource
{
    public double[][] Asked { get; set; } = [];

    public IReadOnlyList<double>? Told { get; set; }

    public override void Evaluate(double[] numbers, int count, int dimension, double[] values)
    {
        var points = new PointBatch(numbers.AsSpan(0, count * dimension), count);
        Asked = new double[count][];
        for (int i = 0; i < count; i++)
            (Asked[i], values[i]) = (points.Point(i), Told?[i] ?? double.NaN);
    }
}
