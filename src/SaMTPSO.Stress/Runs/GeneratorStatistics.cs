using System.Runtime.CompilerServices;
using SaMTPSO.Simulation;

namespace SaMTPSO.Stress.Runs;

/// <summary>Whether the particles' random numbers look uniform and independent. Each figure is in standard deviations from chance.</summary>
internal static class GeneratorStatistics
{
    /// <summary>Among the thousands of figures in a run, chance passes this about once in a million runs.</summary>
    public const double Limit = 6.5;

    public const int Streams = 16, Draws = 16_384;

    private const int Bins = 256;

    /// <summary>Four series from each of the neighbouring particles: its uniform draws, and the r1, r2 and r3 of other draws.</summary>
    public static double[][] Sample(long seed, SimdWidth width) => Widths.Create(width, new Sampler(seed));

    /// <summary>The worst chi-square over the series, made normal by Wilson and Hilferty's cube root.</summary>
    public static double Uniformity(double[][] series) => series.Max(values =>
    {
        int[] counts = new int[Bins];
        foreach (double value in values)
        {
            if (value is not (>= 0 and < 1))
                return double.PositiveInfinity;
            counts[(int)(value * Bins)]++;
        }

        double expected = (double)values.Length / Bins, variance = 2.0 / 9 / (Bins - 1);
        double chiSquare = counts.Sum(count => (count - expected) * (count - expected) / expected);
        return Math.Abs(Math.Cbrt(chiSquare / (Bins - 1)) - (1 - variance)) / Math.Sqrt(variance);
    });

    /// <summary>The worst correlation between any two series, or between a series and itself a draw later.</summary>
    public static double Dependence(double[][] series)
    {
        double worst = 0;
        for (int a = 0; a < series.Length; a++)
        {
            for (int b = a; b < series.Length; b++)
                worst = Math.Max(worst, Correlation(series[a].AsSpan(a == b ? 1 : 0), series[b]));
        }

        return worst;
    }

    [MethodImpl(Jit.Hot)]
    private static double Correlation(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        double sum = 0;
        for (int i = 0; i < a.Length; i++)
            sum += (a[i] - 0.5) * (b[i] - 0.5);
        return 12 * Math.Abs(sum) / Math.Sqrt(a.Length);
    }

    private sealed class Sampler(long seed) : ILaneFactory<double[][]>
    {
        [MethodImpl(Jit.Hot)]
        public double[][] Create<T>()
            where T : unmanaged, ILanes<T>
        {
            using var arena = new NativeArena();
            var swarm = new Swarm(arena, Streams, 4);
            swarm.Seed(seed, task: 0);
            var weights = new RandomWeights<T>(1, 1, 1);
            double[][] series = [.. Enumerable.Range(0, 4 * Streams).Select(_ => new double[Draws])];
            for (int particle = 0; particle < Streams; particle += T.Count)
            {
                var random = new LaneRandom<T>(swarm.Random.At<T>(particle));
                Column<T> drawn = swarm.Position.At<T>(particle);
                for (int draw = 0; draw < Draws; draw++)
                {
                    T bits = random.NextBits();
                    (drawn[0], drawn[1], drawn[2], drawn[3]) = (random.NextUniform(), weights.First(bits), weights.Second(bits), weights.Third(bits));
                    for (int i = 4 * particle; i < 4 * (particle + T.Count); i++)
                        series[i][draw] = swarm.Position[i / 4, i % 4];
                }
            }

            return series;
        }
    }
}
