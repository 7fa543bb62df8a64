using SaMTPSO.Rules;
using SaMTPSO.Simd;
using SaMTPSO.Simulation;

namespace SaMTPSO;

/// <summary>How to run. The defaults are the paper's; a null takes the default of the algorithm or the problem.</summary>
public sealed record Settings
{
    private readonly Algorithm _algorithm = Algorithm.SamtpsoS1;

    /// <summary>Null for a built-in one, so that two settings are equal however they came by it.</summary>
    private readonly AlgorithmDefinition? _ownAlgorithm;

    private readonly SwarmRules? _rules;
    private readonly int? _generations;
    private readonly long? _evaluations;

    /// <summary>The search algorithm.</summary>
    public Algorithm Algorithm
    {
        get => _algorithm;
        init => (_algorithm, _ownAlgorithm) = (value, null);
    }

    /// <summary>Rules of your own, in place of some of the <see cref="Algorithm"/>'s. They are checked when a run starts.</summary>
    public SwarmRules? Rules { get => _rules; init => _rules = value; }

    /// <summary>One seed gives the same bits at every width and thread count.</summary>
    public long Seed
    {
        get => Given.Seed ?? Preset?.Seed ?? 1;
        init => Given = Given with { Seed = value };
    }

    /// <summary>The size of each task's swarm: 50, or for SaMT-DE 200 at the start. SaMT-ES and Auto size theirs to the budget.</summary>
    public int? Particles { get => field ?? Preset?.Particles; init; }

    /// <summary>The length of the run, counting the first, random generation. Not together with <see cref="Evaluations"/>.</summary>
    public int? Generations { get => PresetOfBudget?.Generations ?? _generations; init => _generations = value; }

    /// <summary>The exact number of evaluations of each task. It need not be a multiple of <see cref="Particles"/>. Auto may stop sooner.</summary>
    public long? Evaluations { get => PresetOfBudget?.Evaluations ?? _evaluations; init => _evaluations = value; }

    /// <summary>Stops early once every task's best is at least as good as this.</summary>
    public double? Target { get => field ?? Preset?.Target; init; }

    /// <summary>Stops <see cref="Optimizer.Run"/> after the generation in which this time runs out. A task's program is stopped at once.</summary>
    public TimeSpan? TimeLimit { get => field ?? Preset?.TimeLimit; init; }

    /// <summary>The inertia w at the start. It may be negative, and goes linearly to <see cref="InertiaEnd"/>.</summary>
    public double InertiaStart
    {
        get => Given.InertiaStart ?? Preset?.InertiaStart ?? 0.9;
        init => Given = Given with { InertiaStart = value };
    }

    /// <summary>The inertia w in the last generation.</summary>
    public double InertiaEnd
    {
        get => Given.InertiaEnd ?? Preset?.InertiaEnd ?? 0.4;
        init => Given = Given with { InertiaEnd = value };
    }

    /// <summary>The pull of a particle's own best: 1.1 in S1, 0.2 in MFPSO, otherwise 1.494.</summary>
    public double? C1 { get => field ?? Preset?.C1; init; }

    /// <summary>The pull of the swarm's gbest (in S2, of the source's): 1.1 in S1, 0.2 in MFPSO, otherwise 1.494.</summary>
    public double? C2 { get => field ?? Preset?.C2; init; }

    /// <summary>The pull of the source's gbest, which only S1 (1.1) and MFPSO (0.2) have.</summary>
    public double? C3 { get => field ?? Preset?.C3; init; }

    /// <summary>Whose pbests a particle follows where it would follow its own swarm's gbest. S1's c3 still pulls to a gbest.</summary>
    public Neighbourhood Neighbours
    {
        get => Given.Neighbours ?? Preset?.Neighbours ?? Neighbourhood.All;
        init => Given = Given with { Neighbours = value };
    }

    /// <summary>The most that a coordinate may move in a generation, in widths of the box. By default it is infinite.</summary>
    public double VelocityLimit
    {
        get => Given.VelocityLimit ?? Preset?.VelocityLimit ?? double.PositiveInfinity;
        init => Given = Given with { VelocityLimit = value };
    }

    /// <summary>bp, which is added to every success rate so that no source is shut out for good.</summary>
    public double BaseProbability
    {
        get => Given.BaseProbability ?? Preset?.BaseProbability ?? 0.001;
        init => Given = Given with { BaseProbability = value };
    }

    /// <summary>LP, the number of generations that the success and failure memories hold.</summary>
    public int LearningPeriod
    {
        get => Given.LearningPeriod ?? Preset?.LearningPeriod ?? 10;
        init => Given = Given with { LearningPeriod = value };
    }

    /// <summary>Whether the tasks use each other at all, where the algorithm has a choice. Switch it off to measure what it is worth.</summary>
    public bool Transfer
    {
        get => Given.Transfer ?? Preset?.Transfer ?? true;
        init => Given = Given with { Transfer = value };
    }

    /// <summary>Whether a task with no recent success stops listening to the others. Switch it off to measure what it is worth.</summary>
    public bool FocusSearch
    {
        get => Given.FocusSearch ?? Preset?.FocusSearch ?? true;
        init => Given = Given with { FocusSearch = value };
    }

    /// <summary>What becomes of a coordinate that leaves the bounds.</summary>
    public BoundaryRule? Boundary { get => field ?? Preset?.Boundary; init; }

    /// <summary>Reverses half of the shared axes, chosen by the seed and the same for every task. An unbiased search does as well either way.</summary>
    public bool Mirror
    {
        get => Given.Mirror ?? Preset?.Mirror ?? false;
        init => Given = Given with { Mirror = value };
    }

