using SaMTPSO.Problems;
using SaMTPSO.Ui.Actions;
using SaMTPSO.Ui.Drawing;
using SaMTPSO.Ui.Frames;
using SaMTPSO.Ui.Geometry;
using SaMTPSO.Ui.Maps;
using SaMTPSO.Ui.Simulation;
using SaMTPSO.Ui.Views;

namespace SaMTPSO.Ui.Panels;

/// <summary>A task's landscape and swarm.</summary>
internal static class TaskMap
{
    /// <summary>Returns the part of the area that the axes' numbers leave to the map.</summary>
    public static Rect Draw(Frame frame, Rect area, int lane, int task)
    {
        if (area.Width < 8 || area.Height < 8)
            return area;
        if (ShowsArms(frame, task) && frame.Picked(lane, task) is null)
        {
            ArmPicture.Draw(frame, area, lane, task, (ArmObjective)frame.Problem.Tasks[task].Objective);
            frame.Canvas.Frame(area, 1, frame.Theme.Line);
            return area;
        }

        if (ShowsFit(frame, task) && frame.Picked(lane, task) is null)
            return new FitPicture(frame, lane, task, frame.Problem.Tasks[task].Curve!).Draw(area);

        var key = new MapKey(lane, task);
        var move = ParticleMove.Picked(frame, key);
        if (frame.Problem.Tasks[task].Parameters.Count > 0 && frame.Stage is null && area.Height >= 170)
            Coordinates.DrawBest(frame, area.CutTop(20, 3), lane, task);

        // The paper's own move is always taken apart on a flat map, as its lessons show it.
        bool needsFlat = move is { Parameters.MovesByRule: false };
        bool surface = frame.Options.Surface && HasLandscape(frame, task) && frame.Problem.Tasks[task].Dimension > 1 && !needsFlat;
        bool hasAxes = MapAxes.Fit(area);
        Rect inside = hasAxes ? MapAxes.Inside(area, surface) : area;
        var view = new Viewport(frame.Maps[key].Camera, inside, stretch: frame.ProjectionOf(key).Plane == PlaneKind.Coordinates);

        // While a move is taken apart, the bests are those that it was drawn to.
        RunSnapshot bests = move is not null && frame.Phase != Phase.Select ? frame.Before(lane) : frame.Bests(lane);
        frame.Canvas.Clip(inside);
        if (HasLandscape(frame, task))
            view = Ground.Draw(frame, view, key, through: bests.Tasks[task].GlobalBest, surface);

        var callouts = new Callouts(inside);
        bool singlesOut = move is not null || (frame.Options.Highlights.Particle is not null && task == frame.Options.Task);
        var layers = new SwarmLayers(frame, view, lane) { Opacity = singlesOut ? 0.3f : 1 };
        MapHighlights.DrawUnder(frame, view, key, callouts);

        // The ellipse goes over the dots, which would hide a thin one. In one dimension it would hide them.
        if (view.Camera.Basis.IsLine)
            DrawEllipse(frame, view, key, width: 1.6f * layers.Size, callouts);
        NeighbourLinks.DrawAll(frame, view, layers, key);

        // Trails and links together would be a thicket.
        int offScreen = DrawSwarm(frame, layers, view, key, trails: move is null && !NeighbourLinks.AreOnShow(frame, lane));
        NeighbourLinks.DrawBold(frame, view, layers, key, callouts);
        if (!view.Camera.Basis.IsLine)
            DrawEllipse(frame, view, key, width: 0.6f * layers.Size, callouts);
        double? optimumOff = DrawOptimum(frame, layers, view, frame.Run(lane), task);
        DrawBests(frame, layers, bests, task);
        if (move is not null)
            MoveArrows.Draw(frame, view, move, layers.PlaceOf(task, move.Particle), callouts);
        else
            MapHighlights.DrawOver(frame, view, layers, key, callouts);
        bool clicked = Grips.Offer(frame, view, layers, key);
        frame.Canvas.Clip(null);
        DescribeHovered(frame, layers, inside, key);

        if (view.Lift is not SurfaceLift)
            frame.Canvas.Frame(inside, 1, frame.Theme.Line);
        string? note = hasAxes ? MapAxes.Draw(frame, view, key, area, callouts) : null;
        MapCaptions.Draw(frame, view, key, offScreen, (hasAxes, note), optimumOff).ForEach(callouts.Avoid);
        callouts.Draw(frame);

        // A stray click must not put the debugger over a lesson.
        if ((view.Steer(frame, key, Invariant($"map {lane} {task}")) || clicked) && frame.Stage is null)
        {
            bool pickable = lane == 0 && !frame.Run(lane).Tasks[task].IsCloud;
            frame.Post(new SelectTask(task, pickable ? layers.Pick(task, frame.Gui.Mouse, 4 * layers.Size) : null));
        }

        return inside;
    }

