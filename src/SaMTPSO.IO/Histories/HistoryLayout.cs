using SaMTPSO.Simulation;

namespace SaMTPSO.IO.Histories;

/// <summary>The columns that a problem's history has beside those that every history has.</summary>
/// <param name="Dimension">The coordinates of its largest task.</param>
/// <param name="HasViolation">Whether any task has constraints.</param>
/// <param name="HasOutside">Whether particles may leave the box.</param>
internal sealed record HistoryLayout(int Dimension, bool HasViolation, bool HasOutside)
{
    public const int Format = 1;

    /// <summary>The value, the coordinates and any violation.</summary>
    public double RealsInRow => 1.0 + Dimension + (HasViolation ? 1 : 0);

    public static HistoryLayout Of(Problem problem, Parameters parameters) => new(
        problem.Tasks.Max(task => task.Dimension),
        problem.Tasks.Any(task => task.IsConstrained),
        parameters is { Boundary: BoundaryRule.None, Definition.OwnBoundary: null });
}

/// <summary>One particle after one generation, less its point. Tasks, particles and sources count from 1, and what is not known is NaN.</summary>
internal readonly record struct HistoryRow(
    long Seed, int Generation, int Task, int Particle, int Source, double Value, double Violation, bool IsOutside);

/// <summary>A history on its way to the disk. It keeps no row in memory.</summary>
internal interface IHistoryFile : IDisposable
{
    /// <summary>The point has the layout's dimension, with NaN for the coordinates that its task lacks.</summary>
    void Add(in HistoryRow row, ReadOnlySpan<double> point);

    /// <summary>Completes the file.</summary>
    void Finish();
}
