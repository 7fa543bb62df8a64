using SaMTPSO.Problems;
using SaMTPSO.Rules;
using SaMTPSO.Rules.Custom;
using SaMTPSO.Saving;
using static System.FormattableString;

namespace SaMTPSO.Simulation;

/// <summary>Everything that decides a run's result: <see cref="Settings"/>, checked and with every default filled in.</summary>
internal sealed record Parameters
{
    public Parameters(Problem problem, Settings settings, AlgorithmDefinition definition)
    {
        Definition = definition;
        Seed = settings.Seed;
        Mirror = settings.Mirror;
        FocusSearch = settings.FocusSearch;
        Transfer = settings.Transfer;
        if (settings.Generations is not null && settings.Evaluations is not null)
            throw new InvalidInputException("Give the budget as generations or as evaluations, not both.");

        long? budget = settings.Generations is null ? settings.Evaluations ?? definition.DefaultEvaluations(problem) : null;
        if (definition.IsSolver)
        {
            Particles = 1;
            budget ??= EvaluationsOfSwarm(problem, settings);
        }
        else
        {
            Particles = CheckedParticles(problem, settings.Particles ?? definition.ParticlesFor(problem, budget));
        }

        BudgetIsEvaluations = budget is not null;
        if (budget is { } evaluations)
        {
            Evaluations = Require.InRange(evaluations, 1, long.MaxValue / Limits.Tasks, "The number of evaluations");
            long needed = definition.GenerationsFor(Particles, Evaluations);
            Generations = CheckedGenerations(needed, "The number of generations that the evaluations take");
        }
        else
        {
            Generations = CheckedGenerations(settings.Generations ?? problem.DefaultGenerations, "The number of generations");
            Evaluations = (long)Particles * Generations;
        }

        Target = settings.Target is { } target ? Require.Finite(target, "The target") : null;
        InertiaStart = SignedCoefficient(settings.InertiaStart, "The starting inertia");
        InertiaEnd = SignedCoefficient(settings.InertiaEnd, "The final inertia");
        C1 = Coefficient(settings.C1 ?? definition.DefaultPull, "c1");
        C2 = Coefficient(settings.C2 ?? definition.DefaultPull, "c2");
        C3 = Coefficient(settings.C3 ?? definition.DefaultPull, "c3");
        BaseProbability = Coefficient(settings.BaseProbability, "bp");
        LearningPeriod = Require.InRange(settings.LearningPeriod, 1, Limits.LearningPeriod, "The learning period LP");
        Boundary = Names.Boundaries.Check(settings.Boundary ?? definition.BoundaryOn(problem));
        Neighbours = Names.Neighbourhoods.Check(settings.Neighbours);
        VelocityLimit = CheckedVelocityLimit(settings.VelocityLimit);
        Constants = definition.Constants.ChangedBy(settings.Constants);
        if (Boundary == BoundaryRule.None && definition is { HasVelocities: false, OwnBoundary: null })
            throw new InvalidInputException($"The boundary rule none is for the particle swarms, not {definition.Name}; use another rule.");

        definition.Rules?.RequireFitFor(problem.Tasks.Count);
        StateLength = definition.Rules?.StateLengthOn(problem) ?? 0;
    }

    public AlgorithmDefinition Definition { get; }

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
    public Neighbourhood Neighbours { get; init; }

    /// <summary>Infinite for none.</summary>
    public double VelocityLimit { get; init; }

    /// <summary>All of the algorithm's, in its order.</summary>
    public RuleConstants Constants { get; init; }

    /// <summary>How many numbers rules in C# keep for each task.</summary>
    public int StateLength { get; }

    /// <summary>Whether its particles follow an lbest that is not gbest.</summary>
    public bool HasNeighbours => Neighbours != Neighbourhood.All && (Knobs & Knobs.Neighbours) != 0;

    public bool LimitsVelocities => double.IsFinite(VelocityLimit) && Definition.HasVelocities;

    /// <summary>Whether a swarm's move needs more than its equation and a boundary rule, which are compiled into one loop.</summary>
    public bool MovesByRule
    {
        [MethodImpl(HotScalar)]
        get => Definition.Rules?.Velocity is not null || HasNeighbours || LimitsVelocities || Boundary == BoundaryRule.None;
    }

    /// <summary>What keeps the run within its bounds, as every output names it.</summary>
    public string BoundaryName => Definition.OwnBoundary ?? Names.Boundaries.Of(Boundary);

    /// <summary>The same in a list of facts, such as "midpoint boundary".</summary>
    public string BoundaryPhrase => BoundaryName == "none" ? "no boundary" : $"{BoundaryName} boundary";

    /// <summary>Whether shared redraws are in force.</summary>
    public bool FavoursDiagonal => Knobs.HasFlag(Knobs.Boundary) && Boundary == BoundaryRule.SharedRedraw;

    public SourceRule SourceRule => Transfer ? Definition.SourceRule : OwnSourceRule.Instance;

    /// <summary>The optional settings that can change this run.</summary>
    public Knobs Knobs => Definition.KnobsWhen(Transfer);

    /// <summary>Its neighbours, velocity limit and constants in a few words each, where it has any.</summary>
    public IEnumerable<string> Peculiarities()
    {
        if (HasNeighbours)
            yield return $"{Names.Neighbourhoods.Of(Neighbours)} neighbours";
        if (LimitsVelocities)
            yield return Invariant($"v-max {VelocityLimit:R}");
        if (Constants.Count > 0)
            yield return Constants.ToString();
    }

