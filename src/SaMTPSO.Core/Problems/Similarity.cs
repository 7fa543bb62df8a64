using SaMTPSO.Simd;
using static SaMTPSO.Problems.LinearAlgebra;

namespace SaMTPSO.Problems;

/// <summary>How alike tasks are: Spearman's rank correlation of their values over the same uniform points of the shared space.</summary>
internal static class Similarity
{
    /// <summary>The K × K correlations. They are NaN for a task whose value never changes.</summary>
    public static double[,] Measure(Problem problem, int samples, long seed)
    {
        int count = problem.Tasks.Count;
        double[][] ranks = new double[count][];
        for (int t = 0; t < count; t++)
            ranks[t] = CentredRanks(Sample(problem.Tasks[t], problem.MapOf(t), samples, seed));

        double[] lengths = [.. ranks.Select(r => Math.Sqrt(Dot(r, r)))];
        double[,] correlation = new double[count, count];
        for (int a = 0; a < count; a++)
        {
            for (int b = a; b < count; b++)
                correlation[a, b] = correlation[b, a] = Dot(ranks[a], ranks[b]) / (lengths[a] * lengths[b]);
        }

        return correlation;
    }

    [MethodImpl(Hot)]
    private static double[] Sample(OptimizationTask task, AxisMap map, int samples, long seed)
    {
        const int Batch = 64;
        using var evaluator = new PointEvaluator(task, map, Widths.Best);
        double[] values = new double[samples], points = new double[Batch * map.Span];
        for (int first = 0; first < samples; first += Batch)
        {
            int count = Math.Min(Batch, samples - first);
            for (int i = 0; i < count; i++)
            {
                // A stream for each point, so that tasks of different dimensions see the same leading coordinates.
                var random = new SplitMix(seed, RandomPurpose.Sampling, index: first + i);
                foreach (ref double coordinate in points.AsSpan(i * map.Span, map.Span))
                    coordinate = random.NextUniform();
            }

            evaluator.Evaluate(points, values.AsSpan(first, count));
        }

        for (int i = 0; i < samples && task.Maximize; i++)
            values[i] = -values[i];
        return values;
    }

    /// <summary>Ranks less their mean. Ties share their average rank.</summary>
    [MethodImpl(Hot)]
    private static double[] CentredRanks(double[] values)
    {
        int[] order = [.. Enumerable.Range(0, values.Length)];
        foreach (ref double value in values.AsSpan())
            value = double.IsFinite(value) ? value : double.PositiveInfinity;
        Array.Sort(values, order);

        double[] ranks = new double[values.Length];
        for (int first = 0, end = 0; first < values.Length; first = end)
        {
            while (end < values.Length && values[end] == values[first])
                end++;
            for (int i = first; i < end; i++)
                ranks[order[i]] = (first + end - values.Length) / 2.0;
        }

        return ranks;
    }
}
