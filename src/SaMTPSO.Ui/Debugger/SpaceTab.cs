using SaMTPSO.Analysis;
using SaMTPSO.Problems;
using SaMTPSO.Simd;
using SaMTPSO.Ui.Drawing;
using SaMTPSO.Ui.Frames;
using SaMTPSO.Ui.Maps;
using SaMTPSO.Ui.Simulation;

namespace SaMTPSO.Ui.Debugger;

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
        var ruler = Ruler.Of(frame, task);
        string best = $"gbest's value is {Numbers.Precise(swarm.BestValue)}";
        if (Values.IsInfeasible(swarm.Violation))
            best = $"No point has been feasible yet. gbest has the least violation, {Values.Digits(swarm.Violation, 6)}";
        double[]? optimum = frame.Maps.OptimumBeside(frame.Run(), task);
        Inspector.Prose(frame, ref area, optimum is null ? $"{best}." : $"{best}, and it lies {ruler.Between(swarm.GlobalBest, optimum)} from the optimum.");
        if (Sameness(frame, [.. ruler.Axes.Select(axis => swarm.GlobalBest[axis])]) is { } remark)
            Inspector.Prose(frame, ref area, remark);

        double[] point = swarm.Map.Decode(swarm.GlobalBest);
        DrawPoint(frame, ref area, visible, owner, point);
        if (owner.IsConstrained && owner.IsCheap)
            DrawConstraints(frame, ref area, visible, owner, point);
        else if (Values.IsInfeasible(swarm.Violation))
            DrawBreach(frame, ref area, frame.Run().History.BreachOf(task, swarm.Violation));
    }

    private static void DrawPoint(Frame frame, ref Rect area, Rect visible, OptimizationTask owner, double[] point)
    {
        bool named = owner.Parameters.Count > 0;
        int listed = Math.Min(owner.Dimension, MostListed), columns = listed > 16 && area.Width > 400 && !named ? 3 : 1;
        int rows = (listed + columns - 1) / columns;
        float nameWidth = named ? Enumerable.Range(0, listed).Max(d => frame.Canvas.Measure(Coordinates.NameOf(owner, d), 14)) + 9 : 0;
        nameWidth = Math.Max(NameWidth, Math.Min(nameWidth, area.Width / 2));
        string things = named ? "parameters" : "coordinates";
        string heading = listed < owner.Dimension ? Invariant($"gbest's first {listed:N0} {things}") : $"gbest's {things}";
        frame.Canvas.Text(heading, area.CutTop(24, 2), 15, frame.Theme.Muted, bold: true);
        Rect table = area.CutTop(rows * RowHeight);
        for (int d = 0; d < listed; d++)
        {
            // Across and then down, so that a long list reads in order as it scrolls.
            Rect cell = table.Cell(d, columns, rows, 0);
            if (cell.Intersect(visible).IsEmpty)
                continue;

            frame.Canvas.Text(Coordinates.NameOf(owner, d), cell.CutLeft(nameWidth - 8, 8), 14, frame.Theme.Muted, Align.Right);
            frame.Canvas.Text(columns > 1 ? Numbers.Precise(point[d]) : Invariant($"{point[d]:g15}"), cell, 15, frame.Theme.Ink);
        }
    }

    private static void DrawConstraints(Frame frame, ref Rect area, Rect visible, OptimizationTask owner, double[] point)
    {
        area.CutTop(10);
        frame.Canvas.Text("its constraints", area.CutTop(24, 2), 15, frame.Theme.Muted, bold: true);
        foreach (Constraint constraint in owner.Constraints)
        {
            Rect row = area.CutTop(RowHeight + 2);
            if (row.Intersect(visible).IsEmpty)
                continue;

            double value = ValueAt(owner.OfConstraint(constraint), point);
            double excess = constraint.IsEquality ? Math.Abs(value) - constraint.Tolerance : value;
            string state = excess switch
            {
                <= 0 when constraint.IsEquality => "holds",
                <= 0 => $"{Numbers.Short(-excess)} to spare",
                > 0 => $"off by {Numbers.Short(excess)}",
                _ => "has no value",
            };
            DrawConstraint(frame, row, constraint.Name, state, holds: excess <= 0);
        }
    }

    /// <summary>Where constraints are evaluated only for the search, only the broken ones are known.</summary>
    private static void DrawBreach(Frame frame, ref Rect area, Breach breach)
    {
        area.CutTop(10);
        frame.Canvas.Text($"it breaks {Phrases.Count(breach.Count, "constraint")}", area.CutTop(24, 2), 15, frame.Theme.Muted, bold: true);
        foreach (ViolatedConstraint broken in breach.Worst)
            DrawConstraint(frame, area.CutTop(RowHeight + 2), broken.Name, $"off by {Numbers.Short(broken.Amount)}", holds: false);
    }

    private static void DrawConstraint(Frame frame, Rect row, string name, string state, bool holds)
    {
        Rgba ink = holds ? frame.Theme.Muted : frame.Theme.Infeasible.Mix(frame.Theme.Ink, 0.3f);
        row.CutRight(frame.Canvas.Text(state, row, 14, ink, Align.Right, bold: !holds), 10);
        frame.Canvas.Text(name, row, 15, frame.Theme.Ink);
    }

    private static double ValueAt(OptimizationTask task, double[] point)
    {
        double[] value = [double.NaN];
        using var evaluator = new PointEvaluator(task, AxisMap.Identity(task.Dimension), Widths.Best) { Forgives = true };
        evaluator.Evaluate(point, value);
        return value[0];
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
        return frame.Run().Parameters.FavoursDiagonal
            ? $"{count} are exactly equal, as shared-redraw makes them: a level line on the left is a point on the box's diagonal."
            : $"{count} are exactly equal.";
    }
}
