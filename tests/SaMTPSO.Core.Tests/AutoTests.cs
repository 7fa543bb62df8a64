using CsCheck;

namespace SaMTPSO.Core.Tests;

/// <summary>What is particular to Auto. The property tests on determinism, budgets and bounds cover it too.</summary>
public class AutoTests
{
    private static readonly Settings Auto = new() { Algorithm = Algorithm.Auto };

    [Fact]
    public void A_straight_lines_parameters_errors_and_R_squared_are_the_textbooks() => Expect.ForAll(Gen.Select(Gen.Int[3, 40], Gen.Int), 20, sample =>
    {
        (int n, int seed) = sample;
        var random = new Random(seed);
        double[] x = [.. Enumerable.Range(0, n).Select(i => i + random.NextDouble())], y = [.. x.Select(at => 3 + (2 * at) + random.NextDouble())];
        Parameter[] parameters = [new("a", -50, 50), new("b", 1e-3, 1e3) { IsLogarithmic = true }];
        TaskResult fit = Solve(OptimizationTask.Fit("line", parameters, x, y, (p, at) => p[0] + (p[1] * at)), Auto with { Evaluations = 2_000, Seed = seed });

        double meanX = x.Average(), meanY = y.Average();
        double sxx = x.Sum(at => Math.Pow(at - meanX, 2)), syy = y.Sum(at => Math.Pow(at - meanY, 2)), sxy = x.Zip(y, (p, q) => (p - meanX) * (q - meanY)).Sum();
        double slope = sxy / sxx, variance = (syy - (slope * sxy)) / (n - 2);
        Expect.Close(slope, fit.X[1], 1e-7);
        Expect.Close(1, fit.Trust!.StandardErrors[0] / Math.Sqrt(variance * ((1.0 / n) + (meanX * meanX / sxx))), 1e-6);
        Expect.Close(1, fit.Trust.StandardErrors[1] / Math.Sqrt(variance / sxx), 1e-6);
        Expect.Close(sxy * sxy / sxx / syy, fit.Trust.RSquared!.Value, 1e-12);
    });

    [Fact]
    public void Parameters_that_act_only_together_are_undetermined_and_one_on_a_bound_has_no_error()
    {
        Parameter[] parameters = [new("a", 1, 9), new("b", 1, 9), new("c", -9, 9), new("d", 0, 1)];
        double[] x = [0, 1, 2, 3, 4, 5, 6], y = [1.1, 6.9, 12.7, 18.1, 23.5, 28.4, 33.3];
        Trust trust = Solve(OptimizationTask.Fit("line", parameters, x, y, (p, at) => (p[0] * p[1] * at) + p[2] + (p[3] * at * at))).Trust!;
        Assert.Equal([true, true, false, false], trust.StandardErrors.Select(double.IsPositiveInfinity));
        Assert.InRange(trust.StandardErrors[2], 0.1, 1);
        Assert.Equal((double.NaN, 3), (trust.StandardErrors[3], Assert.Single(trust.OnLowerBound)));
    }

    [Fact]
    public void Every_call_of_a_model_is_counted_and_none_is_beyond_the_budget() => Expect.ForAll(Gen.Select(Gen.Long[1, 3_000], Gen.Bool), 60, sample =>
    {
        (long budget, bool isConstrained) = sample;
        long calls = 0;
        Parameter[] parameters = [new("a", 0, 9), new("k", 0, 3), new("steps", 0, 5) { IsInteger = true }];
        var fit = OptimizationTask.Fit("decay", parameters, [0, 1, 2, 4], [8, 4, 2.2, 0.5], (p, t) =>
        {
            calls += t == 0 ? 1 : 0;
            return (p[0] * Math.Exp(-p[1] * t)) + (0.1 * p[2]);
        });
        fit = isConstrained ? fit with { Constraints = [Constraint.AtMostZero("slow", p => p[1] - 0.5)] } : fit;
        Assert.Equal(new Problem("p", fit).Solve(Auto with { Evaluations = budget }).Evaluations, calls);
        Assert.InRange(calls, 1, budget);
    });

