using SaMTPSO.Saving;

namespace SaMTPSO.Solver;

/// <summary>A point in its task's own coordinates, and what was found there.</summary>
internal sealed class EvaluatedPoint(OptimizationTask task)
{
    private double _key = double.PositiveInfinity, _value = double.NaN;

    public double[] X { get; } = new double[task.Dimension];

    /// <summary>Its <see cref="Problems.Rank"/>; +∞ where nothing finite was found.</summary>
    public ref double Key => ref _key;

    /// <summary>The objective, signed so that lower is better, whether or not the point is feasible.</summary>
    public ref double Value => ref _value;

    /// <summary>Each constraint's function, before any tolerance.</summary>
    public double[] Levels { get; } = new double[task.Constraints.Count];

    public void Place(ReadOnlySpan<double> x, double key)
    {
        x.CopyTo(X);
        Key = key;
    }

    public void CopyFrom(EvaluatedPoint other)
    {
        Place(other.X, other.Key);
        Value = other.Value;
        other.Levels.CopyTo(Levels, 0);
    }

    /// <summary>The value, and then the levels.</summary>
    public double[] Outputs() => [Value, .. Levels];

    public void Exchange(ref StateCursor state)
    {
        state.Exchange(ref _key);
        state.Exchange(ref _value);
        state.Exchange<double>(X);
        state.Exchange<double>(Levels);
    }
}
