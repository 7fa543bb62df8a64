using SaMTPSO.Algorithms.Differential;
using SaMTPSO.Transfer;

namespace SaMTPSO.Simulation;

/// <summary>Everything that decides a run's result: <see cref="Settings"/>, checked and with every default filled in.</summary>
internal sealed record Parameters
{
    private const int UsualParticles = 50;

    public Parameters(Problem problem, Settings settings)
    {
        Algorithm = Names.Algorithms.Check(settings.Algorithm);
        Seed = settings.Seed;
        Mirror = settings.Mirror;
        FocusSearch = settings.FocusSearch;
        Transfer = settings.Transfer;
        if (!Transfer && Algorithm is Algorithm.Mfea or Algorithm.Mfpso or Algorithm.Sremto)
            throw new InvalidInputException($"Transfer cannot be switched off in {Names.Algorithms.Of(Algorithm)}; use samtpso-s1, samtpso-s2 or samt-de.");
        Particles = Require.InRange(settings.Particles ?? (Algorithm == Algorithm.SamtDe ? Population.UsualStart : UsualParticles), 1, Limits.Particles, "The number of particles");
        foreach (OptimizationTask task in problem.Tasks)
        {
            if (task.StartingPoints.Count > Particles)
                throw new InvalidInputException(FormattableString.Invariant($"Task '{task.Name}' has {task.StartingPoints.Count} starting points but only {Particles} particles; use more particles."));
        }

        if (settings.Generations is not null && settings.Evaluations is not null)
            throw new InvalidInputException("Give the budget as generations or as evaluations, not both.");

        // With no budget given, SaMT-DE gets the evaluations that the others would make with their usual swarms.
        long? budget = settings.Evaluations ?? (Algorithm == Algorithm.SamtDe && settings.Generations is null ? (long)UsualParticles * problem.DefaultGenerations : null);
        BudgetIsEvaluations = budget is not null;
        Evaluations = budget is { } evaluations
            ? Require.InRange(evaluations, 1, long.MaxValue / Limits.Tasks, "The number of evaluations")
            : Particles * (long)Require.InRange(settings.Generations ?? problem.DefaultGenerations, 1, Limits.Generations, "The number of generations");
        Generations = (int)Require.InRange(CountGenerations(), 1, Limits.Generations, "The number of generations that the evaluations take");
        Target = settings.Target is { } target ? Require.Finite(target, "The target") : null;

        double pull = Algorithm switch { Algorithm.SamtpsoS1 => 1.1, Algorithm.Mfpso => 0.2, _ => 1.494 };
        InertiaStart = Coefficient(settings.InertiaStart, "The starting inertia");
        InertiaEnd = Coefficient(settings.InertiaEnd, "The final inertia");
        C1 = Coefficient(settings.C1 ?? pull, "c1");
        C2 = Coefficient(settings.C2 ?? pull, "c2");
        C3 = Coefficient(settings.C3 ?? pull, "c3");
        BaseProbability = Coefficient(settings.BaseProbability, "bp");
        LearningPeriod = Require.InRange(settings.LearningPeriod, 1, Limits.LearningPeriod, "The learning period LP");
        Boundary = Names.Boundaries.Check(settings.Boundary ?? Algorithm switch
        {
            Algorithm.Mfea or Algorithm.Sremto => BoundaryRule.Clamp,
            Algorithm.SamtDe => BoundaryRule.Midpoint,
            Algorithm.Mfpso when problem.DefaultBoundary == BoundaryRule.SharedRedraw => BoundaryRule.Redraw,
            _ => problem.DefaultBoundary,
        });
    }

    public Algorithm Algorithm { get; init; }
    public long Seed { get; init; }
    public bool Mirror { get; init; }
    public bool FocusSearch { get; init; }
    public bool Transfer { get; init; }
    public int Particles { get; init; }

    /// <summary>The most that the run can take. A budget of evaluations may run out sooner.</summary>
    public int Generations { get; init; }

    /// <summary>For each task, over the whole run.</summary>
    public long Evaluations { get; init; }
    public bool BudgetIsEvaluations { get; init; }
    public double? Target { get; init; }
    public double InertiaStart { get; init; }
    public double InertiaEnd { get; init; }
    public double C1 { get; init; }
    public double C2 { get; init; }
    public double C3 { get; init; }
    public double BaseProbability { get; init; }
    public int LearningPeriod { get; init; }
    public BoundaryRule Boundary { get; init; }

    public SourcePolicy Policy => Algorithm switch
    {
        Algorithm.Pso => SourcePolicy.Alone,
        Algorithm.Mfpso => SourcePolicy.Fixed,
        Algorithm.Mfea or Algorithm.Sremto => SourcePolicy.Observed,
        _ => Transfer ? SourcePolicy.Adaptive : SourcePolicy.Alone,
    };

    public bool HasVelocities => Algorithm is Algorithm.SamtpsoS1 or Algorithm.SamtpsoS2 or Algorithm.Pso or Algorithm.Mfpso;

    /// <summary>Whether a move has a term for its source's gbest beside the one for its own swarm's.</summary>
    public bool AddsTransferTerm(bool ownSource) => Algorithm == Algorithm.SamtpsoS1 || (Algorithm == Algorithm.Mfpso && !ownSource);

    /// <summary>w = start − (start − end)·g/G</summary>
    [MethodImpl(Inline)]
    public double Inertia(int generation) => InertiaStart - ((InertiaStart - InertiaEnd) * generation / Generations);

    /// <summary>Settings with nothing left to a default, which give these parameters on any problem and in any later release.</summary>
    public Settings ToSettings() => new()
    {
        Algorithm = Algorithm,
        Seed = Seed,
        Mirror = Mirror,
        FocusSearch = FocusSearch,
        Transfer = Transfer,
        Particles = Particles,
        Generations = BudgetIsEvaluations ? null : Generations,
        Evaluations = BudgetIsEvaluations ? Evaluations : null,
        Target = Target,
        InertiaStart = InertiaStart,
        InertiaEnd = InertiaEnd,
        C1 = C1,
        C2 = C2,
        C3 = C3,
        BaseProbability = BaseProbability,
        LearningPeriod = LearningPeriod,
        Boundary = Boundary,
    };

    private long CountGenerations()
    {
        long even = (Evaluations + Particles - 1) / Particles;
        return (BudgetIsEvaluations, Algorithm) switch
        {
            // MFEA's children fall to the tasks at random, so a task may need a few generations more. This allows ten standard deviations.
            (true, Algorithm.Mfea) => even + 20 + (long)(10 * Math.Sqrt((double)even / Particles)),
            (true, Algorithm.SamtDe) => Population.GenerationsFor(Particles, Evaluations),
            _ => even,
        };
    }

    private static double Coefficient(double value, string what) => Require.InRange(value, 0, Limits.Coefficient, what);
}