    [Fact]
    public void The_polish_ends_exactly_on_the_active_constraints_and_names_them() => Expect.ForAll(Gen.Select(Gen.Int[2, 12], Gen.Int), 15, sample =>
    {
        // The highest Σ (d + 1)·x within the unit ball is the length of (1, 2, …, n).
        (int n, int seed) = sample;
        var task = new OptimizationTask("ball", n, -3, 3, x => x.ToArray().Select((part, d) => (d + 1) * part).Sum())
        {
            Maximize = true,
            Constraints = [Constraint.AtMostZero("loose", x => x[0] - 2), Constraint.AtMostZero("ball", x => x.ToArray().Sum(part => part * part) - 1)],
        };
        TaskResult result = Solve(task, Auto with { Evaluations = 3_000, Seed = seed });
        Expect.Close(Math.Sqrt(n * (n + 1) * ((2 * n) + 1) / 6.0), result.Best!.Value, 1e-10);
        Assert.Equal([0.0], task.Violations([.. result.X]));
        Assert.Equal(["ball"], result.Trust!.ActiveConstraints);
    });

    [Fact]
    public void The_polish_follows_constraints_through_coordinates_that_the_objective_lacks() => Expect.ForAll(Gen.Int, 10, seed =>
    {
        // Hock and Schittkowski's problem 106, a heat exchanger: all six constraints are active, and their scales differ by 10⁶.
        Func<ReadOnlySpan<double>, double>[] limits =
        [
            x => (0.0025 * (x[3] + x[5])) - 1,
            x => (0.0025 * (x[4] + x[6] - x[3])) - 1,
            x => (0.01 * (x[7] - x[4])) - 1,
            x => (833.33252 * x[3]) + (100 * x[0]) - 83_333.333 - (x[0] * x[5]),
            x => (1_250 * (x[4] - x[3])) + (x[1] * (x[3] - x[6])),
            x => 1_250_000 - (2_500 * x[4]) + (x[2] * (x[4] - x[7])),
        ];
        var task = new OptimizationTask("exchanger", [100, 1e3, 1e3, 10, 10, 10, 10, 10], [1e4, 1e4, 1e4, 1e3, 1e3, 1e3, 1e3, 1e3], x => x[0] + x[1] + x[2])
        {
            Constraints = [.. limits.Select(limit => Constraint.AtMostZero("limit", limit))],
        };
        Assert.Equal(7_049.248, Solve(task, Auto with { Seed = seed, Evaluations = 10_000 }).Best!.Value, 1e-3);
    });

    [Fact]
    public void With_no_feasible_point_it_reports_the_nearest_and_what_that_violates()
    {
        OptimizationTask task = Samples.Lambda(x => x[1]) with { Constraints = [Constraint.AtMostZero("far", x => 3 - x[0])] };
        TaskResult result = Solve(task, Auto with { Evaluations = 3_000 });
        Assert.Equal((null, 0), (result.Best, result.Trust!.StartsAtBest));
        Assert.Equal(new ViolatedConstraint("far", 2), Assert.Single(result.Violated));
    }

    [Theory]
    [InlineData(1e12)]
    [InlineData(1e21)]
    [InlineData(1e300)]
    public void Bounds_too_wide_for_their_digits_are_narrowed(double bound) => Expect.ForAll(Gen.Int, 5, seed =>
    {
        // A cone has no slope at its tip, so the polish alone would not do.
        var cone = new OptimizationTask("cone", 2, -bound, bound / 2, x => Math.Sqrt(Math.Pow(x[0] - 3, 2) + Math.Pow(x[1] + 2, 2)) + Math.Abs(x[0] + x[1] - 1));
        Assert.Equal([3, -2], Solve(cone, Auto with { Seed = seed }).X, (a, b) => Math.Abs(a - b) < 1e-6);
    });

