using SaMTPSO.Saving;

namespace SaMTPSO.Solver;

/// <summary>
/// What one task does by itself between rounds: it polishes the round's best, reviews the record, and gambles.
/// </summary>
/// <remarks>A gamble is a descent from a random point, or for a fit from one that its data suggests.</remarks>
internal sealed class TaskSearch
{
    private readonly Allowance _allowance;
    private readonly Descent? _descent;
    private readonly FitScout? _scout;
    private readonly RecordSensitivity _review;
    private readonly NoiseAverage _noise;
    private Stage _stage;
    private StartKind _start;
    private long _gambles, _gambleUntil;
    private double _keyByChance, _keyBeforeNeighbours, _recordSpread = 1;

    public TaskSearch(Ledger ledger)
    {
        Ledger = ledger;
        Axes = new LocalAxes(ledger.Task);
        Box = new SearchBox(ledger, Axes);
        Agreement = new Agreement(ledger, Axes);
        _allowance = new Allowance(ledger, Agreement);
        _descent = Descent.For(ledger, Axes);
        _scout = _descent is not null && FitJacobian.Suits(ledger.Task, Axes) ? new FitScout(ledger, Axes, Box) : null;
        _review = new RecordSensitivity(ledger, Axes);
        _noise = new NoiseAverage(ledger);
    }

    private enum Stage
    {
        Waiting,
        Descending,
        Neighbours,
        Reviewing,
        Confirming,
        Closed,
        Scouting,
        Reopened,
    }

    private enum StartKind
    {
        Round,
        Sequel,
        RandomPoint,
    }

    public Ledger Ledger { get; }

    public LocalAxes Axes { get; }

    public SearchBox Box { get; }

    public Agreement Agreement { get; }

    /// <summary>Whether it wants another round.</summary>
    public bool IsWaiting => _stage == Stage.Waiting;

    public bool IsBusy => _stage is not (Stage.Waiting or Stage.Closed);

    public bool CanDescend => _descent is not null;

    /// <summary>The budget that is left, less what the last word on the record will take.</summary>
    public long Available => Ledger.Left - (Ledger.Task.IsNoisy ? _noise.Cost : ReviewReserve);

    /// <summary>
    /// How widely the round that set the record was still searching when it ended, as a share of its box.
    /// </summary>
    public double RecordSpread => _recordSpread;

    /// <summary>Whether more starts would add nothing.</summary>
    public bool IsSettled => Agreement.IsEnough || Axes.Smooth.Length + Axes.Whole.Length == 0;

    private Footing Footing => _descent?.Footing ?? Footing.Unknown;

    private bool IsThrough => IsSettled || Available <= 0;

    private int ReviewReserve => _review.WholeCost <= Ledger.Budget / 4 ? _review.WholeCost : 0;

    public void BeginRound(bool isSequel) => Begin(isSequel ? StartKind.Sequel : StartKind.Round);

    public void NoteFirstGeneration(double key)
    {
        _keyByChance = key;
        if (_start == StartKind.Round)
            Agreement.NoteChance(key);
    }

    /// <summary>After the polish, it spends about <paramref name="forGambles"/> evaluations on gambles.</summary>
    public void EndRound(double spread, long forGambles)
    {
        _recordSpread = Agreement.IsBeaten && _start == StartKind.Round ? spread : _recordSpread;
        _gambleUntil = Ledger.Spent + forGambles;
        _allowance.Begin(isGamble: false);
        Descend(Ledger.BestOfStart.X, isWorthwhile: double.IsFinite(Ledger.BestOfStart.Key));
        Settle();
    }

    public void EndNoisyRound(double[] point)
    {
        Agreement.EndStart(Footing.Unknown, isRoundThatImproved: false);
        _noise.Choose(point);
        _stage = _noise.Cost > 0 ? Stage.Confirming : Stage.Closed;
    }

