using System.Text;
using CsCheck;
using SaMTPSO.IO.Benchmarks;
using SaMTPSO.Problems;

namespace SaMTPSO.IO.Tests;

public sealed class ProblemFileTests : IDisposable
{
    private const string Clean = "name = \"Größe\"\n[[task]]\nfunction = \"sphere\"\ndimension = 2\nbounds = [-1000, 5]\nshift = [1, 2]\nmaximize = true\n";

    private readonly ScratchFolder _folder = new();

    public ProblemFileTests() => File.Copy(Path.Combine(Checkout.Root, "tests", "SaMTPSO.IO.Tests", "Fixtures", "compressed.mat"), _folder.PathOf("my data/data.mat"));

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Every_key_does_what_it_says()
    {
        _folder.Write("turn.csv", "a quarter turn\n0;-1,0\n1,0;0\n");
        _folder.Write("start.txt", "x1 x2\n0 0\n1 3\n");
        Problem problem = Read("""
            generations = 7
            [[task]]
            formula = "x + 10 * y"
            lower = [0, -1]
            upper = 4
            shift = 1.5
            rotation = "turn.csv"
            start = "start.txt"
            [[task]]
            name = "mine"
            function = "rastrigin"
            dimension = 30
            rotation = "random"
            [[task]]
            command = ["never-started"]
            bounds = [[0, 1], [2, 3], [4, 5]]
            start = [0, 2, 5]
            """);
        Assert.Equal(("problem", 7, BoundaryRule.Midpoint), (problem.Name, problem.DefaultGenerations, problem.DefaultBoundary));
        Assert.Equal([("formula 1", 2, 4), ("mine", 30, 50), ("command 3", 3, 5)], problem.Tasks.Select(task => (task.Name, task.Dimension, task.Upper[^1])));
        Assert.Equal([-(3 - 1.5) + (10 * (1 - 1.5))], problem.Tasks[0].Evaluate([1, 3]));
        Assert.Equal([2, 0, 1], problem.Tasks.Select(task => task.StartingPoints.Count));
        Assert.Equal(900, ((VectorObjective)problem.Tasks[1].Objective).Transform.Matrix.Length);
    }

    [Theory]
    [InlineData("shift = [1, 2]", "shift = \"my data/data.mat:cells{1}\"")]
    [InlineData("shift = [1, 2]", "shift = 'my data\\data.mat : CELLS{1}'")]
    [InlineData("\n", "  \r\n\r\n  ")]
    [InlineData("[-1000, 5]", "[\u22121E+03, 5.0]")]
    [InlineData("function = \"sphere\"", "FUNCTION = “ Sphere ”")]
    [InlineData("[[task]]", "[Task]")]
    [InlineData("true", "TRUE")]
    [InlineData("dimension = 2", "dimension = \"2\"")]
    public void Another_way_of_writing_it_gives_the_same_problem(string from, string to) =>
        Assert.Equal(Fingerprints.Of(Read(Clean)), Fingerprints.Of(Read(Clean.Replace(from, to, StringComparison.Ordinal))));

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("latin1")]
    public void Another_encoding_gives_the_same_name(string encoding) =>
        Assert.Equal("Größe", ProblemFile.Read(_folder.Write("p.toml", [.. Encoding.GetEncoding(encoding).GetPreamble(), .. Encoding.GetEncoding(encoding).GetBytes(Clean)])).Name);

    [Theory]
    [InlineData("maximize", "maximise", "line 7: unknown key 'maximise'; did you mean 'maximize'?")]
    [InlineData("[[task]]", "[[tasks]]", "did you mean 'task'?")]
    [InlineData("[[task]]\n", "", "put a line [[task]] above it")]
    [InlineData("dimension = 2\n", "", "'dimension' is missing")]
    [InlineData("dimension = 2", "dimension = 100001", "from 1 to 100,000")]
    [InlineData("dimension = 2", "dimension = 2001\nrotation = \"random\"", "from 1 to 2,000")]
    [InlineData("[-1000, 5]", "[5, -5]", "swap them")]
    [InlineData("[-1000, 5]", "[-0,5, 0,5]", "line 5: bounds must be [lower, upper]")]
    [InlineData("[-1000, 5]", "[-inf, 5]", "finite")]
    [InlineData("[1, 2]", "1,5", "line 6: this is not valid TOML")]
    [InlineData("[1, 2]", "[1, 2, 3]", "one row or column of 2")]
    [InlineData("[1, 2]", "\"absent.csv\"", "no such file")]
    [InlineData("[1, 2]", "\"my data/data.mat\"", "several variables")]
    [InlineData("[1, 2]", "\"my data/data.mat:cells\"", "choose a cell")]
    [InlineData("[1, 2]", "\"my data/data.mat:cells{3}\"", "from 1 to 2")]
    [InlineData("[1, 2]", "\"my data/data.mat:dubles\"", "did you mean 'doubles'?")]
    [InlineData("[1, 2]", "\"my data/data.mat:text\"", "is text")]
    [InlineData("function = \"sphere\"", "formula = \"x +\"", "line 3: in the formula at column 4")]
    [InlineData("function = \"sphere\"", "command = [\"a\"]", "takes no shift")]
    [InlineData("dimension", "formula = \"x\"\ndimension", "exactly one of")]
    [InlineData("maximize = true", "start = [9, 9]", "Starting point 1")]
    [InlineData("name =", "format = 2\nname =", "update samtpso")]
    public void A_mistake_is_named_with_its_line(string from, string to, string phrase) => Expect.Refusal(() => Read(Clean.Replace(from, to, StringComparison.Ordinal)), "problem.toml", phrase);

    [Slow]
    [Fact]
    public void A_damaged_file_is_read_or_refused_but_never_crashes() => Expect.ForAll(Gen.Select(Gen.Int[0, Clean.Length - 1], Gen.Int[0, 3], Gen.String[Gen.Char["[]{}=\"'.,\n#-09e\\ "], 0, 3]), 3_000, edit =>
    {
        Exception? failure = Record.Exception(() => Read(Clean[..edit.Item1] + edit.Item3 + Clean[Math.Min(Clean.Length, edit.Item1 + edit.Item2)..]));
        Assert.True(failure is null or InvalidInputException, failure?.ToString());
    });

    private Problem Read(string text) => ProblemFile.Read(_folder.Write("problem.toml", text));
}
