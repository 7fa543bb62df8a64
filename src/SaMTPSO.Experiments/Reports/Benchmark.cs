using SaMTPSO.Suites;

namespace SaMTPSO.Experiments.Reports;

/// <summary>On a benchmark only the error matters, but other problems are solved for the point.</summary>
internal static class Benchmark
{
    /// <summary>Whether it is a numbered problem of a suite. A stored run has only the name to tell by.</summary>
    public static bool IsNamed(string problem) => Catalog.Entries.Any(entry => entry.Name == problem && entry.Name != entry.Suite);
}
