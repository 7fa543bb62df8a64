using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace SaMTPSO.Analysis.Statistics;

/// <summary>Tests on ranks, which give the same answers as SciPy's defaults. Infinite values are fine: they rank last.</summary>
internal static class RankTests
{
    /// <summary>With at most this many values on one side and no ties, the rank-sum test is exact.</summary>
    private const int ExactLimit = 8;

    /// <summary>The two-sided Wilcoxon rank-sum (Mann–Whitney) test. <c>FirstIsLower</c> is the direction of the difference.</summary>
    public static (double P, bool FirstIsLower) RankSum(IReadOnlyList<double> first, IReadOnlyList<double> second)
    {
        double m = first.Count, n = second.Count, total = m + n;
        double[] ranks = Ranks([.. first, .. second], out double ties);
        double u = ranks.Take(first.Count).Sum() - (m * (m + 1) / 2), smaller = Math.Min(u, (m * n) - u);
        double variance = m * n / 12 * (total + 1 - (ties / (total * (total - 1))));
        double tail = ties == 0 && Math.Min(m, n) <= ExactLimit ? ExactTail((int)Math.Min(m, n), (int)Math.Max(m, n), (int)smaller)
            : variance > 0 ? Normal.CDF(0, 1, (smaller - (m * n / 2) + 0.5) / Math.Sqrt(variance))
            : 1;
        return (Math.Min(1, 2 * tail), u < m * n / 2);
    }

    /// <summary>Vargha and Delaney's A: the share of pairs in which the first's value is the lower, a tie counting a half.</summary>
    public static double ShareLower(IReadOnlyList<double> first, IReadOnlyList<double> second)
    {
        double m = first.Count, n = second.Count;
        double u = Ranks([.. first, .. second], out _).Take(first.Count).Sum() - (m * (m + 1) / 2);
        return 1 - (u / (m * n));
    }

    /// <summary>Holm's step-down adjustment of a family of p-values, in their own order.</summary>
    public static double[] Holm(IReadOnlyList<double> p)
    {
        double[] adjusted = new double[p.Count];
        double highest = 0;
        foreach ((int rank, int i) in Enumerable.Range(0, p.Count).OrderBy(i => p[i]).Index())
            adjusted[i] = highest = Math.Max(highest, Math.Min(1, (p.Count - rank) * p[i]));
        return adjusted;
    }

    /// <summary>Friedman's test. Each block has a value for each treatment. P is NaN where every block is one tie.</summary>
    public static (double[] MeanRanks, double P) Friedman(IReadOnlyList<double[]> blocks)
    {
        double n = blocks.Count, k = blocks[0].Length, allTies = 0;
        double[] sums = new double[blocks[0].Length];
        foreach (double[] block in blocks)
        {
            foreach ((int i, double rank) in Ranks(block, out double ties).Index())
                (sums[i], allTies) = (sums[i] + rank, allTies + (i == 0 ? ties : 0));
        }

        double correction = 1 - (allTies / (n * k * ((k * k) - 1)));
        double statistic = 12 / (n * k * (k + 1)) * sums.Sum(sum => Math.Pow(sum - (n * (k + 1) / 2), 2)) / correction;
        return ([.. sums.Select(sum => sum / n)], correction > 0 ? SpecialFunctions.GammaUpperRegularized((k - 1) / 2, statistic / 2) : double.NaN);
    }

    /// <summary>From 1, with equal values sharing their mean rank. <paramref name="ties"/> is Σ t³ − t over each group of t equal values.</summary>
    private static double[] Ranks(double[] values, out double ties)
    {
        double[] ranks = new double[values.Length];
        int before = 0;
        ties = 0;
        foreach (int[] equal in Enumerable.Range(0, values.Length).GroupBy(i => values[i]).OrderBy(group => group.Key).Select(group => group.ToArray()))
        {
            Array.ForEach(equal, i => ranks[i] = before + ((equal.Length + 1) / 2.0));
            (before, ties) = (before + equal.Length, ties + Math.Pow(equal.Length, 3) - equal.Length);
        }

        return ranks;
    }

    /// <summary>P(U ≤ u). The counts of each U are the coefficients of Π (1 − qⁿ⁺ⁱ)/(1 − qⁱ) for i = 1 to m.</summary>
    private static double ExactTail(int m, int n, int u)
    {
        double[] counts = new double[u + 1];
        counts[0] = 1;
        for (int i = 1; i <= m; i++)
        {
            for (int j = u; j >= n + i; j--)
                counts[j] -= counts[j - n - i];
            for (int j = i; j <= u; j++)
                counts[j] += counts[j - i];
        }

        return counts.Sum() / Enumerable.Range(1, m).Aggregate(1.0, (ways, i) => ways * (n + i) / i);
    }
}
