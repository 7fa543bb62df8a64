using SaMTPSO.Problems;
using SaMTPSO.Saving;
using static SaMTPSO.Solver.QuadraticProgram;

namespace SaMTPSO.Solver;

/// <summary>Sequential quadratic programming, which without constraints is BFGS within bounds.</summary>
/// <remarks>
/// A step minimises a quadratic model under the linearised constraints, and is shortened until it lowers f + Σ
/// penalty·violation.
/// </remarks>
internal sealed class QuasiNewtonDescent : Descent
{
    /// <summary>
    /// Where the linearised constraints contradict each other, a step removes only such a share of their violation.
    /// </summary>
    private static readonly double[] Repairs = [1, 0.5, 0.1, 0.01, 0];

    private readonly Curvature _curvature;
    private readonly StepStretches _stretches;
    private readonly IReadOnlyList<Constraint> _constraints;

    /// <summary>The objective's, and then each constraint's.</summary>
    private readonly double[][] _gradients;
    private readonly double[] _measuredAt, _step, _multipliers, _penalties, _margins;
    private double _share, _predictedGain;
    private bool _isFresh;

    public QuasiNewtonDescent(Ledger ledger, LocalAxes axes)
        : base(ledger, axes)
    {
        int n = axes.Smooth.Length;
        _constraints = ledger.Task.Constraints;
        _curvature = new Curvature(n);
        _stretches = new StepStretches(axes);
        _gradients = [.. Enumerable.Range(0, 1 + _constraints.Count).Select(_ => new double[n])];
        _measuredAt = new double[ledger.Task.Dimension];
        _step = new double[n];
        _multipliers = new double[_constraints.Count];
        _penalties = new double[_constraints.Count];
        _margins = new double[_constraints.Count];
    }

    /// <summary>Slopes are forward differences until those stop helping.</summary>
    private bool IsCentral => IsCareful || _isFresh;

    protected override int SlopesCost => Slopes.Cost(Axes, IsCentral);

    public override void Exchange(ref StateCursor state)
    {
        base.Exchange(ref state);
        _curvature.Exchange(ref state);
        foreach (double[] numbers in (double[][])[.. _gradients, _measuredAt, _step, _multipliers, _penalties, _margins])
            state.Exchange<double>(numbers);
        state.Exchange(ref _share);
        state.Exchange(ref _predictedGain);
        state.Exchange(ref _isFresh);
        if (state.Format > 1)
            _stretches.Exchange(ref state);
    }

    protected override void Forget()
    {
        _stretches.Reset();
        StartAfresh();
    }

    protected override bool CanTakeMoreCare()
    {
        if (!_stretches.Adapt())
            return false;
        StartAfresh();
        return true;
    }

    protected override void MeasureSlopes()
    {
        var slopes = new Slopes(Axes, Here.X, Here.Outputs(), Ledger.Outputs, IsCentral, _stretches.Factors);
        if (IsCentral)
            Survey(slopes);
        double[] before = LagrangianGradient();
        for (int i = 0; i < _gradients.Length; i++)
            _gradients[i] = [.. slopes.Columns.Select(column => column[i])];

        if (_isFresh)
            _curvature.Reset(slopes, [.. Axes.Smooth.Select((d, k) => Axes.Width(Here.X, d) * _stretches.Factors[k])]);
        else
            _curvature.Learn(StepTo(_measuredAt), [.. LagrangianGradient().Zip(before, (now, then) => then - now)]);
        Here.X.CopyTo(_measuredAt, 0);
        bool wasFresh = _isFresh;
        _isFresh = false;
        SetMargins();
        if (Aim())
        {
            Try(_step, _share);
        }
        else if (wasFresh || Ledger.HasValue(Here))
        {
            GiveUp();
        }
        else
        {
            // An infeasible point always has a way down, so it is the curvature that has degenerated.
            StartAfresh();
            MeasureAgain();
        }
    }

    protected override void Judge(EvaluatedPoint tried)
    {
        double gain = Merit(Here.Value, Here.Levels) - Merit(tried.Value, tried.Levels);
        double rounding = tried.Key < Here.Key ? 8 * Rounding * Math.Abs(Here.Value) : 0;
        if (double.IsFinite(gain) && gain + rounding >= 1e-4 * _share * _predictedGain)
        {
            Accept(tried, gain);
            return;
        }

        if (Trials == 1 && Corrected(tried) is { } corrected)
        {
            Try(corrected, share: 1);
            return;
        }

        // The lowest point of the parabola through what was predicted and what was found.
        double lowest = 0.5 * _share * _predictedGain / ((_share * _predictedGain) - gain);
        _share *= double.IsFinite(lowest) ? Math.Clamp(lowest, 0.1, 0.5) : 0.25;
        if (_share * _predictedGain > Rounding * Math.Abs(Here.Value))
            Try(_step, _share);
        else
            GiveUp();
    }

