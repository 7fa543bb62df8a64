using SaMTPSO.Simd;

namespace SaMTPSO.Problems;

/// <summary>
/// Evaluates a task that is more than an objective behind an affine map: it decodes the points, and applies the
/// constraints.
/// </summary>
internal abstract unsafe class TaskEvaluator : Evaluator
{
    /// <summary>
    /// Particles decoded together, where the task is all vector code. An outside objective gets its whole batch at
    /// once.
    /// </summary>
    protected const int Chunk = 64;

    /// <summary>
    /// Each constraint's violation at the least infeasible point that was evaluated, if it <see cref="Remembers"/>.
    /// </summary>
    public double[] LeastViolations { get; protected init; } = [];

    /// <summary>Only for one thread at a time.</summary>
    public bool Remembers { get; set; }

    /// <summary>
    /// If not empty, takes each constraint's function at each point that is assessed, point after point. Only for one
    /// thread at a time.
    /// </summary>
    public double[] Levels { get; set; } = [];

    /// <summary>
    /// The objective's own evaluator, where that is enough. Its values have the objective's sign, and are
    /// <see cref="Rank"/>s.
    /// </summary>
    public static Evaluator Bind<T>(OptimizationTask task, AxisMap map)
        where T : unmanaged, ILanes<T> => IsNeeded(task, map) ? new TaskEvaluator<T>(task, map) : task.Objective.Bind<T>(map);

    public static int ScratchLength(OptimizationTask task, AxisMap map) =>
        IsNeeded(task, map) ? InnerScratchLength(task) + (task.IsVector ? Chunk * OwnRows(task) : 0) : task.Objective.ScratchLength;

    /// <summary>Writes each point's own value and its violation, in place of their key.</summary>
    public abstract void Assess(LaneBuffer positions, int count, LaneBuffer values, LaneBuffer violations, double* scratch);

    /// <summary>
    /// For each point: its coordinates, its objective's further outputs, each constraint's violation, and their sum.
    /// </summary>
    protected static int OwnRows(OptimizationTask task) => task.Dimension + task.Objective.Outputs + task.Constraints.Count + 1;

    protected static int InnerScratchLength(OptimizationTask task) =>
        LaneBuffer.Padded(task.Constraints.Select(constraint => constraint.Function).Append(task.Objective).Max(function => function.ScratchLength));

    private static bool IsNeeded(OptimizationTask task, AxisMap map) => task.IsConstrained || !map.IsAffine;
}

