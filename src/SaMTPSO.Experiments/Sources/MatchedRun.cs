using SaMTPSO.Suites;

namespace SaMTPSO.Experiments.Sources;

/// <summary>A file's run whose task has been found.</summary>
/// <param name="Read">What the file says.</param>
/// <param name="Problem">The problem.</param>
/// <param name="Task">From 0.</param>
/// <param name="OfMtop">Null unless the problem came under MToP's name.</param>
internal sealed record MatchedRun(FileRun Read, KnownProblem Problem, int Task, CatalogEntry? OfMtop)
{
    public (KnownProblem, int, string) Cell => (Problem, Task, Read.Algorithm);

    public ((KnownProblem, int, string), long) Key => (Cell, Read.Seed);

    public KnownTask Facts => Problem.Tasks[Task];

    public string TaskName => Invariant($"{Problem.Name}, task {Task + 1}");

    public double Offset => MtopNames.OffsetOf(Problem.Name, Task);
}
