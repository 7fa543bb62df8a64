using CsCheck;
using SaMTPSO.IO;
using SaMTPSO.IO.Safeguards;

namespace SaMTPSO.Cli.Tests;

/// <summary>No output replaces an input or another output. In a command line, @ stands for the test's folder.</summary>
public sealed class OverwritingTests : IDisposable
{
    private const string Experiment = "experiment --problems @/fit.toml --algorithms pso --runs 1 --generations 2";

    private readonly ScratchFolder _folder = new();

    public OverwritingTests()
    {
        _folder.Write("data.csv", "t,y\n0,1\n1,3.1\n2,4.9\n3,7\n");
        _folder.Write("starts.csv", "a,b\n1,1\n");
        _folder.Write("fit.toml", """
            [parameters]
            a = [0, 5]
            b = [0, 5]
            [[task]]
            data = 'data.csv'
            start = 'starts.csv'
            fit = 'y = a + b * t'
            """);
        _folder.Write("plan.toml", "problems = ['fit.toml']\nalgorithms = ['pso']\nruns = 1\ngenerations = 2");
        _folder.Write("replay.toml", """
            problem = 'fit.toml'
            data = 'own'
            [position]
            generation = 1
            task = 1
            bests = [1.0]
            complete = true
            """);
        _folder.Write("lesson.toml", "title = 'Lines'\nproblem = 'fit.toml'\n[[step]]\ncaption = 'Look.'");
        _folder.Write("program.toml", """
            [[task]]
            command = ['sh', '-c', 'python3 model.py <in.txt', '--table=my table.txt']
            bounds = [[0, 1]]
            """);
        Array.ForEach(["model.py", "in.txt", "my table.txt"], name => _folder.Write(name, "precious"));
    }

    public static TheoryData<string, string, string> Collisions => new()
    {
        { "solve @/fit.toml --trace @/t.csv", "t.csv", "data.csv" },
        { "run @/fit.toml --trace @/t.csv", "t.csv", "fit.toml" },
        { "explain @/fit.toml --trace @/t.csv --out @/new", "t.csv", "starts.csv" },
        { "run @/program.toml --trace @/t.csv", "t.csv", "model.py" },
        { "run @/program.toml --trace @/t.csv", "t.csv", "in.txt" },
        { "run @/program.toml --trace @/t.csv", "t.csv", "my table.txt" },
        { "solve @/fit.toml --checkpoint @/state", "state", "data.csv" },
        { "solve @/fit.toml --checkpoint @/state", "state.draft", "data.csv" },
        { "solve @/fit.toml --checkpoint @/state", ".state.lock", "data.csv" },
        { "run @/fit.toml --checkpoint @/state --runs 3", "state.3.draft", "data.csv" },
        { "solve @/fit.toml --out @/out", "out/solution.csv", "starts.csv" },
        { "solve @/fit.toml --out @/out", "out/solution.html", "data.csv" },
        { $"{Experiment} --out @/out", "out/runs.csv", "data.csv" },
        { $"{Experiment} --out @/out --shard 1/2", "out/parameters.csv", "starts.csv" },
        { $"{Experiment} --out @/out", "out/figures/001.png", "data.csv" },
        { "experiment --plan @/plan.toml --out @/out", "out/report.md", "plan.toml" },
        { "view @/fit.toml --screenshot @/shot.png", "shot.png", "data.csv" },
        { "view @/fit.toml --export @/film.gif", "film.gif", "fit.toml" },
        { "view @/fit.toml --export @/out", "out/generation-00002.png", "data.csv" },
        { "view --replay @/replay.toml --screenshot @/shot.svg", "shot.svg", "replay.toml" },
        { "view --lesson @/lesson.toml --handout @/notes.pdf", "notes.pdf", "lesson.toml" },
    };

    public void Dispose() => _folder.Dispose();

    [Theory]
    [MemberData(nameof(Collisions))]
    public void An_output_that_is_a_hard_link_to_an_input_is_refused(string line, string output, string input)
    {
        Links.Hard(_folder.PathOf(output), _folder.PathOf(input));
        AssertRefused(line, Path.GetFileName(output), input);
    }

    [Theory]
    [MemberData(nameof(Collisions))]
    public void An_output_that_is_a_symbolic_link_to_an_input_is_refused(string line, string output, string input)
    {
        Links.Symbolic(_folder.PathOf(output), _folder.PathOf(input));
        AssertRefused(line, Path.GetFileName(output), input);
    }

