using SaMTPSO.Problems.Fits;
using SaMTPSO.Saving;
using SaMTPSO.Simulation;

namespace SaMTPSO.Solver;

/// <summary>
/// Reviews the record by its slopes, which tell the constraints that hold it there, and a fit's standard errors.
/// </summary>
internal sealed class RecordSensitivity(Ledger ledger, LocalAxes axes)
{
    /// <summary>
    /// A constraint is active if a step of this share of the axes' widths could reach it. A review is stale beyond the
    /// same.
    /// </summary>
    private const double Near = 1e-6;

    private readonly bool _isFit = FitJacobian.Suits(ledger.Task, axes);
    private readonly double[] _place = new double[ledger.Task.Dimension], _errors = new double[ledger.Task.Dimension];
    private readonly bool[] _isActive = new bool[ledger.Task.Constraints.Count];
    private Part _done;

    [Flags]
    private enum Part
    {
        None = 0,
        Constraints = 1,
        Errors = 2,
    }

    /// <summary>The evaluations that a whole review takes.</summary>
    public int WholeCost => PartCost * (((Wanted & Part.Constraints) != 0 ? 1 : 0) + (_isFit ? 1 : 0));

    /// <summary>The evaluations of its next step; 0 if the record needs none.</summary>
    public int Cost => ledger.HasValue(ledger.Best) && Current != Wanted ? PartCost : 0;

    /// <summary>Null if the record has not been reviewed.</summary>
    public IReadOnlyList<string>? ActiveConstraints => Current.HasFlag(Part.Constraints) || !ledger.Task.IsConstrained
        ? [.. ledger.Task.Constraints.Where((_, c) => _isActive[c]).Select(constraint => constraint.Name)]
        : null;

    public IReadOnlyList<double> StandardErrors => Current.HasFlag(Part.Errors) ? [.. _errors] : [];

    private int PartCost => Slopes.Cost(axes, isCentral: true) + 1;

    private Part Wanted
    {
        get
        {
            bool hasSlopes = axes.Smooth.Length <= Descent.LargestDimension && !ledger.Task.IsNoisy;
            return (ledger.Task.IsConstrained && hasSlopes ? Part.Constraints : Part.None) | (_isFit ? Part.Errors : Part.None);
        }
    }

    private Part Current => axes.AreClose(_place, ledger.Best.X, Near) ? _done : Part.None;

    public void Step()
    {
        _done = Current;
        ledger.Best.X.CopyTo(_place, 0);
        if ((Wanted & ~_done).HasFlag(Part.Constraints))
            FindActive();
        else
            FindErrors();
    }

    public void Exchange(ref StateCursor state)
    {
        state.Exchange<double>(_place);
        state.Exchange<double>(_errors);
        state.Exchange<bool>(_isActive);
        state.Exchange(ref _done);
    }

    private void FindActive()
    {
        var slopes = new Slopes(axes, _place, centre: null, Outputs, isCentral: true);
        for (int c = 0; c < _isActive.Length; c++)
        {
            double reach = axes.Smooth.Select((d, k) => Math.Abs(slopes.Columns[k][1 + c]) * axes.Width(_place, d)).Sum();
            _isActive[c] = ledger.Task.Constraints[c].IsEquality || -slopes.Centre[1 + c] <= Near * reach;
        }

        _done |= Part.Constraints;

        double[][] Outputs(double[][] points) => Array.ConvertAll(ledger.Measure(points), result => result.Outputs());
    }

    /// <summary>
    /// A parameter on a bound is held there. The formula knows nothing of constraints, so with an active one there are
    /// no errors.
    /// </summary>
    private void FindErrors()
    {
        var slopes = new Slopes(axes, _place, centre: null, ledger.Residuals, isCentral: true);
        int[] free = [.. Enumerable.Range(0, axes.Smooth.Length).Where(k => axes.Side(_place, axes.Smooth[k]) == 0)];
        var jacobian = new FitJacobian([.. free.Select(k => slopes.Columns[k])], slopes.Centre);
        FitCurve curve = ledger.Task.Curve!;
        int freedom = curve.Observed.Length - jacobian.Rank;
        Array.Fill(_errors, double.NaN);
        _done |= Part.Errors;
        if (freedom <= 0 || _isActive.Contains(true))
            return;

        foreach ((int k, double error) in free.Zip(jacobian.StandardErrors(jacobian.SumOfSquares / freedom)))
        {
            int d = axes.Smooth[k];
            _errors[d] = axes.IsLogarithmic(d) ? error * _place[d] : error;
        }
    }
}
