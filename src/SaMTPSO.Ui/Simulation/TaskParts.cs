namespace SaMTPSO.Ui.Simulation;

/// <summary>What the viewer may evaluate of a task, beside the search.</summary>
internal static class TaskParts
{
    /// <summary>Whether its objective and all its constraints may be evaluated for a picture or a repeat.</summary>
    public static bool IsCheap(this OptimizationTask task) =>
        task.Objective.IsCheap && task.Constraints.All(constraint => constraint.Function.IsCheap);

    /// <summary>A task whose value is one constraint's function, with its sign.</summary>
    public static OptimizationTask Of(this OptimizationTask task, Constraint constraint) =>
        task with { Objective = constraint.Function, Constraints = [] };
}
