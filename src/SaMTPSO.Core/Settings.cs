namespace SaMTPSO;

/// <summary>The search algorithm.</summary>
public enum Algorithm
{
    /// <summary>SaMTPSO-S1: a particle is drawn to its own swarm's gbest, and to its source's as well.</summary>
    SamtpsoS1,

    /// <summary>SaMTPSO-S2: a particle is drawn to its source's gbest instead of its own swarm's.</summary>
    SamtpsoS2,

    /// <summary>Plain PSO: the swarms never listen to each other.</summary>
    Pso,

    /// <summary>A baseline of the paper: the multifactorial evolutionary algorithm.</summary>
    Mfea,

    /// <summary>A baseline of the paper: multifactorial PSO, in which three moves in ten add a pull towards another task's gbest.</summary>
    Mfpso,

    /// <summary>A baseline of the paper: self-regulated evolutionary multi-task optimisation. It evaluates some children on several tasks.</summary>
    Sremto,

    /// <summary>Adaptive differential evolution under SaMTPSO's source pools and focus search. Choose it for the best answer.</summary>
    SamtDe,
}

/// <summary>What becomes of a coordinate that leaves the bounds.</summary>
public enum BoundaryRule
{
    /// <summary>It goes halfway from its last value to the bound, and loses its velocity. This reaches optima on a bound.</summary>
    Midpoint,

    /// <summary>
    /// It takes one of two random values that its whole swarm shares for the generation, one for each side.
    /// This reproduces the paper, but favours optima on the diagonal of the box.
    /// </summary>
    SharedRedraw,

    /// <summary>It takes a random value of its own.</summary>
    Redraw,

    /// <summary>It stops at the bound.</summary>
    Clamp,
}

/// <summary>How to run. The defaults are the paper's; a null takes the default of the algorithm or the problem.</summary>
public sealed record Settings
{
    /// <summary>The search algorithm.</summary>
    public Algorithm Algorithm { get; init; } = Algorithm.SamtpsoS1;

    /// <summary>One seed gives the same bits at every width and thread count.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>The size of each task's swarm: 50, or for SaMT-DE 200 at the start.</summary>
    public int? Particles { get; init; }

    /// <summary>The length of the run, counting the first, random generation. Not together with <see cref="Evaluations"/>.</summary>
    public int? Generations { get; init; }

    /// <summary>The exact number of evaluations of each task. It need not be a multiple of <see cref="Particles"/>.</summary>
    public long? Evaluations { get; init; }

    /// <summary>Stops early once every task's best is at least as good as this.</summary>
    public double? Target { get; init; }

    /// <summary>Stops <see cref="Optimizer.Run"/> after the generation in which this time runs out.</summary>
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

    /// <summary>Whether SaMTPSO's and SaMT-DE's tasks use each other at all. Switch it off to measure what it is worth.</summary>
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

    internal int CheckedThreads() => Require.InRange(Threads ?? Math.Min(Environment.ProcessorCount, Limits.Threads), 1, Limits.Threads, "The number of threads");

    internal TimeSpan CheckedTimeLimit() =>
        TimeLimit <= TimeSpan.Zero ? throw new InvalidInputException("The time limit must be above zero.") : TimeLimit ?? TimeSpan.MaxValue;
}
