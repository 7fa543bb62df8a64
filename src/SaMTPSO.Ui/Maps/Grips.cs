using SaMTPSO.Ui.Actions;
using SaMTPSO.Ui.Drawing;
using SaMTPSO.Ui.Frames;
using SaMTPSO.Ui.Geometry;
using SaMTPSO.Ui.Simulation;
using SaMTPSO.Ui.Views;
using SaMTPSO.Ui.Widgets;

namespace SaMTPSO.Ui.Maps;

/// <summary>Lets the pointer take hold of a map's optimum or one of its particles. Each move is an edit of the generation on show.</summary>
internal static class Grips
{
    private const float OptimumReach = 16, ParticleReach = 8;

    /// <summary>Returns whether one was clicked without a drag.</summary>
    public static bool Offer(Frame frame, Viewport view, SwarmLayers layers, MapKey key)
    {
        // A rival would go on with the old landscape, and the two could no longer be compared.
        bool allowed = key.Lane == 0 && frame.Spec is { Rival: null, IsCheap: true } && frame.Start.Definition.HasVelocities;
        return allowed && view.Lift is not SurfaceLift && (OfferOptimum(frame, view, key) | OfferParticle(frame, view, layers, key.Task));
    }

    private static bool OfferOptimum(Frame frame, Viewport view, MapKey key)
    {
        Gui gui = frame.Gui;
        if (!frame.Options.Layers.HasFlag(Layers.Optimum) || !frame.Maps.IsMovable(key.Task))
            return false;

        // Off screen, its arrowhead on the edge serves.
        double[] optimum = frame.Maps.OptimumBeside(frame.Run(), key.Task)!;
        Rect grip = Rect.Around(SwarmLayers.WhereShown(view, optimum), 2 * OptimumReach, 2 * OptimumReach).Intersect(view.Area);
        string id = Invariant($"optimum {key.Task}");
        if (!gui.Holds(id, grip) || !gui.Dragged)
        {
            if (gui.Hovers(grip) && !gui.IsDragging)
                gui.Hint = "Drag the optimum";
            return gui.Released(id) && !gui.Dragged;
        }

        // Deep in a zoom there would be nowhere to drag it to.
        if (frame.ProjectionOf(key).Plane == PlaneKind.Coordinates && frame.Options.Framing is null && !view.Camera.Manual)
            frame.Change(options => options with { Framing = Framing.Box(frame.Problem) });
        double[] place = Snapped(frame, view, key.Task, view.PointUnder(gui.Mouse, optimum));
        if (Vector2.Distance(view.ToScreen(place), view.ToScreen(optimum)) > 0.2f)
            frame.Post(new Intervene(new OptimumEdit(frame.Generation, key.Task, place)));
        return false;
    }

    /// <summary>No hand could put two optima in exactly the same place, so one that is near another's joins it.</summary>
    private static double[] Snapped(Frame frame, Viewport view, int task, double[] place)
    {
        IEnumerable<double[]> others = frame.Coloured
            .Where(other => other != task && frame.Problem.Dimension <= 2)
            .Select(other => frame.Maps.OptimumBeside(frame.Run(), other))
            .OfType<double[]>();
        double[] nearest = others.FirstOrDefault(other => Vector2.Distance(view.ToScreen(other), view.ToScreen(place)) < OptimumReach) ?? place;
        return Array.ConvertAll(nearest, unit => Math.Clamp(unit, 0, 1));
    }

    private static bool OfferParticle(Frame frame, Viewport view, SwarmLayers layers, int task)
    {
        Gui gui = frame.Gui;
        TaskSnapshot swarm = frame.Run().Tasks[task];
        if (swarm.IsCloud || !frame.Options.Layers.HasFlag(Layers.Particles))
            return false;

        int? under = gui.Hovers(view.Area) && !gui.IsDragging ? layers.Pick(task, gui.Mouse, ParticleReach) : null;
        if (under is not null && gui.JustPressed)
            gui.Grabbed = under.Value;
        if (under is not null && !frame.Options.Presenting)
            gui.Hint ??= "Drag it, or click to take its move apart";

        string id = Invariant($"particle of {task}");
        if (!gui.Holds(id, under is null ? default : view.Area) || !gui.Dragged || gui.Grabbed >= swarm.Count)
            return gui.Released(id) && !gui.Dragged;

        double[] place = view.PointUnder(gui.Mouse, swarm.Position(gui.Grabbed));
        frame.Canvas.Mark(Shape.Ring, gui.Mouse, 12, frame.Theme.Ink);
        if (Vector2.Distance(view.ToScreen(place), view.ToScreen(swarm.Position(gui.Grabbed))) > 0.2f)
            frame.Post(new Intervene(new ParticleEdit(frame.Generation, task, gui.Grabbed, place)));
        return false;
    }
}
