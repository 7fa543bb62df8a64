using System.Text.RegularExpressions;

namespace SaMTPSO.Architecture.Tests;

/// <summary>The rules that compiled code cannot show: an enum's members become numbers, and folders vanish.</summary>
public class SourceTests
{
    private static readonly string Source = Path.Combine(Checkout.Root, "src");

    private static readonly Dictionary<string, string> Files = Directory
        .GetFiles(Source, "*.cs", SearchOption.AllDirectories)
        .ToDictionary(file => Path.GetRelativePath(Source, file).Replace('\\', '/'), File.ReadAllText);

    [Fact]
    public void Internal_namespaces_follow_folders()
    {
        foreach ((string path, string text) in Files)
        {
            // The released public types are all in the library's root namespace.
            bool isLibraryApi = path.StartsWith("SaMTPSO.Core/", StringComparison.Ordinal) && Regex.IsMatch(text, "(?m)^public ");
            string folders = path[..path.LastIndexOf('/')].Replace("SaMTPSO.Core", "SaMTPSO", StringComparison.Ordinal);
            string expected = isLibraryApi ? "SaMTPSO" : folders.Replace('/', '.');
            if (path is not ("SaMTPSO.Cli/Program.cs" or "SaMTPSO.Stress/StartupHook.cs"))
                Assert.True(text.Contains($"namespace {expected};", StringComparison.Ordinal), $"{path} belongs in {expected}.");
        }
    }

    [Fact]
    public void Only_the_algorithms_the_default_and_the_papers_experiments_name_an_algorithm()
    {
        string[] members = Enum.GetNames<Algorithm>();

        // "auto" is a width and a focus mode too.
        IEnumerable<string> spellings = members.Except([nameof(Algorithm.Auto)]).Select(member => Regex.Replace(member, "(?<=.)(?=[A-Z])", "-"));
        var naming = new Regex($@"\bAlgorithm\.({string.Join('|', members)})\b|""(?i:{string.Join('|', spellings)})""");
        string[] allowed = ["SaMTPSO.Core/Algorithms/", "SaMTPSO.Core/Solver/", "SaMTPSO.Core/Settings.cs", "SaMTPSO.Experiments/Paper/"];

        string[] namers = [.. Files.Where(file => naming.IsMatch(Regex.Replace(file.Value, "///.*", ""))).Select(file => file.Key)];
        Assert.All(allowed, place => Assert.Contains(namers, path => path.StartsWith(place, StringComparison.Ordinal)));
        Assert.All(namers, path => Assert.Contains(allowed, place => path.StartsWith(place, StringComparison.Ordinal)));
    }
}
