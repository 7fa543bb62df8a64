namespace SaMTPSO.Analysis.Statistics;

/// <summary>
/// How a run ended, for ranking: a feasible run beats an infeasible one, and a smaller violation a larger.
/// </summary>
/// <param name="Violation">0 for a feasible run, and for any run of a task without constraints.</param>
/// <param name="Cost">Lower is better; +∞ without a finite value.</param>
internal readonly record struct Standing(double Violation, double Cost)
{
    /// <summary>What to sort by, the best first.</summary>
    public (double, double) Key => (Violation, Violation == 0 ? Cost : 0);

    /// <summary>
    /// Numbers in the same order and with the same ties as two samples of standings, for a test on ranks.
    /// </summary>
    public static (double[] First, double[] Second) Places(IReadOnlyList<Standing> first, IReadOnlyList<Standing> second)
    {
        double[] places = Places([.. first.Concat(second).Select(standing => standing.Key)]);
        return (places[..first.Count], places[first.Count..]);
    }

    /// <summary>For each key, how many different keys are lower.</summary>
    public static double[] Places<TKey>(IReadOnlyList<TKey> keys)
    {
        TKey[] sorted = [.. keys.Distinct().Order()];
        return [.. keys.Select(key => (double)Array.BinarySearch(sorted, key))];
    }
}
