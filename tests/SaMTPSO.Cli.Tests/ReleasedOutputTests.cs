namespace SaMTPSO.Cli.Tests;

/// <summary>Scripts read these outputs, so format 1 stays as the release wrote it.</summary>
public sealed class ReleasedOutputTests : IDisposable
{
    private readonly ReleasedFiles _released = new();

    public void Dispose() => _released.Dispose();

    [Theory]
    [InlineData("fit")]
    [InlineData("design")]
    public void Solve_writes_the_released_answer_in_the_released_formats(string name)
    {
        _released.AssertAnswerIsKept($"outputs/{name}.json", Solve(name));
        ReleasedFiles.AssertSameAnswers(_released.Text($"outputs/{name}.csv"), _released.Text("out/solution.csv"));
    }

    [Fact]
    public void A_noisy_solve_writes_the_released_JSON_and_solution()
    {
        _released.AssertJsonIsKept("outputs/noisy.json", Solve("noisy"));
        Assert.Equal(_released.Text("outputs/noisy.csv"), _released.Text("out/solution.csv"));
    }

    [Fact]
    public void Explain_prints_the_released_JSON() => _released.AssertJsonIsKept(
        "outputs/explain.json", Samtpso.Run("explain cec17:3 --runs 8 --particles 10 --generations 150 --json"));

    private Outcome Solve(string name) =>
        Samtpso.Run("solve --evaluations 2000 --runs 2 --json", _released.Problem($"{name}.toml"), "--out", _released.PathOf("out"));
}
