namespace SaMTPSO.Cli.Tests;

/// <summary>Scripts read these outputs, so format 1 stays as the release wrote it.</summary>
public sealed class ReleasedOutputTests : IDisposable
{
    private readonly ReleasedFiles _released = new();

    public void Dispose() => _released.Dispose();

    [Theory]
    [InlineData("fit")]
    [InlineData("design")]
    [InlineData("noisy")]
    public void Solve_writes_the_released_JSON_and_solution(string name)
    {
        const string Line = "solve --evaluations 2000 --runs 2 --json";
        Outcome solved = Samtpso.Run(Line, _released.Problem($"{name}.toml"), "--out", _released.PathOf("out"));
        _released.AssertJsonIsKept($"outputs/{name}.json", solved);
        Assert.Equal(_released.Text($"outputs/{name}.csv"), _released.Text("out/solution.csv"));
    }

    [Fact]
    public void Explain_prints_the_released_JSON() => _released.AssertJsonIsKept(
        "outputs/explain.json", Samtpso.Run("explain cec17:3 --runs 8 --particles 10 --generations 150 --json"));
}
