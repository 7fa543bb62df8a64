using MathNet.Numerics.Statistics;

namespace SaMTPSO.Analysis.Statistics;

internal enum Effect
{
    None,
    Helps,
    Hurts,
}

/// <summary>One task's final bests over many runs, with something and without it. A run with no finite value is infinitely bad.</summary>
internal sealed record Arms(IReadOnlyList<double> With, IReadOnlyList<double> Without, bool Maximize)
{
    /// <summary>Values below this are ranked as ties, so that rounding errors at a minimum make no effect.</summary>
    public double Floor { get; init; } = double.NegativeInfinity;

    /// <summary>Each run's violation, if the task has constraints.</summary>
    public (IReadOnlyList<double> With, IReadOnlyList<double> Without)? Violations { get; init; }

    /// <summary>The runs' places, the best being the lowest.</summary>
    public (double[] With, double[] Without) Ranked() =>
        Standing.Places(Standings(With, Violations?.With), Standings(Without, Violations?.Without));

    private Standing[] Standings(IEnumerable<double> values, IReadOnlyList<double>? violations) =>
        [.. values.Select((value, run) => new Standing(violations?[run] ?? 0, (Maximize ? -1 : 1) * Math.Max(value, Floor)))];
}

/// <summary>Whether something changes a task's result.</summary>
/// <param name="Effect">None unless the corrected test is significant.</param>
/// <param name="P">Of the two-sided rank-sum test, after Holm's correction over all that were tested together.</param>
/// <param name="Wins">The effect size: the share of pairs of runs in which the one with it is better.</param>
/// <param name="MedianWith">The median best with it.</param>
/// <param name="MedianWithout">And without.</param>
internal sealed record Contrast(Effect Effect, double P, double Wins, double MedianWith, double MedianWithout)
{
    public const double Significance = 0.05;

    /// <summary>Tests a family, so that the chance of any false effect in it is at most <see cref="Significance"/>.</summary>
    public static Contrast[] Test(IReadOnlyList<Arms> family)
    {
        double[] corrected = RankTests.Holm([.. family.Select(arms => arms.Ranked()).Select(places => RankTests.RankSum(places.With, places.Without).P)]);
        return [.. family.Zip(corrected, Of)];
    }

    /// <summary>The smallest corrected p that so many runs on the two sides could give.</summary>
    public static double SmallestP(int runs, int otherRuns, int tests)
    {
        double[] ranks = [.. Enumerable.Range(0, runs + otherRuns).Select(rank => (double)rank)];
        return RankTests.RankSum(ranks[..runs], ranks[runs..]).P * tests;
    }

    /// <summary>Between neighbours that are both finite it interpolates, and otherwise takes the nearer.</summary>
    public static double Quantile(IEnumerable<double> values, double share)
    {
        double[] sorted = [.. values.Order()];
        double between = SortedArrayStatistics.QuantileCustom(sorted, share, QuantileDefinition.R7);
        return double.IsFinite(between) ? between : sorted[(int)Math.Round(share * (sorted.Length - 1))];
    }

    private static Contrast Of(Arms arms, double p)
    {
        (double[] with, double[] without) = arms.Ranked();
        double wins = RankTests.ShareLower(with, without);
        Effect direction = wins > 0.5 ? Effect.Helps : Effect.Hurts;
        return new Contrast(p < Significance ? direction : Effect.None, p, wins, Quantile(arms.With, 0.5), Quantile(arms.Without, 0.5));
    }
}
