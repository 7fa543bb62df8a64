using SaMTPSO.Problems;
using SaMTPSO.Saving;
using SaMTPSO.Simd;
using SaMTPSO.Simulation;

namespace SaMTPSO.Solver;

/// <summary>
/// One task's account: every evaluation is charged here, and the best point is kept in the task's own coordinates.
/// </summary>
/// <remarks>The shared space has too few digits for a polished point, so the world gets only a copy of it.</remarks>
internal sealed unsafe class Ledger(World world, int index, OptimizationTask task, Evaluator evaluator) : IDisposable
{
    private readonly double[] _scratch = new double[TaskEvaluator.ScratchLength(task, AxisMap.Identity(task.Dimension))];
    private bool _seemsNoisy;

    public int Index => index;

    public OptimizationTask Task => task;

    /// <summary>The record: the best point of the whole run.</summary>
    public EvaluatedPoint Best { get; } = new(task);

    /// <summary>The best point of the start that is under way.</summary>
    public EvaluatedPoint BestOfStart { get; } = new(task);

    /// <summary>Each constraint's violation at the record, while that is infeasible.</summary>
    public double[] Violations { get; } = new double[task.Constraints.Count];

    public long Budget => world.Parameters.Evaluations;

    public long Spent => world.Progress[index].Evaluations;

    public long Left => Budget - Spent;

    public ref SplitMix Random => ref world.Progress[index].Random;

    /// <summary>The points at which the task's program failed.</summary>
    public FailureLog Failures { get; } = new(task.Dimension);

    /// <summary>What an outside function threw in this generation.</summary>
    public Exception? Failure { get; set; }

    /// <summary>Whether a point that was evaluated again, as a polish begins by doing, gave another value.</summary>
    public bool SeemsNoisy => _seemsNoisy;

    public bool HasValue(EvaluatedPoint result) => double.IsFinite(Rank.Value(result.Key, task.IsConstrained));

    public void Charge(long evaluations) => world.Progress[index].Evaluations += evaluations;

    /// <summary>Notes a point that was evaluated, and returns whether it is the record.</summary>
    public bool Offer(double[] x, double key)
    {
        if (key < BestOfStart.Key)
            BestOfStart.Place(x, key);
        if (!(key < Best.Key))
            return false;
        Declare(x, key);
        return true;
    }

    /// <summary>Makes a point the record, whatever came before.</summary>
    public void Declare(double[] x, double key)
    {
        Best.Place(x, key);
        Span<double> place = world.GlobalBest(index);
        world.Maps[index].ToUnit(x, place).CopyTo(place);
        ref readonly Swarm swarm = ref world.Swarms[index];
        swarm.Position.Write(0, place);
        swarm.Best.Write(0, place);
        swarm.Value[0] = swarm.BestValue[0] = world.Progress[index].BestValue = key;
    }

    /// <summary>Evaluates points in one batch, and offers each.</summary>
    public EvaluatedPoint[] Evaluate(params double[][] points)
    {
        EvaluatedPoint[] results = Measure(points);
        foreach (EvaluatedPoint result in results)
        {
            _seemsNoisy |= Contradicts(result, BestOfStart);
            if (Offer(result.X, result.Key))
                NoteViolations(result.Levels);
        }

        return results;
    }

    /// <summary>For <see cref="Slopes"/>: each point's value and levels.</summary>
    public double[][] Outputs(double[][] points) => Array.ConvertAll(Evaluate(points), result => result.Outputs());

    /// <summary>Evaluates points in one batch, and leaves the record as it is.</summary>
    public EvaluatedPoint[] Measure(double[][] points)
    {
        int count = points.Length, room = LaneBuffer.Padded(count), constraints = task.Constraints.Count;
        double[] values = new double[room], violations = new double[room], levels = new double[count * constraints];
        Call(points, values, violations, levels);
        Charge(count);

        var results = new EvaluatedPoint[count];
        for (int i = 0; i < count; i++)
        {
            results[i] = new EvaluatedPoint(task) { Value = task.Sign * values[i] };
            results[i].Place(points[i], KeyOf(results[i].Value, violations[i]));
            levels.AsSpan(i * constraints, constraints).CopyTo(results[i].Levels);
        }

        return results;
    }

    /// <summary>A fit's residuals at each point. Each runs the whole model, and so counts as an evaluation.</summary>
    public double[][] Residuals(double[][] points)
    {
        Charge(points.Length);
        return Array.ConvertAll(points, ResidualsAt);
    }

    /// <summary>The derivative of a fit's residuals along one coordinate. It counts as an evaluation too.</summary>
    public double[] ExactSlopes(double[] point, int d)
    {
        Charge(1);
        return task.Curve!.ResidualSlopes(point, d);
    }

    public double KeyOf(double value, double violation) => Rank.Key(value, violation, task.IsConstrained);

    public void NoteViolations(double[] levels)
    {
        for (int c = 0; c < levels.Length; c++)
            Violations[c] = task.Constraints[c].ViolationAt(levels[c]);
    }

    public void Exchange(ref StateCursor state)
    {
        Best.Exchange(ref state);
        BestOfStart.Exchange(ref state);
        state.Exchange<double>(Violations);
        state.Exchange(ref _seemsNoisy);
    }

    public void Dispose() => evaluator.Dispose();

    private bool Contradicts(EvaluatedPoint again, EvaluatedPoint before) => HasValue(again) && HasValue(before)
        && Math.Abs(again.Key - before.Key) > 1e-9 * Math.Abs(before.Key)
        && again.X.SequenceEqual(before.X);

    private void Call(double[][] points, double[] values, double[] violations, double[] levels)
    {
        double[] numbers = new double[values.Length * task.Dimension];
        fixed (double* coordinates = numbers, found = values, violated = violations, scratch = _scratch)
        {
            var batch = new LaneBuffer(coordinates, task.Dimension);
            for (int i = 0; i < points.Length; i++)
                batch.Write(i, points[i]);
            try
            {
                if (evaluator is TaskEvaluator constrained)
                {
                    constrained.Levels = levels;
                    constrained.Assess(batch, points.Length, new LaneBuffer(found, 1), new LaneBuffer(violated, 1), scratch);
                }
                else
                {
                    evaluator.Evaluate(batch, points.Length, new LaneBuffer(found, 1), scratch);
                }
            }
            catch (Exception cause) when (cause is not OutOfMemoryException)
            {
                Failure = cause;
                if (cause is not CutShortException)
                    Array.Fill(violations, double.NaN);
            }
        }
    }

    private double[] ResidualsAt(double[] point)
    {
        try
        {
            if (Failure is null)
                return task.Curve!.Residuals(point);
        }
        catch (Exception cause) when (cause is not OutOfMemoryException)
        {
            Failure = new PointFailure(point, cause);
        }

        return [.. task.Curve!.Observed.Select(_ => double.NaN)];
    }
}
