using SaMTPSO.Analysis;
using SaMTPSO.Rules;
using SaMTPSO.Ui.Drawing;
using SaMTPSO.Ui.Frames;
using SaMTPSO.Ui.Maps;

namespace SaMTPSO.Ui.Debugger;

/// <summary>A move's terms, one under another in the colours of their arrows, each with its part and its length.</summary>
internal static class MoveEquation
{
    /// <summary>More terms than this stand closer, in smaller type.</summary>
    private const int FewTerms = 5;

    /// <summary>A term that does not fit on a line in this size of type is wrapped.</summary>
    private const float WrappedSize = 15;

    public static void Draw(Frame frame, ref Rect area, ParticleMove move, int task)
    {
        var ruler = Ruler.Of(frame, task);
        string unit = (ruler.Axes.Length > 2 ? Invariant($"length in all {ruler.Axes.Length} dimensions") : "length")
            + (ruler.IsOwn ? $"; the box is {Numbers.Short(ruler.UnitsInBox)} wide" : ", in box widths");
        frame.Canvas.Text(unit, area.CutTop(18), 13, frame.Theme.Muted, Align.Right);

        Rgba[] colours = TermColours.Of(frame, move);
        foreach ((int i, VelocityTerm term) in move.Terms.Index())
            DrawTerm(frame, ref area, move, i, colours[i], ruler.LengthOf(term.Step));
        if (move.Parameters.VelocityAccount(frame.Before().Tasks[task].Pool.Facts) is { } rule)
            RuleText.DrawReadings(frame, ref area, rule.Readings, size: 15, before: "with ");
        area.CutTop(12);
    }

    private static void DrawTerm(Frame frame, ref Rect area, ParticleMove move, int index, Rgba colour, double length)
    {
        (Canvas canvas, VelocityTerm term) = (frame.Canvas, move.Terms[index]);
        (float height, float size) = move.Terms.Count <= FewTerms ? (36, 19) : (27, 17);
        bool isSubtracted = index > 0 && term.Numbers.StartsWith('-');
        string text = isSubtracted ? term.Numbers[1..].TrimStart() : term.Numbers;

        Rect row = area with { Height = height };
        canvas.Text(index == 0 ? "v =" : isSubtracted ? "−" : "+", row.CutLeft(32, 8), 19, frame.Theme.Muted, Align.Right);
        canvas.Text(Numbers.Short(length), row.CutRight(62, 4), 15, frame.Theme.Muted, Align.Right);
        string name = move.Terms.Count == 1 && term.Kind == TermKind.Other ? "" : term.Name;
        canvas.Text(name, row.CutRight(move.Parameters.MovesByRule ? 82 : 74, 6), 15, colour);
        if (!move.IsUsers || canvas.Measure(text, WrappedSize, bold: true) <= row.Width)
        {
            canvas.Text(text, row, size, colour, bold: true);
        }
        else
        {
            float margin = (height - 20) / 2;
            Rect lines = row with { Y = row.Y + margin, Height = area.Height };
            height = canvas.Paragraph(RuleText.ForWrapping(text), lines, WrappedSize, colour) + (2 * margin);
        }

        area.CutTop(height);
    }
}
