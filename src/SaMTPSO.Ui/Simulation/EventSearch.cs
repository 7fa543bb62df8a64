using SaMTPSO.Ui.Jobs;

namespace SaMTPSO.Ui.Simulation;

/// <summary>
/// Looks through a run for the nearest generation in which an event happens, with one step in each piece.
/// </summary>
internal sealed class EventSearch(Timeline run)
{
    /// <summary>Null if the search found nothing.</summary>
    public (int Generation, Breakpoint Hit)? Found { get; private set; }

    /// <summary>The first of the events that happened in the step that a run has just made.</summary>
    public static Breakpoint? FirstHit(Timeline run, IReadOnlyList<Breakpoint> events)
    {
        Breakpoint? hit = null;
        for (int i = 0; i < events.Count && hit is null; i++)
            hit = events[i].Hit(run);
        return hit;
    }

    public IEnumerable<Rest> After(int generation, IReadOnlyList<Breakpoint> events, Func<bool> superseded)
    {
        foreach (Rest rest in run.TravelTo(generation))
            yield return rest;
        while (Found is null && !superseded() && run.Step())
        {
            Note(FirstHit(run, events));
            yield return Rest.None;
        }
    }

    /// <summary>The history finds the row, and a replay of that row finds the generation.</summary>
    public IEnumerable<Rest> Before(int generation, Breakpoint wanted)
    {
        History history = run.History;
        int latest = Math.Min(generation - 1, history.Recorded);
        for (int last = latest; last >= 1 && Found is null; last = history.RowStart(last) - 1)
        {
            if (!MayHaveHappened(wanted, last))
                continue;

            foreach (Rest rest in run.TravelTo(history.RowStart(last) - 1))
                yield return rest;
            while (run.Generation < last && run.Step())
            {
                Note(wanted.Hit(run));
                yield return Rest.None;
            }
        }
    }

    private void Note(Breakpoint? hit) => Found = hit is null ? Found : (run.Generation, hit);

    private bool MayHaveHappened(Breakpoint wanted, int generation)
    {
        Happenings sign = wanted.Kind switch
        {
            BreakKind.Transfer => Happenings.Transferred,
            BreakKind.Improve => Happenings.Improved,
            BreakKind.Success => Happenings.Succeeded,
            _ => Happenings.FocusChanged,
        };
        bool likely = false;
        for (int t = wanted.Task ?? 0; t < (wanted.Task + 1 ?? run.TaskCount); t++)
            likely |= run.History.Has(generation, t, sign);
        return likely;
    }
}
