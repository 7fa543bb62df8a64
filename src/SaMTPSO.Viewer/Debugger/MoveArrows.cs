using SaMTPSO.Viewer.Drawing;
using SaMTPSO.Viewer.Frames;
using SaMTPSO.Viewer.Maps;

namespace SaMTPSO.Viewer.Debugger;

/// <summary>A move's terms as arrows laid head to tail, from where the particle was to where they take it.</summary>
internal static class MoveArrows
{
    /// <summary>From the far end of the palette, which the first three tasks do not use.</summary>
    public static Rgba Colour(Theme theme, int term) => term switch { 0 => theme.Ink, 1 => theme.Palette[4], 2 => theme.Palette[6], _ => theme.Palette[3] };

    public static void Draw(Frame frame, Viewport view, ParticleMove move, Vector2 particle)
    {
        Canvas canvas = frame.Canvas;
        Vector2[] corners = [.. move.Corners.Select(corner => view.ToScreen(corner))];
        canvas.Mark(Shape.Ring, corners[0], 8, frame.Colour(move.Source));
        canvas.Mark(Shape.Disc, particle, 11, frame.Theme.Ink);
        canvas.Mark(Shape.Disc, particle, 8.5f, frame.Colour(move.Source));
        if (frame.Phase == Phase.Choose)
            return;

        if (move.LeftTheBox)
            canvas.Line(corners[^1], particle, 1.5f, frame.Theme.Muted);
        for (int term = 0; term < corners.Length - 1; term++)
        {
            Vector2 along = corners[term + 1] - corners[term];
            float head = Math.Min(14, along.Length());
            if (head < 2)
                continue;
            Vector2 neck = corners[term + 1] - (Vector2.Normalize(along) * (head - 1));
            canvas.Line(corners[term], neck, 7, frame.Theme.Background.Fade(0.7f));
            canvas.Line(corners[term], neck, 4, Colour(frame.Theme, term));
            canvas.Arrowhead(corners[term + 1], along, head, Colour(frame.Theme, term));
        }
    }
}
