using SaMTPSO.Problems;
using SaMTPSO.Simd;
using static System.FormattableString;

namespace SaMTPSO;

/// <summary>One function to minimise within bounds. A value that is NaN or infinite ranks worst.</summary>
public sealed class OptimizationTask
{
    private readonly double[] _lower, _upper;

    /// <summary>A task from a function of one point, with the same bounds on every coordinate.</summary>
    /// <param name="name">What outputs call the task.</param>
    /// <param name="dimension">The number of coordinates.</param>
    /// <param name="lower">Every coordinate's lower bound.</param>
    /// <param name="upper">Every coordinate's upper bound.</param>
    /// <param name="objective">It sees only finite points within the bounds, and only on the thread that steps the optimiser.</param>
    public OptimizationTask(string name, int dimension, double lower, double upper, Func<ReadOnlySpan<double>, double> objective)
        : this(name, Repeat(lower, dimension), Repeat(upper, dimension), new DelegateObjective(objective ?? throw new ArgumentNullException(nameof(objective)), dimension))
    {
    }

    internal OptimizationTask(string name, ReadOnlySpan<double> lower, ReadOnlySpan<double> upper, Objective objective)
    {
        ArgumentNullException.ThrowIfNull(name);
        Name = name;
        Objective = objective;
        _lower = Require.Finite(lower, $"A lower bound of task '{name}'");
        _upper = Require.Finite(upper, $"An upper bound of task '{name}'");
        for (int d = 0; d < _lower.Length; d++)
        {
            if (_lower[d] > _upper[d])
                throw new InvalidInputException(Invariant($"Task '{name}' has a lower bound of {_lower[d]} above its upper bound of {_upper[d]} on coordinate {d + 1}; swap them."));
        }
    }

    /// <summary>What outputs call the task.</summary>
    public string Name { get; }

    /// <summary>The number of coordinates.</summary>
    public int Dimension => _lower.Length;

    /// <summary>Each coordinate's lower bound.</summary>
    public ReadOnlySpan<double> Lower => _lower;

    /// <summary>Each coordinate's upper bound.</summary>
    public ReadOnlySpan<double> Upper => _upper;

    /// <summary>Whether higher values are better.</summary>
    public bool Maximize { get; init; }

    internal Objective Objective { get; }

    /// <summary>A built-in, vectorised function of z = M·(x − o), within its usual bounds.</summary>
    /// <param name="function">The function.</param>
    /// <param name="dimension">The number of coordinates.</param>
    /// <param name="shift">o; empty for none.</param>
    /// <param name="rotation">M, row after row; empty for none.</param>
    public static OptimizationTask Benchmark(BenchmarkFunction function, int dimension, ReadOnlySpan<double> shift = default, ReadOnlySpan<double> rotation = default) =>
        Benchmark(function, dimension, BenchmarkObjective.UsualBound(function), shift, rotation);

    /// <summary>The values at points in the task's own coordinates.</summary>
    /// <param name="points">One point after another, each finite and within the bounds.</param>
    /// <param name="width">The vector width to compute at.</param>
    public double[] Evaluate(ReadOnlySpan<double> points, SimdWidth width = SimdWidth.Auto)
    {
        if (points.Length % Dimension != 0)
            throw new InvalidInputException(Invariant($"Task '{Name}' has {Dimension} coordinates, so {points.Length} numbers are not a whole number of points."));
        double[] values = new double[points.Length / Dimension];
        for (int i = 0; i < values.Length; i++)
        {
            if (WhyOutside(points.Slice(i * Dimension, Dimension)) is { } reason)
                throw new InvalidInputException(Invariant($"Point {i + 1}: {reason}."));
        }

        using var evaluator = new PointEvaluator(this, AxisMap.Identity(Dimension), Widths.Resolve(width));
        evaluator.Evaluate(points, values);
        return values;
    }

    internal static OptimizationTask Benchmark(BenchmarkFunction function, int dimension, double bound, ReadOnlySpan<double> shift, ReadOnlySpan<double> rotation)
    {
        string name = Names.Functions.Of(Names.Functions.Check(function));
        double[] lower = Repeat(-bound, dimension);
        if (!shift.IsEmpty && shift.Length != dimension)
            throw new InvalidInputException(Invariant($"The shift of {name} has {shift.Length} numbers, but must have {dimension}."));
        if (!rotation.IsEmpty && rotation.Length != Require.InRange(dimension, 1, Limits.RotatedDimension, "A rotated task's dimension") * dimension)
            throw new InvalidInputException(Invariant($"The rotation of {name} has {rotation.Length} numbers, but must have {dimension} × {dimension}."));

        double[] offsets = shift.IsEmpty ? new double[dimension] : Require.Finite(shift, "A shift");
        return new(name, lower, Repeat(bound, dimension), new BenchmarkObjective(function, offsets, Require.Finite(rotation, "A rotation's entry")));
    }

    /// <summary>Null for a point within the bounds.</summary>
    internal string? WhyOutside(ReadOnlySpan<double> point)
    {
        for (int d = 0; d < Dimension; d++)
        {
            if (!(point[d] >= _lower[d] && point[d] <= _upper[d]))
                return Invariant($"coordinate {d + 1} is {point[d]}, but {Name} takes numbers from {_lower[d]} to {_upper[d]}");
        }

        return null;
    }

    private static double[] Repeat(double value, int dimension)
    {
        double[] values = new double[Require.InRange(dimension, 1, Limits.Dimension, "A task's dimension")];
        Array.Fill(values, value);
        return values;
    }
}
