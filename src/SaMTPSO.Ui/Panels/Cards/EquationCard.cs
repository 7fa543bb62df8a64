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

    public static void Draw(Frame frame, Rect area)
    {
        frame.Canvas.Text("One move is the sum of", area.CutTop(34, 2), 21, frame.Theme.Ink, bold: true);
        if (ParticleMove.Picked(frame, new MapKey(0, frame.Options.Task)) is not { } move)
        {
            frame.Canvas.Text("There is no move to take apart here.", area.CutTop(34), 19, frame.Theme.Muted);
            return;
        }

        // A class should see what has gone where a transfer takes the place of the pull to a particle's own gbest.
        List<(TermKind Kind, string? Formula)> rows = [.. move.Terms.Select(term => (term.Kind, (string?)term.Formula))];
        int transfer = rows.FindIndex(row => row.Kind == TermKind.Transfer);
        if (transfer >= 0 && !rows.Exists(row => row.Kind == TermKind.Social))
            rows.Insert(transfer, (TermKind.Social, null));

        float height = Math.Min(TallestRow, area.Height / rows.Count);
        foreach ((TermKind kind, string? formula) in rows)
            DrawTerm(frame, area.CutTop(height).Inset(0, 3), move, kind, formula);
    }

    /// <summary>A term with no formula is struck out.</summary>
    private static void DrawTerm(Frame frame, Rect row, ParticleMove move, TermKind term, string? formula)
    {
        Canvas canvas = frame.Canvas;
        Rgba colour = MoveArrows.Shade(frame, move, term);
        if (frame.Options.Highlights.VelocityTerm == term)
        {
            canvas.Fill(row, frame.Theme.Ink, 8);
            canvas.Fill(row.Inset(2.5f), frame.Theme.Surface, 6);
        }

        Rect arrow = row.CutLeft(58, 6).Inset(9, 0);
        string meaning = term == TermKind.Inertia ? "keep going" : $"towards {MoveArrows.TargetOf(frame, move, term)}";
        row = row.Inset(0, Math.Max(0, (row.Height - 52) / 2)) with { Width = row.Width - 6 };
        Rect first = row.CutTop(row.Height * 0.54f);
        float width = canvas.Text(meaning, first, 22, colour, bold: true);
        canvas.Text(formula ?? "not in this move", row, 19, colour);
        if (formula is null)
        {
            canvas.Fill(new Rect(first.X - 3, first.Centre.Y, width + 6, 2.5f), frame.Theme.Ink);
            return;
        }

        canvas.Line(arrow.Centre with { X = arrow.X }, arrow.Centre with { X = arrow.Right - 15 }, 6, colour);
        canvas.Arrowhead(arrow.Centre with { X = arrow.Right }, Vector2.UnitX, 18, colour);
    }
}
