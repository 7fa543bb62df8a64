using SaMTPSO.Algorithms.Swarms;
using SaMTPSO.Simulation;

namespace SaMTPSO.Stress.Kernels;

/// <summary>All three velocity equations, all four boundary rules, and every way of fetching a source's gbest. S1 with shared-redraw is timed.</summary>
internal sealed unsafe class MoveCheck() : SwarmCheck("move", new(7, 32, 40))
{
    private const double Limit = 4;

    /// <summary>Stands between the check and the real kernel. Tests plant faults here.</summary>
    public Func<Action<Swarm, MoveOrder>, Action<Swarm, MoveOrder>> Wrap { get; init; } = move => move;

    protected override void Check<T>(Swarm swarm, PlainRandom[] streams, Trial trial)
    {
        int tasks = 1 + trial.Below(5), n = trial.Dimension;
        var order = new MoveOrder
        {
            TaskCount = tasks,
            Task = trial.Below(tasks),
            GlobalBests = trial.Arena.Allocate(tasks * n, 1).Data,
            Inertia = trial.Between(0, 2),
            C1 = trial.Between(0, 3),
            C2 = trial.Between(0, 3),
            C3 = trial.Between(0, 3),
            RedrawBelow = trial.Unit(),
            RedrawAbove = trial.Unit(),
            Boundary = (BoundaryRule)trial.Below(4),
            Equation = (VelocityEquation)trial.Below(3),
            OwnSourceOnly = trial.Below(4) == 0,
        };
        for (int i = 0; i < tasks * n; i++)
            order.GlobalBests[i] = trial.Unit();

        // The engine keeps velocities finite, so the kernel is not asked to cope with any that are not.
        double[][] x = trial.Fill(swarm.Position, trial.Unit), pbest = trial.Fill(swarm.Best, trial.Unit);
        double[][] velocity = trial.Fill(swarm.Velocity, () => double.MaxNumber(-1e100, double.MinNumber(trial.Number(1), 1e100)));
        (bool ownOnly, int own) = (order.OwnSourceOnly, order.Task);
        double[][] sources = trial.Fill(swarm.Source, () => ownOnly ? own : trial.Below(tasks));
        Wrap((moved, how) => MoveKernel<T>.Move(moved, how))(swarm, order);

        for (int i = 0; i < trial.Count; i++)
        {
            bool both = order.Equation == VelocityEquation.S1 || (order.Equation == VelocityEquation.Mfpso && sources[i][0] != own);
            ulong bits = 0;
            for (int d = 0; d < n; d++)
            {
                bits = d == 0 || order.Equation != VelocityEquation.Mfpso ? streams[i].Next() : bits;
                double r1 = PlainRandom.Field(bits, 43), r2 = PlainRandom.Field(bits, 21), r3 = PlainRandom.Field(bits, 0), old = x[i][d];
                double toOwn = order.GlobalBests[(own * n) + d] - old, toSource = order.GlobalBests[((int)sources[i][0] * n) + d] - old;
                double[] terms =
                [
                    1e-90, order.Inertia * velocity[i][d], order.C1 * r1 * (pbest[i][d] - old),
                    order.C2 * r2 * (both ? toOwn : toSource), both ? order.C3 * r3 * toSource : 0,
                ];

                // The position is judged from the kernel's own velocity, since a last bit can decide which side of a bound it is.
                double fresh = order.Boundary == BoundaryRule.Redraw ? streams[i].Uniform() : 0, v = terms.Sum(), moved = swarm.Velocity[i, d];
                double scale = terms.Sum(Math.Abs), slack = 1e-14 * (scale + old);
                if (order.Boundary == BoundaryRule.Midpoint && moved == 0 && (old + v < slack || old + v > 1 - slack))
                {
                    trial.Exactly((old + (old + v > 0.5 ? 1 : 0)) / 2, swarm.Position[i, d], i, d);
                    continue;
                }

                trial.Close(v, moved, scale, Limit, i, d);
                trial.Exactly(Confine(old + moved, order, fresh), swarm.Position[i, d], i, d);
                trial.Exactly(pbest[i][d], swarm.Best[i, d], i, d);
            }
        }
    }

    protected override Action Prepare<T>(Swarm swarm, NativeArena arena)
    {
        var order = new MoveOrder
        {
            TaskCount = 2,
            GlobalBests = Uniform(arena, 0, 1).Data,
            Inertia = 0.7,
            C1 = 1.1,
            C2 = 1.1,
            C3 = 1.1,
            RedrawBelow = 0.3,
            RedrawAbove = 0.6,
            Boundary = BoundaryRule.SharedRedraw,
            Equation = VelocityEquation.S1,
        };
        SwarmKernels<T>.ChooseSources(swarm, [0.5, 1]);
        return () => MoveKernel<T>.Move(swarm, order);
    }

    /// <summary>NaN, which fails the check, for a coordinate that the midpoint rule should have stopped.</summary>
    private static double Confine(double x, in MoveOrder order, double fresh) => x is >= 0 and <= 1 ? x : order.Boundary switch
    {
        BoundaryRule.SharedRedraw => x < 0 ? order.RedrawBelow : order.RedrawAbove,
        BoundaryRule.Redraw => fresh,
        BoundaryRule.Clamp => x < 0 ? 0 : 1,
        _ => double.NaN,
    };
}
