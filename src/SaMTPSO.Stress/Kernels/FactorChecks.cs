using SaMTPSO.Algorithms.Evolution;
using SaMTPSO.Stress.Numbers;

namespace SaMTPSO.Stress.Kernels;

/// <summary>
/// C = L·Lᵀ. The error of L grows with C's condition, but that of its product does not, so the product is checked.
/// </summary>
internal sealed unsafe class CholeskyCheck() : KernelCheck("cholesky", new(Terms, Terms, 8 * Workbench.Dimension))
{
    private const double Terms = Workbench.Dimension * Workbench.Dimension / 6.0;

    /// <summary>
    /// A row's root, its reciprocal and the scaling, in ULPs of √(Cᵢᵢ·Cⱼⱼ). Adding each term may lose half an ULP more.
    /// </summary>
    private const double RowLimit = 8;

    public override void Check<T>(Trial trial)
    {
        int n = trial.Dimension, stride = WeightedSteps.StrideFor(n);
        double[,] c = PositiveDefinite(trial);
        bool isSpoilt = trial.Draw.Flavour is Flavour.Zeros or Flavour.NotFinite && trial.Draw.Below(2) == 0;
        if (isSpoilt)
            Spoil(c, trial);
        LaneBuffer covariance = CovarianceCheck.Hold(trial, (row, column) => c[row, column]);
        double* factor = trial.Arena.Allocate(stride, n).Data;
        trial.Arena.MakeReadOnly(covariance);
        bool isSound = CovarianceKernel<T>.Factor(covariance, n, factor, stride);
        trial.Exactly(isSpoilt ? 0 : 1, isSound ? 1 : 0, 0, name: "whether it is positive definite, as told");
        if (isSpoilt)
            return;

        // The first width's factor stands for all, since each must have its bits.
        double[] first = trial.Once(() => new Span<double>(factor, n * stride).ToArray());
        double[,] product = trial.Once(() => Product(first, n, stride));
        for (int row = 0; row < n; row++)
        {
            for (int column = 0; column < stride; column++)
            {
                double entry = first[(row * stride) + column];
                bool isInTriangle = column >= row && column < n;
                trial.Exactly(isInTriangle ? entry : 0, factor[(row * stride) + column], column, row);
                if (!isInTriangle)
                    continue;
                double scale = Math.Sqrt(c[row, row]) * Math.Sqrt(c[column, column]);
                trial.Close(c[row, column], product[row, column], scale, RowLimit + (row / 2.0), column, row);
            }
        }
    }

    public override Action Prepare<T>(Workbench bench)
    {
        const int N = Workbench.Dimension;
        LaneBuffer covariance = bench.Arena.Allocate(N, Rotation.OutputRows(N));
        double* factor = bench.Arena.Allocate(WeightedSteps.StrideFor(N), N).Data;
        for (int i = 0; i < N * N; i++)
            covariance[i / N, i % N] = i / N == i % N ? 1 : 0.5;

        // A matrix stands for a particle.
        return () =>
        {
            for (int i = 0; i < bench.Particles; i++)
                CovarianceKernel<T>.Factor(covariance, N, factor, WeightedSteps.StrideFor(N));
        };
    }

    /// <summary>
    /// The upper triangle of Σ y·yᵀ over the trial's particles, which may be singular, with a small ridge and axes of
    /// any length.
    /// </summary>
    private static double[,] PositiveDefinite(Trial trial)
    {
        int n = trial.Dimension, powers = trial.Draw.Flavour is Flavour.Huge or Flavour.Denormals ? 200 : 4;
        double ridge = Math.ScaleB(1 + trial.Count, -trial.Draw.Below(30));
        double[] lengths = [.. Enumerable.Range(0, n).Select(_ => Math.ScaleB(1, trial.Draw.Below(2 * powers) - powers))];
        double[][] steps = [.. Enumerable.Range(0, trial.Count).Select(i => trial.Draw.Rows(0, i, n, _ => Math.Clamp(trial.Draw.Moderate(1), -1, 1)))];
        double[,] c = new double[n, n];
        for (int row = 0; row < n; row++)
        {
            for (int column = row; column < n; column++)
            {
                double sum = row == column ? ridge : 0;
                foreach (double[] step in steps)
                    sum += step[row] * step[column];
                c[row, column] = sum * lengths[row] * lengths[column];
            }
        }

        return c;
    }

