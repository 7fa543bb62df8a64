using SaMTPSO.Problems;

namespace SaMTPSO.Simulation;

/// <summary>Reads what a task has found out of its run.</summary>
internal static class TaskResults
{
    public static TaskResult Of(Engine engine, int t, SimdWidth width)
    {
        World world = engine.World;
        OptimizationTask task = world.Problem.Tasks[t];
        var view = new TaskView(world, t);
        double? best = double.IsFinite(view.BestValue) ? view.BestValue : null;
        double[] x = view.Map.Decode(world.GlobalBest(t));
        var result = new TaskResult(task.Name, best, x, view.Pool.SourceShares(), view.Pool.FocusShare)
        {
            Violation = view.Violation,
        };
        if (engine is ISolver solver)
            result = solver.Amend(t, result);
        if (task.Parameters.Count > 0)
        {
            var named = task.Parameters.Zip(result.X, (parameter, value) => KeyValuePair.Create(parameter.Name, value));
            result = result with { Parameters = new OrderedDictionary<string, double>(named) };
        }

        bool isInfeasible = view.Violation is > 0 and < double.PositiveInfinity;
        return isInfeasible ? result with { Violated = Violated(engine, t, [.. result.X], width) } : result;
    }

    /// <summary>
    /// The constraints that a task's best point breaks. An outside function is never called for anything but the
    /// search, so what it gave there is remembered instead.
    /// </summary>
    public static ViolatedConstraint[] Violated(Engine engine, int t, double[] x, SimdWidth width)
    {
        OptimizationTask task = engine.World.Problem.Tasks[t];
        using PointEvaluator? again = task.IsVector ? new(task, AxisMap.Identity(task.Dimension), width) : null;
        double[] amounts = again?.EachViolation(x) ?? engine.LeastViolations(t);
        var all = task.Constraints.Zip(amounts, (constraint, amount) => new ViolatedConstraint(constraint.Name, amount));
        return [.. all.Where(constraint => constraint.Amount > 0)];
    }
}
