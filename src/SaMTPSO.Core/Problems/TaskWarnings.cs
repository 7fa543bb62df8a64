using static System.FormattableString;

namespace SaMTPSO.Problems;

/// <summary>Bounds that would make a run fail without a word, and how a warning about many tasks is put.</summary>
internal static class TaskWarnings
{
    private const int MostWarnings = 10;

    private const string AllFixed = "every coordinate is fixed, since its two bounds are equal. " +
        "Bounds are a [lower, upper] pair for each coordinate; if yours are [all lowers, all uppers], give them as lower and upper.";

    public static IEnumerable<string> OfWidth(IEnumerable<OptimizationTask> tasks) =>
        Merge(tasks.SelectMany(AboutWidth, (task, warning) => (task.Name, warning)));

    public static IEnumerable<string> OfFixed(IEnumerable<OptimizationTask> tasks) =>
        Merge(tasks.Where(task => task.Lower.SequenceEqual(task.Upper)).Select(task => (task.Name, AllFixed)));

    /// <summary>A warning that many tasks share is given once.</summary>
    public static IEnumerable<string> Merge(IEnumerable<(string Task, string Warning)> warnings) =>
        warnings.GroupBy(warning => warning.Warning, warning => warning.Task).Take(MostWarnings).Select(tasks =>
            Invariant($"In task '{tasks.First()}'{(tasks.Count() > 1 ? $" and {tasks.Count() - 1} more" : "")}, {tasks.Key}"));

    private static IEnumerable<string> AboutWidth(OptimizationTask task)
    {
        int[] wide = [.. Enumerable.Range(0, task.Dimension).Where(d => IsLinear(d) && Warp.IsTooWide(task.Lower[d], task.Upper[d]))];
        if (wide is not [int first, ..])
            yield break;
        string which = Invariant($"{task.CoordinateName(first)}{(wide.Length > 1 ? $" and {wide.Length - 1} more" : "")}");
        string cause = Invariant($"the bounds of {which} are too wide: from {task.Lower[first]:G4} to {task.Upper[first]:G4}");
        string steps = Invariant($"even steps are about {Warp.Step(task.Lower[first], task.Upper[first]):G1} long, and leave no digits for smaller numbers");
        yield return task.Starts is [var start, ..] && wide.All(d => !double.IsNaN(start[d]))
            ? $"{cause}, {steps}. The search takes finer ones near the start; narrower bounds would be better still."
            : $"{cause}, {steps}. Narrow them, give a start, or use a log scale.";

        bool IsLinear(int d) =>
            task.Parameters.Count == 0 || task.Parameters[d] is { IsLogarithmic: false, Values: null };
    }
}
