using SaMTPSO.Problems;
using SaMTPSO.Saving;
using SaMTPSO.Simulation;

namespace SaMTPSO.Solver;

/// <summary>
/// Counts one task's starts, and how many of them ended at the record: with its value, or at its place.
/// </summary>
internal sealed class Agreement(Ledger ledger, LocalAxes axes)
{
    /// <summary>
    /// The rounds at the record that end the search: fewer, if many starts were made and none ended elsewhere.
    /// </summary>
    private const int RoundsToStop = 6, RoundsIfUnanimous = 4, ManyStarts = 24;

    private const double SameValue = 1e-9, SamePlace = 1e-6;

    /// <summary>
    /// A relative tolerance fails at a record of 0, so this share of the fall from the best random point is added.
    /// </summary>
    private const double SameAsZero = 1e-14;

    /// <summary>The record, as it was when the latest start ended.</summary>
    private readonly EvaluatedPoint _settled = new(ledger.Task);
    private double _byChance = double.PositiveInfinity;
    private int _starts, _startsAtBest, _roundsAtBest;

    public int Starts => _starts;

    public int StartsAtBest => _startsAtBest;

    public bool IsUnanimous => _startsAtBest == _starts && _starts >= ManyStarts;

    public bool IsEnough => _roundsAtBest >= (IsUnanimous ? RoundsIfUnanimous : RoundsToStop);

    /// <summary>Whether the start under way is clearly better than all before it.</summary>
    public bool IsBeaten => ledger.BestOfStart.Key < _settled.Key && !AgreeInValue(ledger.BestOfStart);

    /// <summary>The best of a round's first, random generation.</summary>
    public void NoteChance(double key) => _byChance = Math.Min(_byChance, key);

    /// <summary>
    /// A round that found nothing better than its first generation may be on a plateau, and so is no reason to stop.
    /// </summary>
    public void EndStart(bool isRoundThatImproved)
    {
        EvaluatedPoint end = ledger.BestOfStart;
        bool agrees = AgreeInValue(end) || (HaveValues(end) && axes.AreClose(_settled.X, end.X, SamePlace));
        if (!agrees && end.Key < _settled.Key)
        {
            _startsAtBest = _roundsAtBest = 0;
            agrees = ledger.HasValue(end);
        }

        _starts++;
        _startsAtBest += agrees ? 1 : 0;
        _roundsAtBest += agrees && isRoundThatImproved ? 1 : 0;
        _settled.Place(ledger.Best.X, ledger.Best.Key);
    }

    /// <summary>After a search that began at the record, and so is no start of its own.</summary>
    public void EndSequel()
    {
        if (IsBeaten && !axes.AreClose(_settled.X, ledger.Best.X, SamePlace))
        {
            _startsAtBest = ledger.HasValue(ledger.Best) ? 1 : 0;
            _roundsAtBest = 0;
        }

        _settled.Place(ledger.Best.X, ledger.Best.Key);
    }

    public void Exchange(ref StateCursor state)
    {
        _settled.Exchange(ref state);
        state.Exchange(ref _byChance);
        state.Exchange(ref _starts);
        state.Exchange(ref _startsAtBest);
        state.Exchange(ref _roundsAtBest);
    }

    private bool HaveValues(EvaluatedPoint end) => ledger.HasValue(end) && ledger.HasValue(_settled);

    private bool AgreeInValue(EvaluatedPoint end)
    {
        double way = Rank.Value(_byChance, ledger.Task.IsConstrained) - _settled.Key;
        double tolerance = (SameValue * Math.Abs(_settled.Key)) + (double.IsFinite(way) ? SameAsZero * way : 0);
        return HaveValues(end) && Math.Abs(end.Key - _settled.Key) <= tolerance;
    }
}
