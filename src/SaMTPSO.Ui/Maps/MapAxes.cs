using SaMTPSO.Analysis;
using SaMTPSO.Ui.Drawing;
using SaMTPSO.Ui.Frames;
using SaMTPSO.Ui.Geometry;

namespace SaMTPSO.Ui.Maps;

/// <summary>Draws ticks and their numbers: beside a flat map or a curve, and along the two near edges of a surface.</summary>
internal static class MapAxes
{
    private const float Size = 13, Tick = 4, NameDistance = 32, LeftGutter = 42, BottomGutter = 19;

    /// <summary>A smaller map has a scale bar instead.</summary>
    public static bool Fit(Rect area) => area is { Width: >= 215, Height: >= 170 };

    /// <summary>What the numbers leave of an area.</summary>
    public static Rect Inside(Rect area, bool surface)
    {
        area.CutLeft(surface ? 0 : LeftGutter);
        area.CutBottom(surface ? 0 : BottomGutter);
        return area;
    }

    /// <summary>Returns a note on what the numbers are measured from, unless they are coordinates.</summary>
    public static string? Draw(Frame frame, Viewport view, MapKey key, Rect whole, Callouts callouts)
    {
        (MapAxis across, MapAxis up, string? note) = MapScales.Of(frame, view, key);
        if (view.Lift is SurfaceLift surface)
        {
            DrawEdges(frame, surface, whole, (across, up), key).ForEach(callouts.Avoid);
            return note;
        }

        DrawAcross(frame, view.Area, whole, across);
        if (view.Lift is CurveLift curve)
        {
            (string best, string worst) = Numbers.Apart(curve.Relief.Range.Best, curve.Relief.Range.Worst);
            DrawUp(frame, view.Area, whole, [(curve.At(default, 0).Y, best), (curve.At(default, 1).Y, worst)]);
        }
        else if (!view.Camera.Basis.IsLine)
        {
            DrawUp(frame, view.Area, whole, TicksUp(view.Area, up));
        }

        return note;
    }

    /// <summary>For a plot, which is <see cref="Inside"/> the whole.</summary>
    public static void Draw(Frame frame, Rect plot, Rect whole, MapAxis across, MapAxis up)
    {
        DrawAcross(frame, plot, whole, across);
        DrawUp(frame, plot, whole, TicksUp(plot, up));
    }

    private static void DrawAcross(Frame frame, Rect area, Rect whole, MapAxis across)
    {
        Rect last = default;
        foreach ((float place, string text) in across.Ticks(2 * 52 / area.Width))
        {
            float x = area.Centre.X + (place * area.Width / 2), width = frame.Canvas.Measure(text, Size) + 1;
            frame.Canvas.Fill(new Rect(x - 0.75f, area.Bottom, 1.5f, Tick), frame.Theme.Muted);
            var box = new Rect(Math.Min(x - (width / 2), whole.Right - width), area.Bottom + Tick, width, BottomGutter - Tick);
            if (box.Inset(-3, 0).Intersect(last).IsEmpty)
                Number(frame, text, last = box, Align.Centre);
        }
    }

    private static void DrawUp(Frame frame, Rect area, Rect whole, IEnumerable<(float Y, string Text)> ticks)
    {
        Rect last = default;
        foreach ((float y, string text) in ticks)
        {
            frame.Canvas.Fill(new Rect(area.X - Tick, y - 0.75f, Tick, 1.5f), frame.Theme.Muted);
            var box = new Rect(whole.X - 8, Math.Clamp(y - 7, area.Y - 2, area.Bottom - 11), LeftGutter + 6 - Tick, 14);
            if (box.Intersect(last).IsEmpty)
                Number(frame, text, last = box, Align.Right);
        }
    }

    private static IEnumerable<(float Y, string Text)> TicksUp(Rect area, MapAxis up) =>
        up.Ticks(2 * 36 / area.Height).Select(tick => (area.Centre.Y - (tick.Place * area.Height / 2), tick.Text));

    /// <summary>Returns the places of its words, which lie on the map.</summary>
    private static List<Rect> DrawEdges(Frame frame, SurfaceLift surface, Rect whole, (MapAxis Across, MapAxis Up) axes, MapKey key)
    {
        Projection projection = frame.ProjectionOf(key);
        List<Rect> taken = [];
        DrawEdge(axes.Across, Vector2.UnitX, Vector2.UnitY, projection.X);
        DrawEdge(axes.Up, Vector2.UnitY, Vector2.UnitX, projection.Y);
        return taken;

        void DrawEdge(MapAxis axis, Vector2 along, Vector2 side, int sharedAxis)
        {
            side *= surface.At(side, 0).Y > surface.At(-side, 0).Y ? 1 : -1;
            Vector2 start = surface.At(side - along, 0), end = surface.At(side + along, 0);
            var outward = Vector2.Normalize(surface.At(side, 0) - surface.At(default, 0));
            frame.Canvas.Line(start, end, 1.5f, frame.Theme.Muted);
            foreach ((float place, string text) in axis.Ticks(2 * 40 / Math.Max(40, Vector2.Distance(start, end))))
            {
                var foot = Vector2.Lerp(start, end, (1 + place) / 2);
                frame.Canvas.Line(foot, foot + (outward * Tick), 1.5f, frame.Theme.Muted);
                Write(text, foot + (outward * Tick), outward);
            }

            if (projection.Plane == PlaneKind.Coordinates)
                Write(frame.AxisName(key, sharedAxis), ((start + end) / 2) + (outward * NameDistance), outward);
        }

        void Write(string text, Vector2 beside, Vector2 outward)
        {
            float width = frame.Canvas.Measure(text, Size) + 3;
            var box = Rect.Around(beside + (outward * new Vector2(3 + (width / 2), 9)), width, 14);
            if (box.X < whole.X || box.Right > whole.Right || box.Bottom > whole.Bottom || taken.Exists(other => !other.Intersect(box).IsEmpty))
                return;
            taken.Add(box);
            Number(frame, text, box, Align.Centre);
        }
    }

    /// <summary>A number that would be cut short is left out.</summary>
    private static void Number(Frame frame, string text, Rect box, Align align)
    {
        if (frame.Canvas.Measure(text, Size - 2) <= box.Width)
            frame.Canvas.Text(text, box, Size, frame.Theme.Muted, align);
    }
}
