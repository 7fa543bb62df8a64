namespace SaMTPSO.Problems;

/// <summary>Finds built-in problems by name, whatever the letter case.</summary>
internal static class Catalog
{
    public static Problem Create(string name) =>
        FindInSuites(name) is { } problem ? StandInData.Create(problem)
        : Canonical(name).StartsWith("arm:", StringComparison.Ordinal) ? ArmObjective.CreateProblem(Require.InRange(new Typed(Canonical(name)[4..], "K in arm:K").Int32(), 1, Limits.Tasks, "K in arm:K"))
        : Demos.All.FirstOrDefault(demo => demo.Name == Canonical(name))?.Create()
        ?? throw new InvalidInputException(
            $"Unknown problem '{name}'; use cec17:1 to 9, five:1 to 9, wcci20:1 to 10, arm:K, a .toml file or {string.Join(", ", Demos.All.Select(demo => demo.Name))}.");

    /// <summary>Takes <c>cec17:1</c>, <c>ci-hs</c> and <c>cec17:ci-hs</c> alike.</summary>
    public static SuiteProblem? FindInSuites(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        string wanted = Canonical(name);
        return Suites.All.FirstOrDefault(problem =>
            wanted == problem.Name || (problem.Alias is { } alias && (wanted == alias || wanted == $"{problem.Suite}:{alias}")));
    }

    private static string Canonical(string name) => name.Trim().ToLowerInvariant();
}
