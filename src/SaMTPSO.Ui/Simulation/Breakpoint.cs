namespace SaMTPSO.Ui.Simulation;

internal enum BreakKind
{
    EnterFocus,
    LeaveFocus,

    /// <summary>Entering or leaving.</summary>
    Focus,

    /// <summary>A particle guided by another task improves a gbest.</summary>
    Transfer,

    /// <summary>Any particle improves a gbest.</summary>
    Improve,

    /// <summary>Any particle improves its pbest.</summary>
    Success,
    Probability,
    Generation,
}

/// <summary>Something to stop at. Tasks count from 0 here and from 1 in text; null means any.</summary>
/// <param name="Kind">What happens.</param>
/// <param name="Task">To which task.</param>
/// <param name="Source">Through which source.</param>
/// <param name="Value">The probability to cross, or the generation to reach.</param>
internal sealed record Breakpoint(BreakKind Kind, int? Task = null, int? Source = null, double Value = 0)
{
    public const string Syntax = "enter-focus[:TASK], leave-focus[:TASK], focus[:TASK], transfer[:TASK[:SOURCE]], improve[:TASK], success[:TASK], probability:TASK:SOURCE:VALUE or generation:G";

    private static readonly string[] Words = ["enter-focus", "leave-focus", "focus", "transfer", "improve", "success", "probability", "generation"];

    public static Breakpoint Parse(string text, int tasks)
    {
        string[] parts = text.ToLowerInvariant().Split(':', StringSplitOptions.TrimEntries);
        if (parts is [[>= '0' and <= '9', ..]])
            parts = ["generation", parts[0]];
        var kind = (BreakKind)Array.IndexOf(Words, parts[0]);
        return (kind, parts.Length - 1) switch
        {
            ( < 0, _) => throw new InvalidInputException($"Unknown event '{parts[0]}'; {Spelling.Advice(parts[0], Words)}"),
            (BreakKind.Generation, 1) => new(kind, Value: Require.InRange(new Typed(parts[1], "A generation").Int32(), 1, Limits.Generations, "A generation")),
            (BreakKind.Probability, 3) => new(kind, TaskAt(1), TaskAt(2), Require.InRange(new Typed(parts[3], "A probability").Number(), 0, 1, "A probability")),
            (BreakKind.Transfer, <= 2) or ( < BreakKind.Probability, <= 1) => new(kind, TaskAt(1), TaskAt(2)),
            _ => throw new InvalidInputException($"'{text}' has too few or too many parts; write {Syntax}."),
        };

        int? TaskAt(int i) => i < parts.Length ? Require.InRange(new Typed(parts[i], $"A task in '{text}'").Int32(), 1, tasks, $"A task in '{text}'") - 1 : null;
    }

    /// <summary>As <see cref="Parse"/> reads it.</summary>
    public override string ToString() =>
        Invariant($"{Words[(int)Kind]}:{Task + 1}:{Source + 1}:{(Kind >= BreakKind.Probability ? Value : null):R}").Replace(":::", ":", StringComparison.Ordinal).TrimEnd(':');

    public string Describe()
    {
        string task = Task is null ? "any task" : Invariant($"task {Task + 1}");
        return Kind switch
        {
            BreakKind.EnterFocus => $"{task} enters focus",
            BreakKind.LeaveFocus => $"{task} leaves focus",
            BreakKind.Focus => $"{task} enters or leaves focus",
            BreakKind.Transfer => $"a transfer{(Source is null ? "" : Invariant($" from task {Source + 1}"))} improves {task}'s gbest",
            BreakKind.Improve => $"{task}'s gbest improves",
            BreakKind.Success => $"a particle of {task} succeeds",
            BreakKind.Probability => Invariant($"{task}'s probability of source {Source + 1} crosses {Value}"),
            _ => Invariant($"generation {Value} is reached"),
        };
    }

    /// <summary>What happened, if this did in the generation that the timeline has just stepped; else null.</summary>
    public Breakpoint? Hit(Timeline timeline)
    {
        if (Kind == BreakKind.Generation)
            return timeline.Generation == Value ? this : null;

        for (int t = Task ?? 0; t < (Task + 1 ?? timeline.TaskCount); t++)
        {
            TaskView view = timeline.View(t);
            bool switched = view.InFocus != timeline.WasInFocus(t);
            Breakpoint? hit = Kind switch
            {
                BreakKind.Focus when switched => new(view.InFocus ? BreakKind.EnterFocus : BreakKind.LeaveFocus, t),
                BreakKind.EnterFocus or BreakKind.LeaveFocus when switched && view.InFocus == (Kind == BreakKind.EnterFocus) => new(Kind, t),
                BreakKind.Transfer when view.Improvement?.Source is { } k && k != t && k == (Source ?? k) => new(Kind, t, k),
                BreakKind.Improve when view.Improvement is not null => new(Kind, t),
                BreakKind.Success when view.Pool.Memory.HasJustSucceeded => new(Kind, t),
                BreakKind.Probability when (timeline.OldProbability(t, Source!.Value) < Value) != (view.Probabilities[Source.Value] < Value) => this,
                _ => null,
            };
            if (hit is not null)
                return hit;
        }

        return null;
    }
}
