using System.Text.Json;

namespace SaMTPSO.Cli.Tests;

/// <summary>Instruments' files in Cases, against SciPy's curve_fit on the rows that they hold.</summary>
public sealed class InstrumentCaseTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public InstrumentCaseTests() => _folder.CopyIn(Path.Combine(Checkout.Root, "tests", "SaMTPSO.Cli.Tests", "Cases"));

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("file-marker-line", "")]
    [InlineData("file-two-tables", "")]
    [InlineData("file-two-tables", "header = 326")]
    public void The_sweep_is_fitted_with_no_warning(string name, string header)
    {
        Outcome outcome = Solve(name, header);
        AssertFound(outcome, 39.81057, 299.7783, 1.991197e-4);
        Assert.Equal("", outcome.Error);
    }

    [Fact]
    public void A_short_header_is_refused_until_its_line_is_given()
    {
        Solve("file-short-header", "").IsRefusal("line 1 has 3 names for the 4 cells of line 2");
        AssertFound(Solve("file-short-header", "header = 1"), 370.175, 1.828255);
    }

    [Theory]
    [InlineData("header = 3", "has the columns Pt, T, Vf, Over")]
    [InlineData("header = 0", "header must be")]
    [InlineData("header = 999", "line 999 is empty")]
    public void A_wrong_header_is_refused(string header, string phrase) =>
        Solve("file-two-tables", header).IsRefusal(phrase);

    private static void AssertFound(Outcome outcome, params double[] expected)
    {
        JsonElement x = outcome.Json.GetProperty("runs")[0].GetProperty("tasks")[0].GetProperty("x");
        Assert.Equal(expected, x.EnumerateArray().Select(value => value.GetDouble()), (a, b) => Math.Abs((a / b) - 1) < 2e-6);
    }

    private Outcome Solve(string name, string header)
    {
        IEnumerable<string> lines = File.ReadLines(_folder.PathOf($"{name}.toml"))
            .Where(line => !line.StartsWith("header", StringComparison.Ordinal));
        return Samtpso.Run("solve --json", _folder.Write("case.toml", string.Join('\n', lines.Append(header))));
    }
}
