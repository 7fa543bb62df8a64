using SaMTPSO.Simd;
using SaMTPSO.Simulation;

namespace SaMTPSO;

/// <summary>How to run. The defaults are the paper's; a null takes the default of the algorithm or the problem.</summary>
public sealed record Settings
{
    private readonly Algorithm _algorithm = Algorithm.SamtpsoS1;

    /// <summary>Null for a built-in one, so that two settings are equal however they came by it.</summary>
    private readonly AlgorithmDefinition? _ownAlgorithm;

    /// <summary>The search algorithm.</summary>
    public Algorithm Algorithm
    {
        get => _algorithm;
        init => (_algorithm, _ownAlgorithm) = (value, null);
    }

    /// <summary>One seed gives the same bits at every width and thread count.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>The size of each task's swarm: 50, or for SaMT-DE 200 at the start. SaMT-ES and Auto size theirs to the budget.</summary>
    public int? Particles { get; init; }

    /// <summary>The length of the run, counting the first, random generation. Not together with <see cref="Evaluations"/>.</summary>
    public int? Generations { get; init; }

    /// <summary>The exact number of evaluations of each task. It need not be a multiple of <see cref="Particles"/>. Auto may stop sooner.</summary>
    public long? Evaluations { get; init; }

    /// <summary>Stops early once every task's best is at least as good as this.</summary>
    public double? Target { get; init; }

    /// <summary>Stops <see cref="Optimizer.Run"/> after the generation in which this time runs out. A task's program is stopped at once.</summary>
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>The inertia w at the start. It falls linearly to <see cref="InertiaEnd"/>.</summary>
    public double InertiaStart { get; init; } = 0.9;

    /// <summary>The inertia w in the last generation.</summary>
    public double InertiaEnd { get; init; } = 0.4;

    /// <summary>The pull of a particle's own best: 1.1 in S1, 0.2 in MFPSO, otherwise 1.494.</summary>
    public double? C1 { get; init; }

    /// <summary>The pull of the swarm's gbest (in S2, of the source's): 1.1 in S1, 0.2 in MFPSO, otherwise 1.494.</summary>
    public double? C2 { get; init; }

    /// <summary>The pull of the source's gbest, which only S1 (1.1) and MFPSO (0.2) have.</summary>
    public double? C3 { get; init; }

    /// <summary>bp, which is added to every success rate so that no source is shut out for good.</summary>
    public double BaseProbability { get; init; } = 0.001;

    /// <summary>LP, the number of generations that the success and failure memories hold.</summary>
    public int LearningPeriod { get; init; } = 10;

    /// <summary>Whether the tasks use each other at all, where the algorithm has a choice. Switch it off to measure what it is worth.</summary>
    public bool Transfer { get; init; } = true;

    /// <summary>Whether a task with no recent success stops listening to the others. Switch it off to measure what it is worth.</summary>
    public bool FocusSearch { get; init; } = true;

    /// <summary>What becomes of a coordinate that leaves the bounds.</summary>
    public BoundaryRule? Boundary { get; init; }

    /// <summary>Reverses half of the shared axes, chosen by the seed and the same for every task. An unbiased search does as well either way.</summary>
    public bool Mirror { get; init; }

    /// <summary>The vector width. Forcing one that the machine lacks is an error.</summary>
    public SimdWidth Simd { get; init; }

    /// <summary>The most threads to use; by default, one for each core. A run too small to gain from them uses one.</summary>
    public int? Threads { get; init; }

    /// <summary>The algorithm itself, for which <see cref="Algorithm"/> is a shorthand.</summary>
    internal AlgorithmDefinition Definition
    {
        get => _ownAlgorithm ?? AlgorithmCatalog.Of(_algorithm);
        init => (_algorithm, _ownAlgorithm) = (value.Id, ReferenceEquals(value, AlgorithmCatalog.Of(value.Id)) ? null : value);
    }

    /// <summary>Checks the settings, and fills in the defaults of the algorithm and the problem.</summary>
    internal Parameters Resolve(Problem problem)
    {
        AlgorithmDefinition definition = Definition;
        if (!Transfer && definition.AlwaysTransfers)
        {
            string able = AlgorithmCatalog.NamesWith(Knobs.Transfer);
            throw new InvalidInputException($"Transfer cannot be switched off in {definition.Name}; use one of {able}.");
        }

        return new Parameters(problem, this, definition);
    }

    /// <summary>The width that a run uses.</summary>
    internal SimdWidth Width(Problem problem) =>
        Simd == SimdWidth.Auto && !FillsWidestLanes(problem) ? Widths.Cautious : Widths.Resolve(Names.Widths.Check(Simd));

    /// <summary>False where a slower clock would be all loss: the time goes to the caller's own code, or a swarm fits in 256 bits.</summary>
    internal bool FillsWidestLanes(Problem problem)
    {
        bool fills = Particles is not <= 4;
        foreach (OptimizationTask task in problem.Tasks)
            fills &= task.IsVector;
        return fills;
    }

    internal int CheckedThreads() => Require.InRange(Threads ?? Math.Min(Environment.ProcessorCount, Limits.Threads), 1, Limits.Threads, "The number of threads");

    internal TimeSpan CheckedTimeLimit() =>
        TimeLimit <= TimeSpan.Zero ? throw new InvalidInputException("The time limit must be above zero.") : TimeLimit ?? TimeSpan.MaxValue;
}
