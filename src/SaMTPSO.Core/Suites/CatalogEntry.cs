using SaMTPSO.Problems;
using static System.FormattableString;

namespace SaMTPSO.Suites;

/// <summary>A problem of a benchmark suite, which can be listed without being made.</summary>
/// <param name="Suite">The name that stands for all of the suite's problems.</param>
/// <param name="Number">Its number in the suite, from 1.</param>
/// <param name="Generations">The length of a run: the suite's budget, at the usual 50 particles.</param>
internal abstract record CatalogEntry(string Suite, int Number, int Generations)
{
    public virtual string Name => Invariant($"{Suite}:{Number}");

    /// <summary>Its name in the competition, if it has one.</summary>
    public string? Alias { get; init; }

    public abstract IReadOnlyList<string> TaskNames { get; }

    /// <summary>What a reader must know to make sense of its values or constraints, if anything.</summary>
    public virtual string? Note => null;

    /// <summary>On stand-in data, if it needs any.</summary>
    public abstract Problem Create();
}

/// <summary>
/// A problem whose official shifts and rotations are in the file or folder <paramref name="DataName"/>.
/// </summary>
internal abstract record DataEntry(string Suite, int Number, int Generations, string DataName)
    : CatalogEntry(Suite, Number, Generations)
{
    public abstract int DimensionOf(int task);

    /// <summary>The file in the suite's folder that permutes a task's rotated coordinates, if there is one.</summary>
    public virtual string? ShuffleFile(int task) => null;

    public abstract Problem Create(ProblemData kind, IReadOnlyList<TaskData> data);
}
