using static SaMTPSO.Problems.LinearAlgebra;

namespace SaMTPSO.Solver;

/// <summary>A fit's residuals as a linear function of a step d: |r + J·d|² = |Lᵀ·d + Qᵀ·r|² + a constant.</summary>
/// <remarks>Each column is judged against its own length, so the parameters' units do not matter.</remarks>
internal sealed class FitJacobian
{
    /// <summary>Of rows times parameters.</summary>
    private const long MostNumbers = 20_000_000;

    private readonly double[][] _columns;
    private readonly double[] _residuals, _rounding;

    /// <summary>A column with less than this share outside the others' span cannot be told from their sum.</summary>
    private readonly double _dependent;

    /// <param name="columns">J's.</param>
    /// <param name="residuals">r.</param>
    /// <param name="error">About how wrong the worst column is, as a share of it.</param>
    /// <param name="rounding">About how wrong each residual is.</param>
    public FitJacobian(double[][] columns, double[] residuals, double error, double[] rounding)
    {
        _columns = columns;
        _residuals = residuals;
        _rounding = rounding;
        _dependent = Math.Clamp(300 * error, 1e-13, 1e-7);
        Error = error;
        SumOfSquares = Dot(residuals, residuals);

        // Of (r + e)² = r² + 2·r·e + e², the middle terms have random signs. The sum itself is rounded too.
        double crossTerms = 2 * Length([.. residuals.Zip(rounding, (r, e) => r * e)]);
        Noise = crossTerms + Dot(rounding, rounding) + (4 * ResidualSlopes.Precision * SumOfSquares);
        Lengths = [.. columns.Select(column => Length(column))];
        Basis = [.. columns.Select(column => (double[])[.. column])];
        Factor = Triangle.Orthogonalize(Basis, _dependent);
        Reachable = Triangle.Project([.. residuals], Basis);
    }

    public double SumOfSquares { get; }

    /// <summary>About how much of the sum of squares is rounding.</summary>
    public double Noise { get; }

    /// <summary>About how wrong the worst column is, as a share of it.</summary>
    public double Error { get; }

    /// <summary>Of J's columns.</summary>
    public double[] Lengths { get; }

    /// <summary>Q's columns.</summary>
    public double[][] Basis { get; }

    public Triangle Factor { get; }

    /// <summary>Qᵀ·r: the part of the residuals that a step can change.</summary>
    public double[] Reachable { get; }

    /// <summary>The columns that are no sum of earlier ones.</summary>
    public int Rank => Lengths.Where((_, k) => Factor[k, k] > 0).Count();

    public static bool Suits(OptimizationTask task, LocalAxes axes) => task is { Curve: { } curve, Maximize: false, IsNoisy: false }
        && axes.Smooth.Length <= Descent.LargestDimension
        && (long)curve.Observed.Length * axes.Smooth.Length <= MostNumbers;

    /// <summary>With only some of its columns, and the other parameters held.</summary>
    public FitJacobian Along(IEnumerable<int> columns) => new([.. columns.Select(k => _columns[k])], _residuals, Error, _rounding);

    /// <summary>The step to the least sum of squares. It leaves a parameter alone if earlier ones can do its work.</summary>
    public double[] GaussNewtonStep()
    {
        double[] step = [.. Reachable.Select(part => -part)];
        for (int k = step.Length - 1; k >= 0; k--)
        {
            step[k] = Factor[k, k] > 0 ? step[k] / Factor[k, k] : 0;
            for (int j = 0; j < k; j++)
                step[j] -= step[k] * Factor[k, j];
        }

        return step;
    }

    /// <summary>
    /// The roots of the diagonal of (JᵀJ)⁻¹, which are the standard errors if each residual's is 1. That of a parameter
    /// that the data does not determine is infinite.
    /// </summary>
    public double[] Spreads()
    {
        int n = Lengths.Length;
        var scaled = new Triangle(n);
        for (int k = 0; k < n; k++)
        {
            for (int j = 0; j <= k; j++)
                scaled[k, j] = Lengths[k] > 0 ? Factor[k, j] / Lengths[k] : 0;
        }

        double[] spreads = new double[n];
        for (int k = 0; k < n; k++)
            spreads[k] = Inflation(scaled, k) / Lengths[k];
        return spreads;
    }

    /// <summary>
    /// The length of column k of L⁻¹. A dependent column is a sum of earlier ones, and leaves each of them that has a
    /// part in that sum undetermined.
    /// </summary>
    private double Inflation(Triangle scaled, int k)
    {
        double[] column = new double[scaled.Size];
        for (int i = k; i < column.Length; i++)
        {
            double rest = i == k ? 1 : 0;
            for (int j = k; j < i; j++)
                rest -= scaled[i, j] * column[j];
            if (scaled[i, i] > 0)
                column[i] = rest / scaled[i, i];
            else if (Math.Abs(rest) > _dependent * Length(column))
                return double.PositiveInfinity;
        }

        return Length(column);
    }
}
