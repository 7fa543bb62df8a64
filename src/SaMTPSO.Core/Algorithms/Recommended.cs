using SaMTPSO.Simulation;

namespace SaMTPSO.Algorithms;

/// <summary>The algorithms that advice points to.</summary>
internal static class Recommended
{
    /// <summary>What <c>solve</c> runs.</summary>
    public static AlgorithmDefinition ForAnswers => AlgorithmCatalog.Of(Algorithm.Auto);

    /// <summary>Its steps are differences within the population, so they follow a narrow feasible region.</summary>
    public static AlgorithmDefinition ForConstraints => AlgorithmCatalog.Of(Algorithm.SamtDe);
}