    /// <summary>One entry becomes what no covariance has: not finite, a variance of 0, or a correlation of 2.</summary>
    private static void Spoil(double[,] c, Trial trial)
    {
        int column = trial.Draw.Below(trial.Dimension), row = trial.Draw.Below(2) == 0 ? column : trial.Draw.Below(column + 1);
        if (trial.Draw.Flavour == Flavour.NotFinite)
            c[row, column] = trial.Draw.Below(2) == 0 ? double.NaN : double.PositiveInfinity;
        else
            c[row, column] = row == column ? 0 : 2 * Math.Sqrt(c[row, row] * c[column, column]);
    }

    private static double[,] Product(double[] factor, int n, int stride)
    {
        double[,] product = new double[n, n];
        for (int row = 0; row < n; row++)
        {
            for (int column = row; column < n; column++)
            {
                DoubleDouble sum = 0;
                for (int k = 0; k <= row; k++)
                    sum += (DoubleDouble)factor[(k * stride) + row] * factor[(k * stride) + column];
                product[row, column] = sum.High;
            }
        }

        return product;
    }
}

/// <summary>z = L⁻¹·y, for one step at a time.</summary>
internal sealed unsafe class WhitenCheck() : KernelCheck("whiten", new(Terms, Terms, 16))
{
    private const double Terms = (Workbench.Dimension + 1) / 2.0;

    public override (double From, double To) Span => (-8, 8);

    public override void Check<T>(Trial trial)
    {
        int n = trial.Dimension;
        double[] factor = CorrelateCheck.RandomFactor(trial);
        double* transposed = CorrelateCheck.Transposed(trial, factor), z = trial.Arena.Allocate(LaneBuffer.Padded(n), 1).Data;
        LaneBuffer steps = trial.Allocate(n);
        double[][] y = trial.Fill(steps, () => trial.Draw.Moderate(Span.To));
        DoubleDouble[][] expected = trial.Once(() => y.Select(step => Solve(factor, step)).ToArray());
        for (int i = 0; i < trial.Count; i++)
        {
            y[i].CopyTo(new Span<double>(z, n));
            CovarianceKernel<T>.Whiten(transposed, WeightedSteps.StrideFor(n), n, z);

            // With so heavy a diagonal, no sum passes twice the largest y so far, and the rows above at most double a row's error.
            double largest = 0;
            for (int d = 0; d < n; d++)
            {
                largest = Math.Max(largest, Math.Abs(y[i][d]));
                trial.Close(expected[i][d], z[d], 2 * largest, 2 + d, i, d);
            }
        }
    }

    public override Action Prepare<T>(Workbench bench)
    {
        double* factor = CorrelateCheck.Identity(bench);
        WeightedSteps steps = RandomSteps.ToTime(bench);
        return () =>
        {
            for (int i = 0; i < steps.Count; i++)
                CovarianceKernel<T>.Whiten(factor, steps.Stride, Workbench.Dimension, steps.Steps + (i * steps.Stride));
        };
    }

    private static DoubleDouble[] Solve(double[] factor, double[] y)
    {
        var z = new DoubleDouble[y.Length];
        for (int row = 0; row < y.Length; row++)
        {
            DoubleDouble rest = y[row];
            for (int column = 0; column < row; column++)
                rest -= z[column] * factor[(row * y.Length) + column];
            z[row] = rest / factor[(row * y.Length) + row];
        }

        return z;
    }
}
