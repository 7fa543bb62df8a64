using System.Text.Json;
using SaMTPSO.Analysis.Statistics;
using SaMTPSO.Experiments.Reports;
using SaMTPSO.Experiments.Statistics;
using static System.FormattableString;

namespace SaMTPSO.Experiments.Tests;

/// <summary>Against SciPy's answers, which Fixtures/scipy_cases.py stored. They include ties and constant samples.</summary>
public class StatisticsTests
{
    private static readonly JsonElement SciPy = JsonElement.Parse(File.ReadAllText(Path.Combine(Checkout.Root, "tests", "SaMTPSO.Experiments.Tests", "Fixtures", "scipy-cases.json")));

    [Fact]
    public void Rank_sum_tests_and_summaries_match_SciPy()
    {
        Assert.Equal(37, SciPy.GetProperty("rankSum").GetArrayLength());
        foreach (JsonElement test in SciPy.GetProperty("rankSum").EnumerateArray())
        {
            (double[] a, double[] b) = (Numbers(test.GetProperty("a")), Numbers(test.GetProperty("b")));
            (double p, bool firstIsLower) = RankTests.RankSum(a, b);
            Expect.Close(1, p / test.GetProperty("p").GetDouble(), 1e-10, test.GetRawText());
            Assert.Equal(test.GetProperty("u").GetDouble() < a.Length * b.Length / 2.0, firstIsLower);
            Expect.Close(test.GetProperty("mean").GetDouble(), Summary.Of(b).Mean, 1e-14);
            Expect.Close(test.GetProperty("std").GetDouble(), Summary.Of(b).Std, 1e-14);
        }
    }

    [Fact]
    public void The_file_of_p_values_has_SciPys_tests_with_Holms_correction_and_the_share_of_pairs_won()
    {
        JsonElement[] cases = [.. SciPy.GetProperty("rankSum").EnumerateArray()];
        using var folder = new ScratchFolder();
        IEnumerable<string> runs =
            from test in cases.Index()
            from side in (string[])["a", "b"]
            from run in Numbers(test.Item.GetProperty(side)).Index()
            select Invariant($"p,{test.Index + 1},{side},{run.Index},{run.Item:R}\n");
        var report = Report.Of(
            [folder.Write("in.csv", $"problem,task,algorithm,seed,best\n{string.Concat(runs)}")], baseline: "b");
        string[][] rows = [.. CsvWriter.PValues(report.Compared).Select(line => line.Split(','))];

        double[] all = [.. cases.Select(test => test.GetProperty("p").GetDouble())];
        Assert.Equal(cases.Length, rows.Length - 1);
        foreach ((JsonElement test, double p, string[] row) in cases.Zip(all, rows.Skip(1)))
        {
            (double[] a, double[] b) = (Numbers(test.GetProperty("a")), Numbers(test.GetProperty("b")));
            double holm =
                Math.Min(1, all.Where(lower => lower <= p).Max(lower => lower * all.Count(other => other >= lower)));
            double wins = a.SelectMany(_ => b, (ours, theirs) => ours < theirs ? 1 : ours == theirs ? 0.5 : 0).Average();
            Expect.Close(1, Number("p") / p, 1e-10);
            Expect.Close(1, Number("p_holm") / holm, 1e-10);
            Expect.Close(wins, Number("a12"), 1e-14);
            Assert.Equal(holm >= 0.05 ? "neither" : wins > 0.5 ? "better" : "worse", row[rows[0].IndexOf("verdict")]);

            double Number(string column) => new Typed(row[rows[0].IndexOf(column)], column).Number();
        }
    }

    [Fact]
    public void Friedman_tests_match_SciPy()
    {
        Assert.Equal(7, SciPy.GetProperty("friedman").GetArrayLength());
        foreach (JsonElement test in SciPy.GetProperty("friedman").EnumerateArray())
        {
            (double[] ranks, double p) = RankTests.Friedman([.. test.GetProperty("blocks").EnumerateArray().Select(Numbers)]);
            Assert.Equal(Numbers(test.GetProperty("ranks")), ranks, (a, b) => Math.Abs(a - b) < 1e-12);
            if (test.GetProperty("p").ValueKind == JsonValueKind.Null)
                Assert.Equal(double.NaN, p);
            else
                Expect.Close(1, p / test.GetProperty("p").GetDouble(), 1e-9);
        }
    }

    [Fact]
    public void Holm_multiplies_by_the_tests_left_and_never_steps_down() =>
        Assert.Equal([0.09, 0.04, 1, 0.09, 0.025], RankTests.Holm([0.04, 0.01, 1, 0.03, 0.005]), (a, b) => Math.Abs(a - b) < 1e-15);

    [Fact]
    public void The_score_sums_standardised_errors_and_a_constant_task_adds_nothing()
    {
        // The first task's errors have mean 4 and deviation √(20/3).
        double[] scores = Score.Of([[[1, 3], [5, 7]], [[0.1, 0.1], [0.1, 0.1]]]);
        Assert.Equal([-4 / Math.Sqrt(20.0 / 3), 4 / Math.Sqrt(20.0 / 3)], scores, (a, b) => Math.Abs(a - b) < 1e-14);
    }

    private static double[] Numbers(JsonElement list) => [.. list.EnumerateArray().Select(number => number.GetDouble())];

    [Theory]
    [InlineData(175.2, "1.75e+02 (4.77e+01)")]
    [InlineData(175.4, "1.754e+02 (4.77e+01)")]
    public void A_mean_gets_more_digits_only_to_show_a_gap_that_is_not_negligible(double mean, string shown) =>
        Assert.Equal(shown, Averages.SideBySide([new(174.8, 47.7, 30), new(mean, 47.7, 30)], scientific: true)[1]);
}