    /// <summary>The vector width. Forcing one that the machine lacks is an error.</summary>
    public SimdWidth Simd { get => field == SimdWidth.Auto ? Preset?.Simd ?? field : field; init; }

    /// <summary>The most threads to use; by default, one for each core. A run too small to gain from them uses one.</summary>
    public int? Threads { get => field ?? Preset?.Threads; init; }

    /// <summary>The algorithm itself, for which <see cref="Algorithm"/> is a shorthand.</summary>
    internal AlgorithmDefinition Definition
    {
        get => _rules?.On(BeforeRules) ?? BeforeRules;
        init => (_algorithm, _ownAlgorithm, _rules) = (value.Id, ReferenceEquals(value, AlgorithmCatalog.Of(value.Id)) ? null : value, null);
    }

    /// <summary>New values for a variant's constants. An algorithm takes those that it has.</summary>
    internal RuleConstants Constants { get; init; } = RuleConstants.None;

    /// <summary>The same algorithm with nothing else given: its variant's settings, or else the defaults.</summary>
    internal Settings Defaults => new() { Definition = Definition };

    private AlgorithmDefinition BeforeRules => _ownAlgorithm ?? AlgorithmCatalog.Of(_algorithm);

    /// <summary>A variant's own settings. They stand in for those that are not given, whichever was set first.</summary>
    private Settings? Preset => _ownAlgorithm?.Variant?.Preset;

    /// <summary>A budget of either kind replaces a variant's.</summary>
    private Settings? PresetOfBudget => _generations is null && _evaluations is null ? Preset : null;

    private GivenValues Given { get; init; }

    /// <summary>A default and the same value spelt out are equal.</summary>
    private object Values => (
        (_algorithm, _ownAlgorithm, _rules, Constants, Seed, Particles, Generations),
        (Evaluations, Target, TimeLimit, InertiaStart, InertiaEnd, C1, C2),
        (C3, Neighbours, VelocityLimit, BaseProbability, LearningPeriod, Transfer, FocusSearch),
        (Boundary, Mirror, Simd, Threads));

    /// <summary>Whether every setting has the same value in both.</summary>
    public bool Equals(Settings? other) => Values.Equals(other?.Values);

    /// <inheritdoc/>
    public override int GetHashCode() => Values.GetHashCode();

    /// <summary>Every setting's value. A variant, rules, neighbours and a velocity limit are listed only where they are in use.</summary>
    public override string ToString() =>
        $"Settings {{ Algorithm = {Algorithm}, Seed = {Seed}, Particles = {Particles}, Generations = {Generations}, "
        + $"Evaluations = {Evaluations}, Target = {Target}, TimeLimit = {TimeLimit}, "
        + $"InertiaStart = {InertiaStart}, InertiaEnd = {InertiaEnd}, C1 = {C1}, C2 = {C2}, C3 = {C3}, "
        + $"BaseProbability = {BaseProbability}, LearningPeriod = {LearningPeriod}, Transfer = {Transfer}, "
        + $"FocusSearch = {FocusSearch}, Boundary = {Boundary}, Mirror = {Mirror}, Simd = {Simd}, Threads = {Threads}"
        + (_ownAlgorithm is null ? "" : $", Variant = {_ownAlgorithm.Name}")
        + (Rules is null ? "" : $", Rules = {Rules.Name}")
        + (Neighbours == Neighbourhood.All ? "" : $", Neighbours = {Neighbours}")
        + (double.IsPositiveInfinity(VelocityLimit) ? "" : $", VelocityLimit = {VelocityLimit}")
        + " }";

    /// <summary>Refuses a constant that none of the algorithms in use has.</summary>
    internal Settings RequireConstantsIn(params IEnumerable<AlgorithmDefinition> algorithms)
    {
        string[] known = [.. algorithms.SelectMany(algorithm => algorithm.Constants.Names).Distinct()];
        if (Constants.Names.Except(known).FirstOrDefault() is not { } unknown)
            return this;
        string advice = known.Length > 0 ? Spelling.Advice(unknown, known) : "only a variant file with a [constants] table has any.";
        throw new InvalidInputException($"There is no constant '{unknown}' to set; {advice}");
    }

    /// <summary>The same values, but those that are the algorithm's defaults would give way to another algorithm's.</summary>
    internal Settings WithoutDefaults()
    {
        Settings usual = Defaults;
        return this with
        {
            Given = new GivenValues(
                Unless(usual.Seed, Seed),
                Unless(usual.InertiaStart, InertiaStart),
                Unless(usual.InertiaEnd, InertiaEnd),
                Unless(usual.Neighbours, Neighbours),
                Unless(usual.VelocityLimit, VelocityLimit),
                Unless(usual.BaseProbability, BaseProbability),
                Unless(usual.LearningPeriod, LearningPeriod),
                Unless(usual.Transfer, Transfer),
                Unless(usual.FocusSearch, FocusSearch),
                Unless(usual.Mirror, Mirror)),
        };

        static TValue? Unless<TValue>(TValue usual, TValue value)
            where TValue : struct => usual.Equals(value) ? null : value;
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

    /// <summary>The settings whose public type cannot say that they were not given.</summary>
    private readonly record struct GivenValues(
        long? Seed,
        double? InertiaStart,
        double? InertiaEnd,
        Neighbourhood? Neighbours,
        double? VelocityLimit,
        double? BaseProbability,
        int? LearningPeriod,
        bool? Transfer,
        bool? FocusSearch,
        bool? Mirror);
}
