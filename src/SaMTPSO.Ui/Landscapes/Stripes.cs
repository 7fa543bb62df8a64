using System.Runtime.CompilerServices;
using SaMTPSO.Simd;
using SaMTPSO.Ui.Drawing;

namespace SaMTPSO.Ui.Landscapes;

/// <summary>
/// The look of what is infeasible: red stripes that let the ground show, a red edge, and a line of ink where an
/// equality holds.
/// </summary>
internal static class Stripes
{
    /// <summary>In logical units.</summary>
    public const float Period = 14;

    private const float StripeWidth = 4, EdgeWidth = 2.6f, Wash = 0.16f, Stripe = 0.3f, EqualityOpacity = 0.65f;

    /// <summary>Over one row of a flat map's picture.</summary>
    [MethodImpl(Jit.Hot)]
    public static void PaintLine(Feasibility feasibility, int columns, Slice slice, int y, Span<Rgba> line)
    {
        (int width, int height) = slice.Pixels;
        float cell = (float)width / (columns - 1) / slice.Density;
        for (int x = 0; x < width; x++)
        {
            (float outside, float fromEquality) = feasibility.At(new Vector2((x + 0.5f) / width, (y + 0.5f) / height));
            float diagonal = (x + height - y) / slice.Density;
            line[x] = Rgba.Of(Over(line[x].Channels, slice.Theme, outside * cell, fromEquality * cell, diagonal));
        }
    }

    /// <summary>
    /// The ground's colour at a place, whose distances are in logical units. The diagonal runs across the stripes.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public static Vector3 Over(Vector3 ground, Theme theme, float outside, float fromEquality, float diagonal)
    {
        float phase = diagonal - (Period * MathF.Floor(diagonal / Period));
        float shade = outside > 0 ? Wash + (Stripe * Cover(phase - (Period / 2), StripeWidth)) : 0;
        var shaded = Vector3.Lerp(ground, theme.Infeasible.Channels, shade);
        var edged = Vector3.Lerp(shaded, theme.Infeasible.Channels, Cover(outside, EdgeWidth));
        return Vector3.Lerp(edged, theme.Ink.Channels, EqualityOpacity * Cover(fromEquality, EdgeWidth));
    }

    /// <summary>Behind a curve, whose places from 0 to 1 run across the area.</summary>
    public static void Draw(Canvas canvas, Theme theme, Rect area, Feasibility feasibility)
    {
        foreach ((float from, float to) in feasibility.InfeasibleStretches())
        {
            Fill(canvas, theme, area with { X = area.X + (from * area.Width), Width = (to - from) * area.Width });
            if (from > 0)
                Upright(from, theme.Infeasible);
            if (to < 1)
                Upright(to, theme.Infeasible);
        }

        foreach (float place in feasibility.Equalities())
            Upright(place, theme.Ink);

        void Upright(float place, Rgba colour) =>
            canvas.Fill(area with { X = area.X + (place * area.Width) - (EdgeWidth / 2), Width = EdgeWidth }, colour);
    }

    public static void Fill(Canvas canvas, Theme theme, Rect area, float period = Period)
    {
        canvas.Fill(area, theme.Infeasible.Fade(Wash));
        for (float top = area.X - area.Height + (period / 2); top < area.Right; top += period)
        {
            // The part of the line from (top, Y) down to the right that is inside.
            float start = Math.Max(0, area.X - top), end = Math.Min(area.Height, area.Right - top);
            if (end > start)
                canvas.Line(new(top + start, area.Y + start), new(top + end, area.Y + end), period / 5, theme.Infeasible.Fade(0.4f));
        }
    }

    /// <summary>How much of a pixel a line covers, from this far off its middle.</summary>
    [MethodImpl(Jit.Inline)]
    private static float Cover(float distance, float width) => float.ClampNative(((width + 1) / 2) - Math.Abs(distance), 0, 1);
}
