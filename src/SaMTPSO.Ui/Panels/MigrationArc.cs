using SaMTPSO.Ui.Actions;
using SaMTPSO.Ui.Drawing;
using SaMTPSO.Ui.Frames;
using SaMTPSO.Ui.Simulation;
using SaMTPSO.Ui.Widgets;

namespace SaMTPSO.Ui.Panels;

/// <summary>One link, from a source to a task, along a cubic curve. A click cuts it, and another mends it.</summary>
internal static class MigrationArc
{
    /// <summary>Below this share it is a hairline.</summary>
    public const float Faint = 0.015f;

    private const int Segments = 28;

    public static bool IsCut(Frame frame, int task, int source) => frame.Run().Tasks[task].Pool.IsBanned(source);

    /// <summary>Whether a lesson points at another.</summary>
    public static bool IsPassedOver(Frame frame, int task, int source) => frame.Options.Highlights.Arc is { } arc && arc != (source, task);

    public static Rgba ColourOf(Frame frame, int task, int source)
    {
        float faded = IsPassedOver(frame, task, source) ? 0.65f : Math.Max(0, 0.45f - (3 * frame.Migration.Share(task, source)));
        return frame.Colour(source).Mix(frame.Theme.Background, faded);
    }

    /// <summary><paramref name="widest"/> is the width at a share of a half, which is as much as one source usually gets.</summary>
    public static void Draw(Frame frame, int task, int source, ReadOnlySpan<Vector2> curve, float widest)
    {
        float share = frame.Migration.Share(task, source), width = Math.Min(1.4f, 2 * share) * widest;
        Span<Vector2> points = stackalloc Vector2[Segments + 1];
        Trace(curve, 1, points);
        OfferCut(frame, task, source, points, width);
        if (IsCut(frame, task, source))
        {
            frame.Canvas.Dashes(points, 2, frame.Colour(source));
            return;
        }

        if (share < Faint && frame.Stage is null)
        {
            frame.Canvas.Polyline(points, 1, frame.Theme.Line);
            return;
        }

        // The stroke stops where the arrowhead begins.
        Rgba colour = ColourOf(frame, task, source);
        float head = 7 + (0.8f * width), end = 1;
        while (end > 0.5f && Vector2.Distance(At(curve, end), curve[3]) < head - 1)
            end -= 0.004f;
        Trace(curve, end, points);
        frame.Canvas.Polyline(points, Math.Max(1.5f, MathF.Round(2 * width) / 2), colour);
        frame.Canvas.Arrowhead(curve[3], curve[3] - points[^1], head, colour, frame.Stage is null ? 0.72f : 0.9f);

        if (frame.Migration.Pulse(task, source) is { } pulse)
        {
            Vector2 place = At(curve, pulse * end);
            float radius = MathF.Round(5 + (0.35f * width));
            frame.Canvas.Mark(Shape.Disc, place, radius + 7, frame.Theme.Ink.Fade(0.25f));
            frame.Canvas.Mark(Shape.Star, place, radius + 5, frame.Theme.Ink);
        }
    }

    private static void OfferCut(Frame frame, int task, int source, ReadOnlySpan<Vector2> points, float width)
    {
        if (!frame.Run().Parameters.SourceRule.AllowsBans)
            return;

        // The widget is the piece of the curve that is under the pointer, or else its middle.
        Gui gui = frame.Gui;
        float reach = Math.Max(6, (width / 2) + 2);
        Vector2 nearest = points[Segments / 2];
        for (int i = 1; i < points.Length; i++)
        {
            Vector2 along = points[i] - points[i - 1];
            Vector2 foot = points[i - 1] + (along * Math.Clamp(Vector2.Dot(gui.Mouse - points[i - 1], along) / along.LengthSquared(), 0, 1));
            nearest = Vector2.Distance(foot, gui.Mouse) < reach ? foot : nearest;
        }

        var grip = Rect.Around(nearest, 2 * reach, 2 * reach);
        bool cut = IsCut(frame, task, source);
        if (gui.Hovers(grip))
            gui.Hint ??= Invariant($"Click to {(cut ? "mend" : "cut")} {source + 1} → {task + 1}");
        if (gui.Clicked(Invariant($"arc {source} {task}"), grip))
            frame.Post(new Intervene(new BanEdit(frame.Generation, task, source, !cut)));
    }

    private static void Trace(ReadOnlySpan<Vector2> curve, float end, Span<Vector2> points)
    {
        for (int i = 0; i <= Segments; i++)
            points[i] = At(curve, end * i / Segments);
    }

    private static Vector2 At(ReadOnlySpan<Vector2> curve, float t) =>
        ((1 - t) * (1 - t) * (((1 - t) * curve[0]) + (3 * t * curve[1]))) + (t * t * ((3 * (1 - t) * curve[2]) + (t * curve[3])));
}
