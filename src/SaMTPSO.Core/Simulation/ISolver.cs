using SaMTPSO.Problems;

namespace SaMTPSO.Simulation;

/// <summary>
/// An engine that promises an answer, not a path. It decides when it is done, survives a failing program, and has
/// the last word on its results. The engine of an ordinary search needs none of this.
/// </summary>
internal interface ISolver
{
    /// <summary><see cref="StopReason.None"/> while it has more to do.</summary>
    StopReason Verdict { get; }

    /// <summary>Takes the points at which a task's program failed. They rank worst, and the search goes on.</summary>
    FailureLog FailuresOf(int task);

    /// <summary>When to call <see cref="WrapUp"/> in a run with this time limit; null if it needs no notice.</summary>
    TimeSpan? WrapUpTime(TimeSpan limit);

    /// <summary>Turns to what it must do before it has a true result. Returns whether that changed its course.</summary>
    bool WrapUp();

    /// <summary>Adds what it knows to the result that the world alone gives.</summary>
    TaskResult Amend(int task, TaskResult result);
}
