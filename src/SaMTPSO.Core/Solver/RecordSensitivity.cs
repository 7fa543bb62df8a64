using SaMTPSO.Problems;
using SaMTPSO.Problems.Fits;
using SaMTPSO.Saving;

namespace SaMTPSO.Solver;

/// <summary>
/// Reviews the record by how the task responds around it: which bounds and constraints hold it there, a fit's standard
/// errors, and what cannot be vouched for.
/// </summary>
internal sealed class RecordSensitivity(Ledger ledger, LocalAxes axes)
{
    /// <summary>A constraint is active if a step of this share of the axes' widths could reach it.</summary>
    private const double Near = 1e-6;

    /// <summary>An equality is loosely met if its sides differ by this share of its terms.</summary>
    private const double Loose = 1e-4;

    /// <summary>Slopes that are wrong by more than this share give no standard errors.</summary>
    private const double TooRough = 1e-3;

    /// <summary>Of a residual's variance: a change in the sum of squares that moves a fit by half a standard error.</summary>
    private const double Notable = 0.25;

    private const int MostTriesOfAStep = 8;

    private readonly ResidualSlopes? _fitSlopes = FitJacobian.Suits(ledger.Task, axes) ? new(ledger, axes, MostTriesOfAStep) : null;
    private readonly double[] _place = new double[ledger.Task.Dimension], _errors = new double[ledger.Task.Dimension];
    private readonly bool[] _isActive = new bool[ledger.Task.Constraints.Count], _isLoose = new bool[ledger.Task.Constraints.Count];

    /// <summary>Coordinates that are beside a bound, but would be worse on it.</summary>
    private readonly bool[] _isClearOfBound = new bool[ledger.Task.Dimension];
    private Part _done;
    private Doubts _doubts;

    [Flags]
    private enum Part
    {
        None = 0,
        Constraints = 1,
        Errors = 2,
        Bounds = 4,
    }

    /// <summary>The most evaluations that a whole review takes. A fit's errors need its bounds tried, wherever it ends.</summary>
    public int WholeCost => CostOf(Wanted & Part.Constraints)
        + (_fitSlopes is null ? CostOf(Part.Bounds) : axes.Smooth.Length + CostOf(Part.Errors));

    /// <summary>The most evaluations of its next step; 0 if the record needs none.</summary>
    public int Cost => ledger.HasValue(ledger.Best) ? CostOf(Next) : 0;

    /// <summary>Null if the record has not been reviewed.</summary>
    public IReadOnlyList<string>? ActiveConstraints =>
        Current.HasFlag(Part.Constraints) || !ledger.Task.IsConstrained ? NamesOf(_isActive) : null;

    /// <summary>The equalities that only their tolerance lets the record meet.</summary>
    public IReadOnlyList<string> LooseEqualities => Current.HasFlag(Part.Constraints) ? NamesOf(_isLoose) : [];

    public IReadOnlyList<double> StandardErrors => Current.HasFlag(Part.Errors) ? [.. _errors] : [];

    public Doubts Doubts => Current.HasFlag(Part.Errors) ? _doubts : Doubts.None;

    private bool HasSlopes => axes.Smooth.Length <= Descent.LargestDimension && !ledger.Task.IsNoisy;

    private Part Wanted =>
        (ledger.Task.IsConstrained && HasSlopes ? Part.Constraints : Part.None) | (_fitSlopes is null ? Part.None : Part.Errors);

    private Part Current => _place.SequenceEqual(ledger.Best.X) ? _done : Part.None;

    private Part Next
    {
        get
        {
            Part left = (Wanted | (BesideBounds().Length > 0 ? Part.Bounds : Part.None)) & ~Current;
            return left.HasFlag(Part.Bounds) ? Part.Bounds : left.HasFlag(Part.Constraints) ? Part.Constraints : left;
        }
    }

    /// <summary>−1 if the record is on a coordinate's lower bound, 1 on its upper, and otherwise 0.</summary>
    public int SideOf(int d) => Current.HasFlag(Part.Bounds) && _isClearOfBound[d] ? 0 : axes.NearBound(ledger.Best.X, d);

    public void Step()
    {
        Part part = Next;
        _done = Current;
        ledger.Best.X.CopyTo(_place, 0);
        if (part == Part.Bounds)
            TryBounds();
        else if (part == Part.Constraints)
            FindActive();
        else
            FindErrors();
        _done |= part;
    }

    /// <summary>For a review that was made under other rules.</summary>
    public void Distrust() => _done = Part.None;

    public void Exchange(ref StateCursor state)
    {
        state.Exchange<double>(_place);
        state.Exchange<double>(_errors);
        state.Exchange<bool>(_isActive);
        state.Exchange(ref _done);
        if (state.Format == 1)
            return;
        state.Exchange<bool>(_isLoose);
        state.Exchange<bool>(_isClearOfBound);
        state.Exchange(ref _doubts);
    }

