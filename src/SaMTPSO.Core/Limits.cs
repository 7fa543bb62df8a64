namespace SaMTPSO;

/// <summary>The largest sizes accepted. docs/reference/command-line.md lists them for users.</summary>
internal static class Limits
{
    public const int Tasks = 2_000;
    public const int Dimension = 100_000;
    public const int RotatedDimension = 2_000;
    public const int Constraints = 2_000;
    public const int Particles = 1_000_000_000;
    public const int Generations = 2_000_000_000;
    public const int LearningPeriod = 10_000;
    public const int Threads = 1_024;
    public const int Runs = 100_000;

    /// <summary>On w, c1, c2, c3 and bp. It keeps every product in the velocity equation finite.</summary>
    public const double Coefficient = 1_000;

    /// <summary>The memory that runs may count on.</summary>
    public static long Bytes => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 10 * 9;
}
