using SaMTPSO.Analysis;
using SaMTPSO.Analysis.Statistics;

namespace SaMTPSO.Experiments.Explaining;

/// <summary>Draws the first verdicts from a trial that has run.</summary>
internal static class Verdicts
{
    /// <summary>For each mechanism and task. All that can be tested are tested as one family.</summary>
    public static Dictionary<(Mechanism Mechanism, int Task), Verdict> Of(Trial trial)
    {
        RunBatch given = trial.Given.Batch;
        (Mechanism Mechanism, int Task)[] all =
            [.. Mechanism.All.SelectMany(_ => Enumerable.Range(0, given.Problem.Tasks.Count), (mechanism, task) => (mechanism, task))];
        (Mechanism Mechanism, int Task)[] tested = [.. all.Where(pair => trial.Mechanisms.Contains(pair.Mechanism))];
        Arms[] family = [.. tested.Select(pair => trial.Results(pair.Mechanism, pair.Task))];

        var verdicts = tested.Zip(family, Contrast.Test(family))
            .ToDictionary(test => test.First, test => Tested(test.First.Mechanism, test.Second, test.Third));
        foreach ((Mechanism mechanism, int task) in all.Except(tested))
            verdicts[(mechanism, task)] = new Verdict(mechanism, Contrast: null, mechanism.WhyUntested(given.Problem, given.Parameters));
        return verdicts;
    }

    private static Verdict Tested(Mechanism mechanism, Arms results, Contrast contrast)
    {
        double worse = Math.Max(contrast.MedianWith, contrast.MedianWithout);
        string? solved = double.IsFinite(worse) && worse <= results.Floor ? "Most runs solve the task either way." : null;
        if (results.Violations is not var (with, without))
            return new Verdict(mechanism, contrast, solved);

        (int With, int Without) feasible = (with.Count(amount => amount == 0), without.Count(amount => amount == 0));
        if (feasible == (with.Count, without.Count))
            return new Verdict(mechanism, contrast, solved) { Feasible = feasible };

        string counts = Invariant($"{feasible.With} of {with.Count} runs are feasible with it and {feasible.Without} without");
        double[] violations = [Contrast.Quantile(with, 0.5), Contrast.Quantile(without, 0.5)];
        bool mostAreFeasible = double.IsFinite(contrast.MedianWith) && double.IsFinite(contrast.MedianWithout);
        string medians = mostAreFeasible || !violations.All(double.IsFinite)
            ? ""
            : $"; the median violations are {string.Join(" and ", violations.Select(Digits.Amount))}";
        return new Verdict(mechanism, contrast, $"{counts}{medians}.") { Feasible = feasible };
    }
}
