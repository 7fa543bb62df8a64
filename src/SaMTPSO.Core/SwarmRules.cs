using SaMTPSO.Rules.Custom;
using SaMTPSO.Simulation;

namespace SaMTPSO;

/// <summary>
/// Rules of your own, for <see cref="Settings.Rules"/>. One that is left out stays that of <see cref="Settings.Algorithm"/>.
/// </summary>
/// <remarks>
/// <para>
/// The viewer asks a rule again about earlier generations, from several threads at once, so a rule should depend on its
/// arguments alone. What it must remember belongs in the state that <see cref="Learn"/> keeps, which is saved and rewound
/// with the run.
/// </para>
/// <para>
/// If a rule throws, or gives a value that cannot be used, the generation is completed without that answer, and the step
/// then throws an <see cref="InvalidInputException"/>.
/// </para>
/// </remarks>
/// <param name="name">See <see cref="Name"/>.</param>
public sealed class SwarmRules(string name)
{
    /// <summary>
    /// What the viewer and saved states call the algorithm, in 1 to 60 characters. Change it when you change a rule, so
    /// that states saved under the old one are refused.
    /// </summary>
    public string Name => name;

    /// <summary>One coordinate of a particle's new velocity. It must be finite.</summary>
    public Func<TaskFacts, MoveFacts, double>? Velocity { get; init; }

    /// <summary>
    /// The weight that a task gives a source: a finite number, 0 or more. The probabilities are the weights, normalised.
    /// It is first asked for once the memories hold <see cref="Settings.LearningPeriod"/> generations.
    /// </summary>
    public Func<TaskFacts, int, double>? Weight { get; init; }

    /// <summary>Whether a task makes its next move in focus search. It is asked for when the weights are.</summary>
    public Func<TaskFacts, bool>? Focus { get; init; }

    /// <summary>How many numbers of state each task of a problem has, up to a million. They start at 0.</summary>
    public Func<Problem, int>? StateLength { get; init; }

    /// <summary>
    /// Updates a task's state from its swarm: once after each generation, the first included, and before its weights
    /// and focus are asked for.
    /// </summary>
    public Action<TaskFacts, TaskView, Span<double>>? Learn { get; init; }

    /// <summary>Made once, so that runs with the same rules have equal algorithms and can share states.</summary>
    private CustomRules Rules => LazyInitializer.EnsureInitialized(ref field, Wrap);

    /// <summary>Saved states hold it, so it must not change.</summary>
    private string Parts => $"{(Velocity is null ? "" : "v")}{(Weight is null ? "" : "w")}{(Focus is null ? "" : "f")}";

    /// <summary>The algorithm with these rules in it. A variant keeps its settings.</summary>
    internal AlgorithmDefinition On(AlgorithmDefinition algorithm)
    {
        string checkedName = Variant.CheckedName(name);
        if (Parts.Length == 0)
            throw new InvalidInputException($"The rules '{name}' would change nothing; give them a Velocity, a Weight or a Focus.");
        if (algorithm.Rules is not null)
            throw new InvalidInputException($"The variant '{algorithm.Name}' has rules already; use either those or the rules '{name}'.");

        AlgorithmDefinition basis = algorithm.Variant?.Base ?? algorithm;
        return new Variant
        {
            Name = checkedName,
            Base = basis,
            Rules = Rules,
            Preset = algorithm.Variant?.Preset,
            RulesDigest = $"{basis.Name}/{Parts}",
        }.Define();
    }

    private CustomRules Wrap()
    {
        var source = new RuleSource($"The rules '{name}'", Formula: null);
        return new(
            Velocity is null ? null : new VelocityDelegate(source, Velocity),
            Weight is null ? null : new CustomSourceRule(new SourcesDelegate(source, nameof(Weight), Weight)),
            Focus is null ? null : new CustomFocusRule(new SourcesDelegate(source, nameof(Focus), (task, _) => Focus(task) ? 1 : 0)))
        {
            StateLength = StateLength,
            Learn = Learn is null ? null : (task, swarm) => LearnOrRefuse(source, task, swarm),
            AreFromCode = true,
        };
    }

    private void LearnOrRefuse(RuleSource source, TaskFacts task, TaskView swarm)
    {
        try
        {
            Learn!(task, swarm, task.WritableState);
        }
        catch (Exception cause) when (cause is not OutOfMemoryException)
        {
            throw source.Threw(nameof(Learn), cause, task);
        }
    }
}
