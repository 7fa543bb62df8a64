using SaMTPSO.Simd;

namespace SaMTPSO.Problems;

/// <summary>Seeded shifts and rotations in place of the official files, which cannot be shipped. The same bits on every machine.</summary>
internal static class StandInData
{
    public static Problem Create(SuiteProblem problem)
    {
        long seed = SeedOf(problem.DataName);
        var data = new TaskData[problem.Tasks.Length];
        for (int t = 0; t < data.Length; t++)
        {
            SuiteTask task = problem.Tasks[t];
            var random = new SplitMix(seed, RandomPurpose.ProblemData, t);
            double reach = problem.ShiftShare * BenchmarkObjective.UsualBound(task.Function);
            double[] shift = new double[task.Dimension];
            for (int d = 0; d < shift.Length; d++)
                shift[d] = (d < shift.Length / 2 ? task.FirstShift : task.SecondShift) + (reach * ((2 * random.NextUniform()) - 1));
            data[t] = new TaskData(shift, task.Rotated ? RandomRotation(task.Dimension, ref random) : []);
        }

        return problem.Create(ProblemData.StandIn, data);
    }

    /// <summary>As in the official data, both tasks have one rotation. It needs no permutation, being uniformly random.</summary>
    public static Problem Create(Wcci20Mtso problem)
    {
        var random = new SplitMix(SeedOf(problem.Name), RandomPurpose.ProblemData, 0);
        double[] rotation = RandomRotation(Wcci20Mtso.Dimension, ref random);
        var data = new TaskData[problem.Functions.Length];
        for (int t = 0; t < data.Length; t++)
        {
            double[] shift = new double[Wcci20Mtso.Dimension];
            foreach (ref double coordinate in shift.AsSpan())
                coordinate = problem.Reach * ((2 * random.NextUniform()) - 1);
            data[t] = new TaskData(shift, rotation);
        }

        return problem.Create(ProblemData.StandIn, data);
    }

    /// <summary>The rotation that a problem file means by "random", which depends on the task's place alone.</summary>
    public static double[] RandomRotation(int n, int task)
    {
        var random = new SplitMix(1, RandomPurpose.ProblemData, task);
        return RandomRotation(n, ref random);
    }

    /// <summary>A uniformly random orthogonal matrix: normal rows, made orthonormal by Gram–Schmidt.</summary>
    [MethodImpl(HotScalar)]
    public static double[] RandomRotation(int n, ref SplitMix random)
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

    private static long SeedOf(string name)
    {
        long seed = 0;
        foreach (char letter in name)
            seed = (seed * 31) + letter;
        return seed;
    }
}
