using System.Diagnostics;
using SaMTPSO.Stress.Isolation;
using SaMTPSO.Stress.Numbers;

namespace SaMTPSO.Stress;

/// <summary>
/// One part of a job while it runs: its clock, its trail and its findings. It stops at its first failure.
/// </summary>
internal sealed class PartRun(StressJob job, int index, Trail trail, CancellationToken cancellation)
{
    private readonly Stopwatch _clock = Stopwatch.StartNew();

    public StressJob Job => job;

    public string Name => job.Parts[index];

    public Findings Findings { get; } = new();

    public bool HasFailed => Findings.Failures.Count > 0;

    public bool IsCancelled => cancellation.IsCancellationRequested;

    /// <summary>Whether only one case or a few arguments are to be tried.</summary>
    public bool IsReplay => job.Case is not null || job.Points is not null;

    /// <summary>This part's share of the job's time.</summary>
    public double Seconds => job.Seconds * Weight(Name) / job.Parts.Sum(Weight);

    /// <summary>If set, how far this part is, from 0 to 1. Otherwise its clock tells.</summary>
    public double? Done { get; set; }

    public static Failure Describe(StressJob job, string part, Attempt attempt, string wrong)
    {
        string only = job.Span is null ? $" --only {part}" : "";
        string which = attempt switch
        {
            { Points: [Point point] } => Invariant($" --at={point.X:R}"),
            { Case: { } number } => $" --case {number}",
            _ => "",
        };
        string message = attempt.Situation == "" ? wrong : $"{attempt.Situation}: {wrong}";
        return new Failure(part, message, job.Command is null ? null : job.Command + only + which);
    }

    /// <summary>Does a whole job in this process, where a crash is not caught.</summary>
    public static Findings DoAll(StressJob job, Action<PartRun> stress, CancellationToken cancellation)
    {
        var findings = new Findings();
        using var trail = new Trail();
        for (int part = 0; part < job.Parts.Count && !cancellation.IsCancellationRequested; part++)
            findings.Add(new PartRun(job, part, trail, cancellation).Do(stress));
        return findings.Unrefused();
    }

    public Findings Do(Action<PartRun> stress)
    {
        try
        {
            Mark(new Attempt("before its first case"));
            stress(this);
        }
        catch (InvalidInputException refusal)
        {
            Findings.Refusal = refusal.Message;
        }

        return Findings;
    }

    /// <summary>Says what is about to be tried, in case it is the last thing.</summary>
    public void Mark(Attempt attempt)
    {
        trail.Mark(attempt);
        double done = Done ?? Math.Min(1, _clock.Elapsed.TotalSeconds / Math.Max(Seconds, 1e-3));
        trail.Progress = (job.Parts.Take(index).Sum(Weight) + (done * Weight(Name))) / job.Parts.Sum(Weight);
    }

    /// <summary>Marks the attempt and makes it. Returns its failure, if any, without recording it.</summary>
    public Failure? Try(Attempt attempt, Action action)
    {
        Mark(attempt);
        return StressException.From(action) is { } wrong ? Describe(job, Name, attempt, wrong) : null;
    }

    /// <summary>Returns whether there was a failure to record.</summary>
    public bool Record(Failure? failure)
    {
        if (failure is not null)
            Findings.Failures.Add(failure);
        return failure is not null;
    }

    /// <summary>
    /// 0, 1, 2 and so on for a share of this part's time, and at least so many however short that is.
    /// </summary>
    public IEnumerable<int> Count(int least, double share)
    {
        var clock = Stopwatch.StartNew();
        for (int i = 0; !IsCancelled && !HasFailed && i < int.MaxValue && (i < least || clock.Elapsed.TotalSeconds < share * Seconds); i++)
            yield return i;
    }

    /// <summary>The same as cases, or the one case that was asked for.</summary>
    public IEnumerable<Case> Cases(int least, double share) =>
        job.Case is { } only ? [only] : job.Points is null ? Count(least, share).Select(number => new Case(number)) : [];

    /// <summary>
    /// Tries the cases until one fails, and records the smallest failure that it leads to. Returns how many passed.
    /// </summary>
    /// <param name="cases">From <see cref="Cases"/>.</param>
    /// <param name="attempt">Tries one.</param>
    /// <param name="smaller">A case's smaller relatives, smallest first.</param>
    public int TryAll(IEnumerable<Case> cases, Func<Case, Failure?> attempt, Func<Case, IEnumerable<Case>> smaller)
    {
        int passed = 0;
        foreach (Case @case in cases)
        {
            Failure? failure = job.Shrinks ? Smallest(@case) ?? attempt(@case) : attempt(@case);
            if (Record(failure is null || IsReplay ? failure : Smallest(@case) ?? failure))
                break;
            passed++;
        }

        return passed;

        Failure? Smallest(Case @case) => smaller(@case).TakeWhile(_ => !IsCancelled).Select(attempt).FirstOrDefault(found => found is not null);
    }

    /// <summary>Whole runs get several kernels' time.</summary>
    private static double Weight(string part) => part switch { OwnParts.Soak => 8, OwnParts.Plain => 4, OwnParts.Generator => 0.1, _ => 1 };
}
