using SaMTPSO.Problems;
using SaMTPSO.Saving;

namespace SaMTPSO.Solver;

/// <summary>
/// A lower triangular factor L of a positive definite matrix L·Lᵀ. Sums run in order, so every machine gives the same
/// bits.
/// </summary>
internal sealed class Triangle(int size)
{
    private readonly double[][] _rows = [.. Enumerable.Range(1, size).Select(length => new double[length])];

    public int Size => size;

    public ref double this[int row, int column] => ref _rows[row][column];

    /// <summary>Cholesky's factor; null if the matrix is not positive definite.</summary>
    [MethodImpl(HotScalar)]
    public static Triangle? Of(double[][] matrix)
    {
        var factor = new Triangle(matrix.Length);
        for (int i = 0; i < matrix.Length; i++)
        {
            double[] row = factor._rows[i];
            for (int j = 0; j < i; j++)
                row[j] = (matrix[i][j] - LinearAlgebra.Dot(row.AsSpan(0, j), factor._rows[j])) / factor[j, j];
            row[i] = Math.Sqrt(matrix[i][i] - LinearAlgebra.Dot(row.AsSpan(0, i), row));
            if (!(row[i] > 0 && double.IsFinite(row[i])))
                return null;
        }

        return factor;
    }

    /// <summary>
    /// The factor of JᵀJ, by modified Gram–Schmidt, which loses half as many digits as forming it. J's columns become
    /// Q's. One with no more than the share <paramref name="dependent"/> outside the earlier ones' span becomes 0.
    /// </summary>
    public static Triangle Orthogonalize(double[][] columns, double dependent = 0)
    {
        var factor = new Triangle(columns.Length);
        for (int k = 0; k < columns.Length; k++)
        {
            double length = LinearAlgebra.Length(columns[k]);
            Project(columns[k], columns.AsSpan(0, k)).CopyTo(factor._rows[k], 0);
            if (LinearAlgebra.Length(columns[k]) <= dependent * length)
                Array.Clear(columns[k]);
            factor[k, k] = LinearAlgebra.Normalize(columns[k]);
        }

        return factor;
    }

    /// <summary>
    /// Takes from a vector its parts along orthonormal ones, and returns their lengths. The second pass mends the
    /// first's rounding.
    /// </summary>
    public static double[] Project(double[] vector, ReadOnlySpan<double[]> units)
    {
        double[] parts = new double[units.Length];
        for (int pass = 0; pass < 2; pass++)
        {
            for (int j = 0; j < units.Length; j++)
                parts[j] += LinearAlgebra.RemoveComponent(vector, units[j]);
        }

        return parts;
    }

    /// <summary>L⁻¹·b</summary>
    public double[] Solve(ReadOnlySpan<double> b)
    {
        double[] x = new double[b.Length];
        for (int i = 0; i < x.Length; i++)
            x[i] = (b[i] - LinearAlgebra.Dot(x.AsSpan(0, i), _rows[i])) / _rows[i][i];
        return x;
    }

    /// <summary>L⁻ᵀ·b. A shorter b takes the leading rows.</summary>
    public double[] SolveTransposed(ReadOnlySpan<double> b)
    {
        double[] x = [.. b];
        for (int i = x.Length - 1; i >= 0; i--)
        {
            x[i] /= _rows[i][i];
            LinearAlgebra.AddScaled(x.AsSpan(0, i), -x[i], _rows[i]);
        }

        return x;
    }

    /// <summary>Lᵀ·x</summary>
    public double[] MultiplyTransposed(double[] x)
    {
        double[] product = new double[size];
        for (int i = 0; i < size; i++)
            LinearAlgebra.AddScaled(product.AsSpan(0, i + 1), x[i], _rows[i]);
        return product;
    }

    public void CopyFrom(Triangle other)
    {
        for (int i = 0; i < size; i++)
            other._rows[i].CopyTo(_rows[i], 0);
    }

    public void Exchange(ref StateCursor state)
    {
        foreach (double[] row in _rows)
            state.Exchange<double>(row);
    }
}
