using SaMTPSO.Simd;

namespace SaMTPSO.Algorithms.Evolution;

/// <summary>
/// A generation's steps, a row each, and the same rows times their weights. The numbers past a row's last coordinate
/// are 0.
/// </summary>
internal readonly unsafe struct WeightedSteps(double* steps, double* weighted, nint stride, int count)
{
    public double* Steps => steps;

    public double* Weighted => weighted;

    public nint Stride => stride;

    public int Count => count;

    /// <summary>Whole panels, and whole blocks.</summary>
    public static int StrideFor(int dimension) => LaneBuffer.Padded(Rotation.OutputRows(dimension));
}

/// <summary>
/// Learns a covariance, with coordinates in the lanes. Every sum runs over the samples or the rows in order, and every loop
/// over whole blocks, so the width does not show.
/// </summary>
/// <remarks>
/// A symmetric matrix is a <see cref="LaneBuffer"/> whose "particle" j has column j, down to the end of the block that
/// holds the diagonal.
/// </remarks>
internal static unsafe class CovarianceKernel<T>
    where T : unmanaged, ILanes<T>
{
    private const int Block = LaneBuffer.Block;

    /// <summary>target += factor·source</summary>
    [MethodImpl(Inline)]
    public static void AddScaled(double* target, double factor, double* source, nint length)
    {
        for (nint j = 0; j < length; j += T.Count)
            T.Store(T.Fma(T.Load(source + j), factor, T.Load(target + j)), target + j);
    }

    /// <summary>target = factor·source</summary>
    [MethodImpl(Inline)]
    public static void Scale(double* target, double factor, double* source, nint length)
    {
        for (nint j = 0; j < length; j += T.Count)
            T.Store(T.Load(source + j) * factor, target + j);
    }

    /// <summary>C = decay·C + Σ w·y·yᵀ. <paramref name="sums"/> is scratch space of C's size.</summary>
    [MethodImpl(Hot)]
    public static void Learn(LaneBuffer covariance, int n, double decay, in WeightedSteps steps, LaneBuffer sums)
    {
        Bundles.Cover<T, Products>(LaneBuffer.Padded(n), new(steps, sums, n));
        Blend(covariance, n, decay, sums);
    }

    [MethodImpl(Hot)]
    private static void Blend(LaneBuffer covariance, int n, double decay, LaneBuffer sums)
    {
        for (int column = 0; column < n; column += Block)
        {
            double* old = covariance.Address(column), sum = sums.Address(column);
            for (nint i = 0, end = Math.Min(n, column + Block) * Block; i < end; i += T.Count)
                T.Store(T.Fma(T.Load(old + i), decay, T.Load(sum + i)), old + i);
        }
    }

    /// <summary>The same for a diagonal C, and then its root.</summary>
    [MethodImpl(Hot)]
    public static void LearnDiagonal(double* variances, double decay, in WeightedSteps steps, double* factor)
    {
        Scale(variances, decay, variances, steps.Stride);
        for (nint i = 0, end = steps.Count * steps.Stride; i < end; i += steps.Stride)
        {
            double* step = steps.Steps + i, weighted = steps.Weighted + i;
            for (nint j = 0; j < steps.Stride; j += T.Count)
                T.Store(T.Fma(T.Load(weighted + j), T.Load(step + j), T.Load(variances + j)), variances + j);
        }

        for (nint j = 0; j < steps.Stride; j += T.Count)
            T.Store(T.Sqrt(T.Load(variances + j)), factor + j);
    }

    /// <summary>
    /// Cholesky's Lᵀ, row after row, with zeros left of the diagonal. False if C is not positive definite.
    /// </summary>
    [MethodImpl(Hot)]
    public static bool Factor(LaneBuffer covariance, int n, double* factor, nint stride)
    {
        int end = LaneBuffer.Padded(n);
        for (int i = 0; i < n; i++)
        {
            double* row = factor + (i * stride);
            int first = i & -Block;
            for (int j = first; j < end; j += T.Count)
            {
                T sum = 0.0;
                for (double* above = factor; above < row; above += stride)
                    T.AddProduct(ref sum, above[i], T.Load(above + j));
                T.Store(covariance.At<T>(j)[i] - sum, row + j);
            }

            if (!(row[i] > 0 && row[i] < double.PositiveInfinity))
                return false;
            Scale(row + first, 1 / Math.Sqrt(row[i]), row + first, end - first);
            for (int j = first; j < i; j++)
                row[j] = 0;
        }

        return true;
    }

    /// <summary>Replaces y by L⁻¹·y. It has room for whole blocks.</summary>
    [MethodImpl(Hot)]
    public static void Whiten(double* factor, nint stride, int n, double* y)
    {
        int end = LaneBuffer.Padded(n);
        for (int i = 0; i < n; i++)
        {
            double* row = factor + (i * stride);
            double z = y[i] / row[i];
            int first = i & -Block;
            AddScaled(y + first, -z, row + first, end - first);
            y[i] = z;
        }
    }

    [method: MethodImpl(Inline)]
    private readonly struct Products(WeightedSteps steps, LaneBuffer sums, int n) : IBundleWork<T>
    {
        [MethodImpl(Hot)]
        public void Run<TBundle>(int column)
            where TBundle : struct, IBundle<T, TBundle>
        {
            nint stride = steps.Stride;
            double* first = steps.Steps + column, end = first + (steps.Count * stride);
            for (nint row = 0; row < Math.Min(n, LaneBuffer.Padded(column + TBundle.Particles)); row += Rotation.PanelRows)
            {
                Panel<T, TBundle> panel = default;
                for (double* step = first, weighted = steps.Weighted + row; step < end; step += stride, weighted += stride)
                    panel.Add(weighted, TBundle.Load(step, Block * sizeof(double)));
                panel.Store(sums.Address(column) + (row * Block), sums.BlockBytes);
            }
        }
    }
}
