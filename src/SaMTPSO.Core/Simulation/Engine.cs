using SaMTPSO.Problems;

namespace SaMTPSO.Simulation;

/// <summary>Advances a <see cref="Simulation.World"/> by one generation, at a width that its callers need not know.</summary>
/// <remarks>
/// No point that a generation evaluates may depend on a value found in that same generation: ask and tell rests on it.
/// </remarks>
internal abstract class Engine(World world) : IDisposable
{
    public virtual int Threads => 1;

    /// <summary>The objective that threw in the last generation, if one did.</summary>
    public (int Task, Exception Cause)? Failure { get; protected set; }

    /// <summary><see cref="StopReason.None"/> unless the algorithm itself has nothing more to do.</summary>
    public virtual StopReason Verdict => StopReason.None;

    protected World World { get; } = world;

    [MethodImpl(HotScalar)]
    public void Step()
    {
        Failure = null;
        Advance();
        World.Generation++;
    }

    /// <summary>Copies whatever the algorithm carries between generations outside the world.</summary>
    public virtual void Exchange(ref StateCursor state)
    {
    }

    /// <summary>This run's own end of a task's objective, if that is an outside one.</summary>
    public abstract ValueSource? SourceOf(int task);

    /// <summary>gbest, in the task's own coordinates.</summary>
    public virtual double[] BestPoint(int task) => World.Maps[task].Decode(World.GlobalBest(task));

    /// <summary>Whether it has no true result to give until it has been told to <see cref="WrapUp"/>, and stepped again.</summary>
    public virtual bool NeedsNotice => false;

    /// <summary>Time is nearly up.</summary>
    public virtual void WrapUp()
    {
    }

    public virtual Trust? TrustIn(int task) => null;

    /// <summary>Null unless the algorithm samples a distribution.</summary>
    public virtual SearchCloud? CloudOf(int task) => null;

    /// <summary>An algorithm that does not keep track never seems to close in.</summary>
    public virtual Convergence ConvergenceOf(int task) => new(Restarts: 0, Spread: 1);

    /// <summary>For a constrained task with outside functions: each constraint's violation at the least infeasible point that they were given.</summary>
    public abstract double[] LeastViolations(int task);

    /// <summary>Evaluates through these maps from now on.</summary>
    public abstract void UseLandscapes(IReadOnlyList<AxisMap> landscapes);

    public abstract void Dispose();

    /// <summary>Makes generation <c>World.Generation + 1</c>. The first is scattered at random.</summary>
    protected abstract void Advance();
}