    /// <summary>Evaluates one batch.</summary>
    public void Step()
    {
        switch (_stage)
        {
            case Stage.Descending:
                _descent!.Step();
                _allowance.Watch();
                break;
            case Stage.Neighbours:
                Ledger.Evaluate(Neighbours());
                if (Ledger.BestOfStart.Key < _keyBeforeNeighbours)
                    Descend(Ledger.BestOfStart.X, isWorthwhile: true);
                else
                    EndStart();
                break;
            case Stage.Scouting:
                double[] start = _scout!.Find(from: _start == StartKind.Sequel ? Ledger.Best.X : null);
                _allowance.Begin(isGamble: true);
                Descend(start, isWorthwhile: true);
                break;
            case Stage.Reopened:
                Begin(StartKind.Sequel);
                _allowance.Begin(isGamble: false);
                Descend(Ledger.Best.X, isWorthwhile: double.IsFinite(Ledger.Best.Key));
                break;
            case Stage.Reviewing:
                _review.Step();
                break;
            default:
                _noise.Confirm();
                _stage = Stage.Closed;
                break;
        }

        Settle();
    }

    public Trust Trust()
    {
        double[] x = Ledger.Best.X;
        int[] open = Ledger.HasValue(Ledger.Best) ? [.. Axes.Smooth.Concat(Axes.Whole).Order()] : [];
        bool isUnfinishedBest = Agreement.IsBeaten && _start != StartKind.Sequel && Ledger.HasValue(Ledger.Best);
        bool isFit = Ledger.Task.Curve is not null && Ledger.HasValue(Ledger.Best);
        return new Trust
        {
            Starts = Agreement.Starts + (isUnfinishedBest ? 1 : 0),
            StartsAtBest = isUnfinishedBest ? 1 : Agreement.StartsAtBest,
            OnLowerBound = [.. open.Where(d => _review.SideOf(d) < 0)],
            OnUpperBound = [.. open.Where(d => _review.SideOf(d) > 0)],
            ActiveConstraints = _review.ActiveConstraints,
            StandardErrors = _review.StandardErrors,
            RSquared = isFit ? Ledger.Task.Curve!.RSquared(Ledger.Task.Sign * Ledger.Best.Key) : null,
            OtherBests = isUnfinishedBest || Ledger.Task.IsNoisy ? [] : [.. Agreement.Places.Beside(x).Where(IsBeyondErrors)],
            LooseEqualities = _review.LooseEqualities,
            Doubts = _review.Doubts,
            SeemsNoisy = Ledger.SeemsNoisy,
            FreshEvaluations = _noise.Draws,
            StandardErrorOfBest = _noise.StandardError,
        };
    }

    public void Exchange(ref StateCursor state)
    {
        Ledger.Exchange(ref state);
        Box.Exchange(ref state);
        Agreement.Exchange(ref state);
        _allowance.Exchange(ref state);
        _descent?.Exchange(ref state);
        _review.Exchange(ref state);
        _noise.Exchange(ref state);
        state.Exchange(ref _stage);
        state.Exchange(ref _start);
        state.Exchange(ref _gambles);
        state.Exchange(ref _gambleUntil);
        state.Exchange(ref _keyByChance);
        state.Exchange(ref _keyBeforeNeighbours);
        state.Exchange(ref _recordSpread);
        if (state.Format == 1 && !Ledger.Task.IsNoisy)
            Reopen();
    }

    /// <summary>
    /// Format 1 was saved by a solver that could take a plateau for agreement. Its record and its evaluations stand, but
    /// the record is polished and reviewed again, and new starts must confirm it.
    /// </summary>
    private void Reopen()
    {
        Agreement.Distrust();
        _review.Distrust();
        _stage = IsWaiting ? Stage.Waiting : Stage.Reopened;
    }

    /// <summary>A place within a fit's standard errors of the record is the same answer.</summary>
    private bool IsBeyondErrors(double[] place)
    {
        IReadOnlyList<double> errors = _review.StandardErrors;
        IEnumerable<double> gaps = place.Zip(Ledger.Best.X, (there, here) => Math.Abs(there - here));
        return errors.Count == 0 || gaps.Zip(errors).Any(it => it.First > (double.IsNaN(it.Second) ? 0 : it.Second));
    }

