using SaMTPSO.Algorithms.Evolution;
using SaMTPSO.Stress.Numbers;

namespace SaMTPSO.Stress.Kernels;

/// <summary>
/// A generation for a covariance to learn from: a step for each of the trial's particles, with weights of either sign.
/// </summary>
internal sealed unsafe class RandomSteps
{
    private readonly double[][] _steps, _weighted;

    public RandomSteps(Trial trial)
    {
        int n = trial.Dimension, stride = WeightedSteps.StrideFor(n);
        _steps = new double[trial.Count][];
        _weighted = new double[trial.Count][];
        Decay = trial.Draw.Unit();
        for (int i = 0; i < trial.Count; i++)
        {
            double weight = trial.Draw.Between(-0.5, 1);
            _steps[i] = trial.Draw.Rows(0, i, stride, d => d < n ? trial.Draw.Moderate(8) : 0);
            _weighted[i] = Array.ConvertAll(_steps[i], step => weight * step);
        }

        double* steps = trial.Arena.Constant([.. _steps.SelectMany(row => row)]);
        Steps = new WeightedSteps(steps, trial.Arena.Constant([.. _weighted.SelectMany(row => row)]), stride, trial.Count);
        Limit = 2 + (trial.Count / 2.0);
    }

    public double Decay { get; }

    public WeightedSteps Steps { get; }

    /// <summary>In ULPs of the terms' size. Adding each may lose half of one.</summary>
    public double Limit { get; }

    public static WeightedSteps ToTime(Workbench bench)
    {
        int stride = WeightedSteps.StrideFor(Workbench.Dimension);
        double* rows = bench.Arena.Allocate(stride, bench.Particles).Data;
        LaneBuffer steps = bench.Uniform(-1, 1);
        for (int i = 0; i < bench.Particles; i++)
            steps.Read(i, new Span<double>(rows + (i * stride), Workbench.Dimension));
        return new WeightedSteps(rows, rows, stride, bench.Particles);
    }

    /// <summary>What an entry becomes, and the size of its terms.</summary>
    public (DoubleDouble Sum, double Scale) Learnt(double old, int row, int column)
    {
        DoubleDouble[] terms = [(DoubleDouble)Decay * old, .. _weighted.Zip(_steps, (weighted, step) => (DoubleDouble)weighted[row] * step[column])];
        return (DoubleDouble.Sum(terms), terms.Sum(term => Math.Abs(term.High)));
    }
}

/// <summary>C = decay·C + Σ w·y·yᵀ</summary>
internal sealed class CovarianceCheck() : KernelCheck("covariance", new(Terms, Terms, 16))
{
    private const double Terms = (Workbench.Dimension + 1) / 2.0;

    /// <summary>
    /// A symmetric matrix as the kernels keep it, with NaN below the diagonal, where nothing may depend on it.
    /// </summary>
    public static LaneBuffer Hold(Trial trial, Func<int, int, double> entry)
    {
        int n = trial.Dimension;
        LaneBuffer matrix = trial.Arena.Allocate(LaneBuffer.Padded(n), Rotation.OutputRows(n));
        for (int column = 0; column < n; column++)
        {
            for (int row = 0; row < matrix.Rows; row++)
                matrix[column, row] = row <= column ? entry(row, column) : double.NaN;
        }

        return matrix;
    }

    public override void Check<T>(Trial trial)
    {
        int n = trial.Dimension;
        var generation = new RandomSteps(trial);
        double[][] old = [.. Enumerable.Range(0, n).Select(column => trial.Draw.Rows(1, column, column + 1, _ => trial.Draw.Moderate(4)))];
        LaneBuffer covariance = Hold(trial, (row, column) => old[column][row]), scratch = Hold(trial, (_, _) => double.NaN);
        CovarianceKernel<T>.Learn(covariance, n, generation.Decay, generation.Steps, scratch);

        (DoubleDouble Sum, double Scale)[][] expected = trial.Once(() =>
            old.Select((entries, column) => entries.Select((entry, row) => generation.Learnt(entry, row, column)).ToArray()).ToArray());
        for (int column = 0; column < n; column++)
        {
            foreach ((int row, (DoubleDouble sum, double scale)) in expected[column].Index())
                trial.Close(sum, covariance[column, row], scale, generation.Limit, column, row);
        }
    }

    public override Action Prepare<T>(Workbench bench)
    {
        const int N = Workbench.Dimension;
        WeightedSteps steps = RandomSteps.ToTime(bench);
        LaneBuffer covariance = bench.Arena.Allocate(N, Rotation.OutputRows(N)), scratch = bench.Arena.Allocate(N, Rotation.OutputRows(N));
        return () => CovarianceKernel<T>.Learn(covariance, N, 0.5, steps, scratch);
    }
}

/// <summary>The same for a diagonal C, and its root.</summary>
internal sealed unsafe class VariancesCheck() : KernelCheck("variances", new(1, 1, 16))
{
    public override void Check<T>(Trial trial)
    {
        int stride = WeightedSteps.StrideFor(trial.Dimension);
        var generation = new RandomSteps(trial);
        double[] old = trial.Draw.Rows(1, 0, trial.Dimension, _ => Math.Abs(trial.Draw.Moderate(4)));
        LaneBuffer variances = trial.Arena.Allocate(stride, 1), roots = trial.Arena.Allocate(stride, 1);
        old.CopyTo(new Span<double>(variances.Data, stride));
        CovarianceKernel<T>.LearnDiagonal(variances.Data, generation.Decay, generation.Steps, roots.Data);

        foreach ((int d, (DoubleDouble sum, double scale)) in trial.Once(() => old.Select((entry, d) => generation.Learnt(entry, d, d)).ToArray()).Index())
        {
            trial.Close(sum, variances[d], scale, generation.Limit, d, d);
            trial.Exactly(Math.Sqrt(variances[d]), roots[d], d, d);
        }
    }

    public override Action Prepare<T>(Workbench bench)
    {
        WeightedSteps steps = RandomSteps.ToTime(bench);
        LaneBuffer variances = bench.Arena.Allocate((int)steps.Stride, 1), roots = bench.Arena.Allocate((int)steps.Stride, 1);
        return () => CovarianceKernel<T>.LearnDiagonal(variances.Data, 0.5, steps, roots.Data);
    }
}
