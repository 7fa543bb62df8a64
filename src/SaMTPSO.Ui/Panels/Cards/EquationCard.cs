using SaMTPSO.Ui.Drawing;
using SaMTPSO.Ui.Frames;
using SaMTPSO.Ui.Geometry;
using SaMTPSO.Ui.Maps;
using SaMTPSO.Ui.Views;

namespace SaMTPSO.Ui.Panels.Cards;

/// <summary>The velocity equation of one move, in large type and in the colours of its arrows.</summary>
internal static class EquationCard
{
    private const float TallestRow = 150;

    public static void Draw(Frame frame, Rect area)
    {
        frame.Canvas.Text("One move is the sum of", area.CutTop(34, 2), 21, frame.Theme.Ink, bold: true);
        if (ParticleMove.Picked(frame, new MapKey(0, frame.Options.Task)) is not { } move)
        {
            frame.Canvas.Text("There is no move to take apart here.", area.CutTop(34), 19, frame.Theme.Muted);
            return;
        }

        // S2 has no pull towards a particle's own gbest when it follows another, and a class should see what has gone.
        bool swapped = move.Targets[(int)Term.Social] is null && move.Targets[(int)Term.Transfer] is not null;
        bool IsListed(Term term) => term == Term.Inertia || swapped || move.Targets[(int)term] is not null;
        Term[] terms = [.. Enum.GetValues<Term>().Take(move.Targets.Length).Where(IsListed)];
        float height = Math.Min(TallestRow, area.Height / terms.Length);
        foreach (Term term in terms)
            DrawTerm(frame, area.CutTop(height).Inset(0, 3), move, term, dropped: swapped && term == Term.Social);
    }

    private static void DrawTerm(Frame frame, Rect row, ParticleMove move, Term term, bool dropped)
    {
        Canvas canvas = frame.Canvas;
        Rgba colour = MoveArrows.Shade(frame, move, (int)term);
        if (frame.Options.Highlights.Term == term)
        {
            canvas.Fill(row, frame.Theme.Ink, 8);
            canvas.Fill(row.Inset(2.5f), frame.Theme.Surface, 6);
        }

        Rect arrow = row.CutLeft(58, 6).Inset(9, 0);
        (string meaning, string formula) = Words(frame, move, term);
        row = row.Inset(0, Math.Max(0, (row.Height - 52) / 2)) with { Width = row.Width - 6 };
        Rect first = row.CutTop(row.Height * 0.54f);
        float width = canvas.Text(meaning, first, 22, colour, bold: true);
        canvas.Text(dropped ? "not in this move" : formula, row, 19, colour);
        if (dropped)
        {
            canvas.Fill(new Rect(first.X - 3, first.Centre.Y, width + 6, 2.5f), frame.Theme.Ink);
            return;
        }

        canvas.Line(arrow.Centre with { X = arrow.X }, arrow.Centre with { X = arrow.Right - 15 }, 6, colour);
        canvas.Arrowhead(arrow.Centre with { X = arrow.Right }, Vector2.UnitX, 18, colour);
    }

    private static (string Meaning, string Formula) Words(Frame frame, ParticleMove move, Term term)
    {
        string source = $"gbest{TaskNames.Subscript(move.Source + 1)}";
        string own = frame.TaskCount == 1 ? "gbest" : $"gbest{TaskNames.Subscript(frame.Options.Task + 1)}";
        return term switch
        {
            Term.Inertia => ("keep going", "w · v"),
            Term.Cognitive => ("towards its pbest", "c₁ · r₁ · (pbest − x)"),
            Term.Social => ($"towards {MoveArrows.TargetOf(frame, move, term)}", $"c₂ · r₂ · ({own} − x)"),
            _ => ($"towards {MoveArrows.TargetOf(frame, move, term)}", $"{(move.Terms.HasBothPulls ? "c₃ · r₃" : "c₂ · r₂")} · ({source} − x)"),
        };
    }
}
