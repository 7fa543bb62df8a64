using SaMTPSO.Experiments.Storage;

namespace SaMTPSO.Experiments.Reports;

/// <summary>Puts runs that were sampled at different evaluation counts on the same ones.</summary>
internal static class SharedCounts
{
    /// <summary>With more different ends than this, a count for each would make the file grow with the square of the runs.</summary>
    private const int MostEnds = 100;

    /// <summary>
    /// The counts by which every run has taken its first sample, its second, and so on, and those at which runs ended.
    /// They start once every run has a finite value.
    /// </summary>
    public static long[] Of(IReadOnlyList<Sample[]> runs)
    {
        IEnumerable<long> samples = runs
            .SelectMany(run => run.Index())
            .GroupBy(sample => sample.Index, sample => sample.Item.Evaluations)
            .Select(counts => counts.Max());
        long[] ends = [.. runs.Select(run => run[^1].Evaluations).Distinct()];
        return
        [
            .. samples.Union(ends.Length <= MostEnds ? ends : [])
                .Order()
                .SkipWhile(count => runs.Any(run => !double.IsFinite(BestBy(run, count)))),
        ];
    }

    /// <summary>The latest best recorded by then, so that no value is ever claimed early. NaN before the first.</summary>
    public static double BestBy(Sample[] run, long count) =>
        Array.FindLastIndex(run, sample => sample.Evaluations <= count) is >= 0 and int latest ? run[latest].Best : double.NaN;
}
