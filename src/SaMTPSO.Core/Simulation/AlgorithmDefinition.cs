using SaMTPSO.Rules;
using SaMTPSO.Simd;

namespace SaMTPSO.Simulation;

/// <summary>
/// An algorithm, as the object that commands, controls and reports are handed. They read it, and never switch on
/// <see cref="Algorithm"/>. A <see cref="Simulation.Variant"/> makes a changed copy of one.
/// </summary>
internal abstract record AlgorithmDefinition
{
    /// <summary>The usual c1 and c2 of a particle swarm.</summary>
    public const double UsualPull = 1.494;

    /// <summary>The built-in algorithm that it is, or is a variant of.</summary>
    public required Algorithm Id { get; init; }

    /// <summary>On the command line and in files.</summary>
    public required string Name { get; init; }

    /// <summary>In a sentence or a panel's title.</summary>
    public required string Title { get; init; }

    /// <summary>The column of the paper's tables that its results are set beside.</summary>
    public string PaperColumn { get => field ?? Name; init; }

    /// <summary>The optional settings that can change its result. The boundary rule is one, unless it has an <see cref="OwnBoundary"/>.</summary>
    public Knobs Knobs { get => OwnBoundary is null ? field | Knobs.Boundary : field; init; }

    public required SourceRule SourceRule { get; init; }

    /// <summary>It has a say only beside a source rule that adapts.</summary>
    public FocusRule FocusRule { get; init; } = NoSuccessRule.Instance;

    /// <summary>Null for the problem's.</summary>
    public int? DefaultParticles { get; init; }

    /// <summary>The default of c1, c2 and c3.</summary>
    public double DefaultPull { get; init; } = UsualPull;

    /// <summary>Null for the problem's.</summary>
    public BoundaryRule? DefaultBoundary { get; init; }

    /// <summary>What outputs call its own way of keeping to the bounds, if no <see cref="BoundaryRule"/> applies to it.</summary>
    public string? OwnBoundary { get; init; }

    /// <summary>
    /// Whether its engine is an <see cref="ISolver"/>, which runs other algorithms and sizes their swarms itself. It has
    /// only a best point to show.
    /// </summary>
    public bool IsSolver { get; init; }

    /// <summary>
    /// It rises when a correction changes the algorithm's bits, which only a solver's may. Stored runs record it, and
    /// it is the format of the algorithm's saved states.
    /// </summary>
    public int Revision { get; init; } = 1;

    /// <summary>Null for a built-in algorithm.</summary>
    public Variant? Variant { get; init; }

    /// <summary>Null unless a user has replaced some of its rules.</summary>
    public CustomRules? Rules => Variant?.Rules;

    /// <summary>Its formulas' constants, with the values that they have unless a run sets others.</summary>
    public RuleConstants Constants => Variant?.Constants ?? RuleConstants.None;

    public bool HasVelocities => (Knobs & Knobs.VelocityLimit) != 0;

    /// <summary>Whether transfer is built into it, and cannot be switched off.</summary>
    public bool AlwaysTransfers => SourceRule is { Transfers: true, Adapts: false };

    /// <summary>The default size of its swarms, as help gives it.</summary>
    public virtual string UsualSize => FormattableString.Invariant($"{DefaultParticles ?? Problem.UsualParticles}");

    public sealed override string ToString() => Name;

    /// <summary>The optional settings that can change a run. Without transfer there is nothing to adapt.</summary>
    public Knobs KnobsWhen(bool transfer) => transfer ? Knobs : Knobs & ~Knobs.Adaptation;

    /// <summary>Refuses one that has no swarms to <paramref name="verb"/>, such as "show".</summary>
    public virtual void RequireSwarms(string verb)
    {
    }

    /// <summary>The boundary rule of a run whose settings give none.</summary>
    public virtual BoundaryRule BoundaryOn(Problem problem) => DefaultBoundary ?? problem.DefaultBoundary;

    /// <summary>Each task's evaluations where the settings give no budget; null for the problem's generations.</summary>
    public virtual long? DefaultEvaluations(Problem problem) => null;

    /// <summary>The size of a swarm where the settings give none. <paramref name="evaluations"/> is null for a budget of generations.</summary>
    public virtual int ParticlesFor(Problem problem, long? evaluations) => DefaultParticles ?? problem.DefaultParticles;

    /// <summary>Enough generations to spend a budget of evaluations.</summary>
    public virtual long GenerationsFor(int particles, long evaluations) => (evaluations + particles - 1) / particles;

    /// <summary>About how much memory its engine takes for each task, beside the swarm and the source pool.</summary>
    public virtual double EngineBytes(Problem problem, int particles) => 0;

    /// <summary>Refuses a size that its engine cannot index.</summary>
    public virtual void RequireSize(Problem problem, int particles)
    {
    }

    /// <summary>The size of its swarms, as a phrase.</summary>
    public virtual string DescribeSize(int particles) => $"{Phrases.Count(particles, "particle")} a task";

    /// <summary>How a particle came to be where it is, for an algorithm that cannot <see cref="TakeApart"/> a move.</summary>
    public virtual string DescribeParticle(ParticleOutcome outcome) => $"It scored {outcome.Value}.";

    /// <summary>The terms of a particle's move; null without velocities.</summary>
    public virtual MoveTerms? TakeApart(Parameters parameters, MoveStart start) => null;

    public abstract Engine CreateEngine<T>(World world, int threadLimit)
        where T : unmanaged, ILanes<T>;
}
