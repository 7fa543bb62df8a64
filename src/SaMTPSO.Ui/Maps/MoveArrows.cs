using SaMTPSO.Rules;
using SaMTPSO.Ui.Drawing;
using SaMTPSO.Ui.Frames;
using SaMTPSO.Ui.Views;

namespace SaMTPSO.Ui.Maps;

/// <summary>A move's terms as arrows laid head to tail, from where the particle was to where they take it.</summary>
internal static class MoveArrows
{
    /// <summary>The name of what a term pulls towards.</summary>
    public static string TargetOf(Frame frame, ParticleMove move, TermKind term) => term switch
    {
        TermKind.Cognitive => "its pbest",
        TermKind.Social => frame.TaskCount == 1 ? "gbest" : "own gbest",
        TermKind.Neighbours => "lbest",
        _ => Invariant($"task {move.Source + 1}'s gbest"),
    };

    public static void Draw(Frame frame, Viewport view, ParticleMove move, Vector2 particle, Callouts callouts)
    {
        Canvas canvas = frame.Canvas;
        Vector2[] corners = [.. move.Corners.Select(corner => view.ToScreen(corner))];
        Rgba[] colours = TermColours.Of(frame, move);
        if (frame.Phase != Phase.Choose)
            DrawTargets(frame, view, move, colours, callouts);

        // A lesson builds a move up, as far as the term that it points at.
        TermKind? pointed = frame.Options.Highlights.VelocityTerm;
        VelocityTerm[] terms = [.. move.Terms.Take(TermsUpTo(move, pointed))];
        bool isWhole = terms.Length == move.Terms.Count;
        canvas.Mark(Shape.Disc, corners[0], 7, frame.Theme.Background);
        canvas.Mark(Shape.Disc, corners[0], 5, frame.Theme.Muted);
        canvas.Mark(Shape.Disc, isWhole ? particle : corners[0], 11, frame.Theme.Ink);
        canvas.Mark(Shape.Disc, isWhole ? particle : corners[0], 8.5f, frame.Colour(move.Source));
        if (frame.Phase == Phase.Choose)
            return;

        if (isWhole)
            DrawCorrections(frame, view, move, particle, callouts);
        float width = frame.Stage is null || pointed is not null ? Arrow.Thin : Arrow.Bold;
        foreach ((int i, VelocityTerm term) in terms.Index())
        {
            Arrow.Draw(frame, corners[i], corners[i + 1], width, TermColours.Shade(frame, term, colours[i]));
            callouts.Avoid(corners[i], corners[i + 1]);
        }

        // In the chain a pull seems to miss its target, so the one pointed at is also drawn from where it is felt.
        if (terms is [.., var felt] && ParticleMove.Plays(felt, pointed))
        {
            Vector2 tip = corners[0] + corners[terms.Length] - corners[terms.Length - 1];
            Arrow.Draw(frame, corners[0], tip, Arrow.Bold, colours[terms.Length - 1]);
            callouts.Avoid(corners[0], tip);
        }

        if (frame.Stage is null)
            return;
        callouts.Add("from", corners[0], isWhole ? 7 : 12, frame.Theme.Muted);
        if (isWhole)
            callouts.Add("to", particle, 12, frame.Theme.Muted);
    }

    /// <summary>How many terms there are up to the last that plays a part or, if none does, that come before it in the paper.</summary>
    private static int TermsUpTo(ParticleMove move, TermKind? part)
    {
        int last = move.Terms.ToList().FindLastIndex(term => ParticleMove.Plays(term, part));
        if (last >= 0)
            return last + 1;
        return part is null || move.IsUsers ? move.Terms.Count : move.Terms.Count(term => term.Kind < part || term.Kind == TermKind.Neighbours);
    }

    /// <summary>From the end of the arrows to where v-max, and then the boundary rule, put the particle.</summary>
    private static void DrawCorrections(Frame frame, Viewport view, ParticleMove move, Vector2 particle, Callouts callouts)
    {
        Vector2 summed = view.ToScreen(move.Corners[^1]), reached = view.ToScreen(move.Reached);
        if (move.LeftTheBox)
            frame.Canvas.Line(reached, particle, 1.5f, frame.Theme.Muted);
        if (Vector2.Distance(summed, reached) < 1)
            return;

        frame.Canvas.Dashes([summed, reached], 2, frame.Theme.Muted);
        callouts.Add("cut by v-max", reached, 12, frame.Theme.Muted);
    }

    /// <summary>Each pull is measured from where the particle was, so a dashed line goes from there to its target.</summary>
    private static void DrawTargets(Frame frame, Viewport view, ParticleMove move, Rgba[] colours, Callouts callouts)
    {
        Vector2 start = view.ToScreen(move.Corners[0]);
        HashSet<string> named = [];
        foreach ((VelocityTerm pull, Rgba colour) in move.Terms.Zip(colours))
        {
            bool isOwn = pull.Kind == TermKind.Transfer && move.Source == frame.Options.Task;
            bool isRepeat = isOwn && move.Terms.Any(term => term.Kind == TermKind.Social);
            string name = TargetOf(frame, move, isOwn ? TermKind.Social : pull.Kind);
            if (pull.Target is null || isRepeat || TermColours.IsPassedOver(frame, pull) || !named.Add(name))
                continue;

            Vector2 place = view.ToScreen(pull.Target);
            if (view.Area.Contains(place) && view.Area.Contains(start))
                frame.Canvas.Dashes([start, place], 2, colour);
            if (pull.Kind == TermKind.Neighbours)
                frame.Canvas.Mark(Shape.Ring, place, 17, colour);
            if (pull.Kind == TermKind.Cognitive)
                MapHighlights.DrawPersonalBest(frame, place, callouts);
            else
                callouts.Add(name, place, 18, colour);
        }
    }
}
