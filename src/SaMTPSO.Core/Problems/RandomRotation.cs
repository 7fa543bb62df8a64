using SaMTPSO.Simd;

namespace SaMTPSO.Problems;

/// <summary>Seeded rotations, row after row, with the same bits on every machine.</summary>
internal static class RandomRotation
{
    /// <summary>The rotation that a problem file means by "random", which depends on the task's place alone.</summary>
    public static double[] Of(int n, int task)
    {
        var random = new SplitMix(1, RandomPurpose.ProblemData, task);
        return Of(n, ref random);
    }

    /// <summary>A uniformly random orthogonal matrix: normal rows, made orthonormal by Gram–Schmidt.</summary>
    [MethodImpl(HotScalar)]
    public static double[] Of(int n, ref SplitMix random)
    {
        double[] matrix = new double[n * n];
        for (int i = 0; i < n; i++)
        {
            Span<double> row = matrix.AsSpan(i * n, n);
            foreach (ref double entry in row)
                entry = random.NextNormal();

            // A second pass removes what rounding left of the first.
            for (int k = 0; k < 2 * i; k++)
                LinearAlgebra.RemoveComponent(row, matrix.AsSpan(k % i * n, n));
            LinearAlgebra.Normalize(row);
        }

        return matrix;
    }
}
