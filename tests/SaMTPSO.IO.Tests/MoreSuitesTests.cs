using System.Text.Json;
using SaMTPSO.Problems;
using SaMTPSO.Simd;
using SaMTPSO.Suites;

namespace SaMTPSO.IO.Tests;

/// <summary>wcci20-mtso, cmt and pepvm, against MToP's values and files.</summary>
public sealed class MoreSuitesTests : IDisposable
{
    /// <summary>Each wcci20-mtso task's number in CEC 2014. MToP's values hold 100 times it, and ours do not.</summary>
    private static readonly int[][] Cec14Numbers =
        [[6, 6], [7, 7], [17, 17], [13, 13], [15, 15], [21, 21], [22, 22], [5, 5], [11, 16], [20, 21]];

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [External]
    [Fact]
    public void All_205_reference_values_and_violations_match_at_every_width()
    {
        string[] lines = File.ReadAllLines(Path.Combine(Checkout.OfficialData, "values-more.jsonl"));
        Assert.Equal(205, lines.Length);
        foreach (IGrouping<string, JsonElement> rows in lines.Select(line => JsonElement.Parse(line)).GroupBy(ProblemOf))
        {
            Problem problem = ProblemLoader.Load(rows.Key, Checkout.OfficialData);
            foreach (JsonElement row in rows)
                CheckAtEveryWidth(problem, row);
        }

        static string ProblemOf(JsonElement row) => row.GetProperty("problem").GetString()!;
    }

    [External]
    [Fact]
    public void Stand_in_shifts_reach_as_far_as_the_official_ones()
    {
        string data = Checkout.OfficialData;
        foreach (Wcci20Mtso entry in Wcci20Mtso.All)
        {
            foreach (Problem problem in (Problem[])[ProblemLoader.Load(entry.Name, data), entry.Create()])
                Assert.InRange(problem.Tasks.SelectMany(task => task.FindOptimum()!).Max(Math.Abs), 0.9 * entry.Reach, entry.Reach);
        }
    }

    [External]
    [Fact]
    public void The_many_task_suites_folder_of_the_same_name_is_never_taken() => RefusedIn(
        Path.Combine(Checkout.OfficialData, "wcci20-matso"), "wcci20-mtso:1", "does not hold the official numbers", "WCCI20-MTSO");

    [External]
    [Fact]
    public void A_hybrid_needs_its_own_permutation()
    {
        const string Shuffle = "shuffle/shuffle_data_17_D50.txt";
        foreach (string file in (string[])["bias_1", "bias_2", "matrix_1", "matrix_2"])
            _folder.Write($"benchmark_3/{file}", Official($"benchmark_3/{file}"));
        RefusedIn(_folder.Root, "wcci20-mtso:3", "Cannot read", "shuffle_data_17_D50.txt");

        _folder.Write(Shuffle, string.Join(' ', Enumerable.Range(0, 50)));
        RefusedIn(_folder.Root, "wcci20-mtso:3", "shuffle_data_17_D50.txt", "from 1 to 50 once");

        _folder.Write(Shuffle, Official("shuffle/shuffle_data_20_D50.txt"));
        RefusedIn(_folder.Root, "wcci20-mtso:3", "does not hold the official numbers");

        _folder.Write(Shuffle, Official(Shuffle));
        Assert.Equal(ProblemData.Official, ProblemLoader.Load("wcci20-mtso:3", _folder.Root).Data);
        Assert.Equal(ProblemData.Official, ProblemLoader.Load("wcci20-mtso:3", _folder.PathOf("benchmark_3/")).Data);
    }

    private static void CheckAtEveryWidth(Problem problem, JsonElement row)
    {
        int t = row.GetProperty("task").GetInt32() - 1;
        OptimizationTask task = problem.Tasks[t];
        double[] point = [.. row.GetProperty("x").EnumerateArray().Select(x => x.GetDouble())];
        double bias = Catalog.FindInSuites(problem.Name) is Wcci20Mtso entry ? 100 * Cec14Numbers[entry.Number - 1][t] : 0;
        double value = row.GetProperty("value").GetDouble() - bias;
        double violation = row.TryGetProperty("violation", out JsonElement given) ? given.GetDouble() : 0;

        // pepvm's values are near 0.001, so there the tolerance is a share of the value.
        double tolerance = problem.Name == "pepvm" ? 1e-9 * Math.Min(1, value) : 1e-9;
        foreach (SimdWidth width in Widths.All)
        {
            using var evaluator = new PointEvaluator(task, AxisMap.Identity(task.Dimension), width);
            double[] values = [0], violations = [0];
            evaluator.Evaluate(point, values, violations);
            Expect.Close(value, values[0], tolerance, $"{problem.Name}, task {t + 1}, at {width}");
            Expect.Close(violation, violations[0], 1e-9, $"The violation of {problem.Name}, task {t + 1}, at {width}");
        }
    }

    private static void RefusedIn(string folder, string problem, params string[] phrases) =>
        Expect.Refusal(() => ProblemLoader.Load(problem, folder), phrases);

    private static byte[] Official(string name) => File.ReadAllBytes(Path.Combine(Checkout.OfficialData, "wcci20-mtso", name));
}
