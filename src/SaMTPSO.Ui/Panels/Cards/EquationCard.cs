using SaMTPSO.Rules;
using SaMTPSO.Ui.Drawing;
using SaMTPSO.Ui.Frames;
using SaMTPSO.Ui.Geometry;
using SaMTPSO.Ui.Maps;

namespace SaMTPSO.Ui.Panels.Cards;

/// <summary>The velocity equation of one move, in large type and in the colours of its arrows.</summary>
internal static class EquationCard
{
    private const float TallestRow = 150;
    private const string Missing = "not in this move";

    public static void Draw(Frame frame, Rect area)
    {
        frame.Canvas.Text("One move is the sum of", area.CutTop(34, 2), 21, frame.Theme.Ink, bold: true);
        if (ParticleMove.Picked(frame, new MapKey(0, frame.Options.Task)) is not { } move)
        {
            frame.Canvas.Text("There is no move to take apart here.", area.CutTop(34), 19, frame.Theme.Muted);
            return;
        }

        List<(VelocityTerm Term, Rgba Colour)> rows = [.. move.Terms.Zip(TermColours.Of(frame, move))];

        // A class should see what has gone where a transfer takes the place of the pull to a particle's own gbest.
        int transfer = rows.FindIndex(row => row.Term.Kind == TermKind.Transfer);
        if (transfer >= 0 && !move.IsUsers && !rows.Exists(row => ParticleMove.Plays(row.Term, TermKind.Social)))
        {
            var missing = new VelocityTerm(move.Leader is null ? TermKind.Social : TermKind.Neighbours, Missing, Missing, Step: []);
            rows.Insert(transfer, (missing, frame.Colour(frame.Options.Task)));
        }

        float height = Math.Min(TallestRow, area.Height / rows.Count);
        foreach ((VelocityTerm term, Rgba colour) in rows)
            DrawTerm(frame, area.CutTop(height).Inset(0, Math.Min(3, height / 20)), move, term, TermColours.Shade(frame, term, colour));
    }

    /// <summary>A term with no step is struck out.</summary>
    private static void DrawTerm(Frame frame, Rect row, ParticleMove move, VelocityTerm term, Rgba colour)
    {
        Canvas canvas = frame.Canvas;
        if (ParticleMove.Plays(term, frame.Options.Highlights.VelocityTerm))
        {
            canvas.Fill(row, frame.Theme.Ink, 8);
            canvas.Fill(row.Inset(2.5f), frame.Theme.Surface, 6);
        }

        Rect arrow = row.CutLeft(58, 6).Inset(9, 0);
        row = row.Inset(0, Math.Max(0, (row.Height - 52) / 2)) with { Width = row.Width - 6 };
        float shrink = Math.Min(1, row.Height / 44);
        Rect first = row.CutTop(row.Height * 0.54f);
        float width = canvas.Text(MeaningOf(frame, move, term), first, MathF.Floor(22 * shrink), colour, bold: true);
        canvas.Text(term.Formula, row, MathF.Floor(19 * shrink), colour);
        if (term.Step.Length == 0)
        {
            canvas.Fill(new Rect(first.X - 3, first.Centre.Y, width + 6, 2.5f), frame.Theme.Ink);
            return;
        }

        canvas.Line(arrow.Centre with { X = arrow.X }, arrow.Centre with { X = arrow.Right - 15 }, 6, colour);
        canvas.Arrowhead(arrow.Centre with { X = arrow.Right }, Vector2.UnitX, 18, colour);
    }

    private static string MeaningOf(Frame frame, ParticleMove move, VelocityTerm term) => term.Kind switch
    {
        TermKind.Inertia => TurnsBack(frame, move, term) ? "turn back" : "keep going",
        TermKind.Other => move.Terms.Count == 1 ? "the whole velocity" : "another term",
        _ => $"{(term.Repels ? "away from" : "towards")} {MoveArrows.TargetOf(frame, move, term.Kind)}",
    };

    private static bool TurnsBack(Frame frame, ParticleMove move, VelocityTerm inertia) =>
        frame.Before().Tasks[frame.Options.Task].Velocity(move.Particle).ToArray().Zip(inertia.Step, (old, kept) => old * kept).Sum() < 0;
}