    [Fact]
    public void It_stops_early_when_starts_agree_but_not_on_a_plateau_or_while_they_differ()
    {
        Settings generous = Auto with { Evaluations = 40_000 };
        RunResult bowl = new Problem("bowl", Samples.Lambda(x => 5 + Math.Pow(x[0] - 0.2, 2) + Math.Pow(x[1] + 0.7, 2))).Solve(generous);
        Assert.Equal((StopReason.Agreed, bowl.Tasks[0].Trust!.Starts), (bowl.StopReason, bowl.Tasks[0].Trust!.StartsAtBest));
        Assert.InRange(bowl.Evaluations, 1, 10_000);
        Assert.Equal(40_000, new Problem("flat", Samples.Lambda(_ => 1)).Solve(generous).Evaluations);

        RunResult rugged = new Problem("rugged", OptimizationTask.Benchmark(BenchmarkFunction.Rastrigin, 30)).Solve(generous);
        Assert.Equal((StopReason.Evaluations, 1), (rugged.StopReason, rugged.Tasks[0].Trust!.StartsAtBest));
    }

    [Fact]
    public void Starts_that_end_on_a_plateau_do_not_count_as_agreeing()
    {
        var needle = new OptimizationTask("needle", 2, -1e3, 1e3, x => -Math.Exp(-1e6 * (Math.Pow(x[0] - 3, 2) + Math.Pow(x[1] - 3, 2))));
        TaskResult result = Solve(needle, Auto with { Evaluations = 5_000 });
        Assert.Equal((0.0, 0), (result.Best!.Value, result.Trust!.StartsAtBest));
        Assert.InRange(result.Trust.Starts, 10, 5_000);
    }

    [Fact]
    public void Wide_bounds_do_not_make_different_minima_agree() => Expect.ForAll(Gen.Int, 5, seed =>
    {
        var valleys = new OptimizationTask("valleys", 1, -1e12, 1e12, x => Math.Min(Math.Pow(x[0] - 3, 2), Math.Pow(x[0] + 4, 2) + 5));
        TaskResult result = Solve(valleys, Auto with { Seed = seed });
        Assert.Equal(3, result.X[0], 1e-6);
        Assert.InRange(result.Trust!.StartsAtBest, 1, result.Trust.Starts - 1);
        Assert.Empty(result.Trust.OtherBests);
    });

    [Fact]
    public void A_minimum_at_a_tiny_number_is_found_and_is_not_on_its_bound() => Expect.ForAll(Gen.Select(Gen.Int[-13, -6], Gen.Int), 10, sample =>
    {
        double size = Math.Pow(10, sample.Item1);
        TaskResult result = Solve(new OptimizationTask("tiny", 1, 0, 1, x => (x[0] / size) + (size / x[0])), Auto with { Seed = sample.Item2 });
        Assert.Equal(1, result.X[0] / size, 1e-5);
        Assert.Empty(result.Trust!.OnLowerBound);
    });

    [Fact]
    public void A_fit_that_is_cut_short_says_that_its_slopes_still_point_downhill()
    {
        // Meyer's thermistor model has a long, curved valley.
        double[] t = [.. Enumerable.Range(0, 16).Select(row => 50 + (5.0 * row))];
        double[] y = [.. t.Select((at, row) => (0.0056 * Math.Exp(6_181 / (at + 345))) + (row % 2))];
        Parameter[] parameters = [new("a", 0, 10), new("b", 0, 1e4), new("c", 0, 1e3)];
        var fit = OptimizationTask.Fit("thermistor", parameters, t, y, (p, at) => p[0] * Math.Exp(p[1] / (at + p[2])));
        double atTruth = fit.Evaluate([0.0056, 6_181, 345])[0];
        TaskResult[] hurried = [.. Enumerable.Range(1, 20).Select(seed => Solve(fit, Auto with { Seed = seed, Evaluations = 400 }))];
        Trust[] wrong = [.. hurried.Where(result => result.Best > 2 * atTruth).Select(result => result.Trust!)];
        Assert.Contains(wrong, trust => trust.Doubts.HasFlag(Doubts.Downhill));
        Assert.All(wrong, trust => Assert.True(trust.IsInDoubt || trust.OnLowerBound.Count + trust.OnUpperBound.Count > 0));
    }

