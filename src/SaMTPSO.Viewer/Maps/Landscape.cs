using SaMTPSO.Problems;
using SaMTPSO.Viewer.Drawing;
using SaMTPSO.Viewer.Frames;

namespace SaMTPSO.Viewer.Maps;

/// <summary>A rectangle of a plane to paint: the points Origin + a·U + b·V with |a| ≤ HalfWidth and |b| ≤ HalfHeight.</summary>
internal sealed record Slice(OptimizationTask Task, AxisMap Map, double[] Origin, double[] U, double[] V, double HalfWidth, double HalfHeight, int PixelWidth, int PixelHeight, Theme Theme)
{
    /// <summary>Painted a little past the view, so that the camera can move before the next painting is ready.</summary>
    private const double Overscan = 1.15;
    private const int LargestSide = 1_100;

    /// <summary>The viewport's plane, moved to pass through a point.</summary>
    public static Slice Through(ReadOnlySpan<double> point, Viewport view, OptimizationTask task, AxisMap map, float pixelScale, Theme theme)
    {
        Basis basis = view.Camera.Basis;
        (double a, double b) = view.Camera.Project(point);
        double[] origin = [.. point];
        for (int d = 0; d < origin.Length; d++)
            origin[d] -= (a * basis.U[d]) + (b * basis.V[d]);

        double pixels = Overscan * Math.Min(pixelScale, LargestSide / Math.Max(view.Area.Width, view.Area.Height));
        return new Slice(task, map, origin, [.. basis.U], [.. basis.V], Overscan * view.Area.Width / 2 / view.ScaleX, Overscan * view.Area.Height / 2 / view.ScaleY,
            Math.Max(2, (int)(view.Area.Width * pixels)), Math.Max(2, (int)(view.Area.Height * pixels)), theme);
    }

    /// <summary>Whether painting the other would show nothing new or, if <paramref name="exactly"/>, change no pixel.</summary>
    public bool Resembles(Slice other, bool exactly)
    {
        double slack = exactly ? 0 : 0.01;
        double moved = 0, turned = 0;
        for (int d = 0; d < Origin.Length; d++)
            (moved, turned) = (moved + Math.Pow(Origin[d] - other.Origin[d], 2), turned + Math.Pow(U[d] - other.U[d], 2) + Math.Pow(V[d] - other.V[d], 2));
        return (PixelWidth, PixelHeight, Theme) == (other.PixelWidth, other.PixelHeight, other.Theme)
            && Math.Sqrt(moved) <= slack * HalfWidth && Math.Sqrt(turned) <= slack
            && Math.Abs(Math.Log(HalfWidth / other.HalfWidth)) <= slack && Math.Abs(Math.Log(HalfHeight / other.HalfHeight)) <= slack;
    }
}

/// <summary>A panel's heat map: one painting on show, and perhaps the next one with the worker.</summary>
internal sealed class Landscape
{
    private Picture _shown = new() { Smooth = true }, _spare = new() { Smooth = true };
    private Slice? _slice, _ordered;
    private Task _painting = Task.CompletedTask;

    /// <summary>Draws the latest painting where it now belongs in the view, and orders a new one if that is out of date.</summary>
    public void Draw(Frame frame, Viewport view, Slice wanted)
    {
        Canvas canvas = frame.Canvas;
        bool wait = frame.Maps.WaitsForLandscapes;
        Collect(wait);
        if (_ordered is null && _slice?.Resembles(wanted, exactly: frame.Playback.IsStill) != true)
        {
            _painting = frame.Maps.Painter.Paint(_ordered = wanted, _spare, urgent: wait || _slice is null);
            Collect(wait);
        }

        if (_slice is null)
            return;

        // In doubles, since an old painting may by now be a million times the size of the view.
        (double a, double b) = view.Camera.Project(_slice.Origin);
        double width = 2 * _slice.HalfWidth * view.ScaleX, height = 2 * _slice.HalfHeight * view.ScaleY;
        double left = view.Area.Centre.X + (a * view.ScaleX) - (width / 2), top = view.Area.Centre.Y - (b * view.ScaleY) - (height / 2);
        double x0 = Math.Max(left, view.Area.X), x1 = Math.Min(left + width, view.Area.Right), y0 = Math.Max(top, view.Area.Y), y1 = Math.Min(top + height, view.Area.Bottom);
        if (x1 > x0 && y1 > y0)
        {
            canvas.Image(_shown, new Rect((float)x0, (float)y0, (float)(x1 - x0), (float)(y1 - y0)),
                new Rect((float)((x0 - left) / width), (float)((y0 - top) / height), (float)((x1 - x0) / width), (float)((y1 - y0) / height)));
        }
    }

    private void Collect(bool wait)
    {
        if (_ordered is null || !(wait || _painting.IsCompleted))
            return;
        (Slice painted, _ordered) = (_ordered, null);
        _painting.GetAwaiter().GetResult();
        (_shown, _spare) = (_spare, _shown);
        _slice = painted;
    }
}
