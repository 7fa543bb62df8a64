using CsCheck;
using SaMTPSO.Analysis.Statistics;

namespace SaMTPSO.Analysis.Tests;

public class ContrastTests
{
    private static readonly double[] Low = [.. Enumerable.Range(1, 12).Select(i => i * 1e-20)], High = [.. Low.Select(x => x * 100)];

    [Fact]
    public void The_effect_size_is_the_share_of_pairs_won() =>
        Expect.ForAll(Gen.Select(Gen.Int[0, 6].Array[1, 12], Gen.Int[0, 6].Array[1, 12]), 200, sample =>
        {
            double[] first = [.. sample.Item1.Select(i => (double)i)], second = [.. sample.Item2.Select(i => (double)i)];
            double counted = first.SelectMany(_ => second, (a, b) => (1 + b.CompareTo(a)) / 2.0).Average();
            Expect.Close(counted, RankTests.ShareLower(first, second), 1e-14);
        });

    [Fact]
    public void The_direction_follows_the_tasks_sense_and_values_below_the_floor_are_ties()
    {
        Contrast[] contrasts = Contrast.Test(
        [
            new(Low, High, Maximize: false), new(Low, High, Maximize: true), new(Low, High, Maximize: false) { Floor = 1e-8 },
            new(Low, [.. Low.Select(_ => double.PositiveInfinity)], Maximize: false),
        ]);
        Assert.Equal([Effect.Helps, Effect.Hurts, Effect.None, Effect.Helps], contrasts.Select(contrast => contrast.Effect));
        Assert.Equal([1, 0, 0.5, 1], contrasts.Select(contrast => contrast.Wins));
        Expect.Close(6.5, contrasts[2].MedianWith * 1e20, 1e-14);
        Assert.Equal(double.PositiveInfinity, contrasts[3].MedianWithout);
    }

    [Fact]
    public void With_constraints_a_pair_goes_to_the_feasible_run_or_else_the_smaller_violation()
    {
        Gen<(double Violation, double Value)[]> runs =
            Gen.Select(Gen.Int[-2, 2], Gen.Int[-3, 3], (excess, value) => (Math.Max(0.0, excess), (double)value)).Array[1, 9];
        Expect.ForAll(Gen.Select(runs, runs, Gen.Bool), 300, sample =>
        {
            (var with, var without, bool maximize) = sample;
            var arms = new Arms([.. with.Select(run => run.Value)], [.. without.Select(run => run.Value)], maximize)
            {
                Violations = ([.. with.Select(run => run.Violation)], [.. without.Select(run => run.Violation)]),
            };
            double counted = with.SelectMany(_ => without, (ours, theirs) => (1 + Advantage(ours, theirs)) / 2.0).Average();
            Expect.Close(counted, Contrast.Test([arms])[0].Wins, 1e-14);

            int Advantage((double Violation, double Value) ours, (double Violation, double Value) theirs)
            {
                if (ours.Violation > 0 || theirs.Violation > 0)
                    return theirs.Violation.CompareTo(ours.Violation);
                return maximize ? ours.Value.CompareTo(theirs.Value) : theirs.Value.CompareTo(ours.Value);
            }
        });
    }

    [Theory]
    [InlineData(10.001, 10.002, "10.001", "10.002")]
    [InlineData(2.9e-9, 0.53, "2.9e-9", "0.53")]
    [InlineData(3, 3, "3", "3")]
    public void Two_numbers_get_the_digits_that_tell_them_apart(double first, double second, string firstText, string secondText) =>
        Assert.Equal((firstText, secondText), Numbers.Apart(first, second));
}
