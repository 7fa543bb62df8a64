using SaMTPSO.Analysis;
using SaMTPSO.Ui.Drawing;
using SaMTPSO.Ui.Frames;
using SaMTPSO.Ui.Geometry;
using SaMTPSO.Ui.Maps;
using SaMTPSO.Ui.Simulation;
using SaMTPSO.Ui.Views;

namespace SaMTPSO.Ui.Charts;

/// <summary>The selected task with no projection at all: an upright axis for each coordinate, and a line for each point.</summary>
internal static class ParallelCoordinates
{
    public const int MostCoordinates = 200;

    private const int MostVertices = 5_000;
    private const float NarrowestColumn = 44;

    /// <summary>A coordinate that is outside the box is drawn this far past the end of its axis.</summary>
    private const double Overhang = 0.02;

    public static void Draw(Frame frame, Rect area)
    {
        int task = frame.Options.Task;
        OptimizationTask owner = frame.Problem.Tasks[task];
        int count = Math.Min(owner.Dimension, MostCoordinates);
        double[]? optimum = frame.Options.Layers.HasFlag(Layers.Optimum) ? frame.Maps.OptimumBeside(frame.Run(), task) : null;
        Rect key = Chart.Title(frame, ref area, count < owner.Dimension ? Invariant($"The first {count} coordinates") : "Every coordinate", 17);
        if (optimum is not null)
            Chart.Key(frame, ref key, "optimum", frame.Theme.Ink, dashed: true);
        Chart.Key(frame, ref key, "gbest", frame.Colour(task));
        frame.Canvas.Text("a thin line is a particle", key, 13, frame.Theme.Muted, Align.Right);

        var ruler = Ruler.Of(frame, task);
        int[] axes = ruler.Axes[..count];
        TaskSnapshot swarm = frame.Run().Tasks[task];
        bool labelsEach = owner.Parameters.Count > 0 && area.Width / count >= NarrowestColumn;
        Rect plot = labelsEach ? DrawNamedAxes(frame, ref area, owner) : DrawAxes(frame, area, owner, count, ruler);

        Layers shown = frame.Options.Layers;
        for (int i = 0; i < Math.Min(swarm.Count, MostVertices / count) && shown.HasFlag(Layers.Particles); i++)
            frame.Canvas.Polyline(Line(plot, swarm.Position(i), axes), 1, frame.Colour(swarm.Sources[i]).Fade(0.3f));
        foreach (int other in shown.HasFlag(Layers.OtherBests) ? frame.Coloured.Where(k => k != task) : [])
            DrawBest(frame, Line(plot, frame.Run().Tasks[other].GlobalBest, axes), 2, frame.Colour(other), Shape.Diamond);
        if (shown.HasFlag(Layers.GlobalBest))
            DrawBest(frame, Line(plot, swarm.GlobalBest, axes), 5, frame.Colour(task), Shape.Star);
        if (optimum is not null)
            Chart.Stroke(frame.Canvas, Line(plot, optimum, axes), frame.Theme.Ink, dashed: true);
        for (int d = 0; d < count && labelsEach; d++)
            DrawTicks(frame, area.Cell(d, count, 1, 0), MapAxis.Along(owner, swarm.Map, d, middle: 0.5, half: 0.5));
    }

    /// <summary>Gives each parameter a column of the area. Returns the plot, from the first axis to the last.</summary>
    private static Rect DrawNamedAxes(Frame frame, ref Rect area, OptimizationTask task)
    {
        int count = task.Dimension;
        Rect labels = area.CutBottom(GenerationAxis.LabelHeight, 10);
        area.CutTop(10);
        for (int d = 0; d < count; d++)
        {
            Rect label = labels.Cell(d, count, 1, 0).Inset(2, 0);
            frame.Canvas.Fill(area with { X = label.Centre.X - 0.75f, Width = 1.5f }, frame.Theme.Line);
            frame.Canvas.Text(Coordinates.NameOf(task, d), label, 15, frame.Theme.Ink, Align.Centre, bold: true);
        }

        return area.Inset(count > 1 ? area.Width / count / 2 : 0, 0);
    }

    /// <summary>Left of the axis in the middle of a column, over the lines.</summary>
    private static void DrawTicks(Frame frame, Rect column, MapAxis axis)
    {
        float x = column.Centre.X, free = float.NegativeInfinity;
        foreach ((float place, string text) in axis.Ticks(2 * 40 / column.Height).OrderByDescending(tick => tick.Place))
        {
            float y = column.Centre.Y - (place * column.Height / 2), width = frame.Canvas.Measure(text, 13) + 11;
            var box = new Rect(x - 7 - width, y - 7, width, 14);
            frame.Canvas.Fill(new Rect(x - 4, y - 0.75f, 8, 1.5f), frame.Theme.Muted);
            if (box.Y < free || width > column.Width - 8 || box.X < -4)
                continue;
            frame.Label(text, box, Align.Right);
            free = box.Bottom;
        }
    }

    /// <summary>One scale for all: the shared space, which is the task's own too if its coordinates run alike. Returns the plot.</summary>
    private static Rect DrawAxes(Frame frame, Rect area, OptimizationTask task, int count, Ruler ruler)
    {
        bool ownUnits = ruler.IsOwn && !frame.Start.Mirror && !task.Lower.ContainsAnyExcept(task.Lower[0]);
        Rect labels = area.CutBottom(GenerationAxis.LabelHeight, 8);
        area.CutTop(4);
        Rect plot = Chart.Begin(frame, area, (0, 1), ownUnits ? new ValueAxis(false, task.Lower[0], task.Upper[0]) : ValueAxis.Share).Plot;
        plot.CutLeft(4);
        plot.CutRight(14);

        float room = task.Parameters.Count > 0 ? 78 : 38;
        int step = (int)Math.Max(1, Numbers.Round125(2.5 * (room + 2) * count / Math.Max(40, plot.Width)));
        for (int d = 0; d < count; d++)
        {
            float x = X(plot, d, count);
            if (plot.Width / count >= 6 || (d + 1) % step == 0)
                frame.Canvas.Fill(plot with { X = x, Width = 1 }, frame.Theme.Surface);
            Rect label = labels with { X = Math.Min(x - (room / 2), labels.Right - room), Width = room };
            if ((d + 1) % step == 0 || (d == 0 && step >= 5))
                frame.Canvas.Text(Coordinates.NameOf(task, d), label, 13, frame.Theme.Muted, Align.Centre);
        }

        return plot;
    }

    private static void DrawBest(Frame frame, Vector2[] line, float width, Rgba colour, Shape end)
    {
        frame.Canvas.Polyline(line, width + 3, frame.Theme.Background);
        frame.Canvas.Polyline(line, width, colour);
        frame.Canvas.Mark(end, line[^1], 6 + width, colour);
    }

    private static float X(Rect plot, int coordinate, int count) =>
        count == 1 ? plot.Centre.X : plot.X + (plot.Width * coordinate / (count - 1));

    /// <summary>A point of one coordinate is a short dash across its axis.</summary>
    private static Vector2[] Line(Rect plot, ReadOnlySpan<double> point, int[] axes)
    {
        int count = axes.Length;
        var line = new Vector2[count];
        for (int d = 0; d < count; d++)
            line[d] = new Vector2(X(plot, d, count), plot.Bottom - ((float)Math.Clamp(point[axes[d]], -Overhang, 1 + Overhang) * plot.Height));
        return count > 1 ? line : [line[0] - new Vector2(30, 0), line[0] + new Vector2(30, 0)];
    }
}
