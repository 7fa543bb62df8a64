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
        if (World.Generation > 0)
            ForEachTask(_planMove);
        MoveAndEvaluate(World.Parameters.Particles);
        ForEachTask(_conclude);
    }

    [MethodImpl(Hot)]
    protected override void Move(int task, in Swarm tile, int first, double* placed)
    {
        SwarmKernels<T>.ChooseSources(tile, _wheels[task]);
        MoveKernel<T>.Move<TEquation>(tile, _orders[task] with { Placed = placed });
        if (_orders[task].Inertia > 1)
            MoveKernel<T>.LimitVelocities(tile);
    }

    [MethodImpl(Hot)]
    protected override void AfterEvaluation(in Swarm tile) => SwarmKernels<T>.UpdatePersonalBests(tile);

    [MethodImpl(Hot)]
    private void PlanMove(int t)
    {
        Parameters parameters = World.Parameters;
        ref SplitMix random = ref World.Progress[t].Random;
        World.Pools[t].FillWheel(_wheels[t]);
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
