using System.Collections.Concurrent;
using SaMTPSO.Analysis;

namespace SaMTPSO.Ui.Simulation;

/// <summary>What happened to a task during one row of a <see cref="History"/>.</summary>
[Flags]
internal enum Happenings : byte
{
    None = 0,
    InFocus = 1,
    FocusChanged = 2,
    Improved = 4,
    Transferred = 8,
    Succeeded = 16,
}

/// <summary>
/// What the charts and the timeline draw: a small record of every generation so far. A run too long for the memory budget
/// shares a row among <see cref="Stride"/> generations. One thread appends while another reads, and nothing ever moves.
/// </summary>
internal sealed class History
{
    private const int ByteBudget = 24 << 20, RowLimit = 100_000;

    private readonly int _tasks;
    private readonly double[] _best, _violations;
    private readonly Happenings[] _happenings;
    private readonly short[] _improvedBy;
    private readonly byte[] _chances;
    private volatile int _recorded;

    // By task and gbest's violation. An outside function cannot be asked again, so this is noted when a gbest is first met.
    private ConcurrentDictionary<(int, double), Breach> _breaches = [];

    public History(int tasks, int generations, bool constrained = false)
    {
        _tasks = tasks;
        int cellBytes = tasks + 11 + (constrained ? sizeof(double) : 0);
        Stride = ((generations - 1) / Math.Min(RowLimit, ByteBudget / (tasks * cellBytes))) + 1;
        int cells = (RowOf(generations) + 1) * tasks;
        Vitals = new Vitals(tasks, generations, grain: Stride);
        _best = new double[cells];
        _violations = new double[constrained ? cells : 0];
        _happenings = new Happenings[cells];
        _improvedBy = new short[cells];
        _chances = new byte[cells * tasks];
    }

    public int Stride { get; }

    /// <summary>Its rows are coarser, each a whole number of these.</summary>
    public Vitals Vitals { get; }

    /// <summary>The last generation recorded.</summary>
    public int Recorded => _recorded;

    public double Best(int generation, int task) => _best[Cell(generation, task)];

    public double Violation(int generation, int task) => _violations.Length == 0 ? 0 : _violations[Cell(generation, task)];

    public Breach BreachOf(int task, double violation) => _breaches.GetValueOrDefault((task, violation), Breach.None);

    public bool Has(int generation, int task, Happenings what) => (_happenings[Cell(generation, task)] & what) != 0;

    /// <summary>The source of the gbest improvement, where there was one.</summary>
    public int ImprovedBy(int generation, int task) => _improvedBy[Cell(generation, task)];

    /// <summary>Each source's chance in the next move, in 255ths. In focus the task has them all.</summary>
    public ReadOnlySpan<byte> Chances(int generation, int task) => _chances.AsSpan(Cell(generation, task) * _tasks, _tasks);

    /// <summary>The first generation that shares a row with this one.</summary>
    public int RowStart(int generation) => (RowOf(generation) * Stride) + 1;

    /// <summary>Appends the generation that the timeline has just stepped, unless it is a replay.</summary>
    public void Record(Timeline timeline)
    {
        if (timeline.Generation <= _recorded)
            return;
        for (int t = 0; t < _tasks; t++)
        {
            TaskView view = timeline.View(t);
            int cell = Cell(timeline.Generation, t);
            _best[cell] = view.BestValue;
            if (_violations.Length > 0)
                _violations[cell] = view.Violation;
            if (view.Violation is > 0 and < double.PositiveInfinity && !_breaches.ContainsKey((t, view.Violation)))
                _breaches[(t, view.Violation)] = Breach.Of(timeline.Optimizer, t);
            _happenings[cell] |= (view.InFocus ? Happenings.InFocus : 0) | (view.InFocus != timeline.WasInFocus(t) ? Happenings.FocusChanged : 0);
            _happenings[cell] |= view.Pool.Memory.HasJustSucceeded ? Happenings.Succeeded : 0;

            // A transfer is rarer and says more, so it keeps a shared row.
            if (view.Improvement?.Source is { } source && (source != t || !_happenings[cell].HasFlag(Happenings.Transferred)))
            {
                _improvedBy[cell] = (short)source;
                _happenings[cell] |= Happenings.Improved | (source != t ? Happenings.Transferred : 0);
            }

            ReadOnlySpan<double> probabilities = view.Probabilities;
            for (int k = 0; k < _tasks; k++)
                _chances[(cell * _tasks) + k] = (byte)(0.5 + (255 * (view.InFocus ? (k == t ? 1 : 0) : probabilities[k])));
        }

        Vitals.Record(timeline.Optimizer);
        _recorded = timeline.Generation;
    }

    /// <summary>Takes over another history's start, up to the end of a row of its vitals.</summary>
    public void CopyFrom(History other, int generations)
    {
        int cells = generations / Stride * _tasks;
        _breaches = other._breaches;
        Array.Copy(other._best, _best, cells);
        Array.Copy(other._violations, _violations, Math.Min(cells, _violations.Length));
        Array.Copy(other._happenings, _happenings, cells);
        Array.Copy(other._improvedBy, _improvedBy, cells);
        Array.Copy(other._chances, _chances, cells * _tasks);
        Vitals.CopyFrom(other.Vitals, generations);
        _recorded = generations;
    }

    private int RowOf(int generation) => (generation - 1) / Stride;

    private int Cell(int generation, int task) => (RowOf(generation) * _tasks) + task;
}