    public SourcePool CreatePool(int task, int sources)
    {
        var facts = new TaskFacts(task, sources, LearningPeriod, Definition.Rules is null ? null : StateLength);
        Tune(facts);
        return new(facts, SourceRule, Definition.FocusRule) { Mode = FocusSearch ? FocusMode.Auto : FocusMode.Off };
    }

    public void Tune(TaskFacts facts) => facts.Tune(LearningPeriod, BaseProbability, Constants);

    /// <summary>w = start − (start − end)·g/G</summary>
    [MethodImpl(Inline)]
    public double Inertia(int generation) =>
        InertiaStart - ((InertiaStart - InertiaEnd) * generation / Generations);

    /// <summary>The rows of a user's velocity in the generation of some facts. Those of a particle are 0.</summary>
    public double[] VelocityInputs(TaskFacts facts)
    {
        double[] inputs = new double[RuleInputs.MoveRows + RuleInputs.SharedRows(facts)];
        RuleInputs.FillForVelocity(facts, Inertia(facts.Generation), C1, C2, C3, inputs);
        return inputs;
    }

    /// <summary>A user's velocity as it stands for a task's next move; null for a built-in one.</summary>
    public RuleAccount? VelocityAccount(TaskFacts facts)
    {
        TaskFacts next = facts.ForNextMove(Generations);
        return Definition.Rules?.Velocity?.Account(VelocityInputs(next), next);
    }

    /// <summary>What a saved state of this run belongs to. It is stored, so its words must not change.</summary>
    public RunIdentity IdentityOn(Problem problem) => new(ProblemDigests.ForSavedStates(problem),
    [
        $"algorithm {AlgorithmInFull()}",
        Invariant($"seed {Seed}"),
        BudgetIsEvaluations ? Invariant($"evaluations {Evaluations}") : Invariant($"generations {Generations}"),
        Invariant($"particles {Particles}"),
        Target is { } target ? Invariant($"target {target:R}") : "no target",
        Invariant($"w from {InertiaStart:R} to {InertiaEnd:R}"),
        Invariant($"c1 {C1:R}, c2 {C2:R} and c3 {C3:R}"),
        Invariant($"bp {BaseProbability:R} and lp {LearningPeriod}"),
        $"boundary {BoundaryName}",
        Mirror ? "mirror" : "no mirror",
        FocusSearch ? "focus search" : "no focus search",
        Transfer ? "transfer" : "no transfer",
    ]);

    /// <summary>Settings with nothing left to a default, which give these parameters on any problem and in any later release.</summary>
    public Settings ToSettings() => new()
    {
        Definition = Definition,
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
        Neighbours = Neighbours,
        VelocityLimit = VelocityLimit,
        Constants = Constants.Except(Definition.Constants),
    };

    /// <summary>
    /// Settings that give these parameters, and leave to a default all that can be. They carry over to another algorithm
    /// or problem as settings that a user typed would.
    /// </summary>
    public Settings ToSparseSettings(Problem problem)
    {
        Func<Settings, Settings>[] omissions =
        [
            settings => settings with { Particles = null },
            settings => settings with { Generations = null, Evaluations = null },
            settings => settings with { C1 = null },
            settings => settings with { C2 = null },
            settings => settings with { C3 = null },
            settings => settings with { Boundary = null },
            settings => settings with { Target = null },
        ];
        return omissions.Aggregate(ToSettings().WithoutDefaults(), (settings, omit) => GivesThis(omit(settings)) ? omit(settings) : settings);

        bool GivesThis(Settings settings)
        {
            try
            {
                return new Parameters(problem, settings, Definition) == this;
            }
            catch (InvalidInputException)
            {
                return false;
            }
        }
    }

    /// <summary>
    /// What earlier releases lack stands beside the name. They compare only the entries that they know, and so refuse it here.
    /// </summary>
    private string AlgorithmInFull()
    {
        List<string> details = Definition.Variant is { } variant ? [$"rules {variant.RulesDigest}", .. Peculiarities()] : [.. Peculiarities()];
        if (StateLength > 0)
            details.Add(Invariant($"state of {StateLength}"));
        return details.Count == 0 ? Definition.Name : $"{Definition.Name} ({string.Join(", ", details)})";
    }

    private static int CheckedParticles(Problem problem, int particles)
    {
        Require.InRange(particles, 1, Limits.Particles, "The number of particles");
        foreach (OptimizationTask task in problem.Tasks)
        {
            int starts = task.StartingPoints.Count;
            if (starts > particles)
            {
                throw new InvalidInputException(Invariant(
                    $"Task '{task.Name}' has {starts} starting points but only {particles} particles; use more particles."));
            }
        }

        return particles;
    }

    /// <summary>What a swarm would make in the settings' generations.</summary>
    private static long EvaluationsOfSwarm(Problem problem, Settings settings)
    {
        long particles = Require.InRange(settings.Particles ?? problem.DefaultParticles, 1, Limits.Particles, "The number of particles");
        return particles * CheckedGenerations(settings.Generations ?? problem.DefaultGenerations, "The number of generations");
    }

    private static int CheckedGenerations(long count, string what) => (int)Require.InRange(count, 1, Limits.Generations, what);

    private static double CheckedVelocityLimit(double limit) => limit > 0
        ? limit
        : throw new InvalidInputException(Invariant($"The velocity limit must be above 0, as 0.2 is for a fifth of the box, but is {limit}."));

    private static double SignedCoefficient(double value, string what) =>
        Require.InRange(value, -Limits.Coefficient, Limits.Coefficient, what);

    private static double Coefficient(double value, string what) => Require.InRange(value, 0, Limits.Coefficient, what);
}
