using SaMTPSO.Algorithms.Differential;
using SaMTPSO.Algorithms.Evolution;
using SaMTPSO.Algorithms.Genetic;
using SaMTPSO.Algorithms.Swarms;
using SaMTPSO.Simulation;
using SaMTPSO.Solver;

namespace SaMTPSO.Algorithms;

/// <summary>The one list of algorithms.</summary>
internal static class AlgorithmCatalog
{
    /// <summary>In the order of <see cref="Algorithm"/>.</summary>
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
    public static IReadOnlyList<AlgorithmDefinition> WithSwarms => field ??= [.. All.Where(definition => definition.HasSwarms)];

    public static AlgorithmDefinition Of(Algorithm algorithm) => All[(int)SaMTPSO.Names.Algorithms.Check(algorithm)];

    public static string[] Names() => [.. All.Select(definition => definition.Name)];

    /// <summary>The algorithms that have a setting, as a list for a message.</summary>
    public static string NamesWith(Knobs knob) =>
        string.Join(", ", All.Where(definition => definition.Knobs.HasFlag(knob)).Select(definition => definition.Name));
}
