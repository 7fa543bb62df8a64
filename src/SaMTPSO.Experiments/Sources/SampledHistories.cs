using SaMTPSO.Experiments.Storage;

namespace SaMTPSO.Experiments.Sources;

/// <summary>Turns the samples in a file into histories of the best so far, on the same counts for all runs of a cell.</summary>
internal static class SampledHistories
{
    private const int MostSamples = 100;

    /// <summary>Every count that a run has or, where those are many, evenly spaced ones from the first to the last.</summary>
    public static long[] CountsOf(IEnumerable<FileRun> runs)
    {
        long[] all = [.. runs.SelectMany(run => run.History, (_, sample) => sample.Count).Distinct().Order()];
        if (all.Length <= MostSamples)
            return all;

        IEnumerable<long> before = Enumerable.Range(0, MostSamples - 1)
            .Select(i => (long)double.Lerp(all[0], all[^1], i / (MostSamples - 1.0)));
        return [.. before.Append(all[^1]).Distinct()];
    }

    /// <summary>The best is NaN until the run has a value.</summary>
    public static Sample[] BestsAt(long[] counts, FileRun run, bool maximize, double offset)
    {
        var samples = new Sample[counts.Length];
        double best = double.NaN;
        for (int i = 0, next = 0; i < counts.Length; i++)
        {
            for (; next < run.History.Count && run.History[next].Count <= counts[i]; next++)
            {
                best = maximize
                    ? double.MaxNumber(best, run.History[next].Value)
                    : double.MinNumber(best, run.History[next].Value);
            }

            samples[i] = new Sample(counts[i], best - offset, double.NaN, double.NaN, double.NaN);
        }

        return samples;
    }

    public static bool Rises(FileRun run) => run.Values.Zip(run.Values.Skip(1)).Any(step => step.Second > step.First);

    public static bool Falls(FileRun run) => run.Values.Zip(run.Values.Skip(1)).Any(step => step.Second < step.First);
}
