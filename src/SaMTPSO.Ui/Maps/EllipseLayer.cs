using SaMTPSO.Ui.Drawing;
using SaMTPSO.Ui.Frames;
using SaMTPSO.Ui.Geometry;
using SaMTPSO.Ui.Views;

namespace SaMTPSO.Ui.Maps;

/// <summary>
/// Draws where a task's next samples will fall, for an algorithm that draws them from a distribution.
/// </summary>
internal static class EllipseLayer
{
    /// <summary>Of the background on each side of the line, so that it shows on any ground.</summary>
    private const float Halo = 1.2f;

    /// <summary>On screen. Closer points would give a line no direction.</summary>
    private const float LeastStep = 0.25f;

    /// <summary>Returns the lines that it drew.</summary>
    public static Vector2[][] Draw(Frame frame, Viewport view, MapKey key, float width, Rgba colour)
    {
        if (!frame.Options.Layers.HasFlag(Layers.Ellipse) || OnShow(frame, view.Camera, key) is not { } ellipse)
            return [];

        // A flat map is cut a little outside its frame, which hides the ends.
        ((double, double) middle, double halfWidth, double halfHeight) = view.Lift is { } lift
            ? (lift.Origin, lift.Slice.HalfWidth, lift.Slice.HalfHeight)
            : ((0, 0), 0.55 * view.Area.Width / view.ScaleX, 0.55 * view.Area.Height / view.ScaleY);
        Vector2[][] lines = [.. ellipse.ArcsWithin(middle, halfWidth, halfHeight).Select(arc => OnScreen(view, arc))];
        Stroke(frame.Canvas, lines, width + (2 * Halo), frame.Theme.Background);
        Stroke(frame.Canvas, lines, width, colour);
        return lines;
    }

    /// <summary>Until a generation's last phase it is the one that the samples came from.</summary>
    private static Ellipse? OnShow(Frame frame, Camera camera, MapKey key)
    {
        var now = Ellipse.Of(frame.Pools(key.Lane).Tasks[key.Task], camera);
        if (now is null || frame.Phase < Phase.Adapt || frame.Travel >= 1)
            return now;
        return Ellipse.Of(frame.Before(key.Lane).Tasks[key.Task], camera)?.Towards(now.Value, frame.Travel) ?? now;
    }

    private static Vector2[] OnScreen(Viewport view, (double A, double B)[] arc)
    {
        List<Vector2> line = [view.ToScreen(arc[0])];
        foreach (Vector2 point in arc.Select(place => view.ToScreen(place)))
        {
            if (Vector2.Distance(point, line[^1]) >= LeastStep)
                line.Add(point);
        }

        return [.. line];
    }

    /// <summary>One that is too small for a line is a dot.</summary>
    private static void Stroke(Canvas canvas, Vector2[][] lines, float width, Rgba colour)
    {
        foreach (Vector2[] line in lines)
        {
            if (Array.TrueForAll(line, point => Vector2.Distance(point, line[0]) < 2))
                canvas.Mark(Shape.Disc, line[0], width / 2, colour);
            else
                canvas.Polyline(line, width, colour);
        }
    }
}
