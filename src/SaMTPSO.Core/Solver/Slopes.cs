namespace SaMTPSO.Solver;

/// <summary>
/// Finite differences of a function with several outputs, from one batch of points within the bounds.
/// </summary>
internal sealed class Slopes
{
    // The square and cube roots of a double's precision, which balance rounding against curvature.
    private const double ForwardStep = 1.5e-8, CentralStep = 6e-6;

    /// <param name="axes">Slopes are along their smooth coordinates.</param>
    /// <param name="x">Where.</param>
    /// <param name="centre">The outputs there; null to evaluate them too.</param>
    /// <param name="evaluate">Gives each point's outputs.</param>
    /// <param name="isCentral">Whether to take two points along each coordinate, and not one.</param>
    public Slopes(LocalAxes axes, double[] x, double[]? centre, Func<double[][], double[][]> evaluate, bool isCentral)
    {
        double[][] probes = [.. axes.Smooth.SelectMany(d => Offsets(axes, x, d, isCentral).Select(offset => Probe(d, offset)))];
        double[][] outputs = evaluate(centre is null ? [.. probes, [.. x]] : probes);
        Centre = centre ?? outputs[^1];
        Columns = new double[axes.Smooth.Length][];
        Curvatures = new double[axes.Smooth.Length];
        foreach ((int k, int d) in axes.Smooth.Index())
        {
            int first = isCentral ? 2 * k : k, last = isCentral ? first + 1 : first;
            double near = axes.Gap(d, x[d], probes[first][d]), far = axes.Gap(d, x[d], probes[last][d]);
            Columns[k] = new double[Centre.Length];
            for (int i = 0; i < Centre.Length; i++)
                Columns[k][i] = Extrapolate(near, (outputs[first][i] - Centre[i]) / near, far, (outputs[last][i] - Centre[i]) / far);
            double curvature = 2 * (((outputs[last][0] - Centre[0]) / far) - ((outputs[first][0] - Centre[0]) / near)) / (far - near);
            Curvatures[k] = double.IsFinite(curvature) ? curvature : 0;
        }

        double[] Probe(int d, double offset)
        {
            double[] probe = [.. x];
            probe[d] = axes.Move(x, d, offset);
            return probe;
        }
    }

    public double[] Centre { get; }

    /// <summary>For each coordinate, the slope of each output; 0 where none is finite.</summary>
    public double[][] Columns { get; }

    /// <summary>The first output's second derivatives; 0 unless the differences are central.</summary>
    public double[] Curvatures { get; }

    /// <summary>The points that it takes, without the centre.</summary>
    public static int Cost(LocalAxes axes, bool isCentral) => axes.Smooth.Length * (isCentral ? 2 : 1);

    /// <summary>To either side, or beside a bound twice to the one side.</summary>
    private static double[] Offsets(LocalAxes axes, double[] x, int d, bool isCentral)
    {
        double step = (isCentral ? CentralStep : ForwardStep) * axes.Size(x, d);
        double below = -axes.RoomBelow(x, d), above = axes.RoomAbove(x, d);
        double inward = above >= below ? step : -step;
        if (!isCentral)
            return [inward];
        return Math.Min(below, above) >= step ? [-step, step] : [inward, 2 * inward];
    }

    /// <summary>
    /// Two chords' slopes, carried on to a chord of no length. If one is not finite, the other stands.
    /// </summary>
    private static double Extrapolate(double near, double nearSlope, double far, double farSlope)
    {
        double both = ((nearSlope * far) - (farSlope * near)) / (far - near);
        if (double.IsFinite(both))
            return both;
        if (double.IsFinite(nearSlope))
            return nearSlope;
        return double.IsFinite(farSlope) ? farSlope : 0;
    }
}
