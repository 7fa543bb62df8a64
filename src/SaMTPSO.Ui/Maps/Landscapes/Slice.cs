using SaMTPSO.Problems;
using SaMTPSO.Ui.Drawing;
using SaMTPSO.Ui.Widgets;

namespace SaMTPSO.Ui.Maps.Landscapes;

/// <summary>A rectangle of a plane to paint: the points Origin + a·U + b·V with |a| ≤ HalfWidth and |b| ≤ HalfHeight.</summary>
internal sealed record Slice
{
    /// <summary>Painted a little past the view, so that the camera can move before the next painting is ready.</summary>
    private const double Overscan = 1.15;
    private const int LargestSide = 1_400;

    public required OptimizationTask Task { get; init; }

    public required AxisMap Map { get; init; }

    public required double[] Origin { get; init; }

    public required double[] U { get; init; }

    public required double[] V { get; init; }

    public required double HalfWidth { get; init; }

    public required double HalfHeight { get; init; }

    public required (int Width, int Height) Pixels { get; init; }

    /// <summary>Pixels in a logical unit.</summary>
    public float Density { get; init; } = 1;

    public required Theme Theme { get; init; }

    /// <summary>Where a surface is seen from; null for a flat map or a curve.</summary>
    public Orbit? Orbit { get; init; }

    public bool IsCurve => Task.Dimension == 1;

    /// <summary>The viewport's plane, moved to pass through a point.</summary>
    public static Slice Through(ReadOnlySpan<double> point, Viewport view, OptimizationTask task, AxisMap map, Orbit? orbit, Gui gui)
    {
        Basis basis = view.Camera.Basis;
        (double a, double b) = view.Camera.Project(point);
        double[] origin = [.. point];
        for (int d = 0; d < origin.Length; d++)
            origin[d] -= (a * basis.U[d]) + (b * basis.V[d]);

        double spare = orbit is null && task.Dimension > 1 ? Overscan : 1;
        double density = spare * Math.Min(gui.Canvas.Scale, LargestSide / Math.Max(view.Area.Width, view.Area.Height));

        // A surface is square, and has no margin round the box.
        double side = view.Camera.Reach * 0.5 / Camera.BoxReach;
        return new Slice
        {
            Task = task,
            Map = map,
            Origin = origin,
            U = [.. basis.U],
            V = [.. basis.V],
            HalfWidth = orbit is null ? spare * view.Area.Width / 2 / view.ScaleX : side,
            HalfHeight = orbit is null ? spare * view.Area.Height / 2 / view.ScaleY : side,
            Pixels = (Math.Max(2, (int)(view.Area.Width * density)), Math.Max(2, (int)(view.Area.Height * density))),
            Density = (float)(density / spare),
            Theme = gui.Theme,
            Orbit = orbit,
        };
    }

    /// <summary>Whether painting the other would show nothing new or, if <paramref name="exactly"/>, change no pixel.</summary>
    public bool Resembles(Slice other, bool exactly) =>
        Theme == other.Theme && Orbit == other.Orbit && Density == other.Density && HasTheGroundOf(other, exactly);

    /// <summary>The same, for the values alone.</summary>
    public bool HasTheGroundOf(Slice other, bool exactly)
    {
        double slack = exactly ? 0 : 0.01;
        double moved = 0, turned = 0;
        for (int d = 0; d < Origin.Length; d++)
        {
            moved += Math.Pow(Origin[d] - other.Origin[d], 2);
            turned += Math.Pow(U[d] - other.U[d], 2) + Math.Pow(V[d] - other.V[d], 2);
        }

        double zoomed = Math.Max(Math.Abs(Math.Log(HalfWidth / other.HalfWidth)), Math.Abs(Math.Log(HalfHeight / other.HalfHeight)));
        return Map == other.Map && Pixels == other.Pixels && (Orbit is null) == (other.Orbit is null)
            && Math.Sqrt(moved) <= slack * HalfWidth && Math.Sqrt(turned) <= slack && zoomed <= slack;
    }
}
