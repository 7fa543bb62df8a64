using SaMTPSO.Analysis;
using SaMTPSO.Transfer;
using SaMTPSO.Ui.Frames;
using SaMTPSO.Ui.Simulation;

namespace SaMTPSO.Ui.Debugger;

/// <summary>Says in words why a task is or is not in focus, what got it out, and whether it helped.</summary>
internal static class FocusStory
{
    public static string Why(RunSnapshot run, int task)
    {
        SourcePool pool = run.Tasks[task].Pool;
        OutcomeMemory memory = pool.Memory;
        IEnumerable<int> sources = Enumerable.Range(0, run.Tasks.Count);
        long successes = sources.Sum(memory.TotalSuccesses), failures = sources.Sum(memory.TotalFailures);
        string window = memory.Depth == 1 ? "the last generation" : Invariant($"the last {memory.Depth} generations");
        bool isSampled = run.Tasks[task].IsSampled;
        if (!pool.Adapts)
            return "This algorithm has no focus search, and its memories steer nothing.";
        if (pool.Mode != FocusMode.Auto)
            return pool.InFocus ? "In focus, because focus is forced on." : $"Not in focus, because focus search is switched off. Its memory holds {Numbers.Count(successes, "success", "successes")}.";
        if (pool.InFocus && isSampled)
        {
            string since = Invariant($"In focus since generation {LastPeriod(run, task)?.Entered}");
            return $"{since}: its samples made no progress in {window}. A better best or median will end it.";
        }

        if (pool.InFocus)
            return Invariant($"In focus since generation {LastPeriod(run, task)?.Entered}: none of its {Numbers.Count(failures, "move")} in {window} improved a pbest. One success will end it.");
        if (pool.WarmUpLeft > 0)
            return Invariant($"Not in focus: its memory is still filling, and decides nothing until generation {run.Generation + pool.WarmUpLeft}.");

        bool hasJustLeft = LastPeriod(run, task)?.Left == run.Generation && memory.Successes(task, 0) > 0;
        if (hasJustLeft && isSampled)
            return "Just left focus: its own samples made progress, so the best of them count as successes.";
        if (hasJustLeft)
            return $"Just left focus: {Numbers.Count(memory.Successes(task, 0), "particle")}, guided by its own gbest, improved a pbest.";

        int age = memory.AgeOfLastSuccess ?? 0;
        return $"Not in focus: it had {Numbers.Count(successes, "success", "successes")} in {window}, the latest {(age == 0 ? "in this one" : Numbers.Count(age, "generation") + " ago")}.";
    }

    /// <summary>What the latest focus period did for gbest; null if there has been none.</summary>
    public static string? Effect(RunSnapshot run, int task)
    {
        if (LastPeriod(run, task) is not var (entered, left))
            return null;
        double before = run.History.Best(entered, task), after = run.History.Best(left ?? run.Generation, task);
        string period = left is null ? "In this focus period" : Invariant($"In its last focus period, {entered} to {left},");
        if (run.History.Violation(entered, task) is var violation && Values.IsInfeasible(violation))
        {
            string outcome = Values.Precise(after, run.History.Violation(left ?? run.Generation, task));
            return $"{period} gbest went from {Values.Precise(before, violation)} to {outcome}.";
        }

        return $"{period} gbest {(after != before ? $"improved by {Numbers.Short(Math.Abs(before - after))} to" : "stayed at")} {Numbers.Precise(after)}.";
    }

    /// <summary>The generations after which the flag was first set, and first clear again.</summary>
    public static (int Entered, int? Left)? LastPeriod(RunSnapshot run, int task)
    {
        History history = run.History;
        int last = run.Generation;
        while (last >= 1 && !history.Has(last, task, Happenings.InFocus))
            last = history.RowStart(last) - 1;
        int before = last;
        while (before >= 1 && history.Has(before, task, Happenings.InFocus))
            before = history.RowStart(before) - 1;
        return last < 1 ? null : (before + 1, run.Tasks[task].Pool.InFocus ? null : Math.Min(last + 1, run.Generation));
    }
}
