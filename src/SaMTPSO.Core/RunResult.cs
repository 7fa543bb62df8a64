using System.Collections.ObjectModel;

namespace SaMTPSO;

/// <summary>Why a run ended.</summary>
public enum StopReason
{
    /// <summary>It has not ended.</summary>
    None,

    /// <summary>It completed its generations.</summary>
    Generations,

    /// <summary>It used up its evaluations.</summary>
    Evaluations,

    /// <summary>Every task reached the target.</summary>
    Target,

    /// <summary>Its time ran out.</summary>
    TimeLimit,

    /// <summary>It was cancelled.</summary>
    Cancelled,

    /// <summary>An objective threw.</summary>
    Failed,

    /// <summary>Its restarts kept ending at the same best, so <see cref="Algorithm.Auto"/> left the rest of the budget unspent.</summary>
    Agreed,
}

/// <summary>The outcome of a run, or the best so far of one that stopped early.</summary>
/// <param name="Seed">The run's seed.</param>
/// <param name="Generations">The generations completed.</param>
/// <param name="Evaluations">The evaluations made, over all tasks.</param>
/// <param name="Elapsed">The time spent optimising.</param>
/// <param name="StopReason">Why the run ended.</param>
/// <param name="Tasks">Each task's outcome, in the problem's order.</param>
public sealed record RunResult(long Seed, int Generations, long Evaluations, TimeSpan Elapsed, StopReason StopReason, IReadOnlyList<TaskResult> Tasks);

/// <summary>One task's outcome.</summary>
/// <param name="Name">The task's name.</param>
/// <param name="Best">The best value found; null if no feasible point had a finite value.</param>
/// <param name="X">Where it was found, or else the least infeasible point, in the task's own coordinates.</param>
/// <param name="SourceShare">For each task, the share of this task's moves that took it as their source.</param>
/// <param name="FocusShare">The share of generations, after the first, that moved in focus search.</param>
public sealed record TaskResult(string Name, double? Best, IReadOnlyList<double> X, IReadOnlyList<double> SourceShare, double FocusShare)
{
    /// <summary><see cref="X"/> by name, in order; empty unless the task has named parameters.</summary>
    public IReadOnlyDictionary<string, double> Parameters { get; init; } = ReadOnlyDictionary<string, double>.Empty;

    /// <summary>How far <see cref="X"/> is from meeting the task's constraints. Infinite if no point had a finite value or violation.</summary>
    public double Violation { get; init; }

    /// <summary>Whether <see cref="X"/> meets them all.</summary>
    public bool IsFeasible => Violation == 0;

    /// <summary>Those that it does not meet.</summary>
    public IReadOnlyList<ViolatedConstraint> Violated { get; init; } = [];

    /// <summary>How far to trust it; null unless the algorithm is <see cref="Algorithm.Auto"/>.</summary>
    public Trust? Trust { get; init; }

    /// <summary>How many points crashed or hung the task's program, in a run that went on regardless. They count as evaluations.</summary>
    public long Failures { get; init; }

    /// <summary>The first few of those, in the task's own coordinates.</summary>
    public IReadOnlyList<IReadOnlyList<double>> FailedPoints { get; init; } = [];
}

/// <summary>A constraint that a point does not meet.</summary>
/// <param name="Name">The constraint's.</param>
/// <param name="Amount">By how much, beyond any tolerance.</param>
public sealed record ViolatedConstraint(string Name, double Amount);
