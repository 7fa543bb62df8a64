using SaMTPSO.Analysis;
using SaMTPSO.Viewer.Drawing;
using SaMTPSO.Viewer.Frames;
using SaMTPSO.Viewer.Maps;
using SaMTPSO.Viewer.Simulation;

namespace SaMTPSO.Viewer.Charts;

/// <summary>The selected task with no projection at all: an upright axis for each coordinate, and a line for each point.</summary>
internal static class ParallelCoordinates
{
    public const int MostCoordinates = 200;

    private const int MostVertices = 5_000;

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

        // The axis is the shared space. It is the task's own too if all its coordinates run alike.
        bool ownUnits = Ruler.Of(owner).IsOwn && !frame.Start.Mirror && !owner.Lower.ContainsAnyExcept(owner.Lower[0]);
        Rect labels = area.CutBottom(GenerationAxis.LabelHeight, 8);
        area.CutTop(4);
        ValueAxis axis = ownUnits ? new ValueAxis(false, owner.Lower[0], owner.Upper[0]) : ValueAxis.Share;
        Rect plot = Chart.Begin(frame, area, (0, 1), axis).Plot;
        DrawAxes(frame, plot, labels, count);

        TaskSnapshot swarm = frame.Run().Tasks[task];
        Layers shown = frame.Options.Layers;
        for (int i = 0; i < Math.Min(swarm.Count, MostVertices / count) && shown.HasFlag(Layers.Particles); i++)
            frame.Canvas.Polyline(Line(plot, swarm.Position(i), count), 1, frame.Colour(swarm.Sources[i]).Fade(0.3f));
        foreach (int other in shown.HasFlag(Layers.OtherBests) ? frame.Coloured.Where(k => k != task) : [])
            DrawBest(frame, Line(plot, frame.Run().Tasks[other].GlobalBest, count), 2, frame.Colour(other), Shape.Diamond);
        if (shown.HasFlag(Layers.GlobalBest))
            DrawBest(frame, Line(plot, swarm.GlobalBest, count), 5, frame.Colour(task), Shape.Star);
        if (optimum is not null)
            Chart.Stroke(frame.Canvas, Line(plot, optimum, count), frame.Theme.Ink, dashed: true);
    }

    private static void DrawAxes(Frame frame, Rect plot, Rect labels, int count)
    {
        int step = (int)Math.Max(1, Numbers.Round125(2.5 * 40 * count / Math.Max(40, plot.Width)));
        for (int d = 0; d < count; d++)
        {
            float x = X(plot, d, count);
            if (plot.Width / count >= 6 || (d + 1) % step == 0)
                frame.Canvas.Fill(plot with { X = x, Width = 1 }, frame.Theme.Surface);
            if ((d + 1) % step == 0 || (d == 0 && step >= 5))
                frame.Canvas.Text(Invariant($"x{d + 1}"), labels with { X = Math.Min(x - 19, labels.Right - 38), Width = 38 }, 13, frame.Theme.Muted, Align.Centre);
        }
    }

    private static void DrawBest(Frame frame, Vector2[] line, float width, Rgba colour, Shape end)
    {
        frame.Canvas.Polyline(line, width + 3, frame.Theme.Background);
        frame.Canvas.Polyline(line, width, colour);
        frame.Canvas.Mark(end, line[^1], 6 + width, colour);
    }

    private static float X(Rect plot, int coordinate, int count) =>
        count == 1 ? plot.Centre.X : plot.X + 4 + ((plot.Width - 18) * coordinate / (count - 1));

    /// <summary>A point of one coordinate is a short dash across its axis.</summary>
    private static Vector2[] Line(Rect plot, ReadOnlySpan<double> point, int count)
    {
        var line = new Vector2[count];
        for (int d = 0; d < count; d++)
            line[d] = new Vector2(X(plot, d, count), plot.Bottom - ((float)point[d] * plot.Height));
        return count > 1 ? line : [line[0] - new Vector2(30, 0), line[0] + new Vector2(30, 0)];
    }
}