    private void Begin(StartKind start)
    {
        _start = start;
        Ledger.BestOfStart.Key = double.PositiveInfinity;
    }

    private void Descend(double[] x, bool isWorthwhile)
    {
        _keyBeforeNeighbours = Ledger.BestOfStart.Key;
        _stage = isWorthwhile && CanDescend ? Stage.Descending : Stage.Neighbours;
        _descent?.Begin(x);
    }

    /// <summary>Passes over each stage that has nothing left to do, or cannot afford it.</summary>
    private void Settle()
    {
        while (IsBusy)
        {
            if (_stage == Stage.Descending && !MayGoOn(_descent!.Cost))
            {
                _stage = Stage.Neighbours;
                _keyBeforeNeighbours = Ledger.BestOfStart.Key;
            }
            else if (_stage == Stage.Neighbours && !MayGoOn(Neighbours().Length))
            {
                EndStart();
            }
            else if (_stage == Stage.Reviewing && !MayReview())
            {
                _stage = IsThrough ? Stage.Closed : Stage.Waiting;
                if (IsWaiting && MayGamble())
                    Gamble();
            }
            else
            {
                return;
            }
        }
    }

    private bool MayGoOn(int cost) => cost > 0 && cost <= Available && !_allowance.IsUsedUp;

    /// <summary>A review before the end keeps the reserve whole, so that a later record can have one too.</summary>
    private bool MayReview() => _review.Cost > 0 && _review.Cost <= (IsThrough ? Ledger.Left : Available);

    private bool MayGamble() => CanDescend && !Agreement.IsUnanimous && Ledger.Spent < _gambleUntil
        && Available >= _allowance.ForGamble + (_scout?.Cost ?? 0);

    private void EndStart()
    {
        if (_start == StartKind.Sequel)
            Agreement.EndSequel(Footing);
        else
            Agreement.EndStart(Footing, isRoundThatImproved: _start == StartKind.Round && Ledger.BestOfStart.Key < _keyByChance);

        _stage = Stage.Reviewing;
    }

    /// <summary>
    /// Every other one keeps most of the record, as when one peak of a model is misplaced. It is then no independent
    /// start. A fit scouts for half of its gambles.
    /// </summary>
    private void Gamble()
    {
        bool keepsSome = _gambles % 2 == 1 && Ledger.Task.Dimension > 2 && Ledger.HasValue(Ledger.Best);
        bool isScouted = _scout is not null && _gambles % 4 < 2;
        Begin(keepsSome ? StartKind.Sequel : StartKind.RandomPoint);
        _gambles++;
        if (isScouted)
        {
            _stage = Stage.Scouting;
            return;
        }

        double[] x = Box.Draw(ofAnySize: Ledger.Task.Curve is not null && _gambles % 8 < 5);
        int redrawn = Ledger.Random.NextIndex(x.Length);
        for (int d = 0; keepsSome && d < x.Length; d++)
            x[d] = d == redrawn || Ledger.Random.NextIndex(x.Length) < 2 ? x[d] : Ledger.Best.X[d];
        _allowance.Begin(isGamble: true);
        Descend(x, isWorthwhile: true);
    }

    /// <summary>The start's best, with each discrete coordinate in turn a step up and a step down.</summary>
    private double[][] Neighbours()
    {
        double[] x = Ledger.BestOfStart.X;
        if (!double.IsFinite(Ledger.BestOfStart.Key) || Axes.Whole.Length > Descent.LargestDimension)
            return [];
        return
        [
            .. from d in Axes.Whole
               from next in (double[])[Axes.Next(x, d, -1), Axes.Next(x, d, 1)]
               where next >= Ledger.Task.Lower[d] && next <= Ledger.Task.Upper[d]
               select (double[])[.. x[..d], next, .. x[(d + 1)..]],
        ];
    }
}
