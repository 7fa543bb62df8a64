using System.Text.RegularExpressions;

namespace SaMTPSO.Architecture.Tests;

/// <summary>Whatever points into the manual, or out of it, must lead somewhere.</summary>
public class ManualTests
{
    private static readonly string[] Pages = [PathOf("README.md"), .. FilesIn("docs", "*.md")];

    [Fact]
    public void Every_relative_link_leads_to_a_file_and_a_heading()
    {
        IEnumerable<string> broken =
            from page in Pages
            from link in RelativeLinks(page)
            where !Resolves(Path.GetDirectoryName(page)!, link.StartsWith('#') ? Path.GetFileName(page) + link : link)
            select $"{Path.GetRelativePath(Checkout.Root, page)}: {link}";
        Assert.False(broken.Any(), string.Join('\n', broken));
    }

    [Fact]
    public void Every_page_that_the_source_names_exists()
    {
        string[] files =
        [
            .. FilesIn("src", "*.cs"), .. FilesIn("src", "*.csproj"), .. FilesIn("native-bench", "*.cs"),
            .. FilesIn("scripts", "*"), .. FilesIn("docs/packages", "*.md"),
        ];
        (string File, string Page)[] mentions =
        [
            .. from file in files
               from mention in Regex.Matches(File.ReadAllText(file), @"\bdocs/[\w/-]+\.md(#[\w-]+)?")
               select (file, mention.Value),
        ];
        Assert.NotEmpty(mentions);
        Assert.All(mentions, mention => Assert.True(Resolves(Checkout.Root, mention.Page)));
    }

    [Fact]
    public void The_index_lists_every_reference_page()
    {
        string[] listed = ["README.md", .. RelativeLinks(PathOf("docs/reference/README.md"))];
        Assert.All(FilesIn("docs/reference", "*.md"), page => Assert.Contains(Path.GetFileName(page), listed));
    }

    [Fact]
    public void A_packages_readme_links_to_no_file_since_it_is_shown_alone() =>
        Assert.All(FilesIn("docs/packages", "*.md"), page => Assert.Empty(RelativeLinks(page)));

    private static string PathOf(string name) => Path.Combine(Checkout.Root, name);

    private static string[] FilesIn(string folder, string pattern) =>
        Directory.GetFiles(PathOf(folder), pattern, SearchOption.AllDirectories);

    private static string WithoutCodeBlocks(string page) => Regex.Replace(File.ReadAllText(page), "(?s)```.*?```", "");

    private static IEnumerable<string> RelativeLinks(string page) => Regex
        .Matches(Regex.Replace(WithoutCodeBlocks(page), "`[^`\n]*`", ""), @"\]\((?!https?:)([^)]+)\)")
        .Select(link => link.Groups[1].Value);

    private static bool Resolves(string folder, string link)
    {
        string[] parts = link.Split('#');
        string target = Path.Combine(folder, parts[0]);
        return parts is [_, string anchor]
            ? File.Exists(target) && Anchors(target).Contains(anchor)
            : Path.Exists(target);
    }

    /// <summary>As GitHub makes them: a heading in lower case, without punctuation, with hyphens for spaces.</summary>
    private static IEnumerable<string> Anchors(string page) => Regex
        .Matches(WithoutCodeBlocks(page), "(?m)^#+ (.+)$")
        .Select(heading => Regex.Replace(heading.Groups[1].Value, @"[^\w -]", "").Replace(' ', '-').ToLowerInvariant());
}
