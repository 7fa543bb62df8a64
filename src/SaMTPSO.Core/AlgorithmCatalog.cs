using SaMTPSO.Algorithms.Differential;
using SaMTPSO.Algorithms.Evolution;
using SaMTPSO.Algorithms.Genetic;
using SaMTPSO.Algorithms.Swarms;
using SaMTPSO.Simulation;
using SaMTPSO.Solver;

namespace SaMTPSO;

/// <summary>
/// The built-in algorithms. It turns a name or an <see cref="Algorithm"/> into an object, and from there on the object
/// is handed on, so an algorithm need not be listed here to be run or watched.
/// </summary>
internal static class AlgorithmCatalog
{
    public static IReadOnlyList<AlgorithmDefinition> All { get; } =
    [
        SwarmDefinition.S1,
        SwarmDefinition.S2,
        SwarmDefinition.Pso,
        MfeaDefinition.Mfea,
        SwarmDefinition.Mfpso,
        SremtoDefinition.Sremto,
        SamtDeDefinition.SamtDe,
        SremtoDefinition.SremtoPaper,
        SamtEsDefinition.SamtEs,
        AutoDefinition.Auto,
    ];

    /// <summary>Those that can be watched.</summary>
    public static IReadOnlyList<AlgorithmDefinition> WithSwarms => field ??= [.. All.Where(definition => !definition.IsSolver)];

    /// <summary>What <c>solve</c> runs.</summary>
    public static AlgorithmDefinition ForAnswers => AutoDefinition.Auto;

    /// <summary>Its steps are differences within the population, so they follow a narrow feasible region.</summary>
    public static AlgorithmDefinition ForConstraints => SamtDeDefinition.SamtDe;

    public static string[] Names => [.. All.Select(definition => definition.Name)];

    public static AlgorithmDefinition Of(Algorithm algorithm) =>
        All.FirstOrDefault(definition => definition.Id == algorithm) ?? Named(algorithm.ToString());

    /// <summary>Ignores letter case and surrounding spaces.</summary>
    public static AlgorithmDefinition Named(string name) => Named(name, otherwise: null);

    /// <summary><paramref name="otherwise"/> is what else an unknown name could be replaced by.</summary>
    public static AlgorithmDefinition Named(string name, string? otherwise) => All[SaMTPSO.Names.IndexOf(name, Names, "algorithm", otherwise)];

    /// <summary>The algorithms that have a setting, as a list for a message.</summary>
    public static string NamesWith(Knobs knob) =>
        string.Join(", ", All.Where(definition => definition.Knobs.HasFlag(knob)).Select(definition => definition.Name));
}
