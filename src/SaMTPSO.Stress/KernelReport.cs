namespace SaMTPSO.Stress;

/// <summary>How a kernel that passed fared at one width.</summary>
/// <param name="Width">The widest vectors that the runtime offered it.</param>
/// <param name="Cases">The lengths and placements tried.</param>
/// <param name="WorstUlps">The largest error found.</param>
/// <param name="WorstAt">The first argument of the element that had it.</param>
/// <param name="ElementsPerSecond">On one core, at a length of 1,024.</param>
public sealed record KernelReport(SimdWidth Width, int Cases, double WorstUlps, double WorstAt, double ElementsPerSecond);
