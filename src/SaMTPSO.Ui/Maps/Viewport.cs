using SaMTPSO.Ui.Actions;
using SaMTPSO.Ui.Drawing;
using SaMTPSO.Ui.Frames;
using SaMTPSO.Ui.Geometry;
using SaMTPSO.Ui.Widgets;

namespace SaMTPSO.Ui.Maps;

/// <summary>A camera's view in a rectangle of the screen, for one frame.</summary>
internal readonly struct Viewport
{
    /// <summary>Coordinates may be stretched this much, so that the box fills its panel. Other planes keep their angles.</summary>
    private const float MostStretch = 1.8f;

    /// <summary>Farther points are drawn in their true direction at this distance, which single precision can hold.</summary>
    public const double Horizon = 20_000;

    /// <summary>Radians for each unit that a surface is dragged.</summary>
    private const float TurnInUnit = 0.008f;

    public Viewport(Camera camera, Rect area, bool stretch)
    {
        (Camera, Area) = (camera, area);
        float limit = Math.Min(area.Width, area.Height) * (stretch ? MostStretch : 1);
        if (camera.Basis.IsLine)
            limit = float.PositiveInfinity;
        (ScaleX, ScaleY) = (Math.Min(area.Width, limit) / 2 / camera.Reach, Math.Min(area.Height, limit) / 2 / camera.Reach);
    }

    public Camera Camera { get; }

    public Rect Area { get; }

    /// <summary>Logical units on screen for one unit of the shared space.</summary>
    public double ScaleX { get; }

    public double ScaleY { get; }

    /// <summary>Null on a flat map.</summary>
    public Lift? Lift { get; init; }

    /// <summary>The point under a place on the screen, on the parallel plane through another point, and kept in the box.</summary>
    public double[] PointUnder(Vector2 place, ReadOnlySpan<double> through)
    {
        (double a, double b) = Camera.Project(through);
        double across = ((place.X - Area.Centre.X) / ScaleX) - a, up = ((Area.Centre.Y - place.Y) / ScaleY) - b;
        double[] point = [.. through];
        for (int d = 0; d < point.Length; d++)
            point[d] = Math.Clamp(point[d] + (across * Camera.Basis.U[d]) + (up * Camera.Basis.V[d]), 0, 1);
        return point;
    }

    public Vector2 ToScreen(ReadOnlySpan<double> point) => ToScreen(Camera.Project(point));

    /// <summary>A point on its way from one place to another.</summary>
    public Vector2 ToScreen(ReadOnlySpan<double> from, ReadOnlySpan<double> to, float travel)
    {
        if (travel >= 1)
            return ToScreen(to);
        ((double a0, double b0), (double a1, double b1)) = (Camera.Project(from), Camera.Project(to));
        return ToScreen((a0 + (travel * (a1 - a0)), b0 + (travel * (b1 - b0))));
    }

    public Vector2 ToScreen((double A, double B) place)
    {
        if (Lift is not null)
            return Lift.ToScreen(place);

        double x = place.A * ScaleX, y = -place.B * ScaleY, distance = Math.Abs(x) + Math.Abs(y), shrink = distance > Horizon ? Horizon / distance : 1;
        return Area.Centre + new Vector2((float)(x * shrink), (float)(y * shrink));
    }

    /// <summary>Where the line from the centre to an off-screen point crosses a border just inside the edge.</summary>
    public Vector2 ToEdge(Vector2 point, float insetX, float insetY)
    {
        Vector2 offset = point - Area.Centre;
        return Area.Centre + (offset * Math.Min(((Area.Width / 2) - insetX) / Math.Abs(offset.X), ((Area.Height / 2) - insetY) / Math.Abs(offset.Y)));
    }

    /// <summary>Dragging pans a map and turns a surface, and the wheel zooms. Returns whether the map was clicked without a drag.</summary>
    public bool Steer(Frame frame, MapKey map, string id)
    {
        Gui gui = frame.Gui;
        Vector2 move = gui.MouseMove;
        if (gui.Holds(id, Area) && gui.Dragged)
        {
            if (Lift is SurfaceLift)
                frame.Change(view => view with { Orbit = view.Orbit.Turn(TurnInUnit * move.X, TurnInUnit * move.Y) });
            else
                frame.Post(new PanMap(map, -move.X / ScaleX, move.Y / ScaleY));
        }

        if (gui.WheelOver(Area) is not 0 and float notches)
        {
            Vector2 pointer = Lift is SurfaceLift ? default : gui.Mouse - Area.Centre;
            frame.Post(new ZoomMap(map, Math.Pow(0.8, notches), pointer.X / ScaleX, -pointer.Y / ScaleY));
        }

        return gui.Released(id) && !gui.Dragged;
    }
}
