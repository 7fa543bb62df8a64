using SaMTPSO.Ui.Frames;
using SaMTPSO.Ui.Geometry;
using SaMTPSO.Ui.Landscapes;
using SaMTPSO.Ui.Simulation;

namespace SaMTPSO.Ui.Maps;

/// <summary>
/// A map's two axes: the task's own coordinates where the plane has them. Otherwise, and deep in a zoom, distances from
/// a point.
/// </summary>
/// <param name="Across">Along the bottom.</param>
/// <param name="Up">Along the side.</param>
/// <param name="Note">Says which axes are distances, and from what; null if none is.</param>
internal sealed record MapScales(MapAxis Across, MapAxis Up, string? Note)
{
    public static MapScales Of(Frame frame, Viewport view, MapKey key)
    {
        Camera camera = view.Camera;
        Slice? ground = view.Lift?.Slice;
        double[] middle = ground?.Origin ?? [.. camera.Centre];
        double halfWidth = ground?.HalfWidth ?? view.Area.Width / 2 / view.ScaleX;
        double halfHeight = ground?.HalfHeight ?? view.Area.Height / 2 / view.ScaleY;
        Projection projection = frame.ProjectionOf(key);
        OptimizationTask task = frame.Problem.Tasks[key.Task];
        TaskSnapshot swarm = frame.Bests(key.Lane).Tasks[key.Task];

        var ruler = Ruler.Of(frame, key);
        MapAxis across = new(0, halfWidth * ruler.UnitsInBox), up = new(0, halfHeight * ruler.UnitsInBox);
        int x = ruler.Axes.IndexOf(projection.X), y = projection.Y < 0 ? x : ruler.Axes.IndexOf(projection.Y);
        bool hasCoordinates = projection.Plane == PlaneKind.Coordinates && x >= 0 && y >= 0;
        if (hasCoordinates)
        {
            across = MapAxis.Along(task, swarm.Map, x, middle[projection.X], halfWidth);
            up = projection.Y < 0 ? across : MapAxis.Along(task, swarm.Map, y, middle[projection.Y], halfHeight);
            if (!across.IsDeep && !up.IsDeep)
                return new(across, up, null);
        }

        // Ticks hold still round an optimum, and would jump about with gbest.
        (double A, double B) centre = camera.Project(middle);
        double[]? optimum = task.Dimension <= 2 ? frame.Maps.OptimumBeside(frame.Run(key.Lane), key.Task) : null;
        bool fromOptimum = optimum is not null && view.Area.Contains(view.ToScreen(optimum));
        (double a, double b) = camera.Project(fromOptimum ? optimum : swarm.GlobalBest);
        var distanceAcross = new MapAxis((centre.A - a) / halfWidth * across.Slope, across.Slope);
        var distanceUp = new MapAxis((centre.B - b) / halfHeight * up.Slope, up.Slope);
        string from = fromOptimum ? "from the optimum" : "from gbest";

        // Parameters have units of their own, so each keeps its values for as long as it can.
        if (!hasCoordinates || task.Parameters.Count == 0 || (across.IsDeep && up.IsDeep))
            return new(distanceAcross, distanceUp, $"axes: {from}");
        return across.IsDeep
            ? new(distanceAcross, up, $"{Coordinates.NameOf(task, x)}: {from}")
            : new(across, distanceUp, $"{Coordinates.NameOf(task, y)}: {from}");
    }
}
