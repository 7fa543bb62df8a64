using SaMTPSO.Ui.Drawing;
using SaMTPSO.Ui.Frames;
using SaMTPSO.Ui.Geometry;
using SaMTPSO.Ui.Simulation;
using SaMTPSO.Ui.Views;

namespace SaMTPSO.Ui.Maps;

/// <summary>Marks and names, on a map, what a lesson's step points at.</summary>
internal static class MapHighlights
{
    /// <summary>What the swarm then lies on: the diagonal of the box, and the way that the optimum was last dragged.</summary>
    public static void DrawUnder(Frame frame, Viewport view, MapKey key, Callouts callouts)
    {
        if (frame.Options.Highlights.Optimum && key.Lane == 0 && Drags.Of(frame, key.Task).LastOrDefault() is { } drag)
            DrawDrag(frame, view.ToScreen(drag.From), view.ToScreen(drag.To), callouts);
        if (!frame.Options.Highlights.Diagonal)
            return;

        Vector2[] line = [.. Enumerable.Range(0, 41).Select(i => view.ToScreen([.. Enumerable.Repeat(i / 40.0, frame.Problem.Dimension)]))];
        frame.Canvas.Polyline(line, 7, frame.Theme.Background);
        frame.Canvas.Polyline(line, 3, frame.Theme.Ink);
        callouts.Avoid(line[10], line[30]);
        callouts.Add("the diagonal", line[22], 4, frame.Theme.Ink);
    }

    public static void DrawOver(Frame frame, Viewport view, SwarmLayers layers, MapKey key, Callouts callouts)
    {
        Highlights wanted = frame.Options.Highlights;
        RunSnapshot bests = frame.Bests(key.Lane);
        TaskSnapshot own = bests.Tasks[key.Task];
        float star = (2.1f * layers.Size) + 6;
        int inDetail = own.IsCloud ? 0 : Math.Min(own.Count, frame.Run(key.Lane).Tasks[key.Task].Count);
        if (wanted.Particle is { } particle && key.Task == frame.Options.Task && particle < inDetail)
            new ParticleHighlight(frame, view, key, particle, callouts).Draw(layers);
        else if (frame.Picked(key.Lane, key.Task) is { } picked && !frame.Start.Definition.HasVelocities)
            DrawPicked(frame, layers.PlaceOf(key.Task, picked));
        if (frame.Options.Layers.HasFlag(Layers.GlobalBest))
            callouts.Avoid(Rect.Around(view.ToScreen(own.GlobalBest), 1.4f * star, 1.4f * star));

        if (wanted.GlobalBest)
            callouts.Add("gbest", view.ToScreen(own.GlobalBest), star, frame.Colour(key.Task));
        if (wanted.Optimum && frame.Maps.OptimumBeside(frame.Run(key.Lane), key.Task) is { } optimum)
            callouts.Add("optimum", view.ToScreen(optimum), star, frame.Theme.Ink);
        if (wanted.GlobalBest || wanted.Optimum || wanted.Ellipse)
            AvoidParticles(frame, layers, key, callouts);
        foreach (int other in wanted.OtherBests ? frame.Coloured.Where(task => task != key.Task) : [])
        {
            layers.Landmark(Shape.Diamond, bests.Tasks[other].GlobalBest, 2.6f, frame.Colour(other));
            callouts.Add(Invariant($"task {other + 1}'s gbest"), view.ToScreen(bests.Tasks[other].GlobalBest), star, frame.Colour(other));
        }
    }

    public static void NameEllipse(Frame frame, Viewport view, Vector2[][] lines, Callouts callouts)
    {
        if (!frame.Options.Highlights.Ellipse)
            return;

        // Its lowest point in view has free ground below it.
        Vector2[] points = [.. lines.SelectMany(line => line).Where(view.Area.Inset(4).Contains)];
        if (points.Length > 0)
            callouts.Add("next samples", points.MaxBy(point => point.Y), 4, frame.Theme.Ink);
        foreach (Vector2 point in points)
            callouts.Spare(point);
    }

    public static void DrawPersonalBest(Frame frame, Vector2 place, Callouts callouts)
    {
        frame.Canvas.Mark(Shape.Disc, place, 13, frame.Theme.Background);
        frame.Canvas.Mark(Shape.Ring, place, 11, frame.Theme.Ink);
        callouts.Add("its pbest", place, 13, frame.Theme.Ink);
    }

    /// <summary>The dot that the debugger describes, where there are no arrows to show which it is.</summary>
    private static void DrawPicked(Frame frame, Vector2 place)
    {
        frame.Canvas.Mark(Shape.Ring, place, 17, frame.Theme.Background);
        frame.Canvas.Mark(Shape.Ring, place, 15, frame.Theme.Ink);
    }

    /// <summary>Only at rest, or the names would dart about.</summary>
    private static void AvoidParticles(Frame frame, SwarmLayers layers, MapKey key, Callouts callouts)
    {
        TaskSnapshot swarm = frame.Run(key.Lane).Tasks[key.Task];
        if (!frame.Playback.IsStill || swarm.IsCloud || !frame.Options.Layers.HasFlag(Layers.Particles))
            return;
        for (int i = 0; i < swarm.Count; i++)
            callouts.Spare(layers.PlaceOf(key.Task, i));
    }

    private static void DrawDrag(Frame frame, Vector2 from, Vector2 to, Callouts callouts)
    {
        const float Clearance = 26;
        if (Vector2.Distance(from, to) < 2 * Clearance)
            return;

        frame.Canvas.Mark(Shape.Ring, from, 10, frame.Theme.Ink);
        Arrow.Draw(frame, from, to - (Vector2.Normalize(to - from) * Clearance), Arrow.Thin, frame.Theme.Ink);
        callouts.Avoid(from, to);
        callouts.Add("was here", from, 10, frame.Theme.Muted);
    }
}
