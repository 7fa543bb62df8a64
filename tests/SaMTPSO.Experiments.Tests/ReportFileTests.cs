using SaMTPSO.Experiments.Plans;
using SaMTPSO.Experiments.Reports;
using SaMTPSO.Experiments.Sources;
using SaMTPSO.Experiments.Storage;
using SkiaSharp;

namespace SaMTPSO.Experiments.Tests;

public sealed class ReportFileTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(Algorithm.Sremto, "generations", "120")]
    [InlineData(Algorithm.Mfea, "evaluations", "5000")]
    [InlineData(Algorithm.SamtpsoS1, "target", "1e-6")]
    public void IOHanalyzer_reads_each_runs_true_final_best_and_none_early(Algorithm algorithm, string setting, string value)
    {
        var plan = new Plan(["demo:related"], [AlgorithmCatalog.Of(algorithm)], Runs: 6) { Values = new Dictionary<string, string[]> { [setting] = [value] } };
        var campaign = new Campaign([(_folder.Root, plan)], null);
        campaign.StorePlans();
        campaign.Run(campaign.MissingIn(Shard.Whole), new(), CancellationToken.None);
        Results results = FolderSource.Read(_folder.Root);
        TaskRecord[] stored = results.Columns[0].Of(results.Rows[1]);
        Assert.NotEqual(1, stored.Select(run => run.History.Sum(sample => sample.Evaluations)).Distinct().Count());

        ILookup<string, (long Count, double Best)> runs = CsvWriter.Histories([results])
            .Select(line => line.Split(','))
            .Where(cells => cells[2] == "demo:related/2")
            .ToLookup(cells => cells[5], cells => (new Typed(cells[0], "").Int64(), new Typed(cells[1], "").Number()));
        long[] union = [.. runs.SelectMany(run => run, (_, row) => row.Count).Distinct().Order()];
        foreach ((int r, TaskRecord run) in stored.Index())
        {
            // IOHanalyzer puts the runs on the union of their counts, and a run stays where it was at its first gap.
            var rows = runs[$"{r + 1}"].ToDictionary();
            Assert.Equal(run.Best, union.TakeWhile(rows.ContainsKey).Min(count => rows[count]));
            Assert.All(rows, row => Assert.Contains(run.History, sample => sample.Best == row.Value && sample.Evaluations <= row.Key));
        }
    }

    [Fact]
    public void Shared_counts_start_once_every_run_has_a_finite_value()
    {
        Sample[] early = [new(10, 5, 0, 0), new(21, 4, 0, 0), new(30, 3, 0, 0)];
        Sample[] late = [new(10, double.NaN, 0, 0), new(20, 9, 0, 0), new(33, 8, 0, 0)];
        Assert.Equal([21, 30, 33], SharedCounts.Of([early, late]));
    }

    [Fact]
    public void Curves_that_coincide_all_show_in_every_chart()
    {
        Sample[] history = [.. Enumerable.Range(1, 51).Select(i => new Sample(100 * i, 1.0 / i, 0, 0))];
        TaskRecord[] runs = [new("same", 2, false, 0.02, 0, 0, history)];
        using var picture = SKBitmap.Decode(Plots.Draw([("a", runs), ("b", runs), ("c", runs), ("d", runs)]));
        foreach (int left in (int[])[0, Plots.Width / 3, 2 * Plots.Width / 3])
        {
            SKColor[] pixels = [.. from x in Enumerable.Range(left, Plots.Width / 3) from y in Enumerable.Range(0, 320) select picture.GetPixel(x, y)];
            foreach (string colour in (string[])["#0072B2", "#E69F00", "#009E73", "#CC79A7"])
                Assert.InRange(pixels.AsSpan().Count(SKColor.Parse(colour)), 60, 10_000);
        }
    }
}