    private void StartAfresh()
    {
        _isFresh = true;
        Array.Clear(_penalties);
    }

    private void Survey(Slopes slopes)
    {
        // Towards a minimum of 0, every step is too long beside the value. The usual step then says what is the same.
        bool areFine = _stretches.Judge(slopes, Here);
        if (areFine || !_stretches.HaveChanged)
            Footing = new Footing(slopes.Rises.Sum(), IsPlateau: slopes.Rises.All(rise => rise == 0) && _constraints.Count == 0);
    }

    /// <summary>Chooses the step, and returns whether it promises anything.</summary>
    private bool Aim()
    {
        double[]? step = Repairs.Select(repair => Solve(Here.Levels, repair, _multipliers)).FirstOrDefault(found => found is not null);
        if (step is null)
        {
            _isFresh = true;
            return false;
        }

        step.CopyTo(_step, 0);
        for (int c = 0; c < _constraints.Count; c++)
        {
            double needed = 1.5 * Math.Abs(_multipliers[c]);
            _penalties[c] = Math.Max(needed, (_penalties[c] + needed) / 2);
        }

        double[] predicted = [.. Here.Levels.Select((level, c) => level + LinearAlgebra.Dot(_gradients[1 + c], step))];
        _predictedGain = Merit(0, Here.Levels) - Merit(LinearAlgebra.Dot(_gradients[0], step), predicted);
        _share = 1;
        return _predictedGain > (Ledger.HasValue(Here) ? Rounding * Math.Abs(Here.Value) : 0);
    }

    /// <summary>
    /// A straight step leaves a curved constraint. This one allows for the bend that the trial showed.
    /// </summary>
    private double[]? Corrected(EvaluatedPoint tried)
    {
        if (Ledger.HasValue(tried) || tried.Levels.Length == 0 || !tried.Levels.All(double.IsFinite))
            return null;
        double[] levels = [.. tried.Levels.Select((level, c) => level - LinearAlgebra.Dot(_gradients[1 + c], _step))];
        return Solve(levels, repair: 1, new double[levels.Length]);
    }

    /// <summary>An equality with its tolerance is two inequalities.</summary>
    private double[]? Solve(double[] levels, double repair, double[] multipliers)
    {
        if (_curvature.Factor() is not { } factor)
            return null;
        var program = new QuadraticProgram(factor, factor.Solve(_gradients[0]));
        program.RequireBounds(Axes, Here.X);
        Inequality[] above = [.. _constraints.Select((_, c) => Require(c, side: 1))];
        Inequality?[] below = [.. _constraints.Select((constraint, c) => constraint.IsEquality ? Require(c, side: -1) : null)];
        double[]? step = program.Solve();
        for (int c = 0; c < multipliers.Length; c++)
            multipliers[c] = above[c].Multiplier - (below[c]?.Multiplier ?? 0);
        return step;

        Inequality Require(int c, int side)
        {
            double room = _constraints[c].Tolerance - _margins[c] - (side * levels[c]);
            return program.Require([.. _gradients[1 + c].Select(slope => side * slope)], room < 0 ? repair * room : room);
        }
    }

    /// <summary>
    /// Steps close in from the infeasible side, so they aim inside each constraint by more than its rounding.
    /// </summary>
    private void SetMargins()
    {
        double[] sizes = [.. Axes.Smooth.Select((d, k) => Axes.IsLogarithmic(d) ? 1 : Math.Max(Math.Abs(Here.X[d]), SizeOf(d, k)))];
        for (int c = 0; c < _constraints.Count; c++)
        {
            double margin = 1e-13 * _gradients[1 + c].Zip(sizes, (slope, size) => Math.Abs(slope) * size).Sum();
            _margins[c] = _constraints[c].IsEquality ? Math.Min(margin, _constraints[c].Tolerance) : margin;
        }

        double SizeOf(int d, int k) => Axes.Size(Here.X, d) * Math.Min(1, _stretches.Factors[k]);
    }

    private double Merit(double value, double[] levels)
    {
        for (int c = 0; c < levels.Length; c++)
        {
            double level = _constraints[c].IsEquality ? Math.Abs(levels[c]) : levels[c];
            value += _penalties[c] * _constraints[c].ViolationAt(level + _margins[c]);
        }

        return value;
    }

    private double[] LagrangianGradient()
    {
        double[] sum = [.. _gradients[0]];
        for (int c = 0; c < _multipliers.Length; c++)
            LinearAlgebra.AddScaled(sum, _multipliers[c], _gradients[1 + c]);
        return sum;
    }
}
