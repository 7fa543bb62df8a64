using static System.FormattableString;

namespace SaMTPSO.Rules;

/// <summary>The paper's knowledge transfer adaptation: a source weighs as much as it has lately helped.</summary>
internal sealed class SuccessRateRule : SourceRule
{
    /// <summary>The paper's ε, which keeps the success rate of an untried source defined.</summary>
    private const double Epsilon = 0.001;

    public static SuccessRateRule Instance { get; } = new();

    public override bool Adapts => true;

    [MethodImpl(HotScalar)]
    public override void Weigh(TaskFacts task, Span<double> weights)
    {
        for (int k = 0; k < weights.Length; k++)
            weights[k] = SuccessRate(task.Successes(k), task.Failures(k), task.BaseProbability);
    }

    public override IReadOnlyList<WeightWorking> Explain(TaskFacts task) =>
        [.. Enumerable.Range(0, task.Tasks).Select(k => WorkingOf(task.Successes(k), task.Failures(k), task.BaseProbability))];

    private static WeightWorking WorkingOf(long s, long f, double baseProbability)
    {
        double bare = SuccessRate(s, f, baseProbability: 0);
        string fraction = Invariant($"{s} / ({s} + {f} + ε)");
        return new WeightWorking("SR", Invariant($"{fraction} + {baseProbability}"),
        [
            new("", "SR", " = s / (s + f)") { Meaning = "success rate", Numbers = Invariant($"{s} / ({s} + {f})"), Value = bare },
            new("SR = s / (s + f + ", "ε", ")") { Meaning = "ε is a tiny number", Numbers = fraction, Value = bare },
            new("SR = s / (s + f + ε) + ", "bp", "")
            {
                Meaning = "bp is the base probability",
                Numbers = Invariant($"{bare:F3} + {baseProbability:0.####}"),
                Value = SuccessRate(s, f, baseProbability),
            },
        ]);
    }

    /// <summary>SR[t, k]</summary>
    [MethodImpl(Inline)]
    private static double SuccessRate(long successes, long failures, double baseProbability) =>
        (successes / (successes + failures + Epsilon)) + baseProbability;
}
