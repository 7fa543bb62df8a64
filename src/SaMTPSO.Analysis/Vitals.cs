using SaMTPSO.Simulation;

namespace SaMTPSO.Analysis;

/// <summary>One task over one row of <see cref="Vitals"/>. Counts are sums, and the rest is as the row ends.</summary>
internal struct TaskVitals
{
    public SwarmShape Shape;
    public double Best;

    /// <summary>Of gbest: 0 without constraints.</summary>
    public double Violation;
    public long Moves;

    /// <summary>The moves in which the boundary rule changed a coordinate.</summary>
    public long Placed;

    /// <summary>The generations that ended in focus.</summary>
    public int Focused;

    /// <summary>Of the settings in force, which an edit can change. Null where theory has nothing to say of them.</summary>
    public Stability? Stability;
}

/// <summary>One source of one task over one row of <see cref="Vitals"/>.</summary>
internal struct SourceVitals
{
    public long Chosen;

    /// <summary>How much gbest gained from particles that the source guided.</summary>
    public double Gain;

    /// <summary>How often.</summary>
    public int Improvements;

    /// <summary>Between the two gbests as the row ends.</summary>
    public float Distance;
}

/// <summary>
/// What explains a run: its swarms' spread and speed, the boundary rule's part, and what each source gave. A long run
/// shares a row among <see cref="Stride"/> generations. One thread appends while another reads, and nothing ever moves.
/// </summary>
internal sealed class Vitals
{
    private const int MostRows = 2_000, FewestRows = 20, SourceCellBudget = 400_000;

    private readonly TaskVitals[] _tasks;
    private readonly SourceVitals[] _sources;
    private readonly double[] _lastBests;
    private volatile int _recorded, _rows;
    private volatile bool _isComplete;

    /// <param name="tasks">How many there are.</param>
    /// <param name="generations">The most that the run can take.</param>
    /// <param name="grain">The stride is a multiple of this.</param>
    public Vitals(int tasks, int generations, int grain = 1)
    {
        TaskCount = tasks;
        int affordable = Math.Clamp(SourceCellBudget / tasks / tasks, FewestRows, MostRows);
        Stride = (((generations - 1) / affordable / grain) + 1) * grain;
        int cells = (RowOf(generations) + 1) * tasks;
        _tasks = new TaskVitals[cells];
        _sources = new SourceVitals[cells * tasks];
        _lastBests = new double[tasks];
    }

    public int TaskCount { get; }

    public int Stride { get; }

    /// <summary>The rows that are complete.</summary>
    public int Rows => _rows;

    /// <summary>Whether the run has ended.</summary>
    public bool IsComplete => _isComplete;

    public ref readonly TaskVitals this[int row, int task] => ref _tasks[(row * TaskCount) + task];

    public ref readonly SourceVitals this[int row, int task, int source] => ref _sources[(((row * TaskCount) + task) * TaskCount) + source];

    public int RowOf(int generation) => (generation - 1) / Stride;

    public int FirstGeneration(int row) => (row * Stride) + 1;

    public int LastGeneration(int row) => (int)Math.Min(_recorded, (row + 1L) * Stride);

    /// <summary>Appends the generation that a watched optimiser has just stepped, unless it is a replay.</summary>
    public void Record(Optimizer optimizer)
    {
        int generation = optimizer.Generation, row = RowOf(generation);
        if (generation <= _recorded)
            return;

        bool endsRow = generation % Stride == 0 || optimizer.IsFinished;
        Stability? stability = endsRow ? Stability.Of(optimizer.Parameters, generation) : null;
        for (int t = 0; t < TaskCount; t++)
        {
            TaskView view = optimizer.View(t);
            ref TaskVitals task = ref _tasks[(row * TaskCount) + t];
            Span<SourceVitals> sources = _sources.AsSpan(((row * TaskCount) + t) * TaskCount, TaskCount);
            if (generation > 1)
                Count(view, _lastBests[t], ref task, sources);
            _lastBests[t] = view.BestValue;
            if (!endsRow)
                continue;

            task.Best = view.BestValue;
            task.Violation = view.Violation;
            task.Shape = view.Shape();
            task.Stability = stability;
            for (int k = 0; k < sources.Length; k++)
                sources[k].Distance = (float)view.DistanceTo(k);
        }

        _recorded = generation;
        _isComplete = optimizer.IsFinished;
        _rows = endsRow ? row + 1 : row;
    }

    /// <summary>Takes over another's start, up to the end of a row.</summary>
    public void CopyFrom(Vitals other, int generations)
    {
        int rows = generations / Stride;
        Array.Copy(other._tasks, _tasks, rows * TaskCount);
        Array.Copy(other._sources, _sources, rows * TaskCount * TaskCount);
        for (int t = 0; t < TaskCount && rows > 0; t++)
            _lastBests[t] = this[rows - 1, t].Best;
        _recorded = generations;
        _isComplete = false;
        _rows = rows;
    }

    /// <summary>The share of all a task's moves so far in which the boundary rule changed a coordinate.</summary>
    public double BoundaryShare(int task)
    {
        double placed = 0, moves = 0;
        for (int row = 0, rows = Rows; row < rows; row++)
        {
            placed += this[row, task].Placed;
            moves += this[row, task].Moves;
        }

        return moves == 0 ? 0 : placed / moves;
    }

    private static void Count(TaskView view, double lastBest, ref TaskVitals task, Span<SourceVitals> sources)
    {
        task.Moves += view.BoundaryTally.Moves;
        task.Placed += view.BoundaryTally.Placed;
        task.Focused += view.InFocus ? 1 : 0;
        for (int k = 0; k < sources.Length; k++)
            sources[k].Chosen += view.Successes(k) + view.Failures(k);
        if (view.Improvement?.Source is not { } source)
            return;

        // Halves, so that a gain between huge values is finite. A first finite value has no size of gain.
        double gain = Math.Abs((lastBest / 2) - (view.BestValue / 2));
        sources[source].Gain += double.IsFinite(gain) ? gain : 0;
        sources[source].Improvements++;
    }
}
