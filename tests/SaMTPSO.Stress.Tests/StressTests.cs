using SaMTPSO.Algorithms.Evolution;
using SaMTPSO.Simd;
using SaMTPSO.Stress.Kernels;
using SaMTPSO.Stress.Memory;
using SaMTPSO.Stress.Numbers;
using SaMTPSO.Stress.Runs;

namespace SaMTPSO.Stress.Tests;

/// <summary>Our own kernels and runs. scripts/check-mutants.sh shows that these checks can fail.</summary>
public class StressTests
{
    public static TheoryData<string> KernelNames => [.. KernelCheck.All.Select(check => check.Name)];

    [Slow]
    [Theory]
    [MemberData(nameof(KernelNames))]
    public void A_kernel_passes_at_every_width_emulated_ones_included(string kernel)
    {
        Findings findings = Shortest(kernel);
        Assert.Empty(findings.Failures);
        Assert.Equal(Widths.All, findings.Kernels.Select(result => result.Width));
        Assert.All(findings.Kernels, result => Assert.True(result.Cases >= Shape.Sweep && result.ElementsPerSecond > 0));
    }

    [Fact]
    public void Every_algorithm_agrees_with_plain_code_in_small_and_large_swarms()
    {
        Findings findings = Shortest(OwnParts.Plain);
        Assert.Empty(findings.Failures);
        IEnumerable<RandomRun> runs = Enumerable.Range(0, findings.PlainRuns).Select(number => RandomRun.Of(1, new Case(number), PlainRun.ManyParticles));
        Assert.Equal(2 * Enum.GetValues<Algorithm>().Length, runs.Select(run => (run.Settings.Algorithm, run.IsLarge)).Distinct().Count());
    }

    [Fact]
    public void Every_built_in_function_is_stressed() => Assert.Empty(Names.Functions.All.Except(KernelCheck.All.Select(check => check.Name)));

    [Fact]
    public void The_shortest_run_has_every_count_from_zero_in_every_flavour_and_at_both_guards()
    {
        Shape[] shapes = [.. Enumerable.Range(0, Shape.Sweep).Select(number => Shape.Of(1, new Case(number)))];
        foreach (int count in Enumerable.Range(0, 34))
        {
            Assert.Empty(Enum.GetValues<Flavour>().Except(shapes.Where(shape => shape.Count == count).Select(shape => shape.Flavour)));
            Assert.Empty(Enum.GetValues<Flush>().Except(shapes.Where(shape => shape.Count == count).Select(shape => shape.Flush)));
        }

        Assert.Equal([0, 8, 16, 24, 32, 40, 48, 56], shapes.Select(shape => shape.Offset).Distinct().Order());
        IEnumerable<Inputs> draws = Enumerable.Range(0, Shape.Sweep).Select(number => new Inputs(1, new Case(number)));
        double[] numbers = [.. draws.SelectMany(draw => draw.Rows(0, 0, 50, _ => draw.Number(1)))];
        Predicate<double>[] kinds = [double.IsNaN, double.IsNegativeInfinity, double.IsSubnormal, x => x == 0, x => x == 0.5, x => x is > 1e200 and < double.MaxValue];
        Assert.All(kinds, kind => Assert.Contains(numbers, kind));
    }

    [Theory]
    [InlineData("sinpi", 0.46350713491603135, 4.559355)]
    [InlineData("sinpi2", 0.4629366732029881, 9.524992)]
    public void A_known_error_is_measured_as_mpmath_has_it(string kernel, double x, double ulps)
    {
        var job = new StressJob([kernel], Seed: 1, Seconds: 0) { Widths = Widths.All, Points = [new Point(x)] };
        Assert.Equal(ulps, PartRun.DoAll(job, OwnParts.Stress, CancellationToken.None).Kernels[0].Errors.Worst, tolerance: 1e-6);
    }

    [Fact]
    public void The_documented_bounds_are_the_checked_ones()
    {
        string manual = File.ReadAllText(Path.Combine(Checkout.Root, "docs/reference/stress.md"));
        foreach (KernelCheck check in KernelCheck.All.Where(check => check is IElementaryCheck))
            Assert.Contains(FormattableString.Invariant($"| `{check.Name}` | {((IElementaryCheck)check).Promise.Limit} |"), manual, StringComparison.Ordinal);
    }

    [Fact]
    public void The_generator_passes_and_a_biased_or_shared_stream_would_not()
    {
        double[][] series = GeneratorStatistics.Sample(seed: 1, Widths.Best);
        Assert.InRange(GeneratorStatistics.Uniformity(series), 0, GeneratorStatistics.Limit);
        Assert.InRange(GeneratorStatistics.Dependence(series), 0, GeneratorStatistics.Limit);

        Assert.True(GeneratorStatistics.Uniformity([[.. series[0].Select(u => 0.98 * u)]]) > GeneratorStatistics.Limit);
        Assert.True(GeneratorStatistics.Dependence([series[0], [.. series[4].Select((u, i) => i % 10 == 0 ? series[0][i] : u)]]) > GeneratorStatistics.Limit);
    }

    [Slow]
    [Fact]
    public void The_soak_passes_and_names_the_generation_of_one_flipped_bit()
    {
        RandomRun[] runs = [.. Enumerable.Range(0, RandomRun.Sweep).Select(number => RandomRun.Of(1, new Case(number), Soak.ManyParticles))];
        Assert.All(runs, run => Assert.Equal(4, Soak.Run(run, [SimdWidth.Vector128, Widths.Best], threads: 2)));
        Assert.Equal(2, runs.Count(run => run.Settings.Algorithm == Algorithm.SamtEs && run.Problem.Dimension > Covariance.LargestFull));

        StressException failure = Assert.Throws<StressException>(() => Soak.Run(runs[^1], Widths.All, threads: 2, optimizer =>
        {
            if (optimizer is { Generation: 7, Simd: SimdWidth.Vector256 })
                optimizer.World.Swarms[0].Position[0] = Math.BitIncrement(optimizer.World.Swarms[0].Position[0]);
        }));
        Assert.StartsWith("the run at width 256 on 1 thread first differs in generation 7 ", failure.Message, StringComparison.Ordinal);
    }

    private static Findings Shortest(string part) =>
        PartRun.DoAll(new StressJob([part], Seed: 1, Seconds: 0) { Widths = Widths.All, Threads = 2 }, OwnParts.Stress, CancellationToken.None);
}