    [Fact]
    public void Whole_numbers_and_smooth_ones_are_found_together() => Expect.ForAll(Gen.Int, 10, seed =>
    {
        Parameter[] parameters = [new("n", 1, 1e6) { IsInteger = true }, new("m", 1, 500) { IsInteger = true, IsLogarithmic = true }, new("x", 0, 1)];
        var task = new OptimizationTask("mixed", parameters, x => Math.Pow(x[0] - 314_159.2, 2) + Math.Pow(x[1] - 0.2, 2) + Math.Pow(x[2] - 0.3, 2));
        TaskResult result = Solve(task, Auto with { Seed = seed, Evaluations = 5_000 });
        Assert.Equal([314_159, 1, 0.3], result.X, (a, b) => Math.Abs(a - b) < 1e-6);
        Assert.Equal([1], result.Trust!.OnLowerBound);
    });

    [Fact]
    public void A_noisy_tasks_best_is_an_unbiased_mean_with_its_true_standard_error()
    {
        TaskResult[] results = [.. Enumerable.Range(1, 60).Select(seed => Solve(Noisy(seed) with { IsNoisy = true }, Auto with { Seed = seed, Evaluations = 2_000 }))];
        double[] scores = [.. results.Select(result => (result.Best!.Value - Math.Pow(result.X[0] - 4, 2)) / result.Trust!.StandardErrorOfBest!.Value)];
        Assert.Equal(0, scores.Average(), 0.4);
        Assert.Equal(1, Math.Sqrt(scores.Average(score => score * score)), 0.3);
        Assert.All(results, result => Assert.InRange(result.X[0], 3, 5));
    }

    [Fact]
    public void Noise_that_was_not_declared_is_noticed()
    {
        Assert.True(Solve(Noisy(seed: 1), Auto with { Evaluations = 2_000 }).Trust!.SeemsNoisy);
        Assert.All(Problem.Named("pepvm").Solve(Auto with { Evaluations = 5_000 }).Tasks, task => Assert.False(task.Trust!.SeemsNoisy));
    }

    [Slow]
    [Fact]
    public void All_three_solar_fits_reach_their_best_known_values() => Expect.ForAll(Gen.Int, 3, seed => Assert.Equal(
        [9.8602e-4, 9.8248e-4, 2.42507e-3],
        Problem.Named("pepvm").Solve(Auto with { Seed = seed }).Tasks.Select(task => task.Best!.Value),
        (a, b) => Math.Abs((a / b) - 1) < 1e-5));

    [Fact]
    public void At_5000_evaluations_it_does_as_well_as_S1_on_every_arm()
    {
        var arms = Problem.Named("arm:20");
        Assert.All(arms.Solve(Auto).Tasks.Zip(arms.Solve().Tasks), pair => Assert.InRange(pair.First.Best!.Value, 0, pair.Second.Best!.Value + 1e-6));
    }

    /// <summary>(x − 4)², with uniform noise whose standard deviation is 10.</summary>
    private static OptimizationTask Noisy(int seed)
    {
        var random = new Random(seed);
        return new("noisy", 1, -10, 10, x => Math.Pow(x[0] - 4, 2) + (10 * Math.Sqrt(12) * (random.NextDouble() - 0.5)));
    }

    private static TaskResult Solve(OptimizationTask task, Settings? settings = null) => new Problem("one", task).Solve(settings ?? Auto).Tasks[0];
}
