namespace SaMTPSO.Rules.Custom;

/// <summary>A user's <c>weight</c>.</summary>
internal sealed class CustomSourceRule(SourcesFunction weight) : SourceRule
{
    /// <summary>It keeps the sum of the weights finite.</summary>
    private const double Heaviest = 1e300;

    private const string Advice =
        "A weight must be a finite number, 0 or more; add a little to a divisor that can be 0, or use max(…, 0).";

    public SourcesFunction Function => weight;

    public override bool Adapts => true;

    /// <summary>The weights are left as they were if the new ones are refused.</summary>
    [MethodImpl(HotScalar)]
    public override void Weigh(TaskFacts task, Span<double> weights)
    {
        Span<double> fresh = stackalloc double[weights.Length];
        weight.Evaluate(task, fresh);
        for (int k = 0; k < fresh.Length; k++)
        {
            if (fresh[k] is not (>= 0 and <= Heaviest))
                throw Refusal(task, k, fresh[k]);
        }

        fresh.CopyTo(weights);
    }

    public override IReadOnlyList<WeightWorking> Explain(TaskFacts task)
    {
        double[] values = new double[task.Tasks];
        weight.Evaluate(task, values);
        IReadOnlyList<Reading> readings = weight.Readings(task);
        return [.. values.Select(WorkingOf)];

        WeightWorking WorkingOf(double value, int source)
        {
            string numbers = Reading.List(readings.Select(reading => reading.Of(source)));
            string rest = weight.Source.OneLine is { } formula ? $" = {formula}" : " comes from its rule in C#";
            return new("weight", numbers, [new("", "weight", rest) { Meaning = "its own rule", Numbers = numbers, Value = value }]);
        }
    }

    public override RuleAccount Account(TaskFacts task) => weight.Account(task);

    private InvalidInputException Refusal(TaskFacts task, int source, double value) =>
        weight.Source.Refuse(FormattableString.Invariant($"the weight of source {source + 1}"), value, task, weight.Readings(task), Advice);
}
