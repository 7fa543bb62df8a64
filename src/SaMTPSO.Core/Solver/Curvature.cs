using SaMTPSO.Problems;
using SaMTPSO.Saving;

namespace SaMTPSO.Solver;

/// <summary>
/// An estimate B of the second derivatives, learnt by BFGS with Powell's damping, which keeps it positive definite.
/// </summary>
internal sealed class Curvature(int size)
{
    private const double LeastShare = 0.2;

    private readonly double[][] _matrix = [.. Enumerable.Range(0, size).Select(_ => new double[size])];

    public Triangle? Factor() => Triangle.Of(_matrix);

    /// <summary>
    /// Starts from the measured diagonal, raised where that would send a step beyond the width of its axis.
    /// </summary>
    public void Reset(Slopes slopes, double[] widths)
    {
        double[] rises = new double[size];
        for (int k = 0; k < size; k++)
            rises[k] = Math.Max(Math.Abs(slopes.Curvatures[k]) * widths[k], Math.Abs(slopes.Columns[k][0])) * widths[k];

        // A coordinate that only the constraints depend on is taken to matter about as much as the others.
        double least = rises.Max() > 0 ? 0.1 * rises.Average() : 1;
        for (int k = 0; k < size; k++)
        {
            Array.Clear(_matrix[k]);
            _matrix[k][k] = (rises[k] > 0 ? rises[k] : least) / widths[k] / widths[k];
        }
    }

    /// <summary>Learns that the gradient changed so over a step.</summary>
    public void Learn(double[] step, double[] change)
    {
        double[] expected = [.. _matrix.Select(row => LinearAlgebra.Dot(row, step))];
        double believed = LinearAlgebra.Dot(step, expected), seen = LinearAlgebra.Dot(step, change);
        double trust = seen >= LeastShare * believed ? 1 : (1 - LeastShare) * believed / (believed - seen);
        double[] damped = [.. change.Zip(expected, (y, bs) => (trust * y) + ((1 - trust) * bs))];
        double along = LinearAlgebra.Dot(step, damped);
        if (!(believed > 0 && along > 0 && double.IsFinite(along)))
            return;

        for (int k = 0; k < size; k++)
        {
            LinearAlgebra.AddScaled(_matrix[k], damped[k] / along, damped);
            LinearAlgebra.AddScaled(_matrix[k], -expected[k] / believed, expected);
        }
    }

    public void Exchange(ref StateCursor state)
    {
        foreach (double[] row in _matrix)
            state.Exchange<double>(row);
    }
}
