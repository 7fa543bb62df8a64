using SaMTPSO.Problems;
using SaMTPSO.Viewer.Drawing;
using SaMTPSO.Viewer.Simulation;

namespace SaMTPSO.Viewer.Panels;

/// <summary>A task of <c>arm:K</c> as what it is: each particle a thin arm in its source's colour, and gbest a thick one, reaching for the target.</summary>
internal static class ArmPicture
{
    private const int ArmsDrawn = 50;

    public static void Draw(Scene scene, Rect area, int lane, int task, ArmObjective arm)
    {
        (Canvas canvas, RunSnapshot run, Layers shown) = (scene.Canvas, scene.Run(lane), scene.Options.Layers);
        (TaskSnapshot from, TaskSnapshot to) = (scene.Before(lane).Tasks[task], run.Tasks[task]);

        // The view holds the base, the target, and the arm stretched out ahead.
        const float Target = (float)Problems.Functions.Arm.Target, Left = -0.12f, Bottom = -0.16f, Top = 0.66f;
        float right = Math.Max(Target, (float)arm.Length) + 0.08f, scale = Math.Min(area.Width / (right - Left), area.Height / (Top - Bottom));
        Vector2 origin = area.Centre + (new Vector2(-(Left + right), Bottom + Top) * scale / 2);
        Vector2 Place((double X, double Y) point) => origin + (new Vector2((float)point.X, -(float)point.Y) * scale);
        Vector2[] Pose(IEnumerable<double> units) => [.. arm.Pose(units.Select((unit, d) => run.Maps[task].ToTask(d, unit))).Select(Place)];

        canvas.Clip(area);
        for (int i = 0; i < Math.Min(to.Count, ArmsDrawn) && shown.HasFlag(Layers.Particles); i++)
        {
            Vector2[] pose = Pose(from.Position(i).ToArray().Zip(to.Position(i).ToArray(), (a, b) => double.Lerp(a, b, scene.Travel)));
            canvas.Polyline([.. pose.Where((_, joint) => joint % 2 == 0)], 1.3f, scene.Colour(to.Sources[i]).Fade(0.5f));
            canvas.Mark(Shape.Disc, pose[^1], 2.5f, scene.Colour(to.Sources[i]));
        }

        Vector2 target = Place((Target, Target));
        if (shown.HasFlag(Layers.GlobalBest))
        {
            Vector2[] best = Pose(scene.Bests(lane).Tasks[task].GlobalBest);
            canvas.Line(best[^1], target, 1, scene.Theme.Muted);
            canvas.Polyline(best, 9, scene.Theme.Ink);
            canvas.Polyline(best, 6, scene.Colour(task));
            canvas.Mark(Shape.Star, best[^1], 13, scene.Theme.Ink);
            canvas.Mark(Shape.Star, best[^1], 9, scene.Colour(task));
        }

        canvas.Mark(Shape.Disc, origin, 8, scene.Theme.Ink);
        canvas.Mark(Shape.Ring, target, 12, scene.Theme.Ink);
        canvas.Mark(Shape.Cross, target, 17, scene.Theme.Ink);
        canvas.Clip(null);
        if (area is { Width: > 200, Height: > 120 } && !scene.Options.Presenting)
            scene.Label("press A for the swarm", area.Inset(6).CutTop(20), Align.Left);
        if (scene.Gui.Clicked(Invariant($"map {lane} {task}"), area))
            scene.App.Select(task);
    }
}
