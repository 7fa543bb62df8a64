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
