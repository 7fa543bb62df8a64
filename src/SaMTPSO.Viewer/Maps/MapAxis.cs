using SaMTPSO.Analysis;
using SaMTPSO.Problems;
using SaMTPSO.Viewer.Frames;
using SaMTPSO.Viewer.Maps.Landscapes;
using SaMTPSO.Viewer.Simulation;

namespace SaMTPSO.Viewer.Maps;

/// <summary>What the numbers along one side of a map are.</summary>
/// <param name="Middle">The number at the middle of the side.</param>
/// <param name="Half">What it grows by from there to the right or top end.</param>
/// <param name="Lowest">There are no ticks below this.</param>
/// <param name="Highest">Or above this.</param>
internal readonly record struct MapAxis(double Middle, double Half, double Lowest = double.MinValue, double Highest = double.MaxValue)
{
    /// <summary>A view smaller than this share of its coordinates would need too many digits to show them.</summary>
    private const double Deep = 4e-3;

    /// <summary>
    /// The task's own coordinates where the plane has them. Otherwise, and deep in a zoom, distances from the point named in <c>From</c>.
    /// </summary>
    public static (MapAxis Across, MapAxis Up, string? From) Of(Frame frame, Viewport view, MapKey key)
    {
        Camera camera = view.Camera;
        Slice? ground = view.Lift?.Slice;
        double[] middle = ground?.Origin ?? [.. camera.Centre];
        double halfWidth = ground?.HalfWidth ?? view.Area.Width / 2 / view.ScaleX;
        double halfHeight = ground?.HalfHeight ?? view.Area.Height / 2 / view.ScaleY;
        Projection projection = frame.ProjectionOf(key);
        OptimizationTask task = frame.Problem.Tasks[key.Task];
        TaskSnapshot swarm = frame.Bests(key.Lane).Tasks[key.Task];

        double units = Ruler.Of(task).UnitsInBox;
        MapAxis across = new(0, halfWidth * units), up = new(0, halfHeight * units);
        if (projection.Plane == PlaneKind.Coordinates && Math.Max(projection.X, projection.Y) < task.Dimension)
        {
            across = Along(swarm.Map, projection.X, middle, halfWidth);
            up = projection.Y < 0 ? across : Along(swarm.Map, projection.Y, middle, halfHeight);
            if (!across.IsDeep && !up.IsDeep)
                return (across, up, null);
        }

        // Ticks hold still round an optimum, and would jump about with gbest.
        (double A, double B) centre = camera.Project(middle);
        double[]? optimum = task.Dimension <= 2 ? frame.Maps.OptimumBeside(frame.Run(key.Lane), key.Task) : null;
        bool fromOptimum = optimum is not null && view.Area.Contains(view.ToScreen(optimum));
        (double a, double b) = camera.Project(fromOptimum ? optimum : swarm.GlobalBest);
        return (
            new MapAxis((centre.A - a) / halfWidth * across.Half, across.Half),
            new MapAxis((centre.B - b) / halfHeight * up.Half, up.Half),
            fromOptimum ? "the optimum" : "gbest");
    }

    private bool IsDeep => Math.Abs(Half) < Deep * Math.Abs(Middle);

    /// <summary>Round numbers, at places from −1 to 1, at least <paramref name="spacing"/> of that apart, or closer if one would be alone.</summary>
    public IEnumerable<(float Place, string Text)> Ticks(float spacing)
    {
        double reach = Math.Abs(Half), step = Numbers.Round125(Math.Min(2.5 * spacing, 0.94) * reach);
        double first = Math.Ceiling(Math.Max(Lowest, Middle - reach) / step), last = Math.Floor(Math.Min(Highest, Middle + reach) / step);
        for (int i = 0; i <= last - first && last - first < 40 && double.IsNormal(step); i++)
        {
            double value = (first + i) * step;
            yield return ((float)((value - Middle) / Half), Text(value, step));
        }
    }

    private static string Text(double value, double step) => value switch
    {
        0 => "0",
        _ when step >= 1e-3 && Math.Abs(value) < 1e5 => Invariant($"{value:0.###}"),
        _ => Invariant($"{value:0.###e0}"),
    };

    private static MapAxis Along(AxisMap map, int axis, double[] middle, double half)
    {
        double start = map.ToTask(axis, 0), end = map.ToTask(axis, 1);
        return new MapAxis(map.ToTask(axis, middle[axis]), half * (end - start), Math.Min(start, end), Math.Max(start, end));
    }
}
