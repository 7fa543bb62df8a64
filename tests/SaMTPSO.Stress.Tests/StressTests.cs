using SaMTPSO.Simd;
using SaMTPSO.Stress.Testing;

namespace SaMTPSO.Stress.Tests;

public class StressTests
{
    public static TheoryData<string> KernelNames => [.. KernelCheck.All.Select(check => check.Name)];

    [Theory]
    [MemberData(nameof(KernelNames))]
    public void A_kernel_passes_at_every_width_emulated_ones_included(string kernel)
    {
        var run = new StressRun(seed: 1, seconds: 0.001, Widths.All, threads: 2) { Only = kernel };
        run.Run(CancellationToken.None);
        Assert.Empty(run.Failures);
        Assert.Equal(Widths.All.Select(width => (width, true)), run.Kernels.Select(result => (result.Width, result.Cases >= Trial.Sweep && result.CoordinatesPerSecond > 0)));
    }

    [Fact]
    public void Every_built_in_function_is_stressed() => Assert.Empty(Names.Functions.All.Except(KernelCheck.All.Select(check => check.Name)));

    [Fact]
    public void The_shortest_run_has_every_tail_in_every_flavour_and_one_dimension_too()
    {
        Trial[] trials = [.. Enumerable.Range(0, Trial.Sweep).Select(number => new Trial(1, number))];
        Assert.Equal(16 * 5, trials.Select(trial => (trial.Count % 16, trial.Flavour)).Distinct().Count());
        Assert.Equal(5, trials.Where(trial => trial.Dimension == 1).Select(trial => trial.Flavour).Distinct().Count());
        double[] numbers = [.. trials.SelectMany(trial => trial.Table(trial.Dimension, () => trial.Number(1))).SelectMany(row => row)];
        Assert.All<Predicate<double>>([double.IsNaN, double.IsNegativeInfinity, double.IsSubnormal, x => x == 0, x => x is > 1e200 and < double.MaxValue], kind => Assert.Contains(numbers, kind));
    }

    [Theory]
    [InlineData("tail", "but must be")]
    [InlineData("overrun", "wrote past the end")]
    [InlineData("underrun", "wrote before the start")]
    [InlineData("coefficient", "ULPs off")]
    [InlineData("width", "bits differ")]
    [InlineData("huge", "huge")]
    public void A_planted_fault_is_caught(string fault, string phrase)
    {
        KernelCheck faulty = fault switch
        {
            "tail" => PlantedFaults.WrongTail,
            "overrun" => PlantedFaults.Overrun,
            "underrun" => PlantedFaults.Underrun,
            "coefficient" => PlantedFaults.WrongCoefficient,
            "width" => PlantedFaults.WidthDependent,
            _ => PlantedFaults.WrongWhenHuge,
        };

        // The huge fault shows only in a narrow band of arguments, so that one gets more cases than the shortest run's.
        Failure failure = Enumerable.Range(1, fault == "huge" ? 20 : 1).SelectMany(seed =>
        {
            var run = new StressRun(seed, seconds: 0.001, Widths.All, threads: 1) { Checks = [faulty], Only = faulty.Name };
            run.Run(CancellationToken.None);
            return run.Failures;
        }).First();
        Assert.Contains(phrase, failure.Message, StringComparison.Ordinal);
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

    [Fact]
    public void The_soak_passes_and_notices_one_flipped_bit()
    {
        Assert.Equal(80, Enumerable.Range(0, 10).Sum(number => Soak.Run(seed: 1, number, Widths.All, threads: 2)));

        int flipped = 0;
        Assert.Throws<StressException>(() => Soak.Run(seed: 1, 1, Widths.All, threads: 2, optimizer =>
        {
            if (optimizer.IsFinished && Interlocked.Exchange(ref flipped, 1) == 0)
                optimizer.World.Swarms[0].Position[0] = Math.BitIncrement(optimizer.World.Swarms[0].Position[0]);
        }));
    }
}
