using SaMTPSO.Rules;
using SaMTPSO.Rules.Custom;
using SaMTPSO.Simd;
using SaMTPSO.Simulation;

namespace SaMTPSO.Algorithms.Swarms;

/// <summary>
/// Moves the swarms of a run that the compiled move does not cover: one with a user's velocity, neighbours, a velocity
/// limit or no boundary. A what-if can switch those on, so its buffers are made when they are first needed.
/// </summary>
internal sealed class RuleMover<T, TEquation>(World world, NativeArena arena)
    where T : unmanaged, ILanes<T>
    where TEquation : struct, IVelocityEquation
{
    private readonly VelocityRule _rule = world.Parameters.Definition.Rules?.Velocity ?? EquationProgram.Of<TEquation>();
    private Selection<T>[]? _localBests, _inside;
    private RuleMoveKernel? _kernel;

    public VelocityFaults Faults { get; } = new();

    /// <summary>Call it before each generation, on one thread.</summary>
    public void MakeRoom()
    {
        _kernel ??= RuleMoveKernel.For<T>(_rule);
        if (world.Parameters.HasNeighbours)
            _localBests ??= ForEachSwarm();
        if (world.Parameters.Boundary == BoundaryRule.None)
            _inside ??= ForEachSwarm();
    }

    public void Plan(int task)
    {
        if (world.Parameters is { HasNeighbours: true } parameters)
            _localBests![task].TakeLocalBests(world.Swarms[task], new Topology(parameters.Neighbours, parameters.Particles));
    }

    [MethodImpl(Hot)]
    public void Move(in Swarm tile, int first, in MoveOrder order) =>
        _kernel!.Move(tile, order, new RuleOrder(_rule, world.Pools[order.Task].Facts, Faults)
        {
            First = first,
            LocalBests = world.Parameters.HasNeighbours ? _localBests![order.Task].Points.From(first) : default,
            VelocityLimit = world.Parameters.VelocityLimit,
            DrawsForEachCoordinate = TEquation.DrawsForEachCoordinate,
        });

    /// <summary>Room for those of a task's particles that are inside its box.</summary>
    public Selection<T> Inside(int task) => _inside![task];

    private Selection<T>[] ForEachSwarm() => [.. world.Swarms.Select(swarm => new Selection<T>(arena, swarm.Count, swarm.Dimension))];
}
