using SaMTPSO.Algorithms.Swarms;
using SaMTPSO.Simulation;
using SaMTPSO.Transfer;

namespace SaMTPSO.Viewer.Simulation;

/// <summary>A copy of one generation for the renderer to read at leisure. Snapshots are pooled, and keep their arrays.</summary>
internal sealed class Snapshot
{
    private readonly RunSnapshot _second = new();

    public RunSnapshot Main { get; } = new();

    /// <summary>The rival algorithm's run or, under edits, the original.</summary>
    public RunSnapshot? Second { get; private set; }

    public int Generation => Main.Generation;

    /// <summary>Whether the run came here by one ordinary step, so that the particles should be seen to travel.</summary>
    public bool Stepped { get; set; }

    public RunSnapshot Run(int lane) => lane == 0 ? Main : Second ?? Main;

    public void CopyFrom(Timeline main, Timeline? second)
    {
        Main.CopyFrom(main);
        Second = second is null ? null : _second;
        Second?.CopyFrom(second!);
    }
}

/// <summary>One run's part of a <see cref="Snapshot"/>.</summary>
internal sealed class RunSnapshot
{
    /// <summary>Past this many coordinates, only the first particles of each swarm are copied and drawn.</summary>
    private const int CoordinateBudget = 1_000_000;

    public int Generation { get; private set; }

    public Parameters Parameters { get; private set; } = null!;

    public History History { get; private set; } = null!;

    public Problems.AxisMap[] Maps { get; private set; } = [];

    public TaskSnapshot[] Tasks { get; private set; } = [];

    public static int ParticlesShown(Problem problem, int particles) => Math.Min(particles, Math.Max(8, CoordinateBudget / problem.Tasks.Count / problem.Dimension));

    public void CopyFrom(Timeline timeline)
    {
        World world = timeline.World;
        (Generation, Parameters, History, Maps) = (world.Generation, world.Parameters, timeline.History, world.Maps);
        int shown = ParticlesShown(world.Problem, Parameters.Particles);
        if (Tasks.Length == 0 || Tasks[0].Pool.Policy != Parameters.Policy || Tasks[0].Sources.Length != shown)
            Tasks = [.. world.Pools.Select((_, t) => new TaskSnapshot(world, t, shown))];
        for (int t = 0; t < Tasks.Length; t++)
            Tasks[t].CopyFrom(timeline, t);
    }
}

/// <summary>One task's part of a <see cref="Snapshot"/>. Points are in the shared space, one particle after another.</summary>
internal sealed class TaskSnapshot(World world, int task, int count)
{
    /// <summary>A larger swarm is a cloud: it is drawn as bare points, and only this many have more than a position and a source.</summary>
    public const int DetailLimit = 1_000;

    private readonly int _dimension = world.Problem.Dimension;
    private readonly double[] _positions = new double[count * world.Problem.Dimension];
    private readonly double[] _bests = new double[Math.Min(count, DetailLimit) * world.Problem.Dimension];
    private readonly double[] _velocities = new double[count <= DetailLimit ? count * world.Problem.Dimension : 0];
    private readonly double[] _streams = new double[count <= DetailLimit ? count * Swarm.RandomRows : 0];
    private int _moves;

    /// <summary>The particles that are alive and copied.</summary>
    public int Count { get; private set; }

    public bool IsCloud => Sources.Length > DetailLimit;

    public int[] Sources { get; } = new int[count];

    public bool[] Succeeded { get; } = new bool[count];

    public double[] Values { get; } = new double[Math.Min(count, DetailLimit)];

    public double[] BestValues { get; } = new double[Math.Min(count, DetailLimit)];

    public double[] GlobalBest { get; } = new double[world.Problem.Dimension];

    public double BestValue { get; private set; }

    public Improvement? Improvement { get; private set; }

    public SourcePool Pool { get; } = new(task, world.Pools.Length, 1, world.Parameters.Policy);

    public ReadOnlySpan<double> Positions => _positions.AsSpan(0, Count * _dimension);

    public ReadOnlySpan<double> Position(int particle) => _positions.AsSpan(particle * _dimension, _dimension);

    public ReadOnlySpan<double> Best(int particle) => _bests.AsSpan(particle * _dimension, _dimension);

    /// <summary>The share of the swarm that chose a source in this generation.</summary>
    public float Share(int source) => _moves == 0 ? 0 : (float)Chose(source) / _moves;

    public int Chose(int source) => Pool.Memory.Successes(source, 0) + Pool.Memory.Failures(source, 0);

    /// <summary>Not for a cloud.</summary>
    public ParticleState State(int particle) => new(
        [.. Position(particle)], [.. _velocities.AsSpan(particle * _dimension, _dimension)], [.. Best(particle)], [.. _streams.AsSpan(particle * Swarm.RandomRows, Swarm.RandomRows)]);

    public void CopyFrom(Timeline timeline, int t)
    {
        Swarm swarm = timeline.World.Swarms[t];
        Count = Math.Min(Sources.Length, timeline.World.Size);
        swarm.Position.ReadAll(_positions);
        swarm.Best.ReadAll(_bests);
        swarm.Velocity.ReadAll(_velocities);
        swarm.Random.ReadAll(_streams);
        swarm.Value.ReadAll(Values);
        swarm.BestValue.ReadAll(BestValues);
        double sign = timeline.World.Problem.Tasks[t].Sign;
        for (int i = 0; i < Values.Length; i++)
            (Values[i], BestValues[i]) = (sign * Values[i], sign * BestValues[i]);
        for (int i = 0; i < Count; i++)
            (Sources[i], Succeeded[i]) = ((int)swarm.Source[i], swarm.Improved[i] != 0);

        timeline.World.GlobalBest(t).CopyTo(GlobalBest);
        (BestValue, Improvement) = (timeline.View(t).BestValue, timeline.View(t).Improvement);
        Pool.CopyFrom(timeline.World.Pools[t]);
        _moves = 0;
        for (int k = 0; k < Pool.Probabilities.Length; k++)
            _moves += Chose(k);
    }
}
