using SaMTPSO.Simd;

namespace SaMTPSO.Problems;

/// <summary>A task's function. It is immutable, so any number of runs can share it.</summary>
internal abstract class Objective
{
    /// <summary>The doubles of scratch space that one thread's evaluator needs.</summary>
    public abstract int ScratchLength { get; }

    /// <summary>Whether it is quick and pure, so that it may be evaluated for a picture or a repeat as well as for the search.</summary>
    public bool IsCheap { get; init; }

    /// <summary>How many further numbers it gives for each point. A constraint in vector code reads them after the coordinates.</summary>
    public virtual int Outputs => 0;

    /// <summary>If a point costs far more than its coordinates do, as in a fit: about as much as so many would.</summary>
    public virtual int Work => 0;

    /// <summary>Numbers that differ whenever the objective does, as far as that can be known.</summary>
    public virtual IEnumerable<double[]> Definition => [];

    /// <summary>The contents of a program's own file, which a saved state covers beside the <see cref="Definition"/>.</summary>
    public virtual byte[] ReadProgram() => [];

    /// <summary>The minimum in the task's own coordinates, where it is known. It may lie outside the bounds.</summary>
    public virtual double[]? FindOptimum() => null;

    public abstract Evaluator Bind<T>(AxisMap map)
        where T : unmanaged, ILanes<T>;
}

/// <summary>An objective in vector code of our own: cheap, pure, and safe to evaluate anywhere on any thread.</summary>
internal abstract class VectorObjective : Objective
{
    protected VectorObjective(Transform transform)
    {
        Transform = transform;
        IsCheap = true;
    }

    public Transform Transform { get; }
}

/// <summary>An objective compiled for one width and one map from the shared space.</summary>
internal abstract unsafe class Evaluator : IDisposable
{
    /// <summary>This run's own end of an outside objective.</summary>
    public virtual ValueSource? Source => null;

    /// <summary>Writes a value for each of the first <paramref name="count"/> particles, and may write on to the end of that block.</summary>
    public abstract void Evaluate(LaneBuffer positions, int count, LaneBuffer values, double* scratch);

    /// <summary>Puts the latest evaluation's <see cref="Objective.Outputs"/> in the rows after each point's coordinates.</summary>
    public virtual void CopyOutputs(LaneBuffer points, int count)
    {
    }

    public virtual void Dispose()
    {
    }
}
