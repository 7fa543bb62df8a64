using SaMTPSO.Analysis.Findings;
using SaMTPSO.Analysis.Statistics;
using SaMTPSO.Problems;
using SaMTPSO.Simulation;
using static SaMTPSO.Analysis.Numbers;

namespace SaMTPSO.Experiments.Explaining;

/// <summary>Says why an effect fails a control, as far as the runs show it.</summary>
internal static class Cause
{
    /// <summary>Distances from the diagonal, as root mean squares in widths of the box.</summary>
    private const double OnDiagonal = 1e-6, NearDiagonal = 0.02;

    /// <summary>Null unless the effect has been shown to fail.</summary>
    public static string? Of(Trial trial, FoundEffect effect, Retest retest)
    {
        if (retest.Robustness is not (Robustness.Artefact or Robustness.RuleDependent))
            return null;

        ControlResult? otherRule = retest.Controls.FirstOrDefault(control => control.Kind == ControlKind.BoundaryRule);
        string cause = retest.Robustness == Robustness.Artefact
            ? Bias(trial, effect, needsRule: otherRule is { Fails: true })
            : "The cause is what becomes of particles that leave the box: the verdict is for " +
                $"--boundary {trial.Given.Batch.Parameters.BoundaryName}, and not for {otherRule!.Batch.Parameters.BoundaryName}.";
        return WhoLeavesMore(trial, effect) is { } leaving ? $"{cause} {leaving}" : cause;
    }

    /// <summary>Only shared redraws and a user's velocity can tell mirrored axes. With both, the other rule may show which did.</summary>
    private static string Bias(Trial trial, FoundEffect effect, bool needsRule)
    {
        Parameters parameters = trial.Given.Batch.Parameters;
        string ownRule = $"the velocity rule of {parameters.Definition.Name}";
        if (!parameters.FavoursDiagonal)
            return $"The cause is {ownRule}: it does not treat the two ends of an axis alike.";

        string suspects = parameters.Definition.Rules?.Velocity is null || needsRule ? "" : $"either a bias in {ownRule}, or ";
        return $"The cause is {suspects}the boundary rule: {parameters.BoundaryName} gives the coordinates that leave the box one " +
            $"value, which drops particles on the box's diagonal{WhatLiesThere(trial, effect)}.";
    }

    /// <summary>The task's own optimum, or failing that another's, which transfer would pass on.</summary>
    private static string WhatLiesThere(Trial trial, FoundEffect effect)
    {
        Problem problem = trial.Given.Batch.Problem;
        foreach (int task in Enumerable.Range(0, problem.Tasks.Count).OrderBy(task => task != effect.Task))
        {
            double[]? optimum = problem.Tasks[task].FindOptimum();
            double distance = FromDiagonal(problem, task, optimum ?? BestPoint(trial, task));
            if (!(distance < NearDiagonal))
                continue;

            string owner = task == effect.Task ? "This task's" : Invariant($"Task {task + 1}'s");
            return $". {owner} {(optimum is null ? "best point" : "optimum")} lies {(distance < OnDiagonal ? "on" : "near")} that diagonal";
        }

        return "";
    }

    private static IReadOnlyList<double> BestPoint(Trial trial, int task)
    {
        Arm arm = trial.Arms.MinBy(arm => arm.BestRun(task).Task.Standing.Key)!;
        return arm.Result((int)(arm.BestRun(task).Seed - arm.Batch.Settings.Seed)).Tasks[task].X;
    }

    /// <summary>NaN in one dimension, where every point is on the diagonal and gains nothing by it.</summary>
    private static double FromDiagonal(Problem problem, int task, IReadOnlyList<double> point)
    {
        if (point.Count < 2)
            return double.NaN;

        AxisMap map = problem.MapOf(task);
        double[] unit = [.. point.Select((x, axis) => map.ToUnit(axis, x))];
        double mean = unit.Average();
        return Math.Sqrt(unit.Average(u => (u - mean) * (u - mean)));
    }

    /// <summary>Null unless the boundary rule has significantly more to do on one side.</summary>
    private static string? WhoLeavesMore(Trial trial, FoundEffect effect)
    {
        (Arm with, Arm without) = trial.Sides(effect.Mechanism);
        bool isWith = Placed(with).Average() > Placed(without).Average();
        (Arm more, Arm fewer) = isWith ? (with, without) : (without, with);
        if (!Exceeds(Placed(more), Placed(fewer)))
            return null;

        string side = Wording.Capitalised(effect.Mechanism.Side(isWith));
        string leave = $"more moves leave the box ({Shares(Placed(more), Placed(fewer))})";
        (double[] foreign, double[] others) = (more.ForeignShares(effect.Task), fewer.ForeignShares(effect.Task));
        if (!Exceeds(foreign, others) || !Diagnosis.SourcesPull(more.Batch.Parameters.Definition))
            return $"{side}, {leave}.";

        double distance = more.Watches(effect.Task).Select(watch => watch.SourceDistance).Where(double.IsFinite).Average();
        return $"{side}, more moves follow another task's gbest ({Shares(foreign, others)}), {Short(distance)} box widths from " +
            $"this task's own, and {leave}.";

        double[] Placed(Arm arm) => [.. arm.Watches(effect.Task).Select(watch => watch.BoundaryShare)];
    }

    /// <summary>Significantly, and by enough to show in whole percentages.</summary>
    private static bool Exceeds(double[] first, double[] second) =>
        RankTests.RankSum(first, second) is { P: < Contrast.Significance, FirstIsLower: false }
        && first.Average() - second.Average() >= 0.01;

    private static string Shares(double[] first, double[] second) => $"{Percent(first.Average())} against {Percent(second.Average())}";
}
