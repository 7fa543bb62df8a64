using SaMTPSO.Problems;
using SaMTPSO.Viewer.Actions;
using SaMTPSO.Viewer.Debugger;
using SaMTPSO.Viewer.Drawing;
using SaMTPSO.Viewer.Frames;
using SaMTPSO.Viewer.Maps;
using SaMTPSO.Viewer.Simulation;

namespace SaMTPSO.Viewer.Panels;

/// <summary>A task's landscape and swarm.</summary>
internal static class TaskMap
{
    public static void Draw(Frame frame, Rect area, int lane, int task)
    {
        if (area.Width < 8 || area.Height < 8)
            return;
        Objective objective = frame.Problem.Tasks[task].Objective;
        if (objective is ArmObjective arm && !frame.Options.HidesArms && frame.Picked(lane, task) is null)
        {
            ArmPicture.Draw(frame, area, lane, task, arm);
            return;
        }

        var key = new MapKey(lane, task);
        MapState map = frame.Maps[key];
        var move = ParticleMove.Picked(frame, key);

        var view = new Viewport(map.Camera, area, stretch: frame.Options.Projection.Plane == PlaneKind.Coordinates);
        var layers = new SwarmLayers(frame, view, lane) { Opacity = move is null ? 1 : 0.35f };
        TaskSnapshot swarm = frame.Run(lane).Tasks[task];
        Layers shown = frame.Options.Layers;

        // While a move is taken apart, the bests are those that it was drawn to.
        RunSnapshot bests = move is not null && frame.Phase != Phase.Select ? frame.Before(lane) : frame.Bests(lane);
        frame.Canvas.Clip(area);
        if (shown.HasFlag(Layers.Landscape) && objective.IsCheap)
        {
            var slice = Slice.Through(bests.Tasks[task].GlobalBest, view, frame.Problem.Tasks[task], bests.Tasks[task].Map, frame.Canvas.Scale, frame.Theme);
            map.Landscape.Draw(frame, view, slice);
        }

        if (shown.HasFlag(Layers.Trails) && !swarm.IsCloud && move is null)
            layers.Trails(task);
        if (shown.HasFlag(Layers.PersonalBests) && !swarm.IsCloud)
            layers.PersonalBests(task);
        int offScreen = !shown.HasFlag(Layers.Particles) ? 0 : swarm.IsCloud ? layers.Cloud(task, map.Cloud) : layers.Particles(task);
        double? optimumOff = DrawOptimum(frame, layers, view, bests, task);
        DrawBests(frame, layers, bests, task);
        if (move is not null)
            MoveArrows.Draw(frame, view, move, layers.PlaceOf(task, move.Particle));
        frame.Canvas.Clip(null);
        MapCaptions.Draw(frame, view, key, offScreen, optimumOff);

        if (view.Steer(frame, key, Invariant($"map {lane} {task}")))
            frame.Post(new SelectTask(task, lane == 0 && !swarm.IsCloud ? layers.Pick(task, frame.Gui.Mouse) : null));
    }

    /// <summary>Returns how far it is off the slice, where it can be. A projection hides that, so a far one is only a ghost.</summary>
    private static double? DrawOptimum(Frame frame, SwarmLayers layers, Viewport view, RunSnapshot bests, int task)
    {
        if (!frame.Options.Layers.HasFlag(Layers.Optimum) || frame.Maps.OptimumBeside(bests, task) is not { } optimum)
            return null;

        double off = view.Camera.Basis.DistanceOff(optimum, bests.Tasks[task].GlobalBest);
        layers.Landmark(Shape.Cross, optimum, 3.2f, frame.Theme.Ink.Fade(off > 0.25 * view.Camera.Reach ? 0.3f : 1));
        return frame.Problem.Tasks[task].Dimension > 2 ? off : null;
    }

    private static void DrawBests(Frame frame, SwarmLayers layers, RunSnapshot bests, int task)
    {
        Layers shown = frame.Options.Layers;
        foreach (int other in shown.HasFlag(Layers.OtherBests) ? frame.Coloured.Where(k => k != task) : [])
            layers.Landmark(Shape.Diamond, bests.Tasks[other].GlobalBest, 2, frame.Colour(other));
        if (shown.HasFlag(Layers.GlobalBest))
            layers.Landmark(Shape.Star, bests.Tasks[task].GlobalBest, 2.1f, frame.Colour(task));
    }
}
