using SaMTPSO.Problems;

namespace SaMTPSO.Solver;

/// <summary>A fit's residuals as a linear function of a step d: |r + J·d|² = |Lᵀ·d + Qᵀ·r|² + a constant.</summary>
internal sealed class FitJacobian
{
    /// <summary>Of rows times parameters.</summary>
    private const long MostNumbers = 20_000_000;

    /// <summary>
    /// A column with less than this share outside the others' span cannot be told from their sum by finite differences.
    /// </summary>
    private const double Dependent = 1e-8;

    /// <summary>It overwrites both.</summary>
    public FitJacobian(double[][] columns, double[] residuals)
    {
        SumOfSquares = LinearAlgebra.Dot(residuals, residuals);
        Lengths = [.. columns.Select(column => Math.Sqrt(LinearAlgebra.Dot(column, column)))];
        Factor = Triangle.Orthogonalize(columns);
        Reachable = Triangle.Project(residuals, columns);
    }

    public double SumOfSquares { get; }

    /// <summary>Of J's columns.</summary>
    public double[] Lengths { get; }

    public Triangle Factor { get; }

    /// <summary>Qᵀ·r: the part of the residuals that a step can change.</summary>
    public double[] Reachable { get; }

    /// <summary>The columns that are no sum of earlier ones.</summary>
    public int Rank => Lengths.Where((length, k) => Factor[k, k] > Dependent * length).Count();

    public static bool Suits(OptimizationTask task, LocalAxes axes) => task is { Curve: { } curve, Maximize: false, IsNoisy: false }
        && axes.Smooth.Length <= Descent.LargestDimension
        && (long)curve.Observed.Length * axes.Smooth.Length <= MostNumbers;

    /// <summary>
    /// The roots of the diagonal of variance·(JᵀJ)⁻¹; infinite for a parameter that the data does not determine.
    /// </summary>
    public double[] StandardErrors(double variance)
    {
        int n = Lengths.Length;
        var scaled = new Triangle(n);
        for (int k = 0; k < n; k++)
        {
            for (int j = 0; j <= k; j++)
                scaled[k, j] = Lengths[k] > 0 ? Factor[k, j] / Lengths[k] : 0;
            scaled[k, k] = Math.Max(scaled[k, k], 0.01 * Dependent);
        }

        double[] errors = new double[n];
        for (int k = 0; k < n; k++)
        {
            double[] unit = new double[n];
            unit[k] = 1;
            double inflation = LinearAlgebra.Normalize(scaled.Solve(unit));
            errors[k] = inflation < 1 / Dependent ? Math.Sqrt(variance) * inflation / Lengths[k] : double.PositiveInfinity;
        }

        return errors;
    }
}
