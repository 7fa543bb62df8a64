using SaMTPSO.Rules;
using SaMTPSO.Ui.Drawing;
using SaMTPSO.Ui.Frames;
using SaMTPSO.Ui.Geometry;
using SaMTPSO.Ui.Simulation;
using SaMTPSO.Ui.Views;

namespace SaMTPSO.Ui.Maps;

/// <summary>
/// Links each particle to its neighbours. Neighbours go by index and may be anywhere, so all links at full strength would
/// be a tangle. A link therefore fades with its length, and only one particle's are bold.
/// </summary>
internal static class NeighbourLinks
{
    /// <summary>In a larger swarm, only the bold ones are drawn.</summary>
    private const int MostLinked = 200;

    /// <summary>A link of this share of the map's side is half as strong as a short one.</summary>
    private const float HalfLength = 0.3f;

    /// <summary>On a lower map, the neighbours' numbers would hide the arrows.</summary>
    private const float RoomForNames = 300;

    public static bool AreOnShow(Frame frame, int lane) => frame.Options.Layers.HasFlag(Layers.Neighbours) && CanBeDrawn(frame, lane);

    public static bool CanBeDrawn(Frame frame, int lane) =>
        frame.Run(lane).Topology is not null && frame.Options.Layers.HasFlag(Layers.Particles);

    public static int[] NeighboursOf(Topology topology, int particle) =>
        [.. topology.Around(particle, new int[Topology.MostNeighbours]).ToArray().Where(other => other != particle).Distinct().Order()];

    /// <summary>All of a swarm's links, to go under its particles.</summary>
    public static void DrawAll(Frame frame, Viewport view, SwarmLayers layers, MapKey key)
    {
        TaskSnapshot swarm = frame.Run(key.Lane).Tasks[key.Task];
        if (!AreOnShow(frame, key.Lane) || swarm.Count > MostLinked)
            return;

        Topology topology = frame.Run(key.Lane).Topology!.Value;
        Vector2[] places = [.. Enumerable.Range(0, swarm.Count).Select(i => layers.PlaceOf(key.Task, i))];
        (int, int)[] links =
            [.. Enumerable.Range(0, swarm.Count).SelectMany(i => NeighboursOf(topology, i).Where(j => j > i), (i, j) => (i, j))];
        float half = HalfLength * Math.Min(view.Area.Width, view.Area.Height);
        float strength = layers.Opacity * Math.Min(0.8f, 0.6f * MathF.Sqrt(50f / Math.Max(1, links.Length)));
        foreach ((int i, int j) in links)
        {
            float length = Vector2.Distance(places[i], places[j]) / half;
            if (view.Area.Contains(places[i]) && view.Area.Contains(places[j]))
                frame.Canvas.Line(places[i], places[j], 0.34f * layers.Size, frame.Theme.Ink.Fade(strength / (1 + (length * length))));
        }
    }

    /// <summary>The links of the particle that is picked, pointed at or under the pointer, or else of the one with the best pbest.</summary>
    public static void DrawBold(Frame frame, Viewport view, SwarmLayers layers, MapKey key, Callouts callouts)
    {
        if (!AreOnShow(frame, key.Lane))
            return;

        int? picked = frame.Picked(key.Lane, key.Task);
        int particle = picked ?? PointedAt(frame, view, layers, key) ?? BestOf(frame.Bests(key.Lane).Tasks[key.Task]);
        (Canvas canvas, Theme theme, Vector2 middle) = (frame.Canvas, frame.Theme, layers.PlaceOf(key.Task, particle));

        // Arrows are bolder still, so beside them a link is thinner.
        float width = picked is null ? 0.62f * layers.Size : 2;
        int[] neighbours = NeighboursOf(frame.Run(key.Lane).Topology!.Value, particle);
        foreach (Vector2 end in neighbours.Select(other => layers.PlaceOf(key.Task, other)))
        {
            // A place beside a surface has no height to draw to.
            if (view.Lift is not null && !(view.Area.Contains(middle) && view.Area.Contains(end)))
                continue;

            canvas.Line(middle, end, width + 3, theme.Background);
            canvas.Line(middle, end, width, theme.Ink);
        }

        foreach (int linked in neighbours.Append(particle))
        {
            Vector2 place = layers.PlaceOf(key.Task, linked);
            if (!view.Area.Contains(place))
                continue;

            canvas.Mark(Shape.Disc, place, 1.6f * layers.Size, theme.Ink);
            canvas.Mark(Shape.Disc, place, 1.1f * layers.Size, frame.Colour(frame.Run(key.Lane).Tasks[key.Task].Sources[linked]));
            if (picked is not null && linked != particle && view.Area.Height >= RoomForNames)
                callouts.Add(frame.Stage is null ? Invariant($"{linked + 1}") : "a neighbour", place, 1.6f * layers.Size, theme.Ink);
        }
    }

    private static int? PointedAt(Frame frame, Viewport view, SwarmLayers layers, MapKey key)
    {
        if (frame.Options.Highlights.Particle is { } particle && key.Task == frame.Options.Task)
            return Math.Min(particle, frame.Run(key.Lane).Tasks[key.Task].Count - 1);
        return frame.Gui.Hovers(view.Area) ? layers.Pick(key.Task, frame.Gui.Mouse, 3 * layers.Size) : null;
    }

    private static int BestOf(TaskSnapshot swarm) =>
        Enumerable.Range(0, swarm.Count).FirstOrDefault(i => swarm.Best(i).SequenceEqual(swarm.GlobalBest));
}
