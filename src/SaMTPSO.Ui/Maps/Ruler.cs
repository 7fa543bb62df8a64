using SaMTPSO.Analysis;
using SaMTPSO.Ui.Frames;
using SaMTPSO.Ui.Geometry;

namespace SaMTPSO.Ui.Maps;

/// <summary>The one unit of every length shown for a task: its own where all its axes have the same, and otherwise the box's width.</summary>
/// <param name="UnitsInBox">How many of its units a width of the box is.</param>
/// <param name="IsOwn">Whether they are the task's own.</param>
/// <param name="Axes">The axes of the shared space that a length is over.</param>
internal readonly record struct Ruler(double UnitsInBox, bool IsOwn, int[] Axes)
{
    public static Ruler Of(Frame frame, int task) => Of(frame, new MapKey(0, task));

    /// <summary>The shared view has no units but the box's, and nor has a task with a log scale or whole numbers.</summary>
    public static Ruler Of(Frame frame, MapKey map)
    {
        var box = new Ruler(1, false, frame.AxesOf(map));
        if (map == MapKey.Shared)
            return box;

        OptimizationTask task = frame.Problem.Tasks[map.Task];
        double range = frame.Run().Tasks[map.Task].Map.IsLinear ? task.Upper[0] - task.Lower[0] : 0;
        for (int d = 1; d < task.Dimension; d++)
            range = task.Upper[d] - task.Lower[d] == range ? range : 0;
        return range is > 1e-200 and < 1e200 ? box with { UnitsInBox = range, IsOwn = true } : box;
    }

    /// <summary>The length of a vector of the shared space, in this ruler's units.</summary>
    public double LengthOf(double[] vector) => UnitsInBox * Math.Sqrt(Axes.Sum(axis => vector[axis] * vector[axis]));

    /// <summary>A length that is in this ruler's units already.</summary>
    public string Text(double length) => Numbers.Short(length) + (IsOwn ? "" : " of the box");

    public string Between(ReadOnlySpan<double> from, ReadOnlySpan<double> to)
    {
        double[] offset = [.. to];
        for (int d = 0; d < offset.Length; d++)
            offset[d] -= from[d];
        return Text(LengthOf(offset));
    }
}
