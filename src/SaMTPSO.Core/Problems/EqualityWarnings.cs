using SaMTPSO.Simd;
using static System.FormattableString;

namespace SaMTPSO.Problems;

/// <summary>An equality in small units is met by its tolerance alone, and so asks for nothing.</summary>
internal static class EqualityWarnings
{
    private const int Samples = 64, MostChecked = 50, LargestDimension = 1_000;

    public static IEnumerable<string> Of(IEnumerable<OptimizationTask> tasks)
    {
        IEnumerable<(OptimizationTask Task, Constraint Equality)> equalities =
            from task in tasks
            where task is { IsConstrained: true, IsVector: true, Dimension: <= LargestDimension }
            from constraint in task.Constraints
            where constraint.IsEquality
            select (task, constraint);
        return TaskWarnings.Merge(equalities.Take(MostChecked).Where(IsLoose).Select(loose => (loose.Task.Name, Warning(loose.Equality))));
    }

    /// <summary>Whole numbers can meet an equality exactly by chance, so only near misses count.</summary>
    private static bool IsLoose((OptimizationTask Task, Constraint Equality) of)
    {
        var random = new SplitMix(seed: 1, RandomPurpose.Sampling);
        double[] places = new double[Samples * of.Task.Dimension], levels = new double[Samples];
        foreach (ref double place in places.AsSpan())
            place = random.NextUniform();

        OptimizationTask level = of.Task with { Objective = of.Equality.Function, Constraints = [] };
        using var evaluator = new PointEvaluator(level, AxisMap.Onto(level), Widths.Cautious);
        evaluator.Evaluate(places, levels);
        return levels.Count(h => h != 0 && Math.Abs(h) <= of.Equality.Tolerance) > Samples / 4;
    }

    private static string Warning(Constraint equality) => Invariant(
        $"much of the box meets '{equality.Name}' within its tolerance of {equality.Tolerance:g3}. Give a smaller tolerance, or divide both sides by their size.");
}
