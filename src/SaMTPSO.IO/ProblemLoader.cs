using SaMTPSO.IO.Benchmarks;
using SaMTPSO.Problems;

namespace SaMTPSO.IO;

/// <summary>Turns what a user calls a problem into the problem.</summary>
internal static class ProblemLoader
{
    /// <summary>With a data folder, a suite's problem comes from the official files or not at all.</summary>
    public static Problem Load(string name, string? dataFolder) =>
        dataFolder is not null && Catalog.FindInSuites(name) is { } problem ? OfficialData.Load(problem, dataFolder) : Catalog.Create(name);
}
