using SaMTPSO.Ui.Geometry;
using SaMTPSO.Ui.Simulation;

namespace SaMTPSO.Ui.Maps;

/// <summary>
/// The points Centre + S·(cos θ, sin θ) of a camera's plane, where S = [[Across, Shear], [Shear, Up]].
/// S is symmetric, so one ellipse turns into another without passing through a line.
/// </summary>
internal readonly record struct Ellipse((double A, double B) Centre, double Across, double Shear, double Up)
{
    /// <summary>The outline's Mahalanobis distance. In a plane it holds 1 − e⁻² = 86% of the samples.</summary>
    public const double Deviations = 2;

    private const int Segments = 160;

    public double HalfWidth => double.Hypot(Across, Shear);

    public double HalfHeight => double.Hypot(Shear, Up);

    /// <summary>Of a task's distribution as it is projected onto the plane; null if it has none.</summary>
    public static Ellipse? Of(TaskSnapshot task, Camera camera)
    {
        if (task.Distribution is not { } distribution)
            return null;

        // On an axis that the task lacks, it lies where gbest does.
        double[] mean = [.. task.GlobalBest];
        double[] u = new double[task.Map.Dimension], v = new double[task.Map.Dimension];
        for (int d = 0; d < u.Length; d++)
        {
            int axis = task.Map.Shared(d);
            mean[axis] = distribution.Mean[d];
            u[d] = camera.Basis.U[axis];
            v[d] = camera.Basis.V[axis];
        }

        double uu = 0, uv = 0, vv = 0;
        bool isDiagonal = distribution.Covariance.Length == u.Length;
        for (int row = 0; row < u.Length; row++)
        {
            for (int column = isDiagonal ? row : 0; column < (isDiagonal ? row + 1 : u.Length); column++)
            {
                uu += u[row] * distribution[row, column] * u[column];
                uv += u[row] * distribution[row, column] * v[column];
                vv += v[row] * distribution[row, column] * v[column];
            }
        }

        // √C = (C + √det·I) / √(trace + 2√det)
        double root = Math.Sqrt(Math.Max(0, (uu * vv) - (uv * uv))), divisor = Math.Sqrt(uu + vv + (2 * root));
        double scale = divisor > 0 ? Deviations / divisor : 0;
        return new Ellipse(camera.Project(mean), scale * (uu + root), scale * uv, scale * (vv + root));
    }

    public (double A, double B) At(double angle)
    {
        (double sin, double cos) = Math.SinCos(angle);
        return (Centre.A + (Across * cos) + (Shear * sin), Centre.B + (Shear * cos) + (Up * sin));
    }

    /// <summary>Each point goes in a straight line, as a particle does.</summary>
    public Ellipse Towards(Ellipse other, double share) => new(
        (double.Lerp(Centre.A, other.Centre.A, share), double.Lerp(Centre.B, other.Centre.B, share)),
        double.Lerp(Across, other.Across, share),
        double.Lerp(Shear, other.Shear, share),
        double.Lerp(Up, other.Up, share));

    /// <summary>
    /// The pieces of the outline within a rectangle. Each has its own points, so it is smooth at any zoom.
    /// </summary>
    public IEnumerable<(double A, double B)[]> ArcsWithin((double A, double B) middle, double halfWidth, double halfHeight)
    {
        List<double> cuts =
        [
            .. Crossings(Across, Shear, middle.A - halfWidth - Centre.A),
            .. Crossings(Across, Shear, middle.A + halfWidth - Centre.A),
            .. Crossings(Shear, Up, middle.B - halfHeight - Centre.B),
            .. Crossings(Shear, Up, middle.B + halfHeight - Centre.B),
        ];
        cuts.Sort();

        // A whole outline is joined at its flattest, where the seam does not show.
        if (cuts.Count == 0)
            cuts.Add(0.5 * (Math.Atan2(2 * Shear, Across - Up) + Math.PI));
        cuts.Add(cuts[0] + Math.Tau);
        for (int i = 1; i < cuts.Count; i++)
        {
            (double a, double b) = At((cuts[i - 1] + cuts[i]) / 2);
            if (Math.Abs(a - middle.A) <= halfWidth && Math.Abs(b - middle.B) <= halfHeight)
                yield return Arc(cuts[i - 1], cuts[i]);
        }
    }

    /// <summary>The angles from −π to π at which p·cos θ + q·sin θ has a value.</summary>
    private static double[] Crossings(double p, double q, double value)
    {
        double phase = Math.Atan2(q, p), offset = Math.Acos(value / double.Hypot(p, q));
        if (double.IsNaN(offset))
            return [];
        return [Math.IEEERemainder(phase - offset, Math.Tau), Math.IEEERemainder(phase + offset, Math.Tau)];
    }

    private (double A, double B)[] Arc(double from, double to)
    {
        var points = new (double A, double B)[Segments + 1];
        for (int i = 0; i <= Segments; i++)
            points[i] = At(double.Lerp(from, to, (double)i / Segments));
        return points;
    }
}
