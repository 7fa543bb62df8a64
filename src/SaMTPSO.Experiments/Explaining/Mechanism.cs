using SaMTPSO.Simulation;

namespace SaMTPSO.Experiments.Explaining;

/// <summary>A part of an algorithm that can be switched off, to learn what it is worth.</summary>
/// <param name="Name">As it stands within a sentence.</param>
/// <param name="Knob">The setting that switches it.</param>
/// <param name="IsOn">In some settings.</param>
/// <param name="Switch">Gives the same settings with it the other way.</param>
internal sealed record Mechanism(string Name, Knobs Knob, Func<Settings, bool> IsOn, Func<Settings, Settings> Switch)
{
    public static Mechanism Focus { get; } = new(
        "focus search", Knobs.FocusSearch, given => given.FocusSearch, given => given with { FocusSearch = !given.FocusSearch });

    public static Mechanism Transfer { get; } = new(
        "transfer", Knobs.Transfer, given => given.Transfer, given => given with { Transfer = !given.Transfer });

    public static IReadOnlyList<Mechanism> All { get; } = [Focus, Transfer];

    /// <summary>One side of its comparison, as in "without transfer".</summary>
    public string Side(bool isOn) => $"{(isOn ? "with" : "without")} {Name}";

    /// <summary>Null if it can be tested.</summary>
    public string? WhyUntested(Problem problem, Parameters parameters)
    {
        AlgorithmDefinition algorithm = parameters.Definition;
        if (problem.Tasks.Count == 1)
            return "there is only one task";
        if (parameters.Knobs.HasFlag(Knob))
            return null;
        if (algorithm.Variant is { IgnoresSources: true })
            return $"the velocity of {algorithm.Name} does not depend on the source";
        if (algorithm.Knobs.HasFlag(Knob))
            return "it has no part without transfer";
        return Knob == Knobs.Transfer && algorithm.AlwaysTransfers
            ? $"{algorithm.Name} cannot run without it"
            : $"{algorithm.Name} has none";
    }
}
