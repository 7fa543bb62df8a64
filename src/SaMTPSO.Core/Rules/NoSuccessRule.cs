using static SaMTPSO.Phrases;

namespace SaMTPSO.Rules;

/// <summary>The paper's focus search: a task is in focus exactly when its memory holds no success.</summary>
internal sealed class NoSuccessRule : FocusRule
{
    public static NoSuccessRule Instance { get; } = new();

    [MethodImpl(HotScalar)]
    public override bool IsDue(TaskFacts task) => task.Memory.AllSuccesses == 0;

    public override int? GenerationsUntilDue(OutcomeMemory memory) => (memory.Length - memory.AgeOfLastSuccess) ?? 0;

    public override FocusReason Explain(FocusStanding standing, TaskFacts task, bool isSampled) => standing switch
    {
        FocusStanding.InFocus => new("None left: focus search", WhyInFocus(task.Memory, isSampled)),

        // Focus that was forced on can end without a new success.
        FocusStanding.JustLeft when task.Memory.HasJustSucceeded => new("A success: listening again", WhyLeft(task.Memory, isSampled)),
        _ => new("Listening", WhyListening(task.Memory)),
    };

    private static string WhyInFocus(OutcomeMemory memory, bool isSampled) => isSampled
        ? $"its samples made no progress in {Window(memory)}. A better best or median will end it."
        : $"none of its {Count(memory.AllFailures, "move")} in {Window(memory)} improved a pbest. One success will end it.";

    private static string WhyLeft(OutcomeMemory memory, bool isSampled) => isSampled
        ? "its own samples made progress, so the best of them count as successes."
        : $"{Count(memory.SuccessesAt(age: 0), "particle")}, guided by its own gbest, improved a pbest.";

    private static string WhyListening(OutcomeMemory memory)
    {
        string latest = memory.AgeOfLastSuccess is > 0 and int age ? $"{Count(age, "generation")} ago" : "in this one";
        return $"it had {Count(memory.AllSuccesses, "success", "successes")} in {Window(memory)}, the latest {latest}.";
    }

    private static string Window(OutcomeMemory memory) =>
        memory.Depth == 1 ? "the last generation" : $"the last {Count(memory.Depth, "generation")}";
}
