using System.Text;

namespace SaMTPSO.Cli.Tests;

/// <summary>A command's files are written even if nothing can be printed.</summary>
public sealed class FailingOutputTests : IDisposable
{
    private const string Solve = "solve demo:related --evaluations 200";
    private const string Experiment = "experiment --problems demo:related --algorithms pso --runs 1 --generations 2";

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(Solve, "solution.csv")]
    [InlineData($"{Solve} --json", "solution.html")]
    [InlineData("explain demo:related --runs 2 --generations 12", "explain.html")]
    [InlineData(Experiment, "runs.csv")]
    public void The_folder_is_written_and_the_failure_is_told_afterwards(string line, string file)
    {
        Outcome outcome =
            Samtpso.Run(terminal => terminal with { Output = new FullDisk() }, line, "--out", _folder.Root);
        Assert.Equal(1, outcome.Code);
        Assert.Contains("Standard output is incomplete: No space left.", outcome.Error, StringComparison.Ordinal);
        Assert.NotEmpty(File.ReadAllText(_folder.PathOf(file)));
    }

    [External]
    [Theory]
    [InlineData(">/dev/full", 1)]
    [InlineData(">/dev/full 2>&1", 1)]
    [InlineData("2>/dev/full", 1)]
    [InlineData("| true", 0)]
    public void So_it_is_with_the_systems_own_streams(string redirection, int code)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Needs /dev/full.");
        string line = $"\"$0\" {Solve} --out \"$1\" {redirection}";
        Assert.Equal(code, Tools.Run(new("sh", ["-c", line, Samtpso.Program, _folder.Root])).Code);
        Assert.Equal(2, Directory.GetFiles(_folder.Root, "solution.*").Length);
    }

    private sealed class FullDisk : TextWriter
    {
        public override Encoding Encoding => Encoding.UTF8;

        public override void Write(char value) => throw new IOException("No space left");
    }
}
