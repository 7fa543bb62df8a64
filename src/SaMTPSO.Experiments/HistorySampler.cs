using SaMTPSO.Experiments.Storage;

namespace SaMTPSO.Experiments;

/// <summary>Keeps a short history of each task of one run: the first generation, the last, and evenly spaced ones between.</summary>
internal sealed class HistorySampler(int tasks)
{
    private const int Samples = 50;

    private readonly List<Sample>[] _histories = [.. Enumerable.Range(0, tasks).Select(_ => new List<Sample>())];
    private readonly (long OwnTrials, long Trials, int FocusedMoves, int Moves)[] _before = new (long, long, int, int)[tasks];

    public IReadOnlyList<List<Sample>> Histories => _histories;

    /// <summary>Returns whether this generation was sampled.</summary>
    public bool Observe(Optimizer run)
    {
        (long done, long whole) = RunProgress.Of(run);
        if (!run.IsFinished && done * Samples < _histories[0].Count * whole)
            return false;

        for (int t = 0; t < tasks; t++)
        {
            TaskView view = run.View(t);
            (long own, long trials, int focused, int moves) = view.Pool.Totals;
            long newTrials = trials - _before[t].Trials;
            double otherShare = newTrials == 0 ? 0 : 1 - ((double)(own - _before[t].OwnTrials) / newTrials);
            double focusShare = (double)(focused - _before[t].FocusedMoves) / Math.Max(1, moves - _before[t].Moves);
            _histories[t].Add(new Sample(view.Evaluations, view.BestValue, otherShare, focusShare, view.Violation));
            _before[t] = view.Pool.Totals;
        }

        return true;
    }
}
