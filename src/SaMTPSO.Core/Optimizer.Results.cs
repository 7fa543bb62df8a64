using SaMTPSO.Problems;

namespace SaMTPSO;

// What a run has found.
public sealed partial class Optimizer
{
    /// <summary>The best so far.</summary>
    public RunResult Result() => Result(Finish);

    private RunResult Result(StopReason reason)
    {
        var tasks = new TaskResult[World.Swarms.Length];
        long evaluations = 0;
        for (int t = 0; t < tasks.Length; t++)
        {
            tasks[t] = ResultOf(t);
            evaluations += World.Progress[t].Evaluations;
        }

        return new RunResult(World.Parameters.Seed, WasCutShort ? Generation - 1 : Generation, evaluations, Elapsed, reason, tasks);
    }

    private TaskResult ResultOf(int t)
    {
        ObjectDisposedException.ThrowIf(World.IsDisposed, this);
        TaskView view = View(t);
        OptimizationTask task = Problem.Tasks[t];
        double[] x = _engine.BestPoint(t);
        double? best = double.IsFinite(view.BestValue) ? view.BestValue : null;
        var result = new TaskResult(task.Name, best, x, view.Pool.SourceShares(), view.Pool.FocusShare)
        {
            Violation = view.Violation,
            Trust = _engine.TrustIn(t),
        };
        if (World.FailureLogs.ElementAtOrDefault(t) is { Count: > 0 } log)
            result = result with { Failures = log.Count, FailedPoints = log.Points };
        if (task.Parameters.Count > 0)
        {
            var named = new OrderedDictionary<string, double>(task.Parameters.Select((p, d) => KeyValuePair.Create(p.Name, x[d])));
            result = result with { Parameters = named };
        }

        return view.Violation is > 0 and < double.PositiveInfinity ? result with { Violated = Violated(t, x) } : result;
    }

    /// <summary>
    /// An outside function is never called for anything but the search, so what it gave there is remembered instead.
    /// </summary>
    internal ViolatedConstraint[] Violated(int t, double[] x)
    {
        OptimizationTask task = Problem.Tasks[t];
        using PointEvaluator? again = task.IsVector ? new(task, AxisMap.Identity(task.Dimension), Simd) : null;
        double[] amounts = again?.EachViolation(x) ?? _engine.LeastViolations(t);
        return [.. task.Constraints.Zip(amounts, (constraint, amount) => new ViolatedConstraint(constraint.Name, amount)).Where(broken => broken.Amount > 0)];
    }
}
