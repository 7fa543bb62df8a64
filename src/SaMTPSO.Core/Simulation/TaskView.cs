using SaMTPSO.Problems;
using SaMTPSO.Rules;
using SaMTPSO.Simd;
using SaMTPSO.Simulation;

namespace SaMTPSO;

/// <summary>Which particle improved a task's gbest, and which task's gbest had guided it.</summary>
/// <param name="Particle">The particle, from 0.</param>
/// <param name="Source">Its source task, from 0. In the first generation, its own task.</param>
public readonly record struct Improvement(int Particle, int Source);

/// <summary>
/// A read-only window on one task as it stands after the latest generation. It copies nothing, so it costs nothing until
/// it is read. Positions are in the shared space [0, 1]ᴰ; tasks, particles and coordinates count from 0.
/// </summary>
public readonly struct TaskView
{
    private readonly World _world;
    private readonly int _task;

    internal TaskView(World world, int task)
    {
        _world = world;
        _task = task;
    }

    /// <summary>The size of the swarm. SaMT-DE's shrinks.</summary>
    public int Particles => _world.Size;

    /// <summary>The objective at gbest; infinite while no feasible point with a finite value has been found.</summary>
    public double BestValue => ValueOf(_world.Progress[_task].BestValue);

    /// <summary>How far gbest is from meeting the constraints: 0 once it is feasible, and infinite while that is not known.</summary>
    public double Violation => Rank.Violation(_world.Progress[_task].BestValue, Task.IsConstrained);

    /// <summary>How often the objective has been evaluated.</summary>
    public long Evaluations => _world.Progress[_task].Evaluations;

    /// <summary>Whether the next move is made in focus search, with the task as its only source.</summary>
    public bool InFocus => Pool.InFocus;

    /// <summary>The chance of each source in the next move, outside focus search.</summary>
    public ReadOnlySpan<double> Probabilities => Pool.Probabilities;

    /// <summary>Who improved gbest in the latest generation, if anyone did.</summary>
    public Improvement? Improvement =>
        _world.Progress[_task].ImprovedBy is >= 0 and long particle ? new((int)particle, Source((int)particle)) : null;

    /// <summary>The number of generations that the memories hold now: at most LP.</summary>
    public int MemoryDepth => Pool.Memory.Depth;

    internal SourcePool Pool => _world.Pools[_task];

    /// <summary>From the shared space to the task's own coordinates.</summary>
    internal AxisMap Map => _world.Maps[_task];

    /// <summary>From the shared space to where the objective is evaluated. It differs from <see cref="Map"/> once the optimum has been moved.</summary>
    internal AxisMap Landscape => _world.Landscapes[_task];

    /// <summary>Of the generation just stepped, in a run made by <see cref="Optimizer.Watched"/>.</summary>
    internal BoundaryTally BoundaryTally => _world.Tallies?[_task] ?? throw new InvalidOperationException("The run is not watched.");

    private OptimizationTask Task => _world.Problem.Tasks[_task];

    private ref readonly Swarm Swarm => ref _world.Swarms[_task];

    /// <summary>One coordinate of gbest.</summary>
    public double GlobalBest(int coordinate)
    {
        ObjectDisposedException.ThrowIf(_world.IsDisposed, typeof(Optimizer));
        double value = _world.GlobalBest(_task)[coordinate];
        GC.KeepAlive(_world);
        return value;
    }

    /// <summary>One coordinate of a particle's position.</summary>
    public double Position(int particle, int coordinate) => Read(Swarm.Position, particle, coordinate);

    /// <summary>One coordinate of a particle's velocity.</summary>
    public double Velocity(int particle, int coordinate) => Read(Swarm.Velocity, particle, coordinate);

    /// <summary>One coordinate of a particle's pbest.</summary>
    public double PersonalBest(int particle, int coordinate) => Read(Swarm.Best, particle, coordinate);

    /// <summary>The objective at a particle's position; infinite if that is infeasible, and NaN if it was not evaluated.</summary>
    public double Value(int particle) => ValueOf(Read(Swarm.Value, particle, 0));

    /// <summary>The objective at a particle's pbest.</summary>
    public double PersonalBestValue(int particle) => ValueOf(Read(Swarm.BestValue, particle, 0));

    /// <summary>The task whose gbest guided a particle's latest move.</summary>
    public int Source(int particle) => (int)Read(Swarm.Source, particle, 0);

    /// <summary>Whether a particle's latest move improved its pbest.</summary>
    public bool Succeeded(int particle) => Read(Swarm.Improved, particle, 0) != 0;

    /// <summary>The success memory: the particles that improved through a source, <paramref name="age"/> generations before the latest.</summary>
    public int Successes(int source, int age = 0) => Pool.Memory.Successes(source, NotNegative(age));

    /// <summary>The failure memory: the particles that chose a source and did not improve, <paramref name="age"/> generations before the latest.</summary>
    public int Failures(int source, int age = 0) => Pool.Memory.Failures(source, NotNegative(age));

    /// <summary>As <see cref="Violation"/>, at a particle's position.</summary>
    internal double ViolationAt(int particle) => Rank.Violation(Read(Swarm.Value, particle, 0), Task.IsConstrained);

    /// <summary>Copies the first particles, as many as the copy has room for.</summary>
    internal void CopyTo(SwarmCopy copy)
    {
        ObjectDisposedException.ThrowIf(_world.IsDisposed, typeof(Optimizer));
        copy.CopyFrom(Swarm, Particles, _world.GlobalBest(_task), Task);
        GC.KeepAlive(_world);
    }

    internal SwarmShape Shape()
    {
        ObjectDisposedException.ThrowIf(_world.IsDisposed, typeof(Optimizer));
        var shape = SwarmShape.Of(Swarm, Particles, Map, _world.GlobalBest(_task), _world.Progress[_task].BestValue);
        GC.KeepAlive(_world);
        return shape;
    }

    /// <summary>From this task's gbest to another's, as <see cref="SwarmShape"/> measures lengths.</summary>
    [MethodImpl(Hot)]
    internal double DistanceTo(int other)
    {
        ObjectDisposedException.ThrowIf(_world.IsDisposed, typeof(Optimizer));
        ReadOnlySpan<double> own = _world.GlobalBest(_task), theirs = _world.GlobalBest(other);
        int n = _world.Problem.Tasks[_task].Dimension;
        double squares = 0;
        for (int d = 0; d < n; d++)
        {
            double gap = own[Map.Shared(d)] - theirs[Map.Shared(d)];
            squares += gap * gap;
        }

        GC.KeepAlive(_world);
        return Math.Sqrt(squares / n);
    }

    private static int NotNegative(int age) =>
        age >= 0 ? age : throw new ArgumentOutOfRangeException(nameof(age));

    private double ValueOf(double key) => Task.Sign * Rank.Value(key, Task.IsConstrained);

    private double Read(LaneBuffer buffer, int particle, int coordinate)
    {
        ObjectDisposedException.ThrowIf(_world.IsDisposed, typeof(Optimizer));
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)particle, (uint)Particles, nameof(particle));
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)coordinate, (uint)buffer.Rows, nameof(coordinate));
        double value = buffer[particle, coordinate];
        GC.KeepAlive(_world);
        return value;
    }
}
