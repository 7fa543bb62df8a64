using SaMTPSO.Problems;
using SaMTPSO.Saving;

namespace SaMTPSO.Solver;

/// <summary>Levenberg–Marquardt within bounds: each step minimises |r + J·d|² + λ·|D·d|².</summary>
/// <remarks>
/// A straight step soon leaves a narrow, curved valley. One that fails is first bent back by the residuals that it met,
/// and only then shortened.
/// </remarks>
internal sealed class LeastSquaresDescent : Descent
{
    private const double FirstDamping = 1e-3, LeastDamping = 1e-30;
    private const int MostBends = 2, MostTriesOfAStep = 3;

    /// <summary>
    /// Of rows times parameters. Bending needs Q, which would make the state of a larger fit too large.
    /// </summary>
    private const int MostNumbersToBend = 200_000;

    private readonly ResidualSlopes _slopes;
    private readonly Triangle _factor;
    private readonly double[][] _basis;
    private readonly double[] _reachable;

    /// <summary>
    /// D. It remembers longer columns for a while, so that a parameter that has lost its effect does not run away.
    /// </summary>
    private readonly double[] _scales;
    private double _damping, _noise;
    private int _bends;

    public LeastSquaresDescent(Ledger ledger, LocalAxes axes)
        : base(ledger, axes)
    {
        int n = axes.Smooth.Length, rows = ledger.Task.Curve!.Observed.Length;
        _slopes = new ResidualSlopes(ledger, axes, MostTriesOfAStep);
        _factor = new Triangle(n);
        _basis = (long)n * rows <= MostNumbersToBend ? [.. axes.Smooth.Select(_ => new double[rows])] : [];
        _reachable = new double[n];
        _scales = new double[n];
    }

    protected override int SlopesCost => _slopes.Cost;

    /// <summary>The value, and the residuals if it fails.</summary>
    protected override int TrialCost => 2;

    public override void Exchange(ref StateCursor state)
    {
        base.Exchange(ref state);
        _factor.Exchange(ref state);
        foreach (double[] numbers in (double[][])[.. _basis, _reachable, _scales])
            state.Exchange<double>(numbers);
        state.Exchange(ref _damping);
        state.Exchange(ref _noise);
        state.Exchange(ref _bends);
        if (state.Format > 1)
            state.Exchange<double>(_slopes.Steps);
    }

    protected override void Forget()
    {
        Array.Clear(_scales);
        Array.Clear(_slopes.Steps);
        _damping = FirstDamping;
    }

    protected override void MeasureSlopes()
    {
        FitJacobian jacobian = _slopes.At(Here.X);
        jacobian.Basis.AsSpan(0, _basis.Length).CopyTo(_basis);
        _factor.CopyFrom(jacobian.Factor);
        jacobian.Reachable.CopyTo(_reachable, 0);
        _noise = jacobian.Noise;
        Footing = FitFooting.Of(jacobian, Ledger.Task, Axes, Here.Key);
        foreach ((int k, int d) in Axes.Smooth.Index())
        {
            // Damped by the least scale, a step that removed the whole residual would be a long one for its number.
            double size = Axes.Magnitude(Here.X, d);
            double longStep = size > 0 ? Math.Min(Axes.Range(d), 100 * size) : Axes.Range(d);
            double least = Math.Sqrt(jacobian.SumOfSquares) / longStep;
            _scales[k] = Math.Max(Math.Max(0.7 * _scales[k], jacobian.Lengths[k]), least);
        }

        Aim();
    }

    protected override void Judge(EvaluatedPoint tried)
    {
        if (tried.Key < Here.Key)
        {
            _damping = Math.Max(LeastDamping, _damping / (_bends == MostBends ? 1 : 5));
            Accept(tried, gain: Here.Key - tried.Key);
            return;
        }

        if (Bent(tried) is { } bent)
        {
            _bends++;
            Try(bent, share: 1);
            return;
        }

        _damping *= 2 + Trials;
        Aim();
    }

    /// <summary>
    /// Where two columns are nearly parallel, as for a line through timestamps, only a step with very little damping
    /// gains more than rounding. So the damping falls until one does, unless a longer step has already failed.
    /// </summary>
    private void Aim()
    {
        _bends = 0;
        bool hasMoreToGain = LinearAlgebra.Dot(_reachable, _reachable) > _noise;
        while (hasMoreToGain)
        {
            bool canDampLess = Trials == 0 && _damping > LeastDamping;
            double worthTrying = canDampLess ? 100 * _noise : _noise;
            if (DampedStep(_reachable) is { } step && PredictedGain(step) > worthTrying)
            {
                Try(step, share: 1);
                return;
            }

            hasMoreToGain = canDampLess;
            _damping = Math.Max(LeastDamping, _damping / 1_000);
        }

        _damping = LeastDamping;
        GiveUp();
    }

    /// <summary>
    /// The step again, with the part of the trial's residuals that J did not foresee added to r. Null if that changes
    /// it too much to trust.
    /// </summary>
    private double[]? Bent(EvaluatedPoint tried)
    {
        if (_bends == MostBends || _basis.Length == 0 || !double.IsFinite(tried.Key))
            return null;
        double[] step = StepTo(tried.X), reachable = Triangle.Project(Ledger.Residuals([tried.X])[0], _basis);
        LinearAlgebra.AddScaled(reachable, -1, _factor.MultiplyTransposed(step));
        if (DampedStep(reachable) is not { } bent)
            return null;
        return Length([.. bent.Zip(step, (after, before) => after - before)]) < 0.5 * Length(step) ? bent : null;

        double Length(double[] vector) => LinearAlgebra.Length([.. vector.Zip(_scales, (part, scale) => part * scale)]);
    }

    /// <summary>The damping is n more rows of J.</summary>
    private double[]? DampedStep(double[] reachable)
    {
        int n = _scales.Length;
        double[][] columns = new double[n][];
        for (int k = 0; k < n; k++)
        {
            columns[k] = new double[2 * n];
            for (int j = 0; j <= k; j++)
                columns[k][j] = _factor[k, j];
            columns[k][n + k] = Math.Sqrt(_damping) * _scales[k];
        }

        Triangle damped = Triangle.Orthogonalize(columns);
        var program = new QuadraticProgram(damped, Triangle.Project([.. reachable, .. new double[n]], columns));
        program.RequireBounds(Axes, Here.X);
        return program.Solve();
    }

    private double PredictedGain(double[] step)
    {
        double[] change = _factor.MultiplyTransposed(step);
        return -(2 * LinearAlgebra.Dot(change, _reachable)) - LinearAlgebra.Dot(change, change);
    }
}
