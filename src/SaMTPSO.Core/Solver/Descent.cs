using SaMTPSO.Saving;

namespace SaMTPSO.Solver;

/// <summary>
/// A local search from one point. It measures the slopes, tries steps until one is better, and begins again.
/// </summary>
/// <remarks>
/// Each of these is a generation, so its state is in fields and not on a stack. When its steps stop helping, it takes
/// more care over them before it ends.
/// </remarks>
internal abstract class Descent(Ledger ledger, LocalAxes axes)
{
    /// <summary>
    /// With more smooth coordinates than this, its matrices cost more than the evaluations that they save.
    /// </summary>
    public const int LargestDimension = 200;

    /// <summary>A change of this share of a value is rounding.</summary>
    protected const double Rounding = 2e-16;

    private const int MostTrials = 24, MostIdleSteps = 3;

    private readonly double[] _next = new double[ledger.Task.Dimension];
    private Phase _phase;
    private int _trials, _idleSteps;
    private bool _isCareful;
    private Footing _footing;

    private enum Phase
    {
        Done,
        Start,
        Slopes,
        Trial,
    }

    /// <summary>The most evaluations that its next step takes; 0 once it has ended.</summary>
    public int Cost => _phase switch
    {
        Phase.Done => 0,
        Phase.Slopes => SlopesCost,
        Phase.Trial => TrialCost,
        _ => 1,
    };

    /// <summary>What the slopes at its latest point say of that point.</summary>
    public Footing Footing { get => _footing; protected set => _footing = value; }

    protected Ledger Ledger => ledger;

    protected LocalAxes Axes => axes;

    protected EvaluatedPoint Here { get; } = new(ledger.Task);

    protected bool IsCareful => _isCareful;

    /// <summary>The steps that have been tried from here.</summary>
    protected int Trials => _trials;

    protected abstract int SlopesCost { get; }

    protected virtual int TrialCost => 1;

    /// <summary>Null for a task that has no slopes, or too many.</summary>
    public static Descent? For(Ledger ledger, LocalAxes axes)
    {
        if (axes.Smooth.Length is 0 or > LargestDimension || ledger.Task.IsNoisy)
            return null;
        return IsLeastSquares(ledger.Task, axes) ? new LeastSquaresDescent(ledger, axes) : new QuasiNewtonDescent(ledger, axes);
    }

    public static bool IsLeastSquares(OptimizationTask task, LocalAxes axes) => FitJacobian.Suits(task, axes) && !task.IsConstrained;

    public void Begin(double[] x)
    {
        _footing = Footing.Unknown;
        x.CopyTo(_next, 0);
        _phase = Phase.Start;
        _isCareful = false;
        _idleSteps = 0;
        Forget();
    }

    public void Step()
    {
        if (_phase == Phase.Slopes)
        {
            _trials = 0;
            MeasureSlopes();
            return;
        }

        EvaluatedPoint tried = ledger.Evaluate([.. _next])[0];
        if (_phase == Phase.Trial)
        {
            _trials++;
            Judge(tried);
            return;
        }

        Here.CopyFrom(tried);
        _phase = tried.Outputs().All(double.IsFinite) ? Phase.Slopes : Phase.Done;
    }

    public virtual void Exchange(ref StateCursor state)
    {
        Here.Exchange(ref state);
        state.Exchange<double>(_next);
        state.Exchange(ref _phase);
        state.Exchange(ref _trials);
        state.Exchange(ref _idleSteps);
        state.Exchange(ref _isCareful);
        if (state.Format > 1)
            state.Exchange(ref _footing);
    }

    /// <summary>Drops all that an earlier descent learnt.</summary>
    protected abstract void Forget();

    /// <summary>Asked when even careful steps lead no further. True to measure the slopes again.</summary>
    protected virtual bool CanTakeMoreCare() => false;

    /// <summary>Ends in <see cref="Try"/> or <see cref="GiveUp"/>.</summary>
    protected abstract void MeasureSlopes();

    /// <summary>Ends in <see cref="Accept"/>, <see cref="Try"/> or <see cref="GiveUp"/>.</summary>
    protected abstract void Judge(EvaluatedPoint tried);

    protected void Try(double[] step, double share)
    {
        axes.Move(Here.X, step, share).CopyTo(_next, 0);
        _phase = Phase.Trial;
        if (_trials >= MostTrials || _next.SequenceEqual(Here.X))
            GiveUp();
    }

    protected double[] StepTo(double[] x) => [.. axes.Smooth.Select(d => axes.Gap(d, Here.X[d], x[d]))];

    protected void Accept(EvaluatedPoint tried, double gain)
    {
        _idleSteps = gain <= 1e-12 * Math.Abs(Here.Value) ? _idleSteps + 1 : 0;
        Here.CopyFrom(tried);
        _phase = Phase.Slopes;
        if (_idleSteps >= MostIdleSteps)
            GiveUp();
    }

    protected void MeasureAgain() => _phase = Phase.Slopes;

    /// <summary>These slopes lead no further.</summary>
    protected void GiveUp()
    {
        _phase = !_isCareful || CanTakeMoreCare() ? Phase.Slopes : Phase.Done;
        _isCareful = true;
        _idleSteps = 0;
    }
}
