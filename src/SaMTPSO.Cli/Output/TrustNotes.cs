using SaMTPSO.Analysis;
using SaMTPSO.IO;
using SaMTPSO.Problems;

namespace SaMTPSO.Cli.Output;

/// <summary>What a reader should know about each task's result beside its figures, and what to do about it.</summary>
internal static class TrustNotes
{
    private const int NamesListed = 6, CoordinatesListed = 6;

    private const string AgainstCancelling =
        "If an input is far from 0, subtract its first value in the formula, as in (t - 1.7e9).";

    /// <summary>A note that many tasks share is given once.</summary>
    public static IEnumerable<string> Of(IReadOnlyList<TaskRuns> tasks) => [.. DoubtsOf(tasks), .. Merged(tasks, About)];

    /// <summary>The reasons that a result may be wrong. They come first, so that other notes cannot crowd them out.</summary>
    public static IEnumerable<string> DoubtsOf(IEnumerable<TaskRuns> tasks) =>
        Merged(tasks.Where(task => task.BestResult is { Best: not null, Trust: not null }), DoubtsAbout);

    private static IEnumerable<string> Merged(IEnumerable<TaskRuns> tasks, Func<TaskRuns, IEnumerable<string>> notes) =>
        TaskWarnings.Merge(tasks.SelectMany(notes, (task, note) => (task.Task.Name, note)));

    private static IEnumerable<string> DoubtsAbout(TaskRuns task)
    {
        Trust trust = task.Trust;
        if (trust.Doubts.HasFlag(Doubts.Plateau))
        {
            yield return "some parameters have no effect at the best, so it may be a plateau and not the true minimum. " +
                "Give narrower bounds or a start, or leave out a term that the data does not show.";
        }
        else if (trust is { StartsAtBest: 0, Starts: > 0 } && !task.Task.IsNoisy)
        {
            yield return "no start descended to a minimum: the function was flat wherever they ended. " +
                "Give narrower bounds or a start.";
        }

        if (trust.Doubts.HasFlag(Doubts.Downhill))
        {
            yield return "the slopes at the best still point downhill, so it and its standard errors may be wrong. " +
                "Either the model has a corner there, or the solve needs more --evaluations.";
        }

        if (trust.Doubts.HasFlag(Doubts.Rounding))
            yield return $"the model's terms cancel so far that rounding may have changed the result. {AgainstCancelling}";
        if (trust.Doubts.HasFlag(Doubts.RoughSlopes))
            yield return "there are no standard errors, since the model has no reliable slopes at the best.";
        foreach (string equality in trust.LooseEqualities)
        {
            yield return $"the tolerance of '{equality}' is large beside its terms, so the best may be far from truly meeting it. " +
                "Give a smaller tolerance, or divide both sides by their size.";
        }
    }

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

        if (trust.OtherBests.Count > 0)
            yield return AboutOtherBests(task);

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

    private static string AboutOtherBests(TaskRuns task)
    {
        IReadOnlyList<double[]> places = task.Trust.OtherBests;
        if (task.Task.Dimension > CoordinatesListed)
            return "other starts ended as low at other places, which --json lists.";
        IEnumerable<string> points = places.Select(place => $"({string.Join(", ", place.Select(x => Digits.Coordinate(x)))})");
        string more = places.Count + 1 >= Trust.MostPlaces ? " There may be more." : "";
        return $"other starts ended as low at {Phrases.Count(places.Count, "other place")}: {string.Join(", ", points)}.{more}";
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
        string note = $"the data does not determine {List(loose)}: other values fit as well. Fix one, or simplify the model.";
        return task.Task.Curve!.InputColumns.Any(IsFarFromZero) ? $"{note} {AgainstCancelling}" : note;
    }

    /// <summary>As timestamps are.</summary>
    private static bool IsFarFromZero(double[] column) =>
        column.Length > 0 && column.Max() - column.Min() is > 0 and double span && Math.Abs(column[0]) > 1e3 * span;

    private static string List(IEnumerable<string> names, string separator = ", ") =>
        ShortList.Of(names, NamesListed, separator);
}
