using SaMTPSO.Saving;

namespace SaMTPSO.Solver;

/// <summary>How long a descent may go on. It is counted in steps, each about one evaluation a coordinate.</summary>
internal sealed class Allowance(Ledger ledger, Agreement agreement)
{
    private const int PolishSteps = 200, GambleSteps = 100, RecordSteps = 3_000;

    /// <summary>A gamble's pace is measured over this many steps.</summary>
    private const int StepsWatched = 6;

    /// <summary>It is dropped if, at that pace, the record is more than this many such stretches away.</summary>
    private const int TooSlow = 30;

    private long _startedAt, _watchedFrom;
    private double _keyWhenWatched;
    private bool _isGamble, _isHopeless;

    /// <summary>The evaluations that a descent from a random point may take.</summary>
    public long ForGamble => GambleSteps * StepCost;

    public bool IsUsedUp
    {
        get
        {
            int steps = agreement.IsBeaten ? RecordSteps : _isGamble ? GambleSteps : PolishSteps;
            return _isHopeless || ledger.Spent - _startedAt >= steps * StepCost;
        }
    }

    private long StepCost => ledger.Task.Dimension + 2L;

    public void Begin(bool isGamble)
    {
        _startedAt = _watchedFrom = ledger.Spent;
        _keyWhenWatched = double.PositiveInfinity;
        _isGamble = isGamble;
        _isHopeless = false;
    }

    /// <summary>
    /// After each step. Under constraints, a descent can be making good progress with no feasible point to show for it.
    /// </summary>
    public void Watch()
    {
        if (!_isGamble || ledger.Task.IsConstrained || ledger.Spent - _watchedFrom < StepsWatched * StepCost)
            return;
        double key = ledger.BestOfStart.Key;
        _isHopeless = TooSlow * (_keyWhenWatched - key) < key - ledger.Best.Key;
        _keyWhenWatched = key;
        _watchedFrom = ledger.Spent;
    }

    public void Exchange(ref StateCursor state)
    {
        state.Exchange(ref _startedAt);
        state.Exchange(ref _watchedFrom);
        state.Exchange(ref _keyWhenWatched);
        state.Exchange(ref _isGamble);
        state.Exchange(ref _isHopeless);
    }
}
