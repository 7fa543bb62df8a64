namespace SaMTPSO.Rules;

/// <summary>No transfer: a task only ever chooses itself.</summary>
internal sealed class OwnSourceRule : SourceRule
{
    public static OwnSourceRule Instance { get; } = new();

    public override bool Transfers => false;

    [MethodImpl(HotScalar)]
    public override void Weigh(TaskFacts task, Span<double> weights)
    {
        weights.Clear();
        weights[task.Task] = 1;
    }
}

/// <summary>The other tasks share a fixed part of the moves evenly.</summary>
internal sealed class FixedShareRule(double share) : SourceRule
{
    [MethodImpl(HotScalar)]
    public override void Weigh(TaskFacts task, Span<double> weights)
    {
        for (int k = 0; k < weights.Length; k++)
            weights[k] = k == task.Task ? 1 - share : share / (weights.Length - 1);
    }
}

/// <summary>For an algorithm that chooses in its own way. The weights only report what it has chosen lately.</summary>
internal sealed class ObservedShareRule : SourceRule
{
    public static ObservedShareRule Instance { get; } = new();

    public override bool AllowsBans => false;

    [MethodImpl(HotScalar)]
    public override void Weigh(TaskFacts task, Span<double> weights)
    {
        for (int k = 0; k < weights.Length; k++)
            weights[k] = task.Successes(k) + task.Failures(k);
    }
}
