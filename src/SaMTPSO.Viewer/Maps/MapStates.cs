namespace SaMTPSO.Viewer.Maps;

/// <summary>Names a map: one task's in one lane, or the view of all swarms.</summary>
internal readonly record struct MapKey(int Lane, int Task)
{
    public static MapKey Shared => new(0, -1);
}

/// <summary>What a run's maps keep from frame to frame: their cameras, and pictures that are slow to make.</summary>
internal sealed class MapStates(Problem problem) : IDisposable
{
    private readonly Dictionary<MapKey, MapState> _maps = [];
    private readonly Dictionary<int, double[]?> _optima = [];

    public LandscapeWorker Painter { get; } = new();

    /// <summary>For pictures that go to files, which must not show a landscape that is out of date.</summary>
    public bool WaitsForLandscapes { get; set; }

    public MapState this[MapKey key] => _maps.TryGetValue(key, out MapState? map) ? map : _maps[key] = new MapState(problem.Dimension);

    /// <summary>In the task's own coordinates; null where it is unknown or outside the box.</summary>
    public double[]? Optimum(int task) =>
        _optima.TryGetValue(task, out double[]? known) ? known : _optima[task] = problem.Tasks[task].FindOptimum();

    public void FollowSwarms()
    {
        foreach (MapState map in _maps.Values)
            map.Camera.Manual = false;
    }

    public void Dispose() => Painter.Dispose();
}
