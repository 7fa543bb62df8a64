using MathNet.Numerics.Distributions;
using SaMTPSO.Analysis.Statistics;

namespace SaMTPSO.Analysis.Tests;

/// <summary>On normal samples, where the true effect is known: a mechanism lowers the result by so many deviations.</summary>
public class SurvivalTests
{
    private const int Trials = 600;

    [Theory]
    [InlineData(5, 2.0)]
    [InlineData(10, 1.0)]
    [InlineData(30, 0.3)]
    [InlineData(30, 0.6)]
    [InlineData(30, 1.0)]
    public void An_effect_that_a_control_leaves_alone_seldom_fails_it_however_little_power_there_is(int runs, double effect)
    {
        Survival[] outcomes = Outcomes(runs, effect, underControl: effect);
        Assert.Contains(Survival.Unclear, outcomes);
        Assert.InRange(Share(outcomes, Survival.Vanishes, Survival.Reverses), 0, Contrast.Significance / 2);
    }

    [Fact]
    public void A_large_effect_that_a_control_removes_nearly_always_fails_it() =>
        Assert.InRange(Share(Outcomes(30, effect: 2, underControl: 0), Survival.Vanishes, Survival.Reverses), 0.9, 1);

    [Fact]
    public void A_large_effect_that_a_control_turns_round_is_said_to_reverse() =>
        Assert.InRange(Share(Outcomes(30, effect: 2, underControl: -1), Survival.Reverses), 0.9, 1);

    [Fact]
    public void An_effect_that_was_chance_seldom_holds_and_is_seldom_blamed_on_the_control()
    {
        Survival[] outcomes = Outcomes(30, effect: 0, underControl: 0);
        Assert.InRange(Share(outcomes, Survival.Holds), 0, Contrast.Significance);
        Assert.InRange(Share(outcomes, Survival.Vanishes), 0, Contrast.Significance / 2);
    }

    [Fact]
    public void A_control_that_solves_the_task_on_both_sides_is_no_evidence_against_an_effect()
    {
        Contrast large = new(Effect.Helps, P: 1e-9, Wins: 1, 0, 1), level = new(Effect.None, P: 1, Wins: 0.5, 0, 0);
        Assert.Equal(Survival.Saturated, SurvivalTest.Judge(Effect.Helps, level, large, runs: 30, isSaturated: true));
        Assert.Equal(Survival.Vanishes, SurvivalTest.Judge(Effect.Helps, level, large, runs: 30, isSaturated: false));
    }

    private static double Share(Survival[] outcomes, params Survival[] counted) => (double)outcomes.Count(counted.Contains) / Trials;

    private static Survival[] Outcomes(int runs, double effect, double underControl)
    {
        var random = new Random(1);
        return [.. Enumerable.Range(0, Trials)
            .Select(_ => SurvivalTest.Judge(Effect.Helps, Compare(underControl), Compare(effect), runs, isSaturated: false))];

        Contrast Compare(double gain) => Contrast.Test([new Arms(Sample(-gain), Sample(0), Maximize: false)])[0];

        double[] Sample(double mean) => [.. Normal.Samples(random, mean, 1).Take(runs)];
    }
}
