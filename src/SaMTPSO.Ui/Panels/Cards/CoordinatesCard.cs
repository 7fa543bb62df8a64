using SaMTPSO.Ui.Charts;
using SaMTPSO.Ui.Drawing;
using SaMTPSO.Ui.Frames;
using SaMTPSO.Ui.Geometry;
using SaMTPSO.Ui.Views;

namespace SaMTPSO.Ui.Panels.Cards;

/// <summary>Each coordinate of the selected task's gbest as a dot, and of its optimum as a ring, between the box's lower and upper edge.</summary>
internal static class CoordinatesCard
{
    public static void Draw(Frame frame, Rect area)
    {
        (Canvas canvas, Theme theme, int task) = (frame.Canvas, frame.Theme, frame.Options.Task);
        OptimizationTask owner = frame.Problem.Tasks[task];
        int[] axes = frame.AxesOf(new MapKey(0, task));
        int count = Math.Min(owner.Dimension, ParallelCoordinates.MostCoordinates);
        double[]? optimum = frame.Options.Layers.HasFlag(Layers.Optimum) ? frame.Maps.OptimumBeside(frame.Run(), task) : null;

        Rect title = area.CutTop(34, 2);
        if (optimum is not null)
            Key(frame, ref title, Shape.Ring, "optimum", theme.Ink);
        Key(frame, ref title, Shape.Disc, "gbest", frame.Colour(task));
        canvas.Text(Invariant($"{count} coordinates"), title, 21, theme.Ink, bold: true);

        Rect names = area.CutBottom(22, 2);
        names.CutLeft(canvas.Text(Coordinates.NameOf(owner, 0), names, 17, theme.Muted), 6);
        canvas.Text(Coordinates.NameOf(owner, count - 1), names, 17, theme.Muted, Align.Right);
        canvas.Frame(area, 1, theme.Line);

        Rect plot = area.Inset(6, 10);
        float radius = Math.Clamp(0.55f * plot.Width / count, 2, 8);
        for (int d = 0; d < count; d++)
        {
            Vector2 best = Place(d, frame.Run().Tasks[task].GlobalBest[axes[d]]);
            if (optimum is not null)
            {
                canvas.Line(best, Place(d, optimum[axes[d]]), 1, theme.Line);
                canvas.Mark(Shape.Ring, Place(d, optimum[axes[d]]), radius + 2, theme.Ink);
            }

            canvas.Mark(Shape.Disc, best, radius, frame.Colour(task));
        }

        Vector2 Place(int coordinate, double unit) =>
            new(plot.X + (plot.Width * (coordinate + 0.5f) / count), plot.Bottom - ((float)unit * plot.Height));
    }

    private static void Key(Frame frame, ref Rect row, Shape shape, string name, Rgba colour)
    {
        row.CutRight(frame.Canvas.Text(name, row, 17, frame.Theme.Ink, Align.Right), 3);
        frame.Canvas.Mark(shape, row.CutRight(16, 12).Centre, 7, colour);
    }
}
