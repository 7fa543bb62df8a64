using SaMTPSO.Rules;
using SaMTPSO.Ui.Drawing;
using SaMTPSO.Ui.Frames;
using SaMTPSO.Ui.Views;

namespace SaMTPSO.Ui.Maps;

/// <summary>A move's terms as arrows laid head to tail, from where the particle was to where they take it.</summary>
internal static class MoveArrows
{
    /// <summary>A pull wears the colour of what it pulls towards: a pbest's ring, or a task's gbest.</summary>
    public static Rgba Colour(Frame frame, ParticleMove move, TermKind term) => term switch
    {
        TermKind.Inertia => frame.Theme.Muted,
        TermKind.Cognitive => frame.Theme.Ink,
        TermKind.Social => frame.Colour(frame.Options.Task),
        _ => frame.Colour(move.Source),
    };

    /// <summary>Its colour, fainter while a lesson points at another term.</summary>
    public static Rgba Shade(Frame frame, ParticleMove move, TermKind term) =>
        Colour(frame, move, term).Mix(frame.Theme.Background, frame.Options.Highlights.Passes(term) ? 0.25f : 0);

    /// <summary>The name of what a term pulls towards.</summary>
    public static string TargetOf(Frame frame, ParticleMove move, TermKind term) => term switch
    {
        TermKind.Cognitive => "its pbest",
        TermKind.Social => frame.TaskCount == 1 ? "gbest" : "own gbest",
        _ => Invariant($"task {move.Source + 1}'s gbest"),
    };

    public static void Draw(Frame frame, Viewport view, ParticleMove move, Vector2 particle, Callouts callouts)
    {
        Canvas canvas = frame.Canvas;
        Vector2[] corners = [.. move.Corners.Select(corner => view.ToScreen(corner))];
        if (frame.Phase != Phase.Choose)
            DrawTargets(frame, view, move, corners[0], callouts);

        // A lesson builds a move up, as far as the term that it points at.
        TermKind? pointed = frame.Options.Highlights.VelocityTerm;
        VelocityTerm[] terms = [.. move.Terms.TakeWhile(term => pointed is null || term.Kind <= pointed)];
        bool isWhole = terms.Length == move.Terms.Count;
        canvas.Mark(Shape.Disc, corners[0], 7, frame.Theme.Background);
        canvas.Mark(Shape.Disc, corners[0], 5, frame.Theme.Muted);
        canvas.Mark(Shape.Disc, isWhole ? particle : corners[0], 11, frame.Theme.Ink);
        canvas.Mark(Shape.Disc, isWhole ? particle : corners[0], 8.5f, frame.Colour(move.Source));
        if (frame.Phase == Phase.Choose)
            return;

        if (move.LeftTheBox && isWhole)
            canvas.Line(corners[^1], particle, 1.5f, frame.Theme.Muted);
        float width = frame.Stage is null || pointed is not null ? Arrow.Thin : Arrow.Bold;
        foreach ((int i, VelocityTerm term) in terms.Index())
        {
            Arrow.Draw(frame, corners[i], corners[i + 1], width, Shade(frame, move, term.Kind));
            callouts.Avoid(corners[i], corners[i + 1]);
        }

        // In the chain a pull seems to miss its target, so the one pointed at is also drawn from where it is felt.
        if (terms is [.., var felt] && felt.Kind == pointed)
        {
            Vector2 tip = corners[0] + corners[terms.Length] - corners[terms.Length - 1];
            Arrow.Draw(frame, corners[0], tip, Arrow.Bold, Colour(frame, move, felt.Kind));
            callouts.Avoid(corners[0], tip);
        }

        if (frame.Stage is null)
            return;
        callouts.Add("from", corners[0], isWhole ? 7 : 12, frame.Theme.Muted);
        if (isWhole)
            callouts.Add("to", particle, 12, frame.Theme.Muted);
    }

    /// <summary>Each pull is measured from where the particle was, so a dashed line goes from there to its target.</summary>
    private static void DrawTargets(Frame frame, Viewport view, ParticleMove move, Vector2 start, Callouts callouts)
    {
        foreach (VelocityTerm pull in move.Terms)
        {
            (TermKind term, double[]? target) = (pull.Kind, pull.Target);
            bool isRepeat = term == TermKind.Transfer && move.Source == frame.Options.Task;
            if (target is null || isRepeat || frame.Options.Highlights.Passes(term))
                continue;

            Vector2 place = view.ToScreen(target);
            Rgba colour = Colour(frame, move, term);
            if (view.Area.Contains(place) && view.Area.Contains(start))
                frame.Canvas.Dashes([start, place], 2, colour);
            if (term == TermKind.Cognitive)
                MapHighlights.DrawPersonalBest(frame, place, callouts);
            else
                callouts.Add(TargetOf(frame, move, term), place, 18, colour);
        }
    }
}
