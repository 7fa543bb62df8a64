using SaMTPSO.Problems;
using SaMTPSO.Simd;

namespace SaMTPSO.Suites;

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
            data[t] = new TaskData(shift, task.Rotated ? RandomRotation.Of(task.Dimension, ref random) : []);
        }

        return problem.Create(ProblemData.StandIn, data);
    }

    /// <summary>As in the official data, both tasks have one rotation. It needs no permutation, being uniformly random.</summary>
    public static Problem Create(Wcci20Mtso problem)
    {
        var random = new SplitMix(SeedOf(problem.Name), RandomPurpose.ProblemData, 0);
        double[] rotation = RandomRotation.Of(Wcci20Mtso.Dimension, ref random);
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

    private static long SeedOf(string name)
    {
        long seed = 0;
        foreach (char letter in name)
            seed = (seed * 31) + letter;
        return seed;
    }
}
