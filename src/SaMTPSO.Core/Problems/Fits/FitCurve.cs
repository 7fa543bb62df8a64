namespace SaMTPSO.Problems.Fits;

/// <summary>A fit's data and its model, row by row. Any thread may use it.</summary>
internal abstract class FitCurve
{
    public abstract string Output { get; }

    /// <summary>Whether the task's value is the root of the mean square, and not the sum of squares.</summary>
    public bool IsRootMeanSquare { get; init; }

    public virtual Weighting Weighting => Weighting.None;

    /// <summary>False for an equation such as 0 = …, whose left side is only a number.</summary>
    public virtual bool HasMeasurements => true;

    /// <summary>What the data is drawn against; null where the model has no one such column.</summary>
    public abstract string? Input { get; }

    /// <summary>In each row; empty without an <see cref="Input"/>.</summary>
    public abstract double[] Inputs { get; }

    public abstract double[] Observed { get; }

    /// <summary>The model in each row, for a point in the task's own coordinates.</summary>
    public abstract double[] Predict(ReadOnlySpan<double> point);

    /// <summary>The model anywhere. It needs an <see cref="Input"/>, and a single data set.</summary>
    public abstract double[] Predict(ReadOnlySpan<double> point, double[] inputs);

    /// <summary>Each data set's own curve, with the part of a point that it takes.</summary>
    public virtual IReadOnlyList<(string Label, FitCurve Curve, double[] Point)> DataSetsAt(double[] point) =>
        [("", this, point)];

    /// <summary>Measured less predicted, with any weighting. Their squares sum to what the task minimises.</summary>
    public virtual double[] Residuals(ReadOnlySpan<double> point)
    {
        double[] residuals = Predict(point), observed = Observed;
        for (int row = 0; row < residuals.Length; row++)
            residuals[row] = observed[row] - residuals[row];
        return residuals;
    }

    /// <summary>Every column that the model reads. Their ranges suggest values for its parameters.</summary>
    public virtual IReadOnlyList<double[]> InputColumns => [Inputs];

    /// <summary>Parameters that the residuals are known to be linear in, all at once.</summary>
    public virtual IReadOnlyList<int> LinearParameters => [];

    /// <summary>Whether <see cref="ResidualSlopes"/> can be asked.</summary>
    public virtual bool HasExactSlopes => false;

    /// <summary>The derivative of each of the <see cref="Residuals"/> along one parameter.</summary>
    public virtual double[] ResidualSlopes(ReadOnlySpan<double> point, int parameter) => throw new NotSupportedException();

    /// <summary>
    /// False for a parameter that is known to act only through comparisons and rounding, or not at all.
    /// </summary>
    public virtual bool HasSlope(int parameter) => true;

    /// <summary>
    /// The size of the numbers whose difference each residual is, which sets how much of it is rounding.
    /// </summary>
    public virtual double[] ResidualScales => Observed;

    /// <summary>What a measurement of 1 would be in each of the <see cref="ResidualScales"/>; null if just 1.</summary>
    public virtual double[]? RowFactors => null;

    /// <summary>The variance of a residual, which scales the standard errors.</summary>
    public virtual double ResidualVariance(double sumOfSquares, int degreesOfFreedom) =>
        Weighting == Weighting.Absolute ? 1 : degreesOfFreedom > 0 ? sumOfSquares / degreesOfFreedom : double.NaN;

    /// <summary>R², from the task's value. Null if there are no measurements, or they are all the same.</summary>
    public double? RSquared(double value)
    {
        double total = RowFactors is { } factors ? SquaresAboutWeightedMean(factors) : SquaresAboutMean();
        double residual = IsRootMeanSquare ? value * value * Observed.Length : value;
        return HasMeasurements && total > 0 ? 1 - (residual / total) : null;
    }

    private double SquaresAboutMean()
    {
        double mean = Observed.Average();
        return Observed.Sum(y => (y - mean) * (y - mean));
    }

    /// <summary>
    /// What the best constant would leave, under the same weights as the model. Rounding counts as 0.
    /// </summary>
    private double SquaresAboutWeightedMean(double[] factors)
    {
        const double Rounding = 1e-28;
        double[] measured = ResidualScales;
        double mean = LinearAlgebra.Dot(measured, factors) / LinearAlgebra.Dot(factors, factors);
        double total = measured.Zip(factors, (y, factor) => y - (mean * factor)).Sum(gap => gap * gap);
        return total > Rounding * LinearAlgebra.Dot(measured, measured) ? total : 0;
    }
}
