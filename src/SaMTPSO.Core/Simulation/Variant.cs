using SaMTPSO.Rules;

namespace SaMTPSO.Simulation;

/// <summary>What a user has made of a built-in algorithm: rules, constants and settings of their own.</summary>
internal sealed record Variant
{
    private const int LongestName = 60;

    public required string Name { get; init; }

    public required AlgorithmDefinition Base { get; init; }

    /// <summary>Null if it changes only settings.</summary>
    public CustomRules? Rules { get; init; }

    /// <summary>Whether its weight or its focus reads bp.</summary>
    public bool UsesBaseProbability { get; init; } = true;

    public RuleConstants Constants { get; init; } = RuleConstants.None;

    /// <summary>The constants that its file writes as whole numbers, such as 20 and not 20.0.</summary>
    public IReadOnlyList<string> WholeConstants { get; init; } = [];

    /// <summary>The settings that it runs with where no others are given.</summary>
    public Settings? Preset { get; init; }

    /// <summary>The whole of its file, which replays and experiment folders keep; null for one from C#.</summary>
    public string? Text { get; init; }

    /// <summary>The full path of its file; null if its text was kept somewhere else.</summary>
    public string? Path { get; init; }

    /// <summary>Its base and its rules, as a digest. Saved states hold it, so it must not change.</summary>
    public required string RulesDigest { get; init; }

    /// <summary>What its file says that may not mean what was meant.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Whether the choice of source cannot change a move. It then has no transfer, and no focus search.</summary>
    public bool IgnoresSources => Rules?.Velocity is { } velocity && !velocity.Reads("source") && !velocity.Reads("own");

    public static string CheckedName(string? name) =>
        name?.Trim() is { Length: > 0 and <= LongestName } trimmed && !trimmed.Any(char.IsControl)
            ? trimmed
            : throw new InvalidInputException(FormattableString.Invariant(
                $"A variant's name is one line of 1 to {LongestName} characters; choose another."));

    /// <summary>The algorithm that it describes. It refuses a rule that the base has no place for.</summary>
    public AlgorithmDefinition Define()
    {
        if (Rules?.Velocity is not null && !Base.HasVelocities)
            throw NoPlaceFor("a velocity", "samtpso-s1, samtpso-s2, pso or mfpso");
        bool adapts = Base is { SourceRule.Adapts: true, IsSolver: false };
        if (Rules is { Weight: not null } or { Focus: not null } or { Velocity: null } && !adapts)
            throw NoPlaceFor("a weight or a focus", "samtpso-s1, samtpso-s2, samt-de or samt-es");

        return Base with
        {
            Name = Name,
            Title = Name,
            PaperColumn = Name,
            Variant = this,
            SourceRule = IgnoresSources ? OwnSourceRule.Instance : Rules?.Weight ?? Base.SourceRule,
            FocusRule = Rules?.Focus ?? Base.FocusRule,
            Knobs = KnobsThatCount(),
        };
    }

    /// <summary>A setting that a formula does not name cannot change the run.</summary>
    private Knobs KnobsThatCount()
    {
        Knobs knobs = Base.Knobs | (Constants.Count > 0 ? Knobs.Constants : Knobs.None);
        if (!UsesBaseProbability)
            knobs &= ~Knobs.BaseProbability;
        if (Rules?.Velocity is not { } velocity)
            return knobs;
        if (IgnoresSources)
            knobs &= ~(Knobs.Transfer | Knobs.Adaptation);

        (string Name, Knobs Knob)[] inputs =
            [("w", Knobs.Inertia), ("c1", Knobs.C1), ("c2", Knobs.C2), ("c3", Knobs.C3), ("lbest", Knobs.Neighbours)];
        return inputs.Aggregate(knobs, (all, input) => velocity.Reads(input.Name) ? all | input.Knob : all & ~input.Knob);
    }

    private InvalidInputException NoPlaceFor(string rule, string able) =>
        new($"{Base.Name} has no place for {rule} of your own; base it on {able}.");
}
