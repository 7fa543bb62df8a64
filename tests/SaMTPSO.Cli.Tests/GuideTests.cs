using System.Text.RegularExpressions;

namespace SaMTPSO.Cli.Tests;

/// <summary>
/// Runs the commands in the manual's <c>console</c> blocks, and compares what they print with what is shown. A line
/// "…" stands for any lines. Output that is slow to get, or depends on the machine, goes in a <c>text</c> block.
/// </summary>
public sealed class GuideTests : IDisposable
{
    private static readonly string Docs = Path.Combine(Checkout.Root, "docs");

    private readonly ScratchFolder _folder = new();

    public static TheoryData<string> Pages => new(Directory
        .GetFiles(Docs, "*.md", SearchOption.AllDirectories)
        .Where(page => File.ReadAllText(page).Contains("```console", StringComparison.Ordinal))
        .Select(page => Path.GetRelativePath(Docs, page)));

    public void Dispose() => _folder.Dispose();

    [Theory]
    [MemberData(nameof(Pages))]
    public void A_pages_commands_print_what_it_shows(string page)
    {
        string text = Read(page);
        _folder.CopyIn(Path.Combine(Checkout.Root, "examples/fit"), "examples/fit");
        foreach (Match file in Regex.Matches(text, @"(?s)Save\sthis\sas\s`([^`]+)`:\s+```\w*\n(.*?)```"))
            _folder.Write(file.Groups[1].Value, file.Groups[2].Value);

        foreach (Match block in Regex.Matches(text, "(?s)```console\n(.*?)```"))
        {
            string[] examples = block.Groups[1].Value.Split("$ samtpso ");
            Assert.Equal("", examples[0]);
            foreach (string[] example in examples.Skip(1).Select(example => example.Split('\n', 2)))
                AssertPrints(example[0], example[1]);
        }
    }

    [Fact]
    public void The_solving_guide_quotes_the_example_files()
    {
        string guide = Read("guides/solve.md");
        Assert.Contains(Read("../examples/fit/decay.toml").Split('\n', 2)[1], guide, StringComparison.Ordinal);
        string rows = guide.Split("```csv\n")[1].Split("```")[0];
        Assert.StartsWith(rows, Read("../examples/fit/decay.csv"), StringComparison.Ordinal);
    }

    private static string Read(string page) => File.ReadAllText(Path.Combine(Docs, page)).ReplaceLineEndings("\n");

    private static string WithoutTimeAndWidth(string output) =>
        Regex.Replace(output, @"in [\d.,]+ s\b|SIMD \w+", "~").TrimEnd() + "\n";

    private void AssertPrints(string command, string shown)
    {
        // The command runs in this process, which is quicker, so its files need whole paths.
        string[] words = command.Split(' ');
        Outcome outcome = Samtpso.Run("", [.. words.Select((word, i) => IsPath(i) ? _folder.PathOf(word) : word)]);
        string printed = WithoutTimeAndWidth((outcome.Output + outcome.Error)
            .Replace(_folder.Root + Path.DirectorySeparatorChar, "", StringComparison.Ordinal)
            .Replace(Path.DirectorySeparatorChar, '/'));

        string pattern = string.Join(@"(.*\n)*?", WithoutTimeAndWidth(shown).Split("…\n").Select(Regex.Escape));
        Assert.True(Regex.IsMatch(printed, $@"\A{pattern}\z"), $"samtpso {command} now prints:\n{printed}");

        bool IsPath(int i) => i > 0 && (words[i - 1] == "--out" || Path.Exists(Path.Combine(_folder.Root, words[i])));
    }
}
