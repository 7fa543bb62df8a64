using SaMTPSO.Analysis;
using SaMTPSO.Problems;

namespace SaMTPSO.Viewer.Maps;

/// <summary>The one unit of every length shown for a task: its own where all its axes have the same, and otherwise the box's width.</summary>
/// <param name="UnitsInBox">How many of its units a width of the box is.</param>
/// <param name="IsOwn">Whether they are the task's own.</param>
/// <param name="Dimension">The leading coordinates that a length is over.</param>
internal readonly record struct Ruler(double UnitsInBox, bool IsOwn, int Dimension)
{
    /// <summary>For the shared view, which has no units but the box's.</summary>
    public static Ruler OfBox(int dimension) => new(1, false, dimension);

    public static Ruler Of(OptimizationTask task)
    {
        double range = task.Upper[0] - task.Lower[0];
        for (int d = 1; d < task.Dimension; d++)
            range = task.Upper[d] - task.Lower[d] == range ? range : 0;
        return range is > 1e-200 and < 1e200 ? new(range, true, task.Dimension) : OfBox(task.Dimension);
    }

    /// <summary>The length of a vector of the shared space, in this ruler's units.</summary>
    public double LengthOf(ReadOnlySpan<double> vector) => UnitsInBox * Math.Sqrt(LinearAlgebra.Dot(vector[..Dimension], vector[..Dimension]));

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
