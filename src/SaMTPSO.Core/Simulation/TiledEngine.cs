using SaMTPSO.Simd;
using SaMTPSO.Threading;

namespace SaMTPSO.Simulation;

/// <summary>An algorithm in which each particle tries one new point a generation, and keeps it if it beats its own best.</summary>
/// <remarks>
/// Swarms are cut into tiles that stay in cache from the move to the evaluation. Tiles share nothing that changes
/// while they run, so any thread can take any tile. Whatever involves a whole swarm happens before or after, a task to a thread.
/// </remarks>
internal abstract unsafe class TiledEngine<T> : LaneEngine<T>, ITiledWork
    where T : unmanaged, ILanes<T>
{
    /// <summary>Coordinates in a tile: about 100 KB of position, velocity and pbest.</summary>
    private const int TileCoordinates = 4_096;

    /// <summary>With fewer coordinates a generation than this for each thread, waking it costs more than it saves.</summary>
    private const int CoordinatesWorthAThread = 25_000;

    /// <summary>The same for the steps between moves, whose work is a little for each source and each particle of each task.</summary>
    private const int BookkeepingWorthSharing = 2_500;

    private readonly LaneBuffer[] _scratch;
    private readonly LaneBuffer[] _placed;
    private readonly WorkerTeam _team;
    private readonly int _tileSize;
    private int _tilesInSwarm, _moving;
    private Action<int>? _taskStep;

    protected TiledEngine(World world, int threadLimit)
        : base(world)
    {
        int particles = world.Parameters.Particles, dimension = world.Problem.Dimension;
        bool tiled = true;
        foreach (OptimizationTask task in world.Problem.Tasks)
        {
            tiled &= task.IsVector;
            dimension = Math.Max(dimension, task.Objective.Work);
        }

        // A caller's objective gets its whole swarm at once, on the caller's thread.
        _tileSize = tiled ? Math.Max(16, TileCoordinates / dimension / 16 * 16) : particles;
        long tiles = (long)Tasks * TilesFor(particles);
        long worthwhile = Math.Min(tiles, (long)Tasks * particles * dimension / CoordinatesWorthAThread);
        _scratch = new LaneBuffer[Math.Clamp(worthwhile, 1, tiled ? threadLimit : 1)];
        for (int thread = 0; thread < _scratch.Length; thread++)
            _scratch[thread] = AllocateScratch();
        _placed = new LaneBuffer[world.Tallies?.Length ?? 0];
        for (int t = 0; t < _placed.Length; t++)
            _placed[t] = Arena.Allocate(particles, 1);
        _team = new WorkerTeam(this, _scratch.Length);
    }

    public override int Threads => _scratch.Length;

    /// <summary>How many particles of each swarm the latest <see cref="MoveAndEvaluate"/> evaluated.</summary>
    protected int Evaluated { get; private set; }

    [MethodImpl(Hot)]
    public void RunTile(int tile, int thread)
    {
        if (_taskStep is not null)
        {
            _taskStep(tile);
            return;
        }

        (int t, int index) = Math.DivRem(tile, _tilesInSwarm);
        int first = index * _tileSize;
        Swarm swarm = World.Swarms[t].Slice(first, Math.Min(_tileSize, _moving - first));
        if (World.Generation == 0)
            Scatter(t, swarm, first);
        else
            Move(t, swarm, first, _placed.Length == 0 ? null : _placed[t].Data + first);
        EvaluateTile(t, swarm, first, Math.Clamp(Evaluated - first, 0, swarm.Count), _scratch[thread]);
        AfterEvaluation(swarm);
    }

    public override void Dispose()
    {
        _team.Dispose();
        base.Dispose();
    }

    /// <summary>Moves the first <paramref name="count"/> particles of every swarm, and evaluates as many as the budget allows.</summary>
    [MethodImpl(Hot)]
    protected void MoveAndEvaluate(int count)
    {
        _taskStep = null;
        _moving = count;
        Evaluated = TurnsFor(count);
        _tilesInSwarm = TilesFor(count);
        _team.Run(Tasks * _tilesInSwarm);
        for (int t = 0; t < Tasks; t++)
            World.Progress[t].Evaluations += Evaluated;
        for (int t = 0; t < _placed.Length && World.Generation > 0; t++)
            World.Tallies![t] = new BoundaryTally(Evaluated, new Span<double>(_placed[t].Data, Evaluated).Count(1.0));
    }

    /// <summary>Takes a step for each task, side by side. It must change nothing that another task's step reads.</summary>
    [MethodImpl(Hot)]
    protected void ForEachTask(Action<int> step)
    {
        if ((long)Tasks * (Tasks + World.Size) >= BookkeepingWorthSharing)
        {
            _taskStep = step;
            _team.Run(Tasks);
            return;
        }

        for (int t = 0; t < Tasks; t++)
            step(t);
    }

    /// <summary>Gives each particle of a tile its next position.</summary>
    /// <param name="task">Whose tile it is.</param>
    /// <param name="tile">The particles.</param>
    /// <param name="first">The tile's place in its swarm.</param>
    /// <param name="placed">If not null, takes 1 for each particle that the boundary rule placed and 0 for the others.</param>
    protected abstract void Move(int task, in Swarm tile, int first, double* placed);

    /// <summary>How many of each swarm's <paramref name="count"/> particles the budget gives a turn in this generation.</summary>
    [MethodImpl(Hot)]
    protected virtual int TurnsFor(int count) => Affordable(0, count);

    /// <summary>Evaluates a tile's first <paramref name="turns"/> particles.</summary>
    [MethodImpl(Hot)]
    protected virtual void EvaluateTile(int task, in Swarm tile, int first, int turns, LaneBuffer scratch) =>
        Evaluate(task, tile.Position, tile.Count, turns, tile.Value, scratch);

    /// <summary>Runs while the tile is still in cache. Other tiles may not have moved yet.</summary>
    protected virtual void AfterEvaluation(in Swarm tile)
    {
    }

    [MethodImpl(Inline)]
    private int TilesFor(int particles) => (particles + _tileSize - 1) / _tileSize;
}
