using CsCheck;
using SaMTPSO.Problems;
using static System.FormattableString;

namespace SaMTPSO.IO.Tests;

public class ValueListTests
{
    private static readonly double[] Sizes = [-3, 1e-9, 0.5, 0.75, 16, 1e20];

    public static TheoryData<Algorithm> Algorithms => [.. Enum.GetValues<Algorithm>()];

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void An_objective_sees_each_listed_value_and_no_other(Algorithm algorithm)
    {
        HashSet<double> seen = [];
        Parameter[] parameters =
            [.. Load("{ values = [16, 0.5, -3, 1e20, '3/4', 1e-9, 16], start = 0.5 }").Tasks[0].Parameters];
        var task = new OptimizationTask("spy", parameters, x =>
        {
            seen.Add(x[0]);
            return Math.Abs(x[0] - 0.7) + Math.Pow(x[1] - 1, 2);
        });
        RunResult run = new Problem("list", task, task)
            .Solve(new Settings { Algorithm = algorithm, Evaluations = 3_000, Mirror = true });
        Assert.Equal(Sizes, seen.Order());
        Assert.Equal(0.75, run.Tasks[0].X[0]);
    }

    [Fact]
    public void Each_value_has_an_equal_share_of_its_axis() =>
        Expect.ForAll(Gen.Int[-999, 999].ArrayUnique[1, 20], 20, values =>
    {
        AxisMap map =
            Load($"{{ values = [{string.Join(", ", values.Select(value => Invariant($"{value}")))}] }}").MapOf(0);
        foreach ((int place, int value) in values.Order().Index())
        {
            Assert.Equal(value, map.ToTask(0, (place + 0.01) / values.Length));
            Assert.Equal(value, map.ToTask(0, (place + 0.99) / values.Length));
            Assert.Equal(value, map.ToTask(0, map.StartAt(0, value)));
        }

        Assert.Equal((values.Min(), values.Max()), ((int)map.ToTask(0, 0), (int)map.ToTask(0, 1)));
    });

    [Theory]
    [InlineData("{ values = [] }", "", "a list of 1 to")]
    [InlineData("{ values = 3 }", "", "a list of 1 to")]
    [InlineData("{ values = [1, 'steel'] }", "", "steel")]
    [InlineData("{ values = [1, 2], bounds = [0, 3] }", "", "needs no bounds")]
    [InlineData("{ values = [1, 3], start = 2 }", "", "not among its values")]
    [InlineData("{ values = [1, 3] }", "start = [2, 0]", "not among its values")]
    [InlineData("[6, 8, 10]", "", "d = { values =")]
    [InlineData("{ values = [1, 3], shared = true }", "", "data sets of a fit")]
    public void A_mistake_is_named(string parameter, string keys, string phrase) =>
        Expect.Refusal(() => Load(parameter, keys), phrase);

    [Fact]
    public void Another_list_makes_another_problem() => Assert.NotEqual(
        ProblemDigests.ForExperiments(Load("{ values = [1, 2, 4] }")),
            ProblemDigests.ForExperiments(Load("{ values = [1, 3, 4] }")));

    private static Problem Load(string parameter, string keys = "")
    {
        using var folder = new ScratchFolder();
        return ProblemFile.Read(
            folder.Write("p.toml", $"[parameters]\nd = {parameter}\nL = [0, 2]\n[[task]]\nformula = 'd + L'\n{keys}"));
    }
}