    public static bool ShowsArms(Frame frame, int task) => frame.Problem.Tasks[task].Objective is ArmObjective && !frame.Options.ShowsSwarms;

    /// <summary>A fit has no picture in 3D, so asking for that shows its landscape.</summary>
    public static bool ShowsFit(Frame frame, int task) =>
        frame.Problem.Tasks[task] is { Curve.HasMeasurements: true, Objective.IsCheap: true }
        && frame.Options is { ShowsSwarms: false, Surface: false };

    private static bool HasLandscape(Frame frame, int task) =>
        frame.Options.Layers.HasFlag(Layers.Landscape) && frame.Problem.Tasks[task].IsCheap;

    /// <summary>Named parameters are worth reading, so the particle under the pointer tells its own.</summary>
    private static void DescribeHovered(Frame frame, SwarmLayers layers, Rect map, MapKey key)
    {
        OptimizationTask owner = frame.Problem.Tasks[key.Task];
        TaskSnapshot swarm = frame.Run(key.Lane).Tasks[key.Task];
        bool readable = owner.Parameters.Count > 0 && !swarm.IsCloud && frame.Options.Layers.HasFlag(Layers.Particles);
        if (!readable || !frame.Gui.Hovers(map) || frame.Gui.IsDragging)
            return;
        if (layers.Pick(key.Task, frame.Gui.Mouse, 2 * layers.Size) is not { } particle)
            return;

        string point = Coordinates.Wordings(owner, swarm.Map.Decode(swarm.Position(particle))).First();
        frame.Gui.Hint = swarm.IsOutside(particle)
            ? "outside the box, and not evaluated"
            : $"{point}   →   {Values.Precise(swarm.Values[particle], swarm.Violations[particle])}";
    }

    private static void DrawEllipse(Frame frame, Viewport view, MapKey key, float width, Callouts callouts) =>
        MapHighlights.NameEllipse(frame, view, EllipseLayer.Draw(frame, view, key, width, frame.Theme.Ink), callouts);

    /// <summary>Returns how many particles are off screen.</summary>
    private static int DrawSwarm(Frame frame, SwarmLayers layers, Viewport view, MapKey key, bool trails)
    {
        Layers shown = frame.Options.Layers;
        bool isCloud = frame.Run(key.Lane).Tasks[key.Task].IsCloud;
        if (shown.HasFlag(Layers.Trails) && !isCloud && trails && view.Lift is not CurveLift)
            layers.Trails(key.Task);
        if (shown.HasFlag(Layers.PersonalBests) && !isCloud && !frame.Run(key.Lane).Tasks[key.Task].IsSampled)
            layers.PersonalBests(key.Task);
        if (!shown.HasFlag(Layers.Particles))
            return 0;
        return isCloud && view.Lift is null ? layers.Cloud(key.Task, frame.Maps[key].Cloud) : layers.Particles(key.Task, TaskSnapshot.DetailLimit);
    }

    /// <summary>Returns how far it is off the slice, where it can be. A projection hides that, so a far one is only a ghost.</summary>
    private static double? DrawOptimum(Frame frame, SwarmLayers layers, Viewport view, RunSnapshot bests, int task)
    {
        if (!frame.Options.Layers.HasFlag(Layers.Optimum) || frame.Maps.OptimumBeside(bests, task) is not { } optimum)
            return null;

        double off = view.Camera.Basis.DistanceOff(optimum, bests.Tasks[task].GlobalBest);
        bool isGhost = off > 0.25 * view.Camera.Reach && !frame.Options.Highlights.Optimum;
        layers.Landmark(Shape.Cross, optimum, 3.2f, frame.Theme.Ink.Fade(isGhost ? 0.3f : 1));
        return frame.Problem.Tasks[task].Dimension > 2 ? off : null;
    }

    private static void DrawBests(Frame frame, SwarmLayers layers, RunSnapshot bests, int task)
    {
        Layers shown = frame.Options.Layers;
        bool isDeaf = frame.Stage is not null && bests.Tasks[task].Pool.InFocus;
        foreach (int other in shown.HasFlag(Layers.OtherBests) ? frame.Coloured.Where(k => k != task) : [])
            layers.Landmark(Shape.Diamond, bests.Tasks[other].GlobalBest, 2, frame.Colour(other).Fade(isDeaf ? 0.3f : 1));
        if (shown.HasFlag(Layers.GlobalBest))
            layers.Landmark(Shape.Star, bests.Tasks[task].GlobalBest, 2.1f, frame.Colour(task));
    }
}
