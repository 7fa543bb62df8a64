using SaMTPSO.Problems.Fits;
using static SaMTPSO.Problems.LinearAlgebra;

namespace SaMTPSO.Solver;

/// <summary>
/// The parameters that a fit's residuals are linear in. A formula shows them. A caller's model is tried with long steps,
/// along which a linear parameter keeps its slope.
/// </summary>
internal sealed class LinearParts(Ledger ledger, LocalAxes axes)
{
    /// <summary>Slopes that differ by less than this share are the same.</summary>
    private const double Same = 1e-6;

    private readonly FitCurve _curve = ledger.Task.Curve!;

    /// <summary>The most evaluations that <see cref="Find"/> takes.</summary>
    public int Cost => _curve.HasExactSlopes ? 0 : 1 + (2 * axes.Smooth.Length);

    /// <summary>Null where they must be found by trial.</summary>
    public int[]? Known => field ??= _curve.HasExactSlopes ? [.. axes.Smooth.Intersect(_curve.LinearParameters)] : null;

    /// <summary>Those that are linear all at once, as far as can be told around the record.</summary>
    public int[] Find()
    {
        if (Known is { } known)
            return known;

        // Each one that is found stays moved, so a parameter that multiplies it has another slope there.
        List<int> linear = [];
        double[] here = ledger.Best.X, moved = here;
        double[] atHere = ledger.Residuals([here])[0], atMoved = atHere;
        foreach (int d in axes.Smooth)
        {
            double[] further = Towards(moved, d, share: 1), atFurther = ledger.Residuals([further])[0];
            double[] slopes = SlopesAt(here, d, atHere), change = Chord(atMoved, atFurther, further[d] - moved[d]);
            AddScaled(change, -1, slopes);
            if (!(Length(change) < Same * Length(slopes)))
                continue;
            linear.Add(d);
            (moved, atMoved) = (further, atFurther);
        }

        return [.. linear];
    }

    /// <summary>The residuals' slopes along a linear parameter, for one evaluation.</summary>
    public double[] SlopesAt(double[] x, int d, double[] residuals)
    {
        if (_curve.HasExactSlopes)
            return ledger.ExactSlopes(x, d);
        double[] other = Towards(x, d, share: 0.5);
        return Chord(residuals, ledger.Residuals([other])[0], other[d] - x[d]);
    }

    private static double[] Chord(double[] from, double[] to, double step) => [.. to.Zip(from, (b, a) => (b - a) / step)];

    /// <summary>The point, with one coordinate a share of the way to its farther bound.</summary>
    private double[] Towards(double[] x, int d, double share)
    {
        double lower = ledger.Task.Lower[d], upper = ledger.Task.Upper[d];
        double[] moved = [.. x];
        moved[d] = Math.Clamp(double.Lerp(x[d], upper - x[d] > x[d] - lower ? upper : lower, share), lower, upper);
        return moved;
    }
}
