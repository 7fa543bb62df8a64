namespace SaMTPSO.Simulation;

/// <summary>
/// The normal distribution that a task draws its next samples from. Its axes are the task's own, in widths of the box.
/// </summary>
/// <param name="Mean">For each axis.</param>
/// <param name="Covariance">Row after row; or only the diagonal, where the algorithm keeps no more.</param>
internal sealed record SearchCloud(double[] Mean, double[] Covariance)
{
    public double this[int row, int column]
    {
        get
        {
            if (Covariance.Length > Mean.Length)
                return Covariance[(row * Mean.Length) + column];
            return row == column ? Covariance[row] : 0;
        }
    }
}

/// <summary>How far a task's search has closed in.</summary>
/// <param name="Restarts">How often it has given up a start for another.</param>
/// <param name="Spread">Of its samples along their widest axis, in widths of the box.</param>
internal readonly record struct Convergence(long Restarts, double Spread);