internal sealed unsafe class TaskEvaluator<T> : TaskEvaluator
    where T : unmanaged, ILanes<T>
{
    private readonly OptimizationTask _task;
    private readonly AxisMap _map;
    private readonly Evaluator _objective;
    private readonly Evaluator[] _constraints;
    private readonly int _pointRows, _innerScratch;
    private readonly bool _isVector;
    private double[] _batchRoom = [];
    private CutShortException? _cut;
    private double _leastViolation = double.PositiveInfinity;

    public TaskEvaluator(OptimizationTask task, AxisMap map)
    {
        _task = task;
        _map = map;
        _isVector = task.IsVector;
        _pointRows = task.Dimension + task.Objective.Outputs;
        _innerScratch = InnerScratchLength(task);
        AxisMap own = AxisMap.Identity(task.Dimension), withOutputs = AxisMap.Identity(_pointRows);
        _objective = task.Objective.Bind<T>(own);
        _constraints = [.. task.Constraints.Select(constraint => constraint.Function.Bind<T>(constraint.Function is VectorObjective ? withOutputs : own))];
        LeastViolations = new double[_constraints.Length];
        Remembers = !_isVector;
    }

    public override ValueSource? Source => _objective.Source;

    [MethodImpl(Hot)]
    public override void Evaluate(LaneBuffer positions, int count, LaneBuffer values, double* scratch) =>
        Assess(positions, count, values, violations: default, scratch);

    [MethodImpl(Hot)]
    public override void Assess(LaneBuffer positions, int count, LaneBuffer values, LaneBuffer violations, double* scratch)
    {
        int chunk = _isVector ? Chunk : LaneBuffer.Padded(count);
        if (!_isVector && _batchRoom.Length < (long)chunk * OwnRows(_task))
            _batchRoom = new double[checked(chunk * OwnRows(_task))];
        fixed (double* batchRoom = _batchRoom)
        {
            var points = new LaneBuffer(_isVector ? scratch + _innerScratch : batchRoom, _pointRows);
            double* sums = points.From(chunk).Data;
            for (int first = 0; first < count; first += chunk)
            {
                int size = Math.Min(chunk, count - first);
                _map.Decode<T>(positions.From(first), points, size);
                if (_constraints.Length == 0)
                    _objective.Evaluate(points, size, values.From(first), scratch);
                else if (violations.Data is null)
                    Rate(points, size, values.From(first), sums, scratch);
                else
                    Measure(points, size, values.From(first), violations.From(first).Data, sums, scratch, LevelsFrom(first));
            }
        }

        if (_cut is not { } cut)
            return;
        _cut = null;
        throw cut;
    }

    public override void Dispose()
    {
        _objective.Dispose();
        Array.ForEach(_constraints, constraint => constraint.Dispose());
        base.Dispose();
    }

    /// <summary>The points that a program answered before it was stopped still get their constraints, and so count.</summary>
    [MethodImpl(Hot)]
    private void EvaluateAsFarAsAllowed(LaneBuffer points, int count, LaneBuffer values, double* scratch)
    {
        try
        {
            _objective.Evaluate(points, count, values, scratch);
        }
        catch (CutShortException cut)
        {
            _cut = cut;
        }
    }

    private Span<double> LevelsFrom(int point) => Levels.Length == 0 ? [] : Levels.AsSpan(point * _constraints.Length);

    [MethodImpl(Hot)]
    private void Rate(LaneBuffer points, int count, LaneBuffer values, double* sums, double* scratch)
    {
        Measure(points, count, values, sums, sums + LaneBuffer.Padded(count), scratch, levels: []);
        T sign = _task.Sign;
        for (int i = 0; i < count; i += T.Count)
            T.Store(Rank.Key(T.Load(values.Data + i) * sign, T.Load(sums + i)) * sign, values.Data + i);
    }

    /// <summary><paramref name="each"/> takes every constraint's violations, one constraint after another.</summary>
    [MethodImpl(Hot)]
    private void Measure(LaneBuffer points, int count, LaneBuffer values, double* sums, double* each, double* scratch, Span<double> levels)
    {
        int stride = LaneBuffer.Padded(count);
        bool finished = false;
        try
        {
            EvaluateAsFarAsAllowed(points, count, values, scratch);
            _objective.CopyOutputs(points, count);
            new Span<double>(sums, stride).Clear();
            for (int c = 0; c < _constraints.Length; c++)
            {
                _constraints[c].Evaluate(points, count, new LaneBuffer(each + (c * stride), 1), scratch);
                for (int i = 0; i < count && !levels.IsEmpty; i++)
                    levels[(i * _constraints.Length) + c] = each[(c * stride) + i];
                AddViolations(_task.Constraints[c], each + (c * stride), sums, count);
            }

            finished = true;
        }
        finally
        {
            // A value whose constraints are unknown must not pass for a feasible one.
            if (!finished)
                new Span<double>(values.Data, count).Fill(double.NaN);
        }

        for (int i = 0; Remembers && i < count; i++)
        {
            if (!(sums[i] > 0 && sums[i] < _leastViolation))
                continue;
            _leastViolation = sums[i];
            for (int c = 0; c < _constraints.Length; c++)
                LeastViolations[c] = each[(c * stride) + i];
        }
    }

    /// <summary>Replaces each g by max(0, g), or for an equality by max(0, |g| − tolerance). NaN stays NaN.</summary>
    [MethodImpl(Hot)]
    private static void AddViolations(Constraint constraint, double* g, double* sums, int count)
    {
        for (int i = 0; i < count; i += T.Count)
        {
            T excess = constraint.IsEquality ? T.Abs(T.Load(g + i)) - constraint.Tolerance : T.Load(g + i);
            T violation = T.Select(excess < 0.0, 0.0, excess);
            T.Store(violation, g + i);
            T.Store(T.Load(sums + i) + violation, sums + i);
        }
    }
}
