using SaMTPSO.Viewer.Debugger;
using SaMTPSO.Viewer.Drawing;
using SaMTPSO.Viewer.Maps;
using SaMTPSO.Viewer.Simulation;

namespace SaMTPSO.Viewer.Panels;

/// <summary>A task's landscape and swarm.</summary>
internal static class TaskMap
{
    public static void Draw(Scene scene, Rect area, int lane, int task)
    {
        if (area.Width < 8 || area.Height < 8)
            return;
        Problems.Objective objective = scene.Session.Problem.Tasks[task].Objective;
        if (objective is Problems.ArmObjective arm && !scene.Options.HidesArms && scene.Picked(lane, task) is null)
        {
            ArmPicture.Draw(scene, area, lane, task, arm);
            return;
        }

        MapState map = scene.Session.Map(lane, task);
        ParticleMove? move = scene.Picked(lane, task) is { } picked ? ParticleMove.Of(scene.Session, task, picked) : null;
        Aim(scene, map, lane, task, move);

        var view = new Viewport(map.Camera, area, stretch: scene.Options.Projection.Plane == PlaneKind.Coordinates);
        var layers = new SwarmLayers(scene, view, lane) { Opacity = move is null ? 1 : 0.35f };
        TaskSnapshot swarm = scene.Run(lane).Tasks[task];
        Layers shown = scene.Options.Layers;

        // While a move is taken apart, the bests are those that it was drawn to.
        RunSnapshot bests = move is not null && scene.Phase != Phase.Select ? scene.Before(lane) : scene.Bests(lane);
        scene.Canvas.Clip(area);
        if (shown.HasFlag(Layers.Landscape) && objective is Problems.VectorObjective)
        {
            var slice = Slice.Through(bests.Tasks[task].GlobalBest, view, scene.Session.Problem.Tasks[task], bests.Maps[task], scene.Canvas.Scale, scene.Theme);
            map.Landscape.Draw(scene.Canvas, view, slice, scene.App.Painter, scene.App.WaitsForLandscapes);
        }

        if (shown.HasFlag(Layers.Trails) && !swarm.IsCloud && move is null)
            layers.Trails(task);
        if (shown.HasFlag(Layers.PersonalBests) && !swarm.IsCloud)
            layers.PersonalBests(task);
        int offScreen = !shown.HasFlag(Layers.Particles) ? 0 : swarm.IsCloud ? layers.Cloud(task, map.Cloud) : layers.Particles(task);
        DrawLandmarks(scene, layers, bests, task);
        if (move is not null)
            MoveArrows.Draw(scene, view, move, layers.PlaceOf(task, move.Particle));
        scene.Canvas.Clip(null);
        MapCaptions.Draw(scene, view, task, offScreen);

        if (view.Steer(scene.Gui, Invariant($"map {lane} {task}")))
            scene.App.Select(task, lane == 0 && !swarm.IsCloud ? layers.Pick(task, scene.Gui.Mouse) : null);
    }

    private static void Aim(Scene scene, MapState map, int lane, int task, ParticleMove? move)
    {
        Projection projection = scene.Options.Projection;
        TaskSnapshot swarm = scene.Run(lane).Tasks[task];
        double[] subject = swarm.GlobalBest, partner = scene.Run(lane).Tasks[projection.PartnerOf(task, scene.TaskCount)].GlobalBest;
        map.Turn(projection, map.Sample(swarm), Math.Min(subject.Length, Math.Max(2, scene.Session.Problem.Tasks[task].Dimension)), subject, partner, scene.Seconds);

        double[][] mustShow = move?.Corners ?? (projection.Plane == PlaneKind.Gbests ? [subject, partner] : []);
        if (mustShow.Length > 0)
            subject = [.. subject.Select((_, d) => (mustShow.Min(point => point[d]) + mustShow.Max(point => point[d])) / 2)];
        double reach = move is null ? map.ReachFor(swarm, subject) : 0;
        foreach (double[] point in mustShow)
            reach = Math.Max(reach, 1.5 * map.Distance(point, map.Camera.Project(subject)));
        map.Camera.Follow(subject, reach, withinBox: projection.Plane == PlaneKind.Coordinates && move is null, scene.Seconds);
    }

    private static void DrawLandmarks(Scene scene, SwarmLayers layers, RunSnapshot bests, int task)
    {
        Layers shown = scene.Options.Layers;
        if (shown.HasFlag(Layers.Optimum) && scene.Session.Optima[task].Value is { } optimum)
        {
            // Coordinates that the task does not read are as good anywhere, so they stay at gbest's.
            double[] point = [.. bests.Tasks[task].GlobalBest.Select((own, d) => d < optimum.Length ? bests.Maps[task].ToUnit(d, optimum[d]) : own)];
            layers.Landmark(Shape.Cross, point, 3.2f, scene.Theme.Ink);
        }

        foreach (int other in shown.HasFlag(Layers.OtherBests) ? scene.Coloured.Where(k => k != task) : [])
            layers.Landmark(Shape.Diamond, bests.Tasks[other].GlobalBest, 2, scene.Colour(other));
        if (shown.HasFlag(Layers.GlobalBest))
            layers.Landmark(Shape.Star, bests.Tasks[task].GlobalBest, 2.1f, scene.Colour(task));
    }
}
