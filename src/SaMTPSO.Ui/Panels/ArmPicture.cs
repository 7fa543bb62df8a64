using SaMTPSO.Problems;
using SaMTPSO.Ui.Actions;
using SaMTPSO.Ui.Drawing;
using SaMTPSO.Ui.Frames;
using SaMTPSO.Ui.Simulation;
using SaMTPSO.Ui.Views;

namespace SaMTPSO.Ui.Panels;

/// <summary>A task of <c>arm:K</c> as what it is: each particle a thin arm in its source's colour, and gbest a thick one, reaching for the target.</summary>
internal static class ArmPicture
{
    private const int ArmsDrawn = 50;

    public static void Draw(Frame frame, Rect area, int lane, int task, ArmObjective arm)
    {
        (Canvas canvas, RunSnapshot run, Layers shown) = (frame.Canvas, frame.Run(lane), frame.Options.Layers);
        (TaskSnapshot from, TaskSnapshot to) = (frame.Before(lane).Tasks[task], run.Tasks[task]);

        // The view holds the base, the target, and the arm stretched out ahead.
        const float Target = (float)ArmObjective.Target, Left = -0.12f, Bottom = -0.16f, Top = 0.66f;
        float right = Math.Max(Target, (float)arm.Length) + 0.08f, scale = Math.Min(area.Width / (right - Left), area.Height / (Top - Bottom));
        Vector2 origin = area.Centre + (new Vector2(-(Left + right), Bottom + Top) * scale / 2);
        Vector2 Place((double X, double Y) point) => origin + (new Vector2((float)point.X, -(float)point.Y) * scale);
        Vector2[] Pose(IEnumerable<double> units) => [.. arm.Pose(units.Select((unit, d) => run.Tasks[task].Map.ToTask(d, unit))).Select(Place)];

        canvas.Clip(area);
        for (int i = 0; i < Math.Min(to.Count, ArmsDrawn) && shown.HasFlag(Layers.Particles); i++)
        {
            if (to.IsOutside(i))
                continue;

            Vector2[] pose = Pose(from.Position(i).ToArray().Zip(to.Position(i).ToArray(), (a, b) => double.Lerp(a, b, frame.Travel)));
            canvas.Polyline([.. pose.Where((_, joint) => joint % 2 == 0)], 1.3f, frame.Colour(to.Sources[i]).Fade(0.5f));
            canvas.Mark(Shape.Disc, pose[^1], 2.5f, frame.Colour(to.Sources[i]));
        }

        Vector2 target = Place((Target, Target));
        if (shown.HasFlag(Layers.GlobalBest))
        {
            Vector2[] best = Pose([.. frame.Bests(lane).Tasks[task].GlobalBest]);
            canvas.Line(best[^1], target, 1, frame.Theme.Muted);
            canvas.Polyline(best, 9, frame.Theme.Ink);
            canvas.Polyline(best, 6, frame.Colour(task));
            canvas.Mark(Shape.Star, best[^1], 13, frame.Theme.Ink);
            canvas.Mark(Shape.Star, best[^1], 9, frame.Colour(task));
        }

        canvas.Mark(Shape.Disc, origin, 8, frame.Theme.Ink);
        canvas.Mark(Shape.Ring, target, 12, frame.Theme.Ink);
        canvas.Mark(Shape.Cross, target, 17, frame.Theme.Ink);
        canvas.Clip(null);
        if (area is { Width: > 200, Height: > 120 } && !frame.Options.Presenting)
            frame.Label("press A for the swarm", area.Inset(6).CutTop(20), Align.Left);
        if (frame.Gui.Clicked(Invariant($"map {lane} {task}"), area))
            frame.Post(new SelectTask(task));
    }
}
