using SaMTPSO.Rules.Custom;

namespace SaMTPSO.Rules;

/// <summary>Decides how likely a task's particles are to take each task as their source.</summary>
/// <remarks>A rule never changes, so all tasks share one. What it decides is kept in each task's <see cref="SourcePool"/>.</remarks>
internal abstract class SourceRule
{
    /// <summary>False where a task only ever chooses itself.</summary>
    public virtual bool Transfers => true;

    /// <summary>Whether it learns from the memory. Only then is there a warm-up, and focus search.</summary>
    public virtual bool Adapts => false;

    /// <summary>Whether its weights decide the sources, so that banning one has an effect.</summary>
    public virtual bool AllowsBans => Transfers;

    /// <summary>Gives each source a weight that is not negative. The probabilities are the weights, normalised.</summary>
    public abstract void Weigh(TaskFacts task, Span<double> weights);

    /// <summary>How each source's weight is worked out; null for a rule that has no formula to show.</summary>
    public virtual IReadOnlyList<WeightWorking>? Explain(TaskFacts task) => null;

    /// <summary>Null unless it is a user's.</summary>
    public virtual RuleAccount? Account(TaskFacts task) => null;
}

/// <summary>A source's weight, as it would be worked out on a blackboard.</summary>
/// <param name="Symbol">What the formula calls the weight.</param>
/// <param name="Numbers">The formula's right side, with this source's numbers in it.</param>
/// <param name="Steps">The formula, built up a part at a time. The last step is the whole of it.</param>
internal sealed record WeightWorking(string Symbol, string Numbers, IReadOnlyList<WorkingStep> Steps)
{
    public string Formula => $"{Steps[^1].Before}{Steps[^1].Part}{Steps[^1].After}";

    public double Value => Steps[^1].Value;
}

/// <summary>A formula as far as it has been built up: the text before its newest part, that part, and the rest.</summary>
internal sealed record WorkingStep(string Before, string Part, string After)
{
    /// <summary>What the new part is, in a few words.</summary>
    public required string Meaning { get; init; }

    /// <summary>The arithmetic that gives <see cref="Value"/>.</summary>
    public string Numbers { get; init; } = "";

    public double Value { get; init; }
}
