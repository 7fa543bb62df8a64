using SaMTPSO.Problems.Fits;

namespace SaMTPSO.IO.ProblemFiles;

/// <summary>What makes a fit's answer mean nothing, whatever the search finds.</summary>
internal static class FitWarnings
{
    public static IEnumerable<string> About(OptimizationTask task)
    {
        if (task.Curve is not { } curve)
            yield break;
        if (curve.Observed.Length < task.Dimension)
        {
            yield return "there are fewer rows than parameters, so many fits are equally good. "
                + "Give more data, or make some parameters constants.";
        }

        if (!curve.HasMeasurements && !task.IsConstrained && HoldsTrivially(task, curve))
        {
            yield return "the equation holds for any data once its coefficients are 0, so that is the best fit. "
                + "Fix one of them at 1, or keep it from 0 with its bounds.";
        }
    }

    /// <summary>As 0 = a·x + b·y + c does.</summary>
    private static bool HoldsTrivially(OptimizationTask task, FitCurve curve)
    {
        double[] point = [.. task.Parameters.Select(parameter => double.Lerp(parameter.Lower, parameter.Upper, 0.6))];
        foreach (int d in curve.LinearParameters)
            point[d] = Math.Clamp(0, task.Lower[d], task.Upper[d]);
        return curve.Residuals(point).All(residual => residual == 0);
    }
}
