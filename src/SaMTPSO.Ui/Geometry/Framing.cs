namespace SaMTPSO.Ui.Geometry;

/// <summary>A view that every map holds, in place of following its swarm: a point of the shared space, and how much to show round it.</summary>
internal sealed record Framing(double[] Centre, double Reach)
{
    public bool IsBox => Reach == Camera.BoxReach && Array.TrueForAll(Centre, unit => unit == 0.5);

    public static Framing Box(Problem problem) => new([.. Enumerable.Repeat(0.5, problem.Dimension)], Camera.BoxReach);
}
