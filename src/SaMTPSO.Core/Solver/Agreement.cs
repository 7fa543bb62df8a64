using SaMTPSO.Problems;
using SaMTPSO.Saving;

namespace SaMTPSO.Solver;

/// <summary>Counts one task's starts, and how many of them descended to a minimum as low as the record.</summary>
internal sealed class Agreement(Ledger ledger, LocalAxes axes)
{
    /// <summary>
    /// The rounds at the record that end the search: fewer, if many starts were made and none ended elsewhere.
    /// </summary>
    private const int RoundsToStop = 6, RoundsIfUnanimous = 4, ManyStarts = 24;

    private const double SameValue = 1e-9, SamePlace = 1e-6;

    /// <summary>
    /// A relative tolerance fails at a record of 0, so a share of the fall from the best random point is added: the
    /// first anywhere, and the second at the record's own place. Wide bounds make that fall huge, so neither may exceed
    /// what the descent could resolve. A least-squares descent knows its own rounding, and needs neither.
    /// </summary>
    private const double SameAsZero = 1e-14, SameAsZeroNearby = 1e-6;

    /// <summary>A smooth minimum is found far more sharply than the steps of its slopes, and a long valley is not.</summary>
    private const double ShareOfResolutionAfar = 1e-10;

    /// <summary>The record, as it was when the latest start ended.</summary>
    private readonly EvaluatedPoint _settled = new(ledger.Task);

    /// <summary>A fit's sum of squares with a model of 0. Random points can be far worse, and say nothing of its scale.</summary>
    private readonly double _withNoModel = ledger.Task.Curve?.ResidualScales.Sum(y => y * y) ?? double.PositiveInfinity;
    private double _byChance = double.PositiveInfinity, _resolution = double.PositiveInfinity;
    private int _starts, _startsAtBest, _roundsAtBest;

    public int Starts => _starts;

    public int StartsAtBest => _startsAtBest;

    /// <summary>Where those starts ended.</summary>
    public EqualMinima Places { get; } = new(ledger.Task.Dimension, axes);

    public bool IsUnanimous => _startsAtBest == _starts && _starts >= ManyStarts && Places.AreAllFound;

    public bool IsEnough => _roundsAtBest >= (IsUnanimous ? RoundsIfUnanimous : RoundsToStop) && Places.AreAllFound;

    /// <summary>Whether the start under way is clearly better than all before it.</summary>
    public bool IsBeaten => ledger.BestOfStart.Key < _settled.Key && !IsAsLow(ledger.BestOfStart, _resolution, isNearby: false);

    /// <summary>From the best random point to the record; 0 if that is not known.</summary>
    private double Fall
    {
        get
        {
            double fall = Math.Min(Rank.Value(_byChance, ledger.Task.IsConstrained), _withNoModel) - ledger.Best.Key;
            return double.IsFinite(fall) ? fall : 0;
        }
    }

    /// <summary>The best of a round's first, random generation.</summary>
    public void NoteChance(double key) => _byChance = Math.Min(_byChance, key);

    /// <param name="footing">Where its descent ended.</param>
    /// <param name="isRoundThatImproved">Whether it was a round that beat its own first generation.</param>
    public void EndStart(Footing footing, bool isRoundThatImproved)
    {
        EvaluatedPoint end = ledger.BestOfStart;

        // A round that came down onto a plateau has found a minimum of a function with steps. A fit has no such steps.
        bool isMinimum = ledger.HasValue(end) && (!footing.IsPlateau || (isRoundThatImproved && ledger.Task.Curve is null));
        bool isAsLow = IsAsLowAsRecord(end, footing);
        if (!isAsLow && end.Key < _settled.Key)
        {
            BeginAgain(footing);
            isAsLow = true;
        }

        _starts++;
        if (isAsLow && isMinimum)
        {
            _startsAtBest++;
            _roundsAtBest += isRoundThatImproved ? 1 : 0;
            Places.Note(end.X);
        }

        _settled.Place(ledger.Best.X, ledger.Best.Key);
    }

    /// <summary>After a search that began at the record, and so is no start of its own.</summary>
    public void EndSequel(Footing footing)
    {
        EvaluatedPoint end = ledger.BestOfStart;
        if (end.Key < _settled.Key && !IsAsLowAsRecord(end, footing))
        {
            BeginAgain(footing);
            if (ledger.HasValue(end) && !(footing.IsPlateau && ledger.Task.Curve is not null))
            {
                _startsAtBest = 1;
                _starts = Math.Max(1, _starts);
                Places.Note(end.X);
            }
        }

        _settled.Place(ledger.Best.X, ledger.Best.Key);
    }

    /// <summary>For counts that were made under other rules. The record is left as one start's.</summary>
    public void Distrust()
    {
        _startsAtBest = Math.Min(1, _startsAtBest);
        _roundsAtBest = 0;
        _resolution = double.PositiveInfinity;
        Places.Clear();
    }

    public void Exchange(ref StateCursor state)
    {
        _settled.Exchange(ref state);
        state.Exchange(ref _byChance);
        state.Exchange(ref _starts);
        state.Exchange(ref _startsAtBest);
        state.Exchange(ref _roundsAtBest);
        if (state.Format == 1)
            return;
        state.Exchange(ref _resolution);
        Places.Exchange(ref state);
    }

    private void BeginAgain(Footing footing)
    {
        _startsAtBest = _roundsAtBest = 0;
        _resolution = footing.Resolution;
        Places.Clear();
    }

    private bool IsAsLowAsRecord(EvaluatedPoint end, Footing footing)
    {
        // What counts is how sharply the lower of the two is known.
        double resolution = end.Key < _settled.Key ? footing.Resolution : _resolution;
        return IsAsLow(end, resolution, isNearby: axes.AreClose(_settled.X, end.X, SamePlace));
    }

    private bool IsAsLow(EvaluatedPoint end, double resolution, bool isNearby)
    {
        double size = Math.Abs(_settled.Key), scale = Math.Max(Fall, size), slack;
        if (Descent.IsLeastSquares(ledger.Task, axes) && double.IsFinite(resolution))
            slack = resolution;
        else if (isNearby)
            slack = double.MinNumber(resolution, SameAsZeroNearby * scale);
        else
            slack = double.MinNumber(ShareOfResolutionAfar * resolution, SameAsZero * scale);
        return ledger.HasValue(end) && ledger.HasValue(_settled) && Math.Abs(end.Key - _settled.Key) <= (SameValue * size) + slack;
    }
}
