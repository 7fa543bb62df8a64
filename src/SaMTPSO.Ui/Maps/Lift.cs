using SaMTPSO.Ui.Drawing;
using SaMTPSO.Ui.Geometry;
using SaMTPSO.Ui.Landscapes;

namespace SaMTPSO.Ui.Maps;

/// <summary>Stands the points of a map's plane on the ground as it was last painted, so that they never float when the camera moves first.</summary>
internal abstract class Lift(Painting painting, Viewport view)
{
    /// <summary>The middle of the ground, on the camera's plane.</summary>
    public (double A, double B) Origin { get; } = view.Camera.Project(painting.Slice!.Origin);

    public Relief Relief => painting.Relief;

    public Slice Slice { get; } = painting.Slice;

    protected Rect Area { get; } = view.Area;

    /// <summary>A point that is off the ground goes far off screen, on its own side.</summary>
    public Vector2 ToScreen((double A, double B) place)
    {
        double x = (place.A - Origin.A) / Slice.HalfWidth, y = (place.B - Origin.B) / Slice.HalfHeight;
        double beyond = Math.Max(1, Math.Max(Math.Abs(x), Math.Abs(y)));
        var ground = new Vector2((float)(x / beyond), (float)(y / beyond));
        return beyond < 1.001
            ? At(ground, Relief.HeightAt(ground))
            : Area.Centre + ((float)Viewport.Horizon * Vector2.Normalize(At(ground, 0.5f) - At(default, 0.5f)));
    }

    /// <summary>The ground runs from −1 to 1, and heights from 0 to 1.</summary>
    public abstract Vector2 At(Vector2 ground, float height);
}

internal sealed class SurfaceLift(Painting painting, Viewport view) : Lift(painting, view)
{
    private readonly SurfaceLens _lens = new(painting.Slice!.Orbit!, view.Area);

    public override Vector2 At(Vector2 ground, float height) => _lens.ToScreen(ground, height);
}

/// <summary>For a task of one dimension, whose values go up the screen.</summary>
internal sealed class CurveLift(Painting painting, Viewport view) : Lift(painting, view)
{
    /// <summary>Keeps the star and the captions clear of the ends.</summary>
    private const float Margin = 0.1f;

    public override Vector2 At(Vector2 ground, float height)
    {
        float up = Slice.Task.Maximize ? 1 - height : height;
        return new(Area.Centre.X + (ground.X * Area.Width / 2), Area.Bottom - (Area.Height * float.Lerp(Margin, 1 - Margin, up)));
    }

    public void Draw(Canvas canvas, Theme theme)
    {
        if (Relief.Feasibility is { } feasibility)
            Stripes.Draw(canvas, theme, Area, feasibility);
        int[] inside = [.. Enumerable.Range(0, Relief.Columns).Where(column => Relief.Outside[column] == 0)];
        Vector2[] curve = [.. inside.Select(column => At(new Vector2((2f * column / (Relief.Columns - 1)) - 1, 0), Relief.Height(column)))];
        canvas.Polyline(curve, 3, theme.Muted);
    }
}
