using SaMTPSO.Simd;
using static System.FormattableString;

namespace SaMTPSO.Problems;

/// <summary>z = M·(x − o): what stands between a task's own coordinates and its function.</summary>
internal sealed class Transform
{
    private readonly double[] _shift, _matrix;

    /// <summary>An empty shift or row-major matrix means none.</summary>
    public Transform(int dimension, ReadOnlySpan<double> shift = default, ReadOnlySpan<double> matrix = default)
    {
        Require.InRange(dimension, 1, matrix.IsEmpty ? Limits.Dimension : Limits.RotatedDimension, matrix.IsEmpty ? "A task's dimension" : "A rotated task's dimension");
        if (!shift.IsEmpty && shift.Length != dimension)
            throw new InvalidInputException(Invariant($"The shift has {shift.Length} numbers, but must have {dimension}."));
        if (!matrix.IsEmpty && matrix.Length != dimension * dimension)
            throw new InvalidInputException(Invariant($"The rotation has {matrix.Length} numbers, but must have {dimension} × {dimension}."));

        _shift = shift.IsEmpty ? new double[dimension] : Require.Finite(shift, "A shift");
        _matrix = Require.Finite(matrix, "A rotation's entry");
        Rotation = matrix.IsEmpty ? null : new Rotation(matrix, dimension);
    }

    public int Dimension => _shift.Length;

    public ReadOnlySpan<double> Shift => _shift;

    /// <summary>Row-major; empty where there is no rotation.</summary>
    public ReadOnlySpan<double> Matrix => _matrix;

    public Rotation? Rotation { get; }

    /// <summary>The rows that z needs room for.</summary>
    public int Rows => Rotation.OutputRows(Dimension);

    public IEnumerable<double[]> Definition => [_shift, _matrix];

    /// <summary>The x at which every z has this value: o + Mᵀ·z. That inverts M only if M is orthogonal, so the result is checked.</summary>
    public double[]? Invert(double z)
    {
        int n = Dimension;
        if (z == 0 || Rotation is null)
            return [.. _shift.Select(shift => shift + z)];

        double[] y = [.. Enumerable.Range(0, n).Select(j => z * Enumerable.Range(0, n).Sum(i => _matrix[(i * n) + j]))];
        bool inverted = Enumerable.Range(0, n).All(i => Math.Abs(LinearAlgebra.Dot(_matrix.AsSpan(i * n, n), y) - z) < 1e-6 * z);
        return inverted ? [.. y.Zip(_shift, (a, b) => a + b)] : null;
    }
}
