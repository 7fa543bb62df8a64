using SaMTPSO.Ui.Drawing;
using SaMTPSO.Ui.Frames;

namespace SaMTPSO.Ui.Maps.Landscapes;

/// <summary>A map's ground: one painting on show, and perhaps the next one with the worker.</summary>
internal sealed class Landscape
{
    /// <summary>An old painting that covers less of the view than this is stretched over it, so that a fast camera leaves no hole.</summary>
    private const double LeastCover = 0.9;

    private Painting _shown = new(), _spare = new();
    private Task? _painting;

    /// <summary>Draws the latest painting, and orders a new one if that is out of date. Returns the view with points lifted onto the ground.</summary>
    public Viewport Draw(Frame frame, Viewport view, Slice wanted)
    {
        bool wait = frame.Maps.WaitsForLandscapes;
        Collect(wait);
        if (_painting is null && _shown.Slice?.Resembles(wanted, exactly: frame.Playback.IsStill) != true)
        {
            _painting = frame.Maps.Painter.Paint(wanted, _spare, urgent: wait || _shown.Slice is null || frame.Gui.IsDragging);
            Collect(wait);
        }

        if (_shown.Slice is not { } slice)
            return view;
        if (slice.IsCurve)
            return view with { Lift = new CurveLift(_shown, view) };
        if (slice.Orbit is null)
        {
            DrawFlat(frame.Canvas, view, slice);
            return view;
        }

        frame.Canvas.Image(_shown.Picture, view.Area);
        return view with { Lift = new SurfaceLift(_shown, view) };
    }

    /// <summary>Puts the painting where it now belongs. In doubles, since an old one may be a million times the size of the view.</summary>
    private void DrawFlat(Canvas canvas, Viewport view, Slice slice)
    {
        Rect area = view.Area;
        (double a, double b) = view.Camera.Project(slice.Origin);
        double width = 2 * slice.HalfWidth * view.ScaleX, height = 2 * slice.HalfHeight * view.ScaleY;
        double left = area.Centre.X + (a * view.ScaleX) - (width / 2), top = area.Centre.Y - (b * view.ScaleY) - (height / 2);
        double x0 = Math.Max(left, area.X), x1 = Math.Min(left + width, area.Right);
        double y0 = Math.Max(top, area.Y), y1 = Math.Min(top + height, area.Bottom);
        bool covers = x1 - x0 > LeastCover * area.Width && y1 - y0 > LeastCover * area.Height && width < 4 * area.Width;
        if (!covers && !view.Camera.Manual)
        {
            canvas.Image(_shown.Picture, area);
        }
        else if (x1 > x0 && y1 > y0)
        {
            var part = new Rect((float)((x0 - left) / width), (float)((y0 - top) / height), (float)((x1 - x0) / width), (float)((y1 - y0) / height));
            canvas.Image(_shown.Picture, new Rect((float)x0, (float)y0, (float)(x1 - x0), (float)(y1 - y0)), part);
        }
    }

    private void Collect(bool wait)
    {
        if (_painting is not { } done || !(wait || done.IsCompleted))
            return;
        _painting = null;
        done.GetAwaiter().GetResult();
        (_shown, _spare) = (_spare, _shown);
    }
}
