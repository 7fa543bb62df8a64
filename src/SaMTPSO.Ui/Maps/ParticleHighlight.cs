using SaMTPSO.Ui.Drawing;
using SaMTPSO.Ui.Frames;
using SaMTPSO.Ui.Geometry;
using SaMTPSO.Ui.Simulation;
using SaMTPSO.Ui.Views;

namespace SaMTPSO.Ui.Maps;

/// <summary>One particle that a lesson points at: with the way to its pbest if those are shown, and else with its last move.</summary>
internal sealed class ParticleHighlight(Frame frame, Viewport view, MapKey key, int particle, Callouts callouts)
{
    private const float Radius = 12;

    private TaskSnapshot Swarm => frame.Run(key.Lane).Tasks[key.Task];

    private Rgba Colour => frame.Colour(Swarm.Sources[particle]);

    public void Draw(SwarmLayers layers)
    {
        Vector2 place = layers.PlaceOf(key.Task, particle);
        ParticleMove? move = ParticleMove.Of(frame.Previous?.Run(key.Lane), frame.Run(key.Lane), key.Task, particle);
        string own = Swarm.IsSampled ? "a sample" : "a particle";
        string name = Swarm.Sources[particle] == key.Task ? own : Invariant($"picked task {Swarm.Sources[particle] + 1}");
        if (frame.Options.Layers.HasFlag(Layers.PersonalBests) && !Swarm.IsSampled)
        {
            DrawPersonalBest(place);
        }
        else if (move is { LeftTheBox: true })
        {
            DrawOvershoot(view.ToScreen(move.Corners[0]), view.ToScreen(move.Reached), place);
            name = "is put back here";
        }
        else if (move is not null)
        {
            DrawMove(view.ToScreen(move.Corners[0]), place);
        }

        if (Swarm.Improvement?.Particle == particle && frame.Playback.Progress == 1 && move is { LeftTheBox: false })
        {
            layers.Landmark(Shape.Star, Swarm.GlobalBest, 2.6f, frame.Colour(key.Task));
            callouts.Add(Invariant($"task {key.Task + 1}'s new gbest"), place, Radius + 8, frame.Colour(key.Task));
            return;
        }

        frame.Canvas.Mark(Shape.Disc, place, Radius, frame.Theme.Ink);
        frame.Canvas.Mark(Shape.Disc, place, Radius - 3, Colour);
        callouts.Add(name, place, Radius + 1, Colour);
    }

    private void DrawPersonalBest(Vector2 place)
    {
        Vector2 best = view.ToScreen(frame.Bests(key.Lane).Tasks[key.Task].Best(particle));
        if (Vector2.Distance(place, best) <= 1)
            return;

        frame.Canvas.Dashes([place, best], 2.5f, frame.Theme.Ink);
        callouts.Avoid(place, best);
        MapHighlights.DrawPersonalBest(frame, best, callouts);
    }

    private void DrawMove(Vector2 from, Vector2 to)
    {
        if (Vector2.Distance(from, to) < 3 * Radius)
            return;

        Arrow.Draw(frame, from, to - (Vector2.Normalize(to - from) * (Radius + 8)), Arrow.Bold, Colour);
        frame.Canvas.Mark(Shape.Disc, from, 8, Colour);
        callouts.Avoid(from, to);
        callouts.Add("from", from, 8, frame.Theme.Muted);
    }

    private void DrawOvershoot(Vector2 from, Vector2 outside, Vector2 back)
    {
        frame.Canvas.Dashes([Vector2.Clamp(outside, back - new Vector2(2_000), back + new Vector2(2_000)), back], 3, frame.Theme.Ink);
        frame.Canvas.Mark(Shape.Ring, outside, Radius, frame.Theme.Ink);
        callouts.Avoid(outside, back);
        callouts.Add("outside", outside, Radius + 1, frame.Theme.Ink);
        DrawMove(from, outside);
    }
}
