using System.Text.Json;
using SaMTPSO.Problems;
using SaMTPSO.Simd;
using SaMTPSO.Suites;

namespace SaMTPSO.IO.Tests;

public sealed class OfficialDataTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [External]
    [Fact]
    public void All_189_reference_values_match_at_every_width()
    {
        string[] lines = File.ReadAllLines(Path.Combine(Checkout.OfficialData, "values.jsonl"));
        Assert.Equal(189, lines.Length);
        foreach (IGrouping<string, JsonElement> group in lines.Select(line => JsonElement.Parse(line)).GroupBy(row => row.GetProperty("problem").GetString()!))
        {
            Problem problem = ProblemLoader.Load(group.Key, Checkout.OfficialData);
            foreach ((JsonElement row, SimdWidth width) in group.SelectMany(_ => Widths.All, (row, width) => (row, width)))
            {
                OptimizationTask task = problem.Tasks[row.GetProperty("task").GetInt32() - 1];
                using var evaluator = new PointEvaluator(task, AxisMap.Identity(task.Dimension), width);
                double[] value = [0];
                evaluator.Evaluate([.. row.GetProperty("x").EnumerateArray().Select(x => x.GetDouble())], value);
                Expect.Close(row.GetProperty("value").GetDouble(), value[0], 1e-9, $"{group.Key} {task.Name} at {width}");
            }
        }
    }

    [External]
    [Fact]
    public void Every_suite_problem_loads()
    {
        // Outside Assert.All, which would turn a skip into a failure.
        string data = Checkout.OfficialData;
        Assert.All(PaperSuites.All, problem => Assert.Equal(ProblemData.Official, ProblemLoader.Load(problem.Name, data).Data));
    }

    [External]
    [Fact]
    public void Stand_in_data_has_the_official_optima_and_rotates_the_same_tasks()
    {
        string data = Checkout.OfficialData;
        foreach (string name in Enumerable.Range(1, 9).Select(n => $"cec17:{n}"))
        {
            foreach ((OptimizationTask official, OptimizationTask standIn) in ProblemLoader.Load(name, data).Tasks.Zip(Problem.Named(name).Tasks))
            {
                Assert.Equal(((BenchmarkObjective)official.Objective).Transform.Shift, ((BenchmarkObjective)standIn.Objective).Transform.Shift);
                Assert.Equal(((BenchmarkObjective)official.Objective).Transform.Matrix.Length, ((BenchmarkObjective)standIn.Objective).Transform.Matrix.Length);
            }
        }
    }

    [External]
    [Theory]
    [InlineData("cec17:2", 0.23)]
    [InlineData("cec17:4", 0.87)]
    [InlineData("cec17:6", 0.07)]
    [InlineData("cec17:8", 0.37)]
    public void Similarity_is_the_competitions(string name, double expected) =>
        Assert.Equal(expected, Similarity.Measure(ProblemLoader.Load(name, Checkout.OfficialData), 200_000, seed: 1)[0, 1], 0.01);

    [External]
    [Fact]
    public void A_namesake_from_another_suite_is_passed_over_and_never_taken()
    {
        _folder.Write("a/CI_H.mat", Official("cec17-mtso/CI_M.mat"));
        Expect.Refusal(() => ProblemLoader.Load("cec17:1", _folder.Root), "CI_H.mat", "does not hold the official numbers");
        _folder.Write("z/deeper/ci_h.MAT", Official("cec17-mtso/CI_H.mat"));
        Assert.Equal(ProblemData.Official, ProblemLoader.Load("cec17:1", _folder.Root).Data);
    }

    [External]
    [Fact]
    public void The_damaged_file_in_the_suites_own_folder_is_the_one_named()
    {
        _folder.Write("another/CI_H.mat", Official("cec17-mtso/CI_M.mat"));
        _folder.Write("x/CEC17-MTSO/CI_H.mat", Official("cec17-mtso/CI_H.mat")[..9_000]);
        Expect.Refusal(() => ProblemLoader.Load("cec17:1", _folder.Root), "CEC17-MTSO", "truncated");
    }

    [External]
    [Fact]
    public void A_missing_or_short_text_file_is_named()
    {
        _folder.Write("benchmark_1/bias_1", Official("wcci20-matso/benchmark_1/bias_1"));
        Expect.Refusal(() => ProblemLoader.Load("five:1", _folder.Root), "matrix_1", "no such file");
        _folder.Write("benchmark_1/matrix_1", Official("wcci20-matso/benchmark_1/matrix_1")[..20_000]);
        Expect.Refusal(() => ProblemLoader.Load("five:1", _folder.Root), "matrix_1", "line 20");
    }

    [Fact]
    public void With_a_data_folder_there_is_no_falling_back_even_past_a_loop_of_links()
    {
        if (!OperatingSystem.IsWindows())
            Directory.CreateSymbolicLink(_folder.PathOf("a/loop"), _folder.Root);
        Expect.Refusal(() => ProblemLoader.Load("cec17:1", _folder.Root), "CI_H.mat", "missing");
        Expect.Refusal(() => ProblemLoader.Load("cec17:1", _folder.PathOf("absent")), "does not exist");
    }

    private static byte[] Official(string name) => File.ReadAllBytes(Path.Combine(Checkout.OfficialData, name));
}
