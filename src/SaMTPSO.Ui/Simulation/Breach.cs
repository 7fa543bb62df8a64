namespace SaMTPSO.Ui.Simulation;

/// <summary>What an infeasible gbest breaks.</summary>
/// <param name="Worst">The first few constraints, by the size of their violation.</param>
/// <param name="Count">How many it breaks in all.</param>
internal sealed record Breach(ViolatedConstraint[] Worst, int Count)
{
    private const int MostKept = 8;

    public static Breach None { get; } = new([], 0);

    public static Breach Of(Optimizer optimizer, int task)
    {
        TaskView view = optimizer.View(task);
        double[] place = [.. Enumerable.Range(0, view.Map.Span).Select(view.GlobalBest)];
        ViolatedConstraint[] broken = optimizer.Violated(task, view.Map.Decode(place));
        return new([.. broken.OrderByDescending(constraint => constraint.Amount).Take(MostKept)], broken.Length);
    }
}
