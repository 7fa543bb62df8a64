using SaMTPSO.Problems;
using SaMTPSO.Simd;

namespace SaMTPSO.Algorithms;

/// <summary>Advances a <see cref="World"/> by one generation of SaMTPSO or PSO.</summary>
/// <remarks>
/// Swarms are cut into tiles that stay in cache from the move to the pbest update. Tiles share nothing that changes
/// while they run, so any thread can take any tile. Whatever involves a whole swarm happens before or after, in order.
/// </remarks>
internal sealed unsafe class Engine : ITiledWork, IDisposable
{
    /// <summary>Coordinates in a tile: about 100 KB of position, velocity and pbest.</summary>
    private const int TileCoordinates = 4_096;

    /// <summary>With fewer coordinates a generation than this for each thread, waking it costs more than it saves.</summary>
    private const int CoordinatesWorthAThread = 25_000;

    private readonly World _world;
    private readonly SwarmKernels _kernels;
    private readonly NativeArena _arena = new();
    private readonly Evaluator[] _evaluators;
    private readonly MoveOrder[] _orders;
    private readonly double[][] _wheels;
    private readonly int[] _outcomes;
    private readonly LaneBuffer[] _scratch;
    private readonly WorkerTeam _team;
    private readonly int _tileSize, _tilesInSwarm;
    private int _toEvaluate;

    public Engine(World world, SimdWidth width, int threadLimit)
    {
        _world = world;
        _kernels = SwarmKernels.For(width);
        int tasks = world.Swarms.Length, particles = world.Parameters.Particles, scratchLength = 0;
        _evaluators = new Evaluator[tasks];
        _orders = new MoveOrder[tasks];
        _wheels = new double[tasks][];
        _outcomes = new int[2 * tasks];
        for (int t = 0; t < tasks; t++)
        {
            Objective objective = world.Problem.Tasks[t].Objective;
            _evaluators[t] = _kernels.Bind(objective, world.Maps[t]);
            _wheels[t] = new double[tasks];
            scratchLength = Math.Max(scratchLength, objective.ScratchLength);
            threadLimit = objective.IsThreadSafe ? threadLimit : 1;
        }

        _tileSize = Math.Max(16, TileCoordinates / world.Problem.Dimension / 16 * 16);
        _tilesInSwarm = (particles + _tileSize - 1) / _tileSize;
        long worthwhile = Math.Min((long)tasks * _tilesInSwarm, (long)tasks * particles * world.Problem.Dimension / CoordinatesWorthAThread);
        _scratch = new LaneBuffer[Math.Clamp(worthwhile, 1, threadLimit)];
        for (int thread = 0; thread < _scratch.Length; thread++)
            _scratch[thread] = _arena.Allocate(scratchLength, 1);
        _team = new WorkerTeam(this, _scratch.Length);
    }

    public int Threads => _scratch.Length;

    [MethodImpl(Hot)]
    public void Step()
    {
        Parameters parameters = _world.Parameters;
        int tasks = _world.Swarms.Length;
        _toEvaluate = (int)Math.Min(parameters.Particles, parameters.Evaluations - _world.Progress[0].Evaluations);

        for (int t = 0; t < tasks && _world.Generation > 0; t++)
            PlanMove(t);

        _team.Run(tasks * _tilesInSwarm);

        for (int t = 0; t < tasks; t++)
        {
            UpdateGlobalBest(t);
            if (_world.Generation > 0)
                LearnFromOutcomes(t);
            _world.Progress[t].Evaluations += _toEvaluate;
        }

        _world.Generation++;
    }

    [MethodImpl(Hot)]
    public void RunTile(int tile, int thread)
    {
        (int t, int index) = Math.DivRem(tile, _tilesInSwarm);
        int first = index * _tileSize;
        Swarm swarm = _world.Swarms[t].Slice(first, Math.Min(_tileSize, _world.Swarms[t].Count - first));

        if (_world.Generation == 0)
        {
            _kernels.Scatter(swarm);
        }
        else
        {
            _kernels.ChooseSources(swarm, _wheels[t]);
            _kernels.Move(swarm, _orders[t]);
            if (_orders[t].Inertia > 1)
                _kernels.LimitVelocities(swarm);
        }

        // The padding, and particles past the end of the budget, get no value and so never improve.
        int evaluated = Math.Clamp(_toEvaluate - first, 0, swarm.Count);
        _evaluators[t].Evaluate(swarm.Position, evaluated, swarm.Value, _scratch[thread].Data);
        for (int particle = evaluated; particle < LaneBuffer.Padded(swarm.Count); particle++)
            swarm.Value.Data[particle] = double.NaN;

        _kernels.UpdatePersonalBests(swarm);
    }

    public void Dispose()
    {
        _team.Dispose();
        _arena.Dispose();
    }

    [MethodImpl(Hot)]
    private void PlanMove(int t)
    {
        Parameters parameters = _world.Parameters;
        ref SplitMix random = ref _world.Progress[t].Random;
        _world.Pools[t].FillWheel(_wheels[t]);
        _orders[t] = new MoveOrder
        {
            Task = t,
            TaskCount = _world.Swarms.Length,
            GlobalBests = _world.GlobalBests,
            Inertia = parameters.Inertia(_world.Generation + 1),
            C1 = parameters.C1,
            C2 = parameters.C2,
            C3 = parameters.C3,
            RedrawBelow = random.NextUniform(),
            RedrawAbove = random.NextUniform(),
            Boundary = parameters.Boundary,
            AddsTransferTerm = parameters.Algorithm == Algorithm.SamtpsoS1,
            OwnSourceOnly = !parameters.Transfers || _world.Pools[t].InFocus,
        };
    }

    /// <summary>The lowest pbest becomes gbest if it is strictly better; on a tie, the first particle's.</summary>
    [MethodImpl(Hot)]
    private void UpdateGlobalBest(int t)
    {
        ref readonly Swarm swarm = ref _world.Swarms[t];
        ref TaskProgress progress = ref _world.Progress[t];
        double* values = swarm.BestValue.Data;
        double best = progress.BestValue;
        int winner = -1;
        for (int particle = 0; particle < _toEvaluate; particle++)
        {
            if (values[particle] < best)
                (best, winner) = (values[particle], particle);
        }

        // A swarm that has seen no finite value still needs somewhere to be drawn to.
        if (winner >= 0 || _world.Generation == 0)
            swarm.Best.Read(Math.Max(winner, 0), _world.GlobalBest(t));
        progress.BestValue = best;
        progress.ImprovedBy = winner;
    }

    [MethodImpl(Hot)]
    private void LearnFromOutcomes(int t)
    {
        double* sources = _world.Swarms[t].Source.Data, improved = _world.Swarms[t].Improved.Data;
        Span<int> outcomes = _outcomes;
        outcomes.Clear();
        for (int particle = 0; particle < _toEvaluate; particle++)
            outcomes[double.ConvertToIntegerNative<int>((2 * sources[particle]) + improved[particle])]++;
        _world.Pools[t].Remember(outcomes);
        _world.Pools[t].Adapt(_world.Parameters.BaseProbability);
    }
}
