using SaMTPSO.Rules.Custom;
using SaMTPSO.Simulation;

namespace SaMTPSO;

/// <summary>
/// Rules of your own, for <see cref="Settings.Rules"/>. One that is left out stays that of <see cref="Settings.Algorithm"/>.
/// </summary>
/// <remarks>
/// The viewer asks a rule again about earlier generations, from other threads, so a rule should depend on its arguments
/// alone. What it must remember belongs in the state that <see cref="Learn"/> keeps, which is saved and rewound with the run.
/// </remarks>
/// <param name="name">What the viewer and saved states call the algorithm. Change it when you change a rule.</param>
public sealed class SwarmRules(string name)
{
    private const int LongestState = 1_000_000;

    /// <summary>One coordinate of a particle's new velocity. It must be finite.</summary>
    public Func<MoveFacts, TaskFacts, double>? Velocity { get; init; }

    /// <summary>The weight that a task gives a source: a finite number, 0 or more. The probabilities are the weights, normalised.</summary>
    public Func<TaskFacts, int, double>? Weight { get; init; }

    /// <summary>Whether a task makes its next move in focus search.</summary>
    public Func<TaskFacts, bool>? Focus { get; init; }

    /// <summary>How many numbers of state each task has, up to a million. They start at 0.</summary>
    public int StateLength { get; init; }

    /// <summary>Updates a task's state, once after each generation and before its weights and focus are asked for.</summary>
    public Action<TaskView, Span<double>>? Learn { get; init; }

    /// <summary>Made once, so that runs with the same rules have equal algorithms and can share states.</summary>
    private CustomRules Rules => LazyInitializer.EnsureInitialized(ref field, Wrap);

    internal AlgorithmDefinition On(AlgorithmDefinition algorithm)
    {
        string parts = $"{(Velocity is null ? "" : "v")}{(Weight is null ? "" : "w")}{(Focus is null ? "" : "f")}";
        string digest = FormattableString.Invariant($"{algorithm.Name}/{parts}/{StateLength}");
        return new Variant { Name = Variant.CheckedName(name), Base = algorithm, Rules = Rules, RulesDigest = digest }.Define();
    }

    private CustomRules Wrap()
    {
        var source = new RuleSource($"The rules '{name}'", Formula: null);
        return new(
            Velocity is null ? null : new VelocityDelegate(source, Velocity),
            Weight is null ? null : new CustomSourceRule(new SourcesDelegate(source, Weight)),
            Focus is null ? null : new CustomFocusRule(new SourcesDelegate(source, (task, _) => Focus(task) ? 1 : 0)))
        {
            StateLength = Require.InRange(StateLength, 0, LongestState, "The length of the rules' state"),
            Learn = Learn,
            AreFromCode = true,
        };
    }
}
