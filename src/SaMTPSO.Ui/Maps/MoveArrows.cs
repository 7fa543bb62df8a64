using SaMTPSO.Ui.Drawing;
using SaMTPSO.Ui.Frames;
using SaMTPSO.Ui.Views;

namespace SaMTPSO.Ui.Maps;

/// <summary>A move's terms as arrows laid head to tail, from where the particle was to where they take it.</summary>
internal static class MoveArrows
{
    /// <summary>A pull wears the colour of what it pulls towards: a pbest's ring, or a task's gbest.</summary>
    public static Rgba Colour(Frame frame, ParticleMove move, int term) => (Term)term switch
    {
        Term.Inertia => frame.Theme.Muted,
        Term.Cognitive => frame.Theme.Ink,
        Term.Social => frame.Colour(frame.Options.Task),
        _ => frame.Colour(move.Source),
    };

    /// <summary>Its colour, fainter while a lesson points at another term.</summary>
    public static Rgba Shade(Frame frame, ParticleMove move, int term) =>
        Colour(frame, move, term).Mix(frame.Theme.Background, frame.Options.Highlights.Passes(term) ? 0.25f : 0);

    /// <summary>The name of the gbest that a term pulls towards.</summary>
    public static string TargetOf(Frame frame, ParticleMove move, Term term) => term switch
    {
        Term.Social => frame.TaskCount == 1 ? "gbest" : "own gbest",
        _ => Invariant($"task {move.Source + 1}'s gbest"),
    };

    public static void Draw(Frame frame, Viewport view, ParticleMove move, Vector2 particle, Callouts callouts)
    {
        Canvas canvas = frame.Canvas;
        Vector2[] corners = [.. move.Corners.Select(corner => view.ToScreen(corner))];
        if (frame.Phase != Phase.Choose)
            DrawTargets(frame, view, move, corners[0], callouts);

        // A lesson builds a move up, as far as the term that it points at.
        int? pointed = frame.Options.Highlights.Term is { } last and <= Term.Transfer ? (int)last : null;
        int terms = pointed + 1 ?? move.Targets.Length;
        bool isWhole = move.Targets.Skip(terms).All(target => target is null);
        canvas.Mark(Shape.Disc, corners[0], 7, frame.Theme.Background);
        canvas.Mark(Shape.Disc, corners[0], 5, frame.Theme.Muted);
        canvas.Mark(Shape.Disc, isWhole ? particle : corners[0], 11, frame.Theme.Ink);
        canvas.Mark(Shape.Disc, isWhole ? particle : corners[0], 8.5f, frame.Colour(move.Source));
        if (frame.Phase == Phase.Choose)
            return;

        if (move.LeftTheBox && isWhole)
            canvas.Line(corners[^1], particle, 1.5f, frame.Theme.Muted);
        for (int term = 0; term < terms; term++)
        {
            Rgba colour = Shade(frame, move, term);
            Arrow.Draw(frame, corners[term], corners[term + 1], frame.Stage is null || pointed is not null ? Arrow.Thin : Arrow.Bold, colour);
            callouts.Avoid(corners[term], corners[term + 1]);
        }

        // In the chain a pull seems to miss its target, so the one pointed at is also drawn from where it is felt.
        if (pointed is { } felt)
        {
            Vector2 tip = corners[0] + corners[felt + 1] - corners[felt];
            Arrow.Draw(frame, corners[0], tip, Arrow.Bold, Colour(frame, move, felt));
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
        foreach ((int term, double[]? target) in move.Targets.Index())
        {
            bool isRepeat = (Term)term == Term.Transfer && move.Source == frame.Options.Task;
            if (target is null || isRepeat || frame.Options.Highlights.Passes(term))
                continue;

            Vector2 place = view.ToScreen(target);
            Rgba colour = Colour(frame, move, term);
            if (view.Area.Contains(place) && view.Area.Contains(start))
                frame.Canvas.Dashes([start, place], 2, colour);
            if ((Term)term == Term.Cognitive)
                MapHighlights.DrawPersonalBest(frame, place, callouts);
            else
                callouts.Add(TargetOf(frame, move, (Term)term), place, 18, colour);
        }
    }
}
