using SaMTPSO.Problems;
using SaMTPSO.Simd;
using SaMTPSO.Threading;

namespace SaMTPSO.Simulation;

/// <summary>An algorithm in which each particle tries one new point a generation, and keeps it if it beats its own best.</summary>
/// <remarks>
/// Swarms are cut into tiles that stay in cache from the move to the evaluation. Tiles share nothing that changes
/// while they run, so any thread can take any tile. Whatever involves a whole swarm happens before or after, in order.
/// </remarks>
internal abstract unsafe class TiledEngine<T> : LaneEngine<T>, ITiledWork
    where T : unmanaged, ILanes<T>
{
    /// <summary>Coordinates in a tile: about 100 KB of position, velocity and pbest.</summary>
    private const int TileCoordinates = 4_096;

    /// <summary>With fewer coordinates a generation than this for each thread, waking it costs more than it saves.</summary>
    private const int CoordinatesWorthAThread = 25_000;

    private readonly LaneBuffer[] _scratch;
    private readonly LaneBuffer[] _placed;
    private readonly WorkerTeam _team;
    private readonly int _tileSize;
    private int _tilesInSwarm, _moving, _evaluated;

    protected TiledEngine(World world, int threadLimit)
        : base(world)
    {
        int particles = world.Parameters.Particles, dimension = world.Problem.Dimension;
        bool tiled = true;
        foreach (OptimizationTask task in world.Problem.Tasks)
            tiled &= task.Objective is VectorObjective;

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

    [MethodImpl(Hot)]
    public void RunTile(int tile, int thread)
    {
        (int t, int index) = Math.DivRem(tile, _tilesInSwarm);
        int first = index * _tileSize;
        Swarm swarm = World.Swarms[t].Slice(first, Math.Min(_tileSize, _moving - first));
        if (World.Generation == 0)
            Scatter(t, swarm, first);
        else
            Move(t, swarm, first, _placed.Length == 0 ? null : _placed[t].Data + first);
        int evaluated = Math.Clamp(_evaluated - first, 0, swarm.Count);
        Evaluate(t, swarm.Position, swarm.Count, evaluated, swarm.Value, _scratch[thread]);
        AfterEvaluation(swarm);
    }

    public override void Dispose()
    {
        _team.Dispose();
        base.Dispose();
    }

    /// <summary>Moves the first <paramref name="count"/> particles of every swarm, and evaluates as many as the budget allows. Returns that number.</summary>
    [MethodImpl(Hot)]
    protected int MoveAndEvaluate(int count)
    {
        _moving = count;
        _evaluated = Affordable(0, count);
        _tilesInSwarm = TilesFor(count);
        _team.Run(Tasks * _tilesInSwarm);
        for (int t = 0; t < Tasks; t++)
            World.Progress[t].Evaluations += _evaluated;
        for (int t = 0; t < _placed.Length && World.Generation > 0; t++)
            World.Tallies![t] = new BoundaryTally(_evaluated, new Span<double>(_placed[t].Data, _evaluated).Count(1.0));
        return _evaluated;
    }

    /// <summary>Gives each particle of a tile its next position.</summary>
    /// <param name="task">Whose tile it is.</param>
    /// <param name="tile">The particles.</param>
    /// <param name="first">The tile's place in its swarm.</param>
    /// <param name="placed">If not null, takes 1 for each particle that the boundary rule placed and 0 for the others.</param>
    protected abstract void Move(int task, in Swarm tile, int first, double* placed);

    /// <summary>Runs while the tile is still in cache. Other tiles may not have moved yet.</summary>
    protected virtual void AfterEvaluation(in Swarm tile)
    {
    }

    [MethodImpl(Inline)]
    private int TilesFor(int particles) => (particles + _tileSize - 1) / _tileSize;
}
