using SaMTPSO.Problems;
using SaMTPSO.Saving;
using SaMTPSO.Simd;
using SaMTPSO.Simulation;

namespace SaMTPSO.Algorithms.Evolution;

/// <summary>
/// One task's CMA-ES: a normal distribution N(m, σ²·C) over the task's own axes, and its latest samples' steps.
/// </summary>
internal sealed unsafe class Distribution<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>
    /// Reflected into the box, a distribution any wider than this is as good as uniform, and could only drift.
    /// </summary>
    private const double WidestSpread = 0.3;

    private readonly Rates _rates;
    private readonly int _n, _stride;
    private readonly double* _stepPath, _shapePath, _meanStep, _rows, _weightedRows;
    private double _stepSize, _pathWarmth;

    public Distribution(NativeArena arena, int dimension, Rates rates)
    {
        int samples = rates.Weights.Length;
        _rates = rates;
        _n = dimension;
        _stride = WeightedSteps.StrideFor(dimension);
        Shape = Covariance.Create<T>(arena, dimension);
        Steps = arena.Allocate(samples, Rotation.OutputRows(dimension));
        Squares = arena.Allocate(samples, 1).Data;
        Mean = arena.Allocate(_stride, 1).Data;
        _stepPath = arena.Allocate(_stride, 1).Data;
        _shapePath = arena.Allocate(_stride, 1).Data;
        _meanStep = arena.Allocate(_stride, 1).Data;
        _rows = arena.Allocate(_stride, samples + 1).Data;
        _weightedRows = arena.Allocate(_stride, samples + 1).Data;
    }

    /// <summary>m, within the box.</summary>
    public double* Mean { get; }

    /// <summary>σ</summary>
    public double StepSize => _stepSize;

    public Covariance Shape { get; }

    /// <summary>Each sample's y = (x − m)/σ, before any reflection.</summary>
    public LaneBuffer Steps { get; }

    /// <summary>
    /// Each sample's yᵀ·C⁻¹·y. It is 0 for one that was not drawn from here, which then gets no negative weight.
    /// </summary>
    public double* Squares { get; }

    public double ExpectedLength => _rates.ExpectedLength;

    /// <summary>The standard deviation along the widest axis.</summary>
    public double Spread
    {
        [MethodImpl(Hot)]
        get
        {
            double widest = 0;
            for (int d = 0; d < _n; d++)
                widest = Math.Max(widest, Shape[d, d]);
            return _stepSize * Math.Sqrt(widest);
        }
    }

    /// <summary>Forgets all but the mean.</summary>
    public void Reset(double stepSize)
    {
        _stepSize = stepSize;
        _pathWarmth = 0;
        new Span<double>(_stepPath, _stride).Clear();
        new Span<double>(_shapePath, _stride).Clear();
        Shape.Reset();
    }

    /// <summary>
    /// Learns from all the samples, best first. False if it has degenerated, and must be <see cref="Reset"/>.
    /// </summary>
    [MethodImpl(Hot)]
    public bool Update(ReadOnlySpan<Ranked> ranking, bool hurries)
    {
        double totalWeight = Weigh(ranking);
        CovarianceKernel<T>.AddScaled(Mean, _stepSize, _meanStep, _stride);
        TakeSides();
        double pathLength = ExtendPaths(out bool isShapePathHeld);

        // The path is one more step to learn from. While it is held, the variance that it would have brought is kept instead.
        double* last = _rows + ((nint)ranking.Length * _stride);
        CovarianceKernel<T>.Scale(last, 1, _shapePath, _stride);
        CovarianceKernel<T>.Scale(_weightedRows + (last - _rows), _rates.RankOne, _shapePath, _stride);
        double kept = isShapePathHeld ? _rates.ShapePath * (2 - _rates.ShapePath) : 0;
        double decay = Math.Max(0, 1 + (_rates.RankOne * (kept - 1)) - (_rates.RankMu * totalWeight));
        var steps = new WeightedSteps(_rows, _weightedRows, _stride, ranking.Length + 1);
        FoldIntoBox(steps);
        if (!Shape.Learn(decay, steps))
            return false;

        double growth = _rates.StepPath / _rates.StepDamping * ((pathLength / _rates.ExpectedLength) - 1);
        _stepSize *= ScalarMath.Exp(Math.Min(1, hurries ? _rates.Haste * growth : growth));
        _stepSize *= Math.Min(1, WidestSpread / Spread);
        return _stepSize is > 1e-100 and < 1e100;
    }

    public void Exchange(ref StateCursor state)
    {
        state.Exchange(ref _stepSize);
        state.Exchange(ref _pathWarmth);
        state.Exchange(new Span<double>(Mean, _n));
        state.Exchange(new Span<double>(_stepPath, _n));
        state.Exchange(new Span<double>(_shapePath, _n));
        Shape.Exchange(ref state);
    }

    /// <summary>
    /// Lays the steps out as rows, and sums the parents' into the mean's step. Returns the sum of the weights.
    /// </summary>
    [MethodImpl(Hot)]
    private double Weigh(ReadOnlySpan<Ranked> ranking)
    {
        double total = 0;
        new Span<double>(_meanStep, _stride).Clear();
        for (int rank = 0; rank < ranking.Length; rank++)
        {
            int sample = ranking[rank].Index;
            double* row = _rows + ((nint)rank * _stride);
            Steps.Read(sample, new Span<double>(row, _n));
            double weight = _rates.Weights[rank], scale = 1;
            if (rank < _rates.Parents)
                CovarianceKernel<T>.AddScaled(_meanStep, weight, row, _stride);
            else if (Squares[sample] > 0)
                scale = _n / Squares[sample];
            else
                weight = 0;
            CovarianceKernel<T>.Scale(_weightedRows + (row - _rows), _rates.RankMu * weight * scale, row, _stride);
            total += weight;
        }

        return total;
    }

    /// <summary>
    /// A mean on a wall sees the same valley on both sides, so it stays, and that axis only widens.
    /// On an axis far wider than the others, it therefore goes with the best sample.
    /// </summary>
    [MethodImpl(Hot)]
    private void TakeSides()
    {
        double total = 0;
        for (int d = 0; d < _n; d++)
            total += Shape[d, d];
        double wide = Math.Max(4 * total / _n, 0.5 * WidestSpread * WidestSpread / (_stepSize * _stepSize));
        for (int d = 0; d < _n; d++)
        {
            if (Shape[d, d] > wide)
                Mean[d] += _stepSize * (_rows[d] - _meanStep[d]);
        }
    }

    /// <summary>
    /// Returns the length of σ's path. While that is long, σ is too small, and C's path is held so that C does not grow
    /// in its place.
    /// </summary>
    [MethodImpl(Hot)]
    private double ExtendPaths(out bool isShapePathHeld)
    {
        double* whitened = _rows + ((nint)_rates.Weights.Length * _stride);
        CovarianceKernel<T>.Scale(whitened, 1, _meanStep, _stride);
        Shape.Whiten(whitened);
        Extend(_stepPath, _rates.StepPath, whitened, 1);

        double fading = (1 - _rates.StepPath) * (1 - _rates.StepPath);
        _pathWarmth = (_pathWarmth * fading) + (1 - fading);
        var path = new ReadOnlySpan<double>(_stepPath, _n);
        double length = Math.Sqrt(LinearAlgebra.Dot(path, path));
        isShapePathHeld = length >= Math.Sqrt(_pathWarmth) * (1.4 + (2.0 / (_n + 1))) * _rates.ExpectedLength;
        Extend(_shapePath, _rates.ShapePath, _meanStep, isShapePathHeld ? 0 : 1);
        return length;
    }

    [MethodImpl(Inline)]
    private void Extend(double* path, double rate, double* step, double share)
    {
        CovarianceKernel<T>.Scale(path, 1 - rate, path, _stride);
        CovarianceKernel<T>.AddScaled(path, share * Math.Sqrt(rate * (2 - rate) * _rates.Mass), step, _stride);
    }

    /// <summary>
    /// A mean that has left the box is mirrored back with all that it has learnt. Its samples are the same, and it can
    /// be compared with others.
    /// </summary>
    [MethodImpl(Hot)]
    private void FoldIntoBox(in WeightedSteps steps)
    {
        for (int d = 0; d < _n; d++)
        {
            bool isReversed = Mean[d] < 2 * Math.Round(Mean[d] / 2);
            Mean[d] = SampleKernel<ScalarLane>.Reflect(Mean[d]).Value;
            if (!isReversed)
                continue;
            Shape.Mirror(d);
            _stepPath[d] *= -1;
            _shapePath[d] *= -1;
            for (nint i = d, end = steps.Count * steps.Stride; i < end; i += steps.Stride)
            {
                steps.Steps[i] *= -1;
                steps.Weighted[i] *= -1;
            }
        }
    }
}
