using System.Diagnostics;

namespace SaMTPSO.Stress;

internal static class Throughput
{
    /// <summary>
    /// Elements a second in the fastest of many short bursts, since whatever else the machine does can only slow one
    /// down.
    /// </summary>
    public static double Measure(Action call, int elements, double seconds)
    {
        int calls = Math.Max(1, 20_000 / elements);
        call();
        long fastest = long.MaxValue;
        var clock = Stopwatch.StartNew();
        for (int burst = 0; burst < 5 || clock.Elapsed.TotalSeconds < Math.Min(seconds, 0.25); burst++)
        {
            long start = Stopwatch.GetTimestamp();
            for (int i = 0; i < calls; i++)
                call();
            fastest = Math.Min(fastest, Stopwatch.GetTimestamp() - start);
        }

        return (double)calls * elements * Stopwatch.Frequency / Math.Max(1, fastest);
    }
}