    private int CostOf(Part part) => part switch
    {
        Part.Bounds => BesideBounds().Length,
        Part.Constraints => Slopes.Cost(axes, isCentral: true) + 1,
        Part.Errors => _fitSlopes!.Cost,
        _ => 0,
    };

    private string[] NamesOf(bool[] chosen) =>
        [.. ledger.Task.Constraints.Where((_, c) => chosen[c]).Select(constraint => constraint.Name)];

    /// <summary>The coordinates that are all but on a bound.</summary>
    private int[] BesideBounds()
    {
        double[] x = ledger.Best.X;
        return HasSlopes ? [.. axes.Smooth.Where(d => axes.NearBound(x, d) != 0 && !IsOnBound(d))] : [];

        bool IsOnBound(int d) => x[d] == ledger.Task.Lower[d] || x[d] == ledger.Task.Upper[d];
    }

    private void TryBounds()
    {
        int[] beside = BesideBounds();
        EvaluatedPoint[] tried = ledger.Measure([.. beside.Select(d => axes.OnBound(_place, d, axes.NearBound(_place, d)))]);
        Array.Clear(_isClearOfBound);
        foreach ((int d, EvaluatedPoint onBound) in beside.Zip(tried))
            _isClearOfBound[d] = !(onBound.Key - ledger.Best.Key <= 1e-9 * Math.Abs(ledger.Best.Key));
    }

    private void FindActive()
    {
        var slopes = new Slopes(axes, _place, centre: null, Outputs, isCentral: true);
        foreach ((int c, Constraint constraint) in ledger.Task.Constraints.Index())
        {
            double level = slopes.Centre[1 + c];
            _isActive[c] = constraint.IsEquality || -level <= Near * Reach(axes.Width);
            _isLoose[c] = constraint.IsEquality && Math.Abs(level) > Loose * Reach(axes.Magnitude) && HasConstant(slopes, 1 + c);

            double Reach(Func<double[], int, double> stepAlong) =>
                axes.Smooth.Select((d, k) => Math.Abs(slopes.Columns[k][1 + c]) * stepAlong(_place, d)).Sum();
        }

        double[][] Outputs(double[][] points) => Array.ConvertAll(ledger.Measure(points), result => result.Outputs());
    }

    /// <summary>Without one, as in x == y at the origin, terms as small as the tolerance are the right answer.</summary>
    private bool HasConstant(Slopes slopes, int output)
    {
        double terms = axes.Smooth.Select((d, k) => slopes.Columns[k][output] * (axes.IsLogarithmic(d) ? 1 : _place[d])).Sum();
        return Math.Abs(slopes.Centre[output] - terms) > Loose * Math.Abs(terms);
    }

    /// <summary>
    /// A parameter on a bound is held there. The formula knows nothing of constraints, so with an active one there are
    /// no errors.
    /// </summary>
    private void FindErrors()
    {
        Array.Clear(_fitSlopes!.Steps);
        FitJacobian whole = _fitSlopes.At(_place);
        int[] free = [.. Enumerable.Range(0, axes.Smooth.Length).Where(k => SideOf(axes.Smooth[k]) == 0)];
        FitJacobian jacobian = whole.Along(free);
        FitCurve curve = ledger.Task.Curve!;
        double variance = curve.ResidualVariance(jacobian.SumOfSquares, curve.Observed.Length - jacobian.Rank);
        Array.Fill(_errors, double.NaN);
        _doubts = FitFooting.Of(whole, ledger.Task, axes, ledger.Best.Key).IsPlateau ? Doubts.Plateau : Doubts.None;
        if (double.IsNaN(variance) || _isActive.Contains(true))
            return;

        _doubts |= DoubtsOf(jacobian, variance);
        if (_doubts.HasFlag(Doubts.RoughSlopes))
            return;
        foreach ((int k, double spread) in free.Zip(jacobian.Spreads()))
        {
            int d = axes.Smooth[k];
            _errors[d] = double.IsInfinity(spread) ? spread : Math.Sqrt(variance) * spread * (axes.IsLogarithmic(d) ? _place[d] : 1);
        }
    }

    private Doubts DoubtsOf(FitJacobian jacobian, double variance)
    {
        if (jacobian.Error > TooRough)
            return Doubts.RoughSlopes;

        // Data that the model meets to its last digits leaves only rounding, and that is no fault of the fit.
        FitCurve curve = ledger.Task.Curve!;
        double[] scales = curve.ResidualScales;
        double lastDigits = curve.HasMeasurements ? 1e-22 * LinearAlgebra.Dot(scales, scales) : 100 * jacobian.Noise;
        if (jacobian.SumOfSquares <= lastDigits)
            return Doubts.None;
        if (jacobian.Noise > 0.1 * Notable * variance)
            return Doubts.Rounding;
        return LinearAlgebra.Dot(jacobian.Reachable, jacobian.Reachable) > Notable * variance ? Doubts.Downhill : Doubts.None;
    }
}
