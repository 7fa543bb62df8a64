using SaMTPSO.Simd;

namespace SaMTPSO.Problems;

/// <summary>What a task minimises. It is immutable, so any number of runs can share it.</summary>
internal abstract class Objective
{
    /// <summary>Whether several threads may evaluate it at once.</summary>
    public abstract bool IsThreadSafe { get; }

    /// <summary>The doubles of scratch space that one thread's evaluator needs.</summary>
    public abstract int ScratchLength { get; }

    /// <summary>Numbers that differ whenever the objective does, as far as that can be known.</summary>
    public virtual IEnumerable<double[]> Definition => [];

    /// <summary>The minimum in the task's own coordinates, where it is known. It may lie outside the bounds.</summary>
    public virtual double[]? FindOptimum() => null;

    public abstract Evaluator Bind<T>(AxisMap map)
        where T : unmanaged, ILanes<T>;
}

/// <summary>An objective compiled for one width and one map from the shared space.</summary>
internal abstract unsafe class Evaluator
{
    /// <summary>Writes a value for each of the first <paramref name="count"/> particles, and may write on to the end of that block.</summary>
    public abstract void Evaluate(LaneBuffer positions, int count, LaneBuffer values, double* scratch);
}
