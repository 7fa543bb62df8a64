using SaMTPSO.Analysis;
using SaMTPSO.Viewer.Drawing;
using SaMTPSO.Viewer.Frames;
using SaMTPSO.Viewer.Maps;
using SaMTPSO.Viewer.Simulation;

namespace SaMTPSO.Viewer.Debugger;

/// <summary>Where the selected task's gbest is, coordinate by coordinate and in the task's own units.</summary>
internal static class SpaceTab
{
    private const float RowHeight = 21, NameWidth = 50;
    private const int MostListed = 2_000;

    /// <summary>Only the rows within <paramref name="visible"/> are drawn.</summary>
    public static void Draw(Frame frame, ref Rect area, Rect visible)
    {
        int task = frame.Options.Task;
        OptimizationTask owner = frame.Problem.Tasks[task];
        TaskSnapshot swarm = frame.Run().Tasks[task];
        string best = $"gbest's value is {Numbers.Precise(swarm.BestValue)}";
        double[]? optimum = frame.Maps.OptimumBeside(frame.Run(), task);
        Inspector.Prose(frame, ref area, optimum is null ? $"{best}." : $"{best}, and it lies {Ruler.Of(owner).Between(swarm.GlobalBest, optimum)} from the optimum.");
        if (Sameness(frame, swarm.GlobalBest[..owner.Dimension].ToArray()) is { } remark)
            Inspector.Prose(frame, ref area, remark);

        int listed = Math.Min(owner.Dimension, MostListed), columns = listed > 16 && area.Width > 400 ? 3 : 1;
        int rows = (listed + columns - 1) / columns;
        string heading = listed < owner.Dimension ? Invariant($"gbest's first {listed:N0} coordinates") : "gbest's coordinates";
        frame.Canvas.Text(heading, area.CutTop(24, 2), 15, frame.Theme.Muted, bold: true);
        Rect table = area.CutTop(rows * RowHeight);
        for (int d = 0; d < listed; d++)
        {
            // Across and then down, so that a long list reads in order as it scrolls.
            Rect cell = table.Cell(d, columns, rows, 0);
            if (cell.Intersect(visible).IsEmpty)
                continue;

            double x = swarm.Map.ToTask(d, swarm.GlobalBest[d]);
            frame.Canvas.Text(Invariant($"x{d + 1}"), cell.CutLeft(NameWidth - 8, 8), 14, frame.Theme.Muted, Align.Right);
            frame.Canvas.Text(columns > 1 ? Numbers.Precise(x) : Invariant($"{x:g15}"), cell, 15, frame.Theme.Ink);
        }
    }

    /// <summary>A search does not make many coordinates exactly equal by itself.</summary>
    private static string? Sameness(Frame frame, double[] point)
    {
        (double value, int equal) = point.CountBy(x => x).MaxBy(group => group.Value);
        if (equal < 5 || 4 * equal < point.Length)
            return null;

        string count = equal == point.Length ? Invariant($"All {equal} of its coordinates") : Invariant($"{equal} of its {point.Length} coordinates");
        if (value is 0 or 1)
            return $"{count} are on the same side of the box.";
        return frame.Run().Parameters.Boundary == BoundaryRule.SharedRedraw
            ? $"{count} are exactly equal, as shared-redraw makes them: a level line on the left is a point on the box's diagonal."
            : $"{count} are exactly equal.";
    }
}
