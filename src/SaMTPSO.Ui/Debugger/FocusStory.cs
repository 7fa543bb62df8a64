using SaMTPSO.Analysis;
using SaMTPSO.Rules;
using SaMTPSO.Ui.Frames;
using SaMTPSO.Ui.Simulation;

namespace SaMTPSO.Ui.Debugger;

/// <summary>Says in words why a task is or is not in focus, what got it out, and whether it helped.</summary>
internal static class FocusStory
{
    public static string Why(RunSnapshot run, int task)
    {
        SourcePool pool = run.Tasks[task].Pool;
        if (!pool.SourceRule.Adapts)
            return "This algorithm has no focus search, and its memories steer nothing.";
        if (pool.Mode == FocusMode.On)
            return "In focus, because focus is forced on.";
        if (pool.Mode == FocusMode.Off && pool.FocusRule.Account(pool.Facts) is not null)
            return "Not in focus, because focus search is switched off.";
        if (pool.Mode == FocusMode.Off)
        {
            string successes = Phrases.Count(pool.Memory.AllSuccesses, "success", "successes");
            return $"Not in focus, because focus search is switched off. Its memory holds {successes}.";
        }

        if (pool.InFocus)
            return Invariant($"In focus since generation {LastPeriod(run, task)?.Entered}: {Because(FocusStanding.InFocus)}");
        if (pool.WarmUpLeft > 0)
        {
            int first = run.Generation + pool.WarmUpLeft;
            if (pool.FocusRule.Account(pool.Facts) is not null)
                return Invariant($"Not in focus: its rule is first asked in generation {first}, after the warm-up.");
            return Invariant($"Not in focus: its memory is still filling, and decides nothing until generation {first}.");
        }

        return LastPeriod(run, task)?.Left == run.Generation
            ? $"Just left focus: {Because(FocusStanding.JustLeft)}"
            : $"Not in focus: {Because(FocusStanding.Listening)}";

        string Because(FocusStanding standing) => pool.FocusRule.Explain(standing, pool.Facts, run.Tasks[task].IsSampled).Clause;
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
