using SaMTPSO.Analysis.Statistics;

namespace SaMTPSO.Experiments.Explaining;

/// <summary>The same seeds under one choice of settings, and again with each mechanism switched.</summary>
internal sealed class Trial
{
    private readonly Dictionary<Mechanism, Arm> _switched;

    public Trial(Problem problem, Settings settings, int runs, bool watched = false)
    {
        Given = new Arm("as given", problem, settings, runs, watched);
        Mechanisms = [.. Mechanism.All.Where(mechanism => mechanism.WhyUntested(problem, Given.Batch.Parameters) is null)];
        _switched = Mechanisms.ToDictionary(
            mechanism => mechanism,
            mechanism => new Arm(mechanism.Side(!mechanism.IsOn(settings)), problem, mechanism.Switch(settings), runs, watched));
    }

    public Arm Given { get; }

    /// <summary>Those that can be switched.</summary>
    public IReadOnlyList<Mechanism> Mechanisms { get; }

    public IReadOnlyList<Arm> Arms => [.. ArmsFor(Mechanisms)];

    /// <summary>The arms that it takes to test some of the mechanisms, the given one first.</summary>
    public IEnumerable<Arm> ArmsFor(IEnumerable<Mechanism> mechanisms) =>
        mechanisms.Distinct().Select(mechanism => _switched[mechanism]).Prepend(Given);

    public (Arm With, Arm Without) Sides(Mechanism mechanism) =>
        mechanism.IsOn(Given.Batch.Settings) ? (Given, _switched[mechanism]) : (_switched[mechanism], Given);

    /// <summary>A task's results with a mechanism and without it, once both sides have run.</summary>
    public Arms Results(Mechanism mechanism, int task)
    {
        (Arm with, Arm without) = Sides(mechanism);
        return with.Against(without, task);
    }
}
