using MathNet.Numerics.Distributions;

namespace SaMTPSO.Analysis.Statistics;

/// <summary>What becomes of an effect when its comparison is made again with something changed, called a control.</summary>
internal enum Survival
{
    /// <summary>It is significant again, in the same direction.</summary>
    Holds,

    /// <summary>It is significant in the other direction.</summary>
    Reverses,

    /// <summary>It is no longer significant, and is significantly weaker than it is without the control.</summary>
    Vanishes,

    /// <summary>Both sides do as well as can be, or both find nothing, so no effect could show.</summary>
    Saturated,

    /// <summary>It is neither significant nor significantly weaker: these runs cannot tell.</summary>
    Unclear,
}

/// <summary>
/// Judges an effect under a control. That a result is no longer significant does not show that it has changed, so an
/// effect fails a control only on evidence of its own.
/// </summary>
internal static class SurvivalTest
{
    /// <param name="effect">What was first found.</param>
    /// <param name="control">The comparison under the control, on other seeds.</param>
    /// <param name="repeat">
    /// The comparison without the control, on other seeds too. The first one would not do: it was picked for being large.
    /// </param>
    /// <param name="runs">On each side of each comparison.</param>
    /// <param name="isSaturated">Whether the control leaves no room for an effect.</param>
    public static Survival Judge(Effect effect, Contrast control, Contrast? repeat, int runs, bool isSaturated)
    {
        if (control.Effect != Effect.None)
            return control.Effect == effect ? Survival.Holds : Survival.Reverses;
        if (isSaturated)
            return Survival.Saturated;

        bool isWeaker = repeat?.Effect == effect && DifferenceP(repeat.Wins, control.Wins, runs) < Contrast.Significance;
        return isWeaker ? Survival.Vanishes : Survival.Unclear;
    }

    /// <summary>
    /// The two-sided p of a difference between two shares of pairs won. Whatever the distributions, such a share A has a
    /// variance of at most A(1 − A)/runs, so 2·asin √A has one of at most about 1/runs.
    /// </summary>
    public static double DifferenceP(double first, double second, int runs)
    {
        double difference = 2 * (Math.Asin(Math.Sqrt(first)) - Math.Asin(Math.Sqrt(second)));
        return 2 * Normal.CDF(0, Math.Sqrt(2.0 / runs), -Math.Abs(difference));
    }
}
