using static System.FormattableString;

namespace SaMTPSO.Cli.Output;

/// <summary>Phrases and number formats that several commands print.</summary>
internal static class Text
{
    public static string NameOf(OptimizationTask task) => task.Maximize ? $"{task.Name} (max)" : task.Name;

    public static string MeanTime(IReadOnlyList<RunResult> runs) =>
        Invariant($"{runs.Average(run => run.Elapsed.TotalSeconds):F3} s{(runs.Count > 1 ? " a run" : "")}");

    public static string Percent(double share) => Invariant($"{100 * share:F1}%");

    public static string Duration(TimeSpan time) => time switch
    {
        { TotalSeconds: < 90 } => $"about {Phrases.Count((long)Math.Ceiling(time.TotalSeconds), "second")}",
        { TotalMinutes: < 90 } => $"about {Phrases.Count((long)Math.Round(time.TotalMinutes), "minute")}",
        { TotalHours: < 48 } => $"about {Phrases.Count((long)Math.Round(time.TotalHours), "hour")}",
        _ => $"about {Phrases.Count((long)Math.Round(time.TotalDays), "day")}",
    };

    public static string Data(Problem problem) => problem.Data == ProblemData.Own ? "its own data" : $"{Names.Data.Of(problem.Data)} data";

    /// <summary>Users' text may hold line breaks and escape codes, which must not reach the terminal.</summary>
    public static string Printable(string text) => string.Create(text.Length, text, (result, source) =>
    {
        for (int i = 0; i < source.Length; i++)
            result[i] = char.IsControl(source[i]) ? ' ' : source[i];
    });
}
