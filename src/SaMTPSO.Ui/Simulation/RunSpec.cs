using SaMTPSO.Simd;
using SaMTPSO.Simulation;

namespace SaMTPSO.Ui.Simulation;

/// <summary>Everything that decides what the viewer simulates.</summary>
/// <param name="ProblemName">What the user would type to get the problem.</param>
/// <param name="Problem">The problem.</param>
/// <param name="Settings">The settings at the start.</param>
internal sealed record RunSpec(string ProblemName, Problem Problem, Settings Settings)
{
    /// <summary>Every snapshot copies each task's memories, so the viewer takes fewer tasks than the core.</summary>
    public const int TaskLimit = 200, MemoryCellLimit = 1_000_000;

    /// <summary>So that a replay stays small enough to be read back.</summary>
    public const int EditLimit = 4_000, EditedCoordinateLimit = 30_000;

    /// <summary>What-if edits, in order of generation.</summary>
    public IReadOnlyList<Edit> Edits { get; init; } = [];

    /// <summary>A second algorithm to run in step, from the same starting swarm.</summary>
    public AlgorithmDefinition? Rival { get; init; }

    /// <summary>Whether a program made the problem, so that no name or file could bring it back.</summary>
    public bool IsFromCode { get; init; }

    /// <summary>Whether every objective can be run at will.</summary>
    public bool IsCheap => Problem.Tasks.All(task => task.IsCheap);

    /// <summary>That of the main run, and its rival if it has one.</summary>
    public AlgorithmDefinition[] Algorithms => Rival is { } rival ? [Settings.Definition, rival] : [Settings.Definition];

    /// <summary>The starting parameters of the main run, and of its rival if it has one.</summary>
    public Parameters[] Runs() => Rival is { } rival
        ? [Settings.Resolve(Problem), (Settings with { Definition = rival }).Resolve(Problem)]
        : [Settings.Resolve(Problem)];

    /// <summary>A run of another problem, with the same rival and settings but for the budget.</summary>
    public RunSpec WithProblem(string name, Problem problem) =>
        new(name, problem, Settings with { Generations = null, Evaluations = null }) { Rival = Rival };

    /// <summary>With edits made by hand. Each replaces those of its subject from its generation on, so a drag can be done over.</summary>
    public RunSpec Intervene(IReadOnlyList<Edit> edits)
    {
        IEnumerable<Edit> kept = Edits.Where(old => !edits.Any(edit => old.Generation >= edit.Generation && old.Subject.Equals(edit.Subject)));
        return this with { Edits = [.. kept.Concat(edits).OrderBy(edit => edit.Generation)] };
    }

    /// <summary>Refuses what cannot be run or shown, and returns the starting parameters.</summary>
    public Parameters Check()
    {
        Settings.Definition.RequireSwarms("watch");
        Rival?.RequireSwarms("watch");
        Parameters[] runs = Runs();
        Parameters parameters = runs[0];
        int tasks = Require.InRange(Problem.Tasks.Count, 1, TaskLimit, "The number of tasks in the viewer");
        Widths.Resolve(Settings.Simd);
        Settings.CheckedThreads();
        Settings.CheckedTimeLimit();
        foreach (Parameters run in runs)
            Footprint.RequireRoom(Problem, run, copies: runs.Length + Math.Min(Edits.Count, 1));
        if (!IsCheap)
        {
            int limit = RememberedValues.EvaluationLimit / RememberedValues.NumbersKept(Problem);
            long evaluations = runs.Max(run => run.Evaluations) * tasks;
            Require.InRange(evaluations, 1, limit, "With commands or expensive objectives, the number of evaluations in the viewer");
        }

        Require.InRange(Edits.Count, 0, EditLimit, "The number of edits");
        Require.InRange(Edits.OfType<PlaceEdit>().Sum(edit => edit.Place.Length), 0, EditedCoordinateLimit, "The number of coordinates in all edits");
        foreach (Parameters used in Edits.Select(edit => edit.Check(Problem, parameters)).Concat(runs))
            Require.InRange(used.LearningPeriod, 1, MemoryCellLimit / tasks / tasks, "LP in the viewer, for this many tasks,");
        return parameters;
    }
}
