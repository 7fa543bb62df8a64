using SaMTPSO.Ui.Drawing;
using SaMTPSO.Ui.Frames;
using SaMTPSO.Ui.Geometry;
using SaMTPSO.Ui.Landscapes;

namespace SaMTPSO.Ui.Maps;

/// <summary>Draws the landscape under a map, from the latest painting of it.</summary>
internal static class Ground
{
    /// <summary>
    /// Painted a little past the view, so that the camera can move before the next painting is ready.
    /// </summary>
    private const double Overscan = 1.15;

    /// <summary>
    /// An old painting that covers less of the view is stretched over it, so a fast camera leaves no hole.
    /// </summary>
    private const double LeastCover = 0.9;

    private const int LargestSide = 1_400;

    /// <summary>
    /// Draws the camera's plane through a point. Returns the view with points lifted onto the ground.
    /// </summary>
    public static Viewport Draw(Frame frame, Viewport view, MapKey key, ReadOnlySpan<double> through, bool surface)
    {
        Slice wanted = SliceOf(frame, view, key, through, surface);
        Landscape landscape = frame.Maps[key].Landscape;
        if (frame.WaitsForLandscapes)
            landscape.RefreshNow(wanted, exactly: frame.Playback.IsStill);
        else
            landscape.Refresh(wanted, exactly: frame.Playback.IsStill, urgent: frame.Gui.IsDragging);

        Painting shown = landscape.Shown;
        switch (shown.Slice)
        {
            case null:
                return view;
            case { IsCurve: true }:
                var curve = new CurveLift(shown, view);
                curve.Draw(frame.Canvas, frame.Theme);
                return view with { Lift = curve };
            case { Orbit: null } flat:
                DrawFlat(frame.Canvas, view, flat, shown.Picture);
                return view;
            default:
                frame.Canvas.Image(shown.Picture, view.Area);
                return view with { Lift = new SurfaceLift(shown, view) };
        }
    }

    private static Slice SliceOf(Frame frame, Viewport view, MapKey key, ReadOnlySpan<double> through, bool surface)
    {
        OptimizationTask task = frame.Problem.Tasks[key.Task];
        Rect area = view.Area;
        Basis basis = view.Camera.Basis;
        (double a, double b) = view.Camera.Project(through);
        double[] origin = [.. through];
        for (int d = 0; d < origin.Length; d++)
            origin[d] -= (a * basis.U[d]) + (b * basis.V[d]);

        double spare = !surface && task.Dimension > 1 ? Overscan : 1;
        double density = spare * Math.Min(frame.Canvas.Scale, LargestSide / Math.Max(area.Width, area.Height));

        // A surface is square, and has no margin round the box.
        double side = view.Camera.Reach * 0.5 / Camera.BoxReach;
        return new Slice
        {
            Task = task,
            Map = frame.Run(key.Lane).Tasks[key.Task].Landscape,
            Origin = origin,
            U = [.. basis.U],
            V = [.. basis.V],
            HalfWidth = surface ? side : spare * area.Width / 2 / view.ScaleX,
            HalfHeight = surface ? side : spare * area.Height / 2 / view.ScaleY,
            Pixels = (Math.Max(2, (int)(area.Width * density)), Math.Max(2, (int)(area.Height * density))),
            Density = (float)(density / spare),
            Theme = frame.Theme,
            Orbit = surface ? frame.Options.Orbit : null,
        };
    }

    /// <summary>
    /// Puts a painting where it now belongs. In doubles, since an old one may be a million views wide.
    /// </summary>
    private static void DrawFlat(Canvas canvas, Viewport view, Slice slice, Picture picture)
    {
        Rect area = view.Area;
        (double a, double b) = view.Camera.Project(slice.Origin);
        double width = 2 * slice.HalfWidth * view.ScaleX, height = 2 * slice.HalfHeight * view.ScaleY;
        double left = area.Centre.X + (a * view.ScaleX) - (width / 2);
        double top = area.Centre.Y - (b * view.ScaleY) - (height / 2);
        double x0 = Math.Max(left, area.X), x1 = Math.Min(left + width, area.Right);
        double y0 = Math.Max(top, area.Y), y1 = Math.Min(top + height, area.Bottom);
        bool covers = x1 - x0 > LeastCover * area.Width && y1 - y0 > LeastCover * area.Height && width < 4 * area.Width;
        if (!covers && !view.Camera.Manual)
        {
            canvas.Image(picture, area);
        }
        else if (x1 > x0 && y1 > y0)
        {
            Rect part = Box((x0 - left) / width, (y0 - top) / height, (x1 - x0) / width, (y1 - y0) / height);
            canvas.Image(picture, Box(x0, y0, x1 - x0, y1 - y0), part);
        }
    }

    private static Rect Box(double x, double y, double width, double height) =>
        new((float)x, (float)y, (float)width, (float)height);
}
