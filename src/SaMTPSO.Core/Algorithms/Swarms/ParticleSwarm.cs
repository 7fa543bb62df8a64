using SaMTPSO.Rules;
using SaMTPSO.Simd;
using SaMTPSO.Simulation;

namespace SaMTPSO.Algorithms.Swarms;

/// <summary>A generation of any of the particle swarms: choose, move, evaluate, select, adapt.</summary>
/// <remarks>
/// The paper's equations are <see cref="S1Equation"/> and <see cref="S2Equation"/> for the move, and
/// <see cref="SuccessRateRule"/> and <see cref="NoSuccessRule"/> for adapting.
/// </remarks>
internal sealed unsafe class ParticleSwarm<T, TEquation> : TiledEngine<T>
    where T : unmanaged, ILanes<T>
    where TEquation : struct, IVelocityEquation
{
    private readonly MoveOrder[] _orders;
    private readonly double[][] _wheels;
    private readonly Action<int> _planMove, _conclude;

    /// <summary>Made when the run first needs it.</summary>
    private RuleMover<T, TEquation>? _ruleMover;
    private bool _movesByRule;

    public ParticleSwarm(World world, int threadLimit)
        : base(world, threadLimit)
    {
        _planMove = PlanMove;
        _conclude = Conclude;
        _orders = new MoveOrder[Tasks];
        _wheels = new double[Tasks][];
        for (int t = 0; t < Tasks; t++)
            _wheels[t] = new double[Tasks];
    }

    [MethodImpl(Hot)]
    protected override void Advance()
    {
        _movesByRule = World.Parameters.MovesByRule;
        if (_movesByRule)
            (_ruleMover ??= new(World, Arena)).MakeRoom();
        if (World.Generation > 0)
            ForEachTask(_planMove);
        MoveAndEvaluate(World.Parameters.Particles);
        ForEachTask(_conclude);
    }

    [MethodImpl(Hot)]
    protected override void Move(int task, in Swarm tile, int first, double* placed)
    {
        SwarmKernels<T>.ChooseSources(tile, _wheels[task]);
        MoveOrder order = _orders[task] with { Placed = placed };
        if (_movesByRule)
        {
            _ruleMover!.Move(tile, first, order);
            return;
        }

        MoveKernel<T>.Move<TEquation>(tile, order);
        if (Math.Abs(order.Inertia) > 1)
            MoveKernel<T>.LimitVelocities(tile);
    }

    /// <summary>A particle outside the box loses its turn, so the budget is counted in turns and not in evaluations.</summary>
    [MethodImpl(Hot)]
    protected override int TurnsFor(int count) => (int)Math.Min(count, World.Parameters.Evaluations - ((long)count * World.Generation));

    [MethodImpl(Hot)]
    protected override void EvaluateTile(int task, in Swarm tile, int first, int turns, LaneBuffer scratch)
    {
        if (World.Parameters.Boundary != BoundaryRule.None)
        {
            Evaluate(task, tile.Position, tile.Count, turns, tile.Value, scratch);
            return;
        }

        Selection<T> inside = _ruleMover!.Inside(task);
        int count = inside.TakeInside(tile, first, turns, World.Maps[task]);
        Evaluate(task, inside.Points.From(first), tile.Count, count, tile.Value, scratch);
        inside.ReturnValues(tile, first, count);
        Interlocked.Add(ref World.Progress[task].Evaluations, count - turns);
    }

    protected override InvalidInputException? TakeRuleFault() => _ruleMover?.Faults.Take();

    [MethodImpl(Hot)]
    protected override void AfterEvaluation(in Swarm tile) => SwarmKernels<T>.UpdatePersonalBests(tile);

    [MethodImpl(Hot)]
    private void PlanMove(int t)
    {
        Parameters parameters = World.Parameters;
        ref SplitMix random = ref World.Progress[t].Random;
        World.Pools[t].FillWheel(_wheels[t]);
        _ruleMover?.Plan(t);
        _orders[t] = new MoveOrder
        {
            Task = t,
            TaskCount = Tasks,
            GlobalBests = World.GlobalBests,
            Inertia = parameters.Inertia(World.Generation + 1),
            C1 = parameters.C1,
            C2 = parameters.C2,
            C3 = parameters.C3,
            RedrawBelow = random.NextUniform(),
            RedrawAbove = random.NextUniform(),
            Boundary = parameters.Boundary,
            OwnSourceOnly = !parameters.SourceRule.Transfers || World.Pools[t].InFocus,
        };
    }

    [MethodImpl(Hot)]
    private void Conclude(int t)
    {
        UpdateGlobalBest(t, Evaluated);
        if (World.Generation > 0)
            LearnFromOutcomes(t, World.Swarms[t].Source.Data, World.Swarms[t].Improved.Data, Evaluated);
    }
}
