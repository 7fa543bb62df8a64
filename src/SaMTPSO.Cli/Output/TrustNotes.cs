using SaMTPSO.IO;
using SaMTPSO.Problems;

namespace SaMTPSO.Cli.Output;

/// <summary>What a reader should know about each task's result beside its figures, and what to do about it.</summary>
internal static class TrustNotes
{
    private const int NamesListed = 6;

    /// <summary>A note that many tasks share is given once.</summary>
    public static IEnumerable<string> Of(IEnumerable<TaskRuns> tasks) =>
        TaskWarnings.Merge(tasks.SelectMany(About, (task, note) => (task.Task.Name, note)));

    private static IEnumerable<string> About(TaskRuns task)
    {
        if (task.BestResult is { Failures: > 0 and long failures, FailedPoints: [var first, ..] })
            yield return $"the program failed at {Phrases.Count(failures, "point")}, first at {PointFailure.Describe([.. first])}.";
        if (task.BestResult.Best is null)
            yield break;

        Trust trust = task.Trust;
        if (task.Task.IsNoisy)
            yield return AboutNoise(trust, isOneOfSeveral: task.Records.Count > 1);
        else if (trust.SeemsNoisy)
            yield return "one point gave two different values, so the best may only be the luckiest draw. If the task is noisy, set noisy = true.";
        else if (trust.StartsAtBest == 1 && !task.Task.Lower.SequenceEqual(task.Task.Upper))
            yield return "only one start reached the best, so there may be a better one. More --evaluations make more starts.";

        int[] bounded = [.. trust.OnLowerBound.Concat(trust.OnUpperBound).Order()];
        if (bounded.Length > 0)
            yield return $"the best has {List(bounded.Select(task.Task.CoordinateName))} on a bound. Wider bounds may give a better one.";
        if (task.Task.IsConstrained && trust.ActiveConstraints is { } active)
            yield return active.Count == 0 ? "no constraint is active." : $"the active constraints are: {List(active, "; ")}.";
        if (trust.RSquared < 0)
            yield return "the fit is worse than a constant would be. Check the model: is every parameter declared, and within its bounds?";
        if (task.Task.Curve is not null && AboutErrors(task) is { } note)
            yield return note;
    }

    private static string AboutNoise(Trust trust, bool isOneOfSeveral) => trust.FreshEvaluations > 0
        ? $"the best is the mean of {Phrases.Count(trust.FreshEvaluations, "fresh evaluation")} at that point{(isOneOfSeveral ? ", in the median run" : "")}."
        : "the best is only the luckiest draw, since the solve ended before it could evaluate a point afresh. Let it run to its end.";

    private static string? AboutErrors(TaskRuns task)
    {
        IReadOnlyList<double> errors = task.Trust.StandardErrors;
        if (errors.Count == 0)
            return "the standard errors were not measured: the solve was too short, or the fit too large.";
        if (task.Trust.ActiveConstraints is [_, ..])
            return "there are no standard errors, since their formula does not hold on a constraint.";
        if (errors.All(double.IsNaN) && task.Task.Curve!.Observed.Length <= task.Task.Dimension)
            return "there are no standard errors, since there are no more rows than parameters.";

        string[] loose = [.. Enumerable.Range(0, errors.Count).Where(d => double.IsInfinity(errors[d])).Select(task.Task.CoordinateName)];
        if (loose.Length == 0)
            return null;
        return $"the data does not determine {List(loose)}: other values fit as well. Fix one, or simplify the model.";
    }

    private static string List(IEnumerable<string> names, string separator = ", ") =>
        ShortList.Of(names, NamesListed, separator);
}
