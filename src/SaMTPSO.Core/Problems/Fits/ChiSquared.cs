namespace SaMTPSO.Problems.Fits;

/// <summary>How well a fit agrees with the known standard deviations of its rows.</summary>
/// <param name="Value">The sum of the squared residuals, each in its own standard deviations.</param>
/// <param name="DegreesOfFreedom">The rows, less the parameters that are not fixed.</param>
internal sealed record ChiSquared(double Value, int DegreesOfFreedom)
{
    /// <summary>The normal deviate that chance passes once in a thousand times.</summary>
    private const double Rare = 3.09;

    /// <summary>Whether chance would hardly give so much, by Wilson and Hilferty's approximation.</summary>
    public bool IsTooLarge
    {
        get
        {
            double variance = 2.0 / (9 * DegreesOfFreedom), root = 1 - variance + (Rare * Math.Sqrt(variance));
            return DegreesOfFreedom > 0 && Value > DegreesOfFreedom * root * root * root;
        }
    }

    /// <summary>From a task's best value. Null unless it is a fit with known standard deviations.</summary>
    public static ChiSquared? Of(OptimizationTask task, double? best) =>
        task.Curve is { Weighting: Weighting.Absolute } curve
        ? new(best ?? double.NaN, Math.Max(0, curve.Observed.Length - task.Parameters.Count(p => p.Lower < p.Upper)))
        : null;
}
