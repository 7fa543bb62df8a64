using SaMTPSO.Rules.Custom;

namespace SaMTPSO.Rules;

/// <summary>Decides when a task stops listening to the others, and says why.</summary>
/// <remarks>It is asked only after the warm-up. Like a <see cref="SourceRule"/>, it never changes.</remarks>
internal abstract class FocusRule
{
    /// <summary>Whether a task makes its next move in focus search.</summary>
    public abstract bool IsDue(TaskFacts task);

    /// <summary>The fewest generations after which it could be due; null for a rule that cannot tell.</summary>
    public virtual int? GenerationsUntilDue(OutcomeMemory memory) => null;

    /// <summary>Why a task stands as it does.</summary>
    /// <param name="standing">Where it stands.</param>
    /// <param name="task">What is known of it.</param>
    /// <param name="isSampled">Whether its algorithm draws samples, and has no particles with pbests.</param>
    public abstract FocusReason Explain(FocusStanding standing, TaskFacts task, bool isSampled);

    /// <summary>Null unless it is a user's.</summary>
    public virtual RuleAccount? Account(TaskFacts task) => null;
}

internal enum FocusStanding
{
    Listening,
    InFocus,

    /// <summary>It was in focus for its latest move, and will not be for the next.</summary>
    JustLeft,
}

/// <summary>A focus rule's account of one task.</summary>
/// <param name="Brief">A few words for a projector.</param>
/// <param name="Clause">What follows a heading such as "Not in focus:", up to its last full stop.</param>
internal readonly record struct FocusReason(string Brief, string Clause);
