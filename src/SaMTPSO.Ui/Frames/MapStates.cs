using SaMTPSO.Analysis.Findings;
using SaMTPSO.Ui.Geometry;
using SaMTPSO.Ui.Jobs;
using SaMTPSO.Ui.Landscapes;
using SaMTPSO.Ui.Simulation;

namespace SaMTPSO.Ui.Frames;

/// <summary>What a run's maps keep from frame to frame: their cameras, and whatever is slow to work out.</summary>
internal sealed class MapStates(Problem problem, IJobRunner runner) : IDisposable
{
    private readonly Dictionary<MapKey, MapState> _maps = [];
    private readonly Dictionary<int, double[]?> _optima = [];
    private readonly Dictionary<int, bool> _movable = [];
    private readonly Dictionary<int, double?> _optimalValues = [];
    private readonly Dictionary<int, FitPlot> _fitPlots = [];
    private readonly LandscapePainter _painter = new(runner);
    private (object? Key, IReadOnlyList<Finding> Found) _findings = (null, []);

    public MapState this[MapKey key] =>
        _maps.TryGetValue(key, out MapState? map) ? map : _maps[key] = new MapState(problem.Dimension, _painter);

    /// <summary>In the task's own coordinates; null where it is unknown or outside the box.</summary>
    public double[]? Optimum(int task) =>
        _optima.TryGetValue(task, out double[]? known) ? known : _optima[task] = problem.Tasks[task].FindOptimum();

    public FitPlot FitPlot(int task) =>
        _fitPlots.TryGetValue(task, out FitPlot? known) ? known : _fitPlots[task] = new FitPlot(problem.Tasks[task].Curve!);

    public bool IsMovable(int task) =>
        _movable.TryGetValue(task, out bool known) ? known : _movable[task] = problem.Tasks[task].HasMovableOptimum;

    /// <summary>In the shared space. Coordinates that the task does not read are as good anywhere, so they are its gbest's.</summary>
    public double[]? OptimumBeside(RunSnapshot run, int task) =>
        Optimum(task) is { } optimum ? run.Tasks[task].Landscape.ToUnit(optimum, run.Tasks[task].GlobalBest) : null;

    public IReadOnlyList<Finding> Findings(RunSnapshot run, int task)
    {
        object key = (run.History, run.History.Vitals.Rows, run.Parameters, task);
        if (!key.Equals(_findings.Key))
        {
            if (!_optimalValues.TryGetValue(task, out double? optimum))
                _optimalValues[task] = optimum = Diagnosis.OptimalValue(problem.Tasks[task]);
            _findings = (key, Diagnosis.Of(run.History.Vitals, run.Parameters, task, optimum));
        }

        return _findings.Found;
    }

    public void FollowSwarms()
    {
        foreach (MapState map in _maps.Values)
            map.Camera.Manual = false;
    }

    public void Dispose() => _painter.Dispose();
}
