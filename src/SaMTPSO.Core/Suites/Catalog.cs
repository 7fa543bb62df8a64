using static System.FormattableString;

namespace SaMTPSO.Suites;

/// <summary>Finds built-in problems by name, whatever the letter case.</summary>
internal static class Catalog
{
    /// <summary>The problems of every suite.</summary>
    public static IReadOnlyList<CatalogEntry> Entries { get; } = [.. PaperSuites.All, .. Wcci20Mtso.All, .. Cmt.All, new Pepvm()];

    /// <summary>
    /// Whether a name is that of a numbered problem of a suite. There only the error matters, and not the point.
    /// </summary>
    public static bool IsBenchmark(string name) => Entries.Any(entry => entry.Name == name && entry.Name != entry.Suite);

    public static Problem Create(string name)
    {
        if (FindInSuites(name) is { } entry)
            return entry.Create();

        string wanted = Canonical(name);
        if (wanted.StartsWith("arm:", StringComparison.Ordinal))
        {
            int count = new Typed(wanted[4..], "K in arm:K").Int32();
            return ArmSuite.Create(Require.InRange(count, 1, Limits.Tasks, "K in arm:K"));
        }

        return Demos.All.FirstOrDefault(demo => demo.Name == wanted)?.Create() ?? throw Unknown(name);
    }

    /// <summary>Takes <c>cec17:1</c>, <c>ci-hs</c> and <c>cec17:ci-hs</c> alike.</summary>
    public static CatalogEntry? FindInSuites(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        string wanted = Canonical(name);
        return Entries.FirstOrDefault(problem =>
            wanted == problem.Name || (problem.Alias is { } alias && (wanted == alias || wanted == $"{problem.Suite}:{alias}")));
    }

    private static InvalidInputException Unknown(string name)
    {
        IEnumerable<string> suites = Entries.GroupBy(entry => entry.Suite)
            .Select(suite => suite.Count() == 1 ? suite.First().Name : Invariant($"{suite.Key}:1 to {suite.Count()}"));
        string demos = string.Join(", ", Demos.All.Select(demo => demo.Name));
        return new($"Unknown problem '{name}'; use {string.Join(", ", suites)}, arm:K, a .toml file or {demos}.");
    }

    private static string Canonical(string name) => name.Trim().ToLowerInvariant();
}
