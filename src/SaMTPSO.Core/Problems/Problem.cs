using SaMTPSO.Problems;
using SaMTPSO.Problems.Fits;
using SaMTPSO.Suites;

namespace SaMTPSO;

/// <summary>Where a problem's shifts and rotations came from.</summary>
public enum ProblemData
{
    /// <summary>They are part of the problem's own definition.</summary>
    Own,

    /// <summary>Seeded stand-ins for a benchmark's official files.</summary>
    StandIn,

    /// <summary>A benchmark's official files.</summary>
    Official,
}

/// <summary>Tasks to be solved together. A problem is immutable, and any number of optimisers can share it.</summary>
public sealed class Problem
{
    internal const int UsualGenerations = 1_000, UsualParticles = 50;

    private readonly int[]?[] _sharedAxes;
    private readonly string[] _axisNames;

    /// <summary>Makes a problem from its tasks, whose dimensions may differ.</summary>
    public Problem(string name, params IEnumerable<OptimizationTask> tasks)
    {
        ArgumentNullException.ThrowIfNull(name);
        ArgumentNullException.ThrowIfNull(tasks);
        Name = name;
        Tasks = [.. tasks];
        Require.InRange(Tasks.Count, 1, Limits.Tasks, "The number of tasks");
        foreach (OptimizationTask task in Tasks)
            Dimension = Math.Max(Dimension, task.Dimension);

        OrderedDictionary<string, int> named = [];
        _sharedAxes = new int[Tasks.Count][];
        for (int t = 0; t < Tasks.Count; t++)
            _sharedAxes[t] = Tasks[t].Parameters.Count == 0 ? null : ShareAxes(Tasks[t], named);
        Dimension = Require.InRange(Math.Max(Dimension, named.Count), 1, Limits.Dimension, "The number of different parameters");
        _axisNames = [.. named.Keys];
    }

    /// <summary>What outputs call the problem.</summary>
    public string Name { get; }

    /// <summary>The tasks. Each has its own swarm.</summary>
    public IReadOnlyList<OptimizationTask> Tasks { get; }

    /// <summary>The dimension of the space that all swarms share: the largest task's, or the number of different parameter names.</summary>
    public int Dimension { get; }

    /// <summary>Where the shifts and rotations came from.</summary>
    public ProblemData Data { get; internal init; }

    /// <summary>The length of a run whose settings give no budget.</summary>
    public int DefaultGenerations { get; internal init; } = UsualGenerations;

    /// <summary>The boundary rule of a run whose settings give none.</summary>
    public BoundaryRule DefaultBoundary { get; internal init; } = BoundaryRule.Midpoint;

    /// <summary>What looks like a mistake in the problem, though it can be run: a sentence for each.</summary>
    public IReadOnlyList<string> Warnings => field ??= [.. WarningsBesideWidth, .. TaskWarnings.OfWidth(Tasks)];

    /// <summary>All but those of bounds that are too wide.</summary>
    internal IEnumerable<string> WarningsBesideWidth => [.. Doubts, .. TaskWarnings.OfFixed(Tasks), .. EqualityWarnings.Of(Tasks)];

    /// <summary>The warnings of whoever read it from a file.</summary>
    internal IReadOnlyList<string> Doubts { get; init; } = [];

    /// <summary>The full paths of the other files that its own file refers to.</summary>
    internal IReadOnlyList<string> Files { get; init; } = [];

    /// <summary>A count for each table whose rows its file chooses among.</summary>
    internal IReadOnlyList<LeftOutRows> LeftOut { get; init; } = [];

    /// <summary>For each shared axis, the name of the parameters on it; null where there are none.</summary>
    internal IReadOnlyList<string?> AxisNames => field ??= [.. Enumerable.Range(0, Dimension).Select(_axisNames.ElementAtOrDefault)];

    /// <summary>The swarm size of a run whose settings and algorithm give none.</summary>
    internal int DefaultParticles { get; init; } = UsualParticles;

    /// <summary>What its usual swarms make for each task, and so the default of an algorithm that counts evaluations.</summary>
    internal long DefaultEvaluations => (long)DefaultParticles * DefaultGenerations;

    /// <summary>Takes a sentence about a program that is slow or has failed, during a run and on any thread.</summary>
    internal Action<string>? Warn { get; private set; }

    /// <summary>Runs an optimiser to its end.</summary>
    /// <exception cref="InvalidInputException">A setting is out of range.</exception>
    /// <exception cref="ObjectiveException">An objective threw.</exception>
    public RunResult Solve(Settings? settings = null, CancellationToken cancellation = default)
    {
        using var optimizer = new Optimizer(this, settings);
        return optimizer.Run(cancellation: cancellation);
    }

    /// <summary>A built-in problem such as <c>cec17:1</c>, <c>five:8</c>, <c>wcci20:5</c>, <c>arm:20</c> or <c>demo:trio</c>. A suite's problem is on stand-in data.</summary>
    public static Problem Named(string name) => Catalog.Create(name);

    /// <summary>The shared axis of each of a task's coordinates.</summary>
    internal int[] AxesOf(int task) => _sharedAxes[task] ?? [.. Enumerable.Range(0, Tasks[task].Dimension)];

    internal AxisMap MapOf(int task, ReadOnlySpan<bool> mirrored = default) => AxisMap.Onto(Tasks[task], mirrored, _sharedAxes[task]);

    /// <summary>The same problem and defaults, with each task replaced.</summary>
    internal Problem WithTasks(Func<OptimizationTask, OptimizationTask> replace) => new(Name, Tasks.Select(replace))
    {
        Data = Data,
        DefaultGenerations = DefaultGenerations,
        DefaultBoundary = DefaultBoundary,
        DefaultParticles = DefaultParticles,
        Doubts = Doubts,
        Files = Files,
        LeftOut = LeftOut,
        Warn = Warn,
    };

    /// <summary>The same problem, with somewhere to <see cref="Warn"/>.</summary>
    internal Problem WarningTo(Action<string> warn)
    {
        Problem copy = WithTasks(task => task);
        copy.Warn = warn;
        return copy;
    }

    /// <summary>A new name takes the next axis. Null if the task has the first few, in order.</summary>
    private static int[]? ShareAxes(OptimizationTask task, OrderedDictionary<string, int> named)
    {
        foreach (Parameter parameter in task.Parameters)
            named.TryAdd(parameter.Name, named.Count);
        int[] axes = [.. task.Parameters.Select(parameter => named[parameter.Name])];
        return axes.SequenceEqual(Enumerable.Range(0, axes.Length)) ? null : axes;
    }
}
