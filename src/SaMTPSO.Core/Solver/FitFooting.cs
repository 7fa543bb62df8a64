namespace SaMTPSO.Solver;

/// <summary>What a fit's slopes say of the place where they were measured.</summary>
internal static class FitFooting
{
    /// <summary>A parameter has no effect if crossing its whole range would change the residuals by this share of them.</summary>
    private const double NoEffect = 1e-6;

    /// <summary><paramref name="value"/> is the task's there, which need not be the sum of squares itself.</summary>
    public static Footing Of(FitJacobian jacobian, OptimizationTask task, LocalAxes axes, double value)
    {
        double blur = 16 * jacobian.Noise, sum = jacobian.SumOfSquares;
        double resolution = task.Curve!.IsRootMeanSquare ? Math.Sqrt((sum + blur) / task.Curve.Observed.Length) - value : blur;
        return new Footing(resolution, IsPlateau: sum > blur && Idle(jacobian, task, axes).Any());
    }

    /// <summary>The coordinates that have slopes elsewhere, but none to speak of here.</summary>
    public static IEnumerable<int> Idle(FitJacobian jacobian, OptimizationTask task, LocalAxes axes) => axes.Smooth.Where(
        (d, k) => task.Curve!.HasSlope(d) && jacobian.Lengths[k] * axes.Range(d) <= NoEffect * Math.Sqrt(jacobian.SumOfSquares));
}