    [Theory]
    [InlineData("solve @/fit.toml --trace @/data.csv", "--trace", "data.csv")]
    [InlineData("solve @/fit.toml --trace @/nowhere/../data.csv", "--trace", "data.csv")]
    [InlineData("solve @/fit.toml --trace @/new/solution.csv --out @/new", "--trace", "--out")]
    [InlineData("solve @/fit.toml --checkpoint @/new/solution.html --out @/new/.", "--checkpoint", "--out")]
    public void A_plain_collision_is_refused(string line, string one, string other) => AssertRefused(line, one, other);

    [Fact]
    public void An_input_that_is_a_link_to_an_output_is_safe_too()
    {
        File.Move(_folder.PathOf("data.csv"), _folder.PathOf("out/solution.csv"));
        Links.Symbolic(_folder.PathOf("data.csv"), _folder.PathOf("out/solution.csv"));
        AssertRefused("solve @/fit.toml --out @/out", "solution.csv", "data.csv");
    }

    [Fact]
    public void Outputs_may_lie_beside_the_inputs_and_replace_earlier_outputs()
    {
        string[] lines =
            ["solve @/fit.toml --trace @/t.csv --out @", "solve @/fit.toml --checkpoint @/new/state --out @/new"];
        Assert.All([.. lines, .. lines], line => Assert.Equal(0, Run($"{line} --evaluations 200").Code));
    }

    [Fact]
    public void A_write_that_was_never_declared_is_refused_too_on_any_thread()
    {
        string path = _folder.PathOf("data.csv");
        string text = FileLedger.During(() =>
        {
            string read = Task.Run(() => UserFile.ReadText(path)).Result;
            Expect.Refusal(() => UserFile.WriteAll(path, [1]), "which this command reads");
            Expect.Refusal(() => UserFile.CreateText(path), "which this command reads");
            return read;
        });
        Assert.Equal(text, File.ReadAllText(path));
    }

    /// <summary>
    /// The judge is the system: two paths are one file if what is written to one can be read at the other.
    /// </summary>
    [Fact]
    public void Paths_have_one_identity_exactly_if_they_lead_to_one_file_whether_or_not_it_exists_yet()
    {
        string[] files = [_folder.PathOf("a/x"), _folder.PathOf("a/y"), _folder.PathOf("b/x"), _folder.PathOf("b/y")];
        Links.Symbolic(_folder.PathOf("to-a"), _folder.PathOf("a"));
        Links.Symbolic(_folder.PathOf("a/to-b"), _folder.PathOf("b"));
        Links.Symbolic(_folder.PathOf("a/z"), Path.Combine("..", "b", "x"));
        Links.Symbolic(_folder.PathOf("b/z"), Path.Combine("..", "to-a", "z"));
        Gen<string> paths = Gen.Select(
            Gen.OneOf("a", "b", "to-a", "to-a/to-b", "./b/../a"),
            Gen.OneOf("x", "y", "z"),
            (folder, name) => Path.Combine(_folder.Root, folder, name));

        Expect.ForAll(Gen.Select(paths, paths), 200, pair =>
        {
            (string one, string other) = pair;
            Array.ForEach(files, File.Delete);
            bool before = FileIdentity.Of(one) == FileIdentity.Of(other);
            Array.ForEach(files, file => File.WriteAllText(file, ""));
            File.WriteAllText(one, "written");
            bool isOneFile = File.ReadAllText(other) == "written";
            Assert.Equal((isOneFile, isOneFile), (before, FileIdentity.Of(one) == FileIdentity.Of(other)));
        });
    }

    private Outcome Run(string line) =>
        Samtpso.Run("", [.. line.Split(' ').Select(word => word.Replace("@", _folder.Root, StringComparison.Ordinal))]);

    /// <summary>In one line that names both, with nothing changed or made.</summary>
    private void AssertRefused(string line, string one, string other)
    {
        string[] before = Contents();
        Outcome outcome = Run(line);
        Assert.All([one, other, "would write"], outcome.IsRefusal);
        Assert.Equal(before, Contents());
    }

    private string[] Contents() =>
    [
        .. Directory.GetFileSystemEntries(_folder.Root, "*", SearchOption.AllDirectories).Order()
            .Select(path => File.Exists(path) ? $"{path}: {File.ReadAllText(path)}" : path),
    ];
}
