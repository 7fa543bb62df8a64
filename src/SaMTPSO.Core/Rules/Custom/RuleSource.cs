namespace SaMTPSO.Rules.Custom;

/// <summary>Where a user's rule comes from.</summary>
/// <param name="Place">What a message about it starts with, such as "mine.toml, line 4".</param>
/// <param name="Formula">Its text; null for a rule in C#.</param>
internal sealed record RuleSource(string Place, string? Formula)
{
    /// <summary>The formula on one line, without its comments.</summary>
    public string? OneLine => Formula is null ? null : Flatten(Formula, between: "; ");

    /// <summary>The formula's lines with their indentation, but without its comments.</summary>
    public IReadOnlyList<string> Lines => Formula is null ? [] : [.. LinesOf(Formula)];

    public static string Flatten(string text, string between) => string.Join(between, LinesOf(text).Select(line => line.Trim()));

    /// <summary>The error for a value that a run cannot use.</summary>
    /// <param name="subject">Which value it is, such as "the weight of source 2".</param>
    /// <param name="value">What it came to.</param>
    /// <param name="task">The task that asked.</param>
    /// <param name="inputs">What the rule read.</param>
    /// <param name="advice">What the value must be, and how to get that.</param>
    public InvalidInputException Refuse(string subject, double value, TaskFacts task, IReadOnlyList<Reading> inputs, string advice)
    {
        string where = inputs.Count == 0 ? "" : $", where {Reading.List(inputs)}";
        return new($"{Place}: {When(task)}, {subject} is {Reading.Number(value)}{where}. {advice}");
    }

    /// <summary>The error for a rule in C# that threw. It keeps what was thrown.</summary>
    public InvalidInputException Threw(string rule, Exception cause, TaskFacts task) =>
        new($"{Place}: {When(task)}, {rule} threw {cause.GetType().Name}: {cause.Message.ReplaceLineEndings(" ")}", cause);

    private static string When(TaskFacts task) => FormattableString.Invariant($"in generation {task.Generation}, task {task.Task + 1}");

    private static IEnumerable<string> LinesOf(string text) =>
        text.Split('\n').Select(line => line.Split('#')[0].TrimEnd()).Where(line => line.Length > 0);
}
