using System.Diagnostics;

namespace SaMTPSO.Problems;

/// <summary>What a run asks of a source that can be stopped and started again, as a program can.</summary>
internal sealed record Supervision
{
    /// <summary>The timestamp at which the run's time is up, if it has a limit.</summary>
    public long? Deadline { get; init; }

    public CancellationToken Cancellation { get; init; }

    /// <summary>If not null, a point that fails goes here and ranks worst, and the rest are still evaluated.</summary>
    public FailureLog? Failures { get; init; }

    /// <summary>Takes a clause about the task, such as "its command is slow".</summary>
    public Action<string>? Warn { get; init; }

    public bool MustStop => Cancellation.IsCancellationRequested || Stopwatch.GetTimestamp() >= Deadline;
}

/// <summary>A source left a batch unfinished, since its run <see cref="Supervision.MustStop"/>.</summary>
internal sealed class CutShortException(int unanswered) : Exception("The generation was cut short.")
{
    public int Unanswered => unanswered;
}
