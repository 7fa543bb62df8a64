using SaMTPSO.Simd;
using SaMTPSO.Simulation;

namespace SaMTPSO.Algorithms.Swarms;

/// <summary>SaMTPSO-S1 and S2, plain PSO and MFPSO. They differ only in their velocity equation and their source pools.</summary>
internal sealed unsafe class ParticleSwarm : TiledEngine
{
    private readonly MoveOrder[] _orders;
    private readonly double[][] _wheels;

    public ParticleSwarm(World world, SimdWidth width, int threadLimit)
        : base(world, width, threadLimit)
    {
        _orders = new MoveOrder[Tasks];
        _wheels = new double[Tasks][];
        for (int t = 0; t < Tasks; t++)
            _wheels[t] = new double[Tasks];
    }

    [MethodImpl(Hot)]
    protected override void Advance()
    {
        for (int t = 0; t < Tasks && World.Generation > 0; t++)
            PlanMove(t);

        int evaluated = MoveAndEvaluate(World.Parameters.Particles);

        for (int t = 0; t < Tasks; t++)
        {
            UpdateGlobalBest(t, evaluated);
            if (World.Generation > 0)
                LearnFromOutcomes(t, World.Swarms[t].Source.Data, World.Swarms[t].Improved.Data, evaluated);
        }
    }

    [MethodImpl(Hot)]
    protected override void Move(int task, in Swarm tile, int first)
    {
        Kernels.ChooseSources(tile, _wheels[task]);
        Kernels.Move(tile, _orders[task]);
        if (_orders[task].Inertia > 1)
            Kernels.LimitVelocities(tile);
    }

    [MethodImpl(Hot)]
    protected override void AfterEvaluation(in Swarm tile) => Kernels.UpdatePersonalBests(tile);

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
            Equation = parameters.Algorithm,
            OwnSourceOnly = parameters.Algorithm == Algorithm.Pso || World.Pools[t].InFocus,
        };
    }
}
