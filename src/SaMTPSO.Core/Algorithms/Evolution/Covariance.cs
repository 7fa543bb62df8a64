using SaMTPSO.Saving;
using SaMTPSO.Simd;

namespace SaMTPSO.Algorithms.Evolution;

/// <summary>The shape C of a distribution, with a factor L such that C = L·Lᵀ.</summary>
/// <remarks>
/// Cholesky's factor serves as well as the usual symmetric root (Krause, Arbonès and Igel, 2016), and needs no
/// eigenvectors.
/// </remarks>
internal abstract unsafe class Covariance(int dimension)
{
    /// <summary>
    /// Past this, a full matrix costs more than the objective is likely to, and takes too long to learn.
    /// </summary>
    public const int LargestFull = 100;

    protected int Dimension => dimension;

    protected int Stride { get; } = WeightedSteps.StrideFor(dimension);

    public abstract double this[int row, int column] { get; }

    public static Covariance Create<T>(NativeArena arena, int dimension)
        where T : unmanaged, ILanes<T> => dimension > LargestFull ? new DiagonalCovariance<T>(arena, dimension) : new FullCovariance<T>(arena, dimension);

    /// <summary>C = I</summary>
    public abstract void Reset();

    /// <summary>Replaces each particle's z by L·z.</summary>
    public abstract void Correlate(LaneBuffer z, int count);

    /// <summary>y = L·z for one vector. Both are a stride long.</summary>
    public abstract void Correlate(double* z, double* y);

    /// <summary>Replaces y by L⁻¹·y.</summary>
    public abstract void Whiten(double* y);

    /// <summary>C = decay·C + Σ w·y·yᵀ. False if that leaves it degenerate.</summary>
    public abstract bool Learn(double decay, in WeightedSteps steps);

    /// <summary>Reverses one axis. The factor follows at the next <see cref="Learn"/>.</summary>
    public abstract void Mirror(int axis);

    public abstract void Exchange(ref StateCursor state);
}

internal sealed unsafe class FullCovariance<T> : Covariance
    where T : unmanaged, ILanes<T>
{
    private readonly LaneBuffer _matrix, _sums;
    private readonly double* _factor;

    public FullCovariance(NativeArena arena, int dimension)
        : base(dimension)
    {
        _matrix = arena.Allocate(dimension, Rotation.OutputRows(dimension));
        _sums = arena.Allocate(dimension, Rotation.OutputRows(dimension));
        _factor = arena.Allocate(Stride, dimension).Data;
    }

    public override double this[int row, int column] => _matrix[Math.Max(row, column), Math.Min(row, column)];

    private Span<double> Numbers => new(_matrix.Data, LaneBuffer.Padded(Dimension) * _matrix.Rows);

    private Span<double> Factor => new(_factor, Stride * Dimension);

    public override void Reset()
    {
        Numbers.Clear();
        Factor.Clear();
        for (int d = 0; d < Dimension; d++)
            _matrix[d, d] = _factor[(d * Stride) + d] = 1;
    }

    public override void Correlate(LaneBuffer z, int count) => SampleKernel<T>.Correlate(_factor, Stride, z, Dimension, count);

    [MethodImpl(Hot)]
    public override void Correlate(double* z, double* y)
    {
        new Span<double>(y, Stride).Clear();
        for (int d = 0; d < Dimension; d++)
            CovarianceKernel<T>.AddScaled(y, z[d], _factor + (d * Stride), Stride);
    }

    public override void Whiten(double* y) => CovarianceKernel<T>.Whiten(_factor, Stride, Dimension, y);

    public override bool Learn(double decay, in WeightedSteps steps)
    {
        CovarianceKernel<T>.Learn(_matrix, Dimension, decay, steps, _sums);
        return CovarianceKernel<T>.Factor(_matrix, Dimension, _factor, Stride);
    }

    public override void Mirror(int axis)
    {
        for (int other = 0; other < Dimension; other++)
        {
            if (other != axis)
                _matrix[Math.Max(axis, other), Math.Min(axis, other)] *= -1;
        }
    }

    public override void Exchange(ref StateCursor state)
    {
        state.Exchange(Numbers);
        state.Exchange(Factor);
    }
}

internal sealed unsafe class DiagonalCovariance<T> : Covariance
    where T : unmanaged, ILanes<T>
{
    private readonly double* _variances, _factor;

    public DiagonalCovariance(NativeArena arena, int dimension)
        : base(dimension)
    {
        _variances = arena.Allocate(Stride, 1).Data;
        _factor = arena.Allocate(Stride, 1).Data;
    }

    public override double this[int row, int column] => row == column ? _variances[row] : 0;

    public override void Reset()
    {
        new Span<double>(_variances, Dimension).Fill(1);
        new Span<double>(_factor, Dimension).Fill(1);
    }

    public override void Correlate(LaneBuffer z, int count) => SampleKernel<T>.Stretch(_factor, z, Dimension, count);

    [MethodImpl(Hot)]
    public override void Correlate(double* z, double* y)
    {
        for (int d = 0; d < Dimension; d++)
            y[d] = z[d] * _factor[d];
    }

    [MethodImpl(Hot)]
    public override void Whiten(double* y)
    {
        for (int d = 0; d < Dimension; d++)
            y[d] /= _factor[d];
    }

    [MethodImpl(Hot)]
    public override bool Learn(double decay, in WeightedSteps steps)
    {
        CovarianceKernel<T>.LearnDiagonal(_variances, decay, steps, _factor);
        bool isSound = true;
        for (int d = 0; d < Dimension; d++)
            isSound &= _factor[d] > 0 && _factor[d] < double.PositiveInfinity;
        return isSound;
    }

    public override void Mirror(int axis)
    {
    }

    public override void Exchange(ref StateCursor state)
    {
        state.Exchange(new Span<double>(_variances, Dimension));
        state.Exchange(new Span<double>(_factor, Dimension));
    }
}
