namespace SaMTPSO.Solver;

/// <summary>
/// Finite differences of a function with several outputs, from one batch of points within the bounds.
/// </summary>
internal sealed class Slopes
{
    // The square and cube roots of a double's precision, which balance rounding against curvature.
    public const double ForwardStep = 1.5e-8, CentralStep = 6e-6;

    /// <param name="axes">Slopes are along their smooth coordinates.</param>
    /// <param name="x">Where.</param>
    /// <param name="centre">The outputs there; null to evaluate them too.</param>
    /// <param name="evaluate">Gives each point's outputs.</param>
    /// <param name="isCentral">Whether to take two points along each coordinate, and not one.</param>
    /// <param name="stretches">For each coordinate, what its usual step is multiplied by; null for 1.</param>
    public Slopes(
        LocalAxes axes, double[] x, double[]? centre, Func<double[][], double[][]> evaluate, bool isCentral,
        double[]? stretches = null)
    {
        double[][] probes = [.. axes.Smooth.SelectMany((d, k) => axes.Probes(x, d, StepAlong(k), isCentral))];
        double[][] outputs = evaluate(centre is null ? [.. probes, [.. x]] : probes);
        Centre = centre ?? outputs[^1];
        Columns = new double[axes.Smooth.Length][];
        Curvatures = new double[axes.Smooth.Length];
        Rises = new double[axes.Smooth.Length];
        Bends = new double[axes.Smooth.Length];
        foreach ((int k, int d) in axes.Smooth.Index())
        {
            int first = isCentral ? 2 * k : k, last = isCentral ? first + 1 : first;
            double near = axes.Gap(d, x[d], probes[first][d]), far = axes.Gap(d, x[d], probes[last][d]);
            Columns[k] = new double[Centre.Length];
            for (int i = 0; i < Centre.Length; i++)
                Columns[k][i] = Extrapolate(near, (outputs[first][i] - Centre[i]) / near, far, (outputs[last][i] - Centre[i]) / far);
            double curvature = 2 * (((outputs[last][0] - Centre[0]) / far) - ((outputs[first][0] - Centre[0]) / near)) / (far - near);
            Curvatures[k] = double.IsFinite(curvature) ? curvature : 0;
            Bends[k] = Math.Abs(curvature * near * near);
            Rises[k] = Math.Max(Math.Abs(outputs[first][0] - Centre[0]), Math.Abs(outputs[last][0] - Centre[0]));
        }

        double StepAlong(int k) => (isCentral ? CentralStep : ForwardStep) * axes.Size(x, axes.Smooth[k]) * (stretches?[k] ?? 1);
    }

    public double[] Centre { get; }

    /// <summary>For each coordinate, the slope of each output; 0 where none is finite.</summary>
    public double[][] Columns { get; }

    /// <summary>The first output's second derivatives; 0 unless the differences are central.</summary>
    public double[] Curvatures { get; }

    /// <summary>The most that the first output changed over a step. It is not finite where the output was not.</summary>
    public double[] Rises { get; }

    /// <summary>The part of such a change that no straight line accounts for.</summary>
    public double[] Bends { get; }

    /// <summary>The points that it takes, without the centre.</summary>
    public static int Cost(LocalAxes axes, bool isCentral) => axes.Smooth.Length * (isCentral ? 2 : 1);

    /// <summary>
    /// Two chords' slopes, carried on to a chord of no length. If one is not finite, the other stands.
    /// </summary>
    public static double Extrapolate(double near, double nearSlope, double far, double farSlope)
    {
        double both = ((nearSlope * far) - (farSlope * near)) / (far - near);
        if (double.IsFinite(both))
            return both;
        if (double.IsFinite(nearSlope))
            return nearSlope;
        return double.IsFinite(farSlope) ? farSlope : 0;
    }
}
