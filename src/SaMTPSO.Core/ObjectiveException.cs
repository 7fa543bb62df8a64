using SaMTPSO.Problems;

namespace SaMTPSO;

/// <summary>
/// An objective threw; <see cref="Exception.InnerException"/> is what it threw. The generation was completed first, with the points
/// not yet evaluated counting as failures, so nothing found is lost and the optimiser can even go on.
/// </summary>
public sealed class ObjectiveException : Exception
{
    internal ObjectiveException(OptimizationTask task, Exception failure, RunResult? bestSoFar)
        : base($"Task '{task.Name}' failed{Where((failure as PointFailure)?.Point)}: {failure.Message}", failure is PointFailure ? failure.InnerException : failure)
    {
        Task = task;
        Point = (failure as PointFailure)?.Point;
        BestSoFar = bestSoFar;
    }

    /// <summary>The task whose objective threw.</summary>
    public OptimizationTask Task { get; }

    /// <summary>Where, in the task's own coordinates; null if the objective had a whole batch.</summary>
    public IReadOnlyList<double>? Point { get; }

    /// <summary>The run as it stood; null if the objective was called outside one.</summary>
    public RunResult? BestSoFar { get; }

    private static string Where(double[]? point) => point is null ? "" : $" at {PointFailure.Describe(point)}";
}
