using SaMTPSO.Viewer.Actions;
using SaMTPSO.Viewer.Drawing;
using SaMTPSO.Viewer.Frames;
using SaMTPSO.Viewer.Widgets;

namespace SaMTPSO.Viewer.Maps;

/// <summary>A camera's view in a rectangle of the screen, for one frame.</summary>
internal readonly struct Viewport
{
    /// <summary>Coordinates may be stretched this much, so that the box fills its panel. Other planes keep their angles.</summary>
    private const float MostStretch = 1.8f;

    /// <summary>Farther points are drawn in their true direction at this distance, which single precision can hold.</summary>
    private const double Horizon = 20_000;

    public Viewport(Camera camera, Rect area, bool stretch)
    {
        (Camera, Area) = (camera, area);
        float limit = Math.Min(area.Width, area.Height) * (stretch ? MostStretch : 1);
        (ScaleX, ScaleY) = (Math.Min(area.Width, limit) / 2 / camera.Reach, Math.Min(area.Height, limit) / 2 / camera.Reach);
    }

    public Camera Camera { get; }

    public Rect Area { get; }

    /// <summary>Logical units on screen for one unit of the shared space.</summary>
    public double ScaleX { get; }

    public double ScaleY { get; }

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
        double x = place.A * ScaleX, y = -place.B * ScaleY, distance = Math.Abs(x) + Math.Abs(y), shrink = distance > Horizon ? Horizon / distance : 1;
        return Area.Centre + new Vector2((float)(x * shrink), (float)(y * shrink));
    }

    /// <summary>Where the line from the centre to an off-screen point crosses a border just inside the edge.</summary>
    public Vector2 ToEdge(Vector2 point, float insetX, float insetY)
    {
        Vector2 offset = point - Area.Centre;
        return Area.Centre + (offset * Math.Min(((Area.Width / 2) - insetX) / Math.Abs(offset.X), ((Area.Height / 2) - insetY) / Math.Abs(offset.Y)));
    }

    /// <summary>Dragging pans, and the wheel zooms about the pointer. Returns whether the map was clicked without a drag.</summary>
    public bool Steer(Frame frame, MapKey map, string id)
    {
        Gui gui = frame.Gui;
        if (gui.Holds(id, Area) && gui.Dragged)
            frame.Post(new PanMap(map, -gui.MouseMove.X / ScaleX, gui.MouseMove.Y / ScaleY));
        if (gui.WheelOver(Area) is not 0 and float notches)
        {
            Vector2 pointer = gui.Mouse - Area.Centre;
            frame.Post(new ZoomMap(map, Math.Pow(0.8, notches), pointer.X / ScaleX, -pointer.Y / ScaleY));
        }

        return gui.Released(id) && !gui.Dragged;
    }
}
