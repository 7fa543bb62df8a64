using SaMTPSO.Algorithms.Swarms;
using SaMTPSO.Rules;
using SaMTPSO.Simulation;
using SaMTPSO.Stress.Numbers;

namespace SaMTPSO.Stress.Kernels;

/// <summary>
/// All three velocity equations, each boundary rule that confines, and every way of fetching a source's gbest. S1 with
/// shared-redraw is timed.
/// </summary>
internal sealed unsafe class MoveCheck() : SwarmCheck("move", new(7, 26, 40))
{
    private const double Limit = 4;

    private enum Equation
    {
        S1,
        S2,
        Mfpso,
    }

    public override (double From, double To) Span => (-1, 1);

    /// <summary>An order of any kind. Each task's gbest has the coordinates that <paramref name="coordinate"/> gives.</summary>
    public static MoveOrder RandomOrder(Trial trial, Func<int, double> coordinate, int boundaries)
    {
        Inputs draw = trial.Draw;
        int tasks = 1 + draw.Below(5), n = trial.Dimension;
        return new MoveOrder
        {
            TaskCount = tasks,
            Task = draw.Below(tasks),
            GlobalBests = trial.Arena.Constant([.. Enumerable.Range(0, tasks * n).Select(i => coordinate(i % n))]),
            Inertia = draw.Flavour == Flavour.Ties ? 1 : draw.Between(-2, 2),
            C1 = draw.Between(0, 3),
            C2 = draw.Between(0, 3),
            C3 = draw.Between(0, 3),
            RedrawBelow = draw.Unit(),
            RedrawAbove = draw.Unit(),
            Boundary = (BoundaryRule)draw.Below(boundaries),
            OwnSourceOnly = draw.Below(4) == 0,
            Placed = draw.Below(4) == 0 ? trial.Allocate(1).Data : null,
        };
    }

    /// <summary>Gives each particle a source that the order allows.</summary>
    public static double[][] FillSources(Trial trial, Swarm swarm, MoveOrder order) =>
        trial.Fill(swarm.Source, _ => order.OwnSourceOnly ? order.Task : trial.Draw.Below(order.TaskCount), padding: order.Task);

    /// <summary>The order that is timed. It chooses the swarm's sources.</summary>
    public static MoveOrder UsualOrder<T>(Swarm swarm, Workbench bench)
        where T : unmanaged, ILanes<T>
    {
        SwarmKernels<T>.ChooseSources(swarm, [0.5, 1]);
        return new MoveOrder
        {
            TaskCount = 2,
            GlobalBests = bench.Uniform(0, 1).Data,
            Inertia = 0.7,
            C1 = 1.1,
            C2 = 1.1,
            C3 = 1.1,
            RedrawBelow = 0.3,
            RedrawAbove = 0.6,
            Boundary = BoundaryRule.SharedRedraw,
        };
    }

    /// <summary>Where a coordinate ends up. For one that the midpoint rule should have stopped, NaN, which fails the check.</summary>
    public static double Confine(double x, in MoveOrder order, double fresh) => x is >= 0 and <= 1 ? x : order.Boundary switch
    {
        BoundaryRule.SharedRedraw => x < 0 ? order.RedrawBelow : order.RedrawAbove,
        BoundaryRule.Redraw => fresh,
        BoundaryRule.Clamp => x < 0 ? 0 : 1,
        BoundaryRule.None => x,
        _ => double.NaN,
    };

    protected override void Check<T>(Swarm swarm, PlainRandom[] streams, Trial trial)
    {
        // Among ties, every pull is towards where the particle already is, and quarter steps take it exactly onto a bound.
        Inputs draw = trial.Draw;
        bool ties = draw.Flavour == Flavour.Ties;
        double[] place = [.. Enumerable.Range(0, trial.Dimension).Select(_ => draw.Below(5) / 4.0)];
        MoveOrder order = RandomOrder(trial, Coordinate, boundaries: (int)BoundaryRule.None);
        var equation = (Equation)draw.Below(3);
        double[][] sources = FillSources(trial, swarm, order);
        double[][] x = trial.Fill(swarm.Position, Coordinate, double.NaN), pbest = trial.Fill(swarm.Best, Coordinate, double.NaN);

        // The engine keeps velocities finite, so the kernel is not asked to cope with any that are not.
        double[][] velocity = trial.Fill(swarm.Velocity, () =>
            ties ? draw.OrNeighbour((draw.Below(9) - 4) / 4.0) : double.MaxNumber(-1e100, double.MinNumber(draw.Number(1), 1e100)));
        trial.Arena.MakeReadOnly(swarm.Best, swarm.Source);
        switch (equation)
        {
            case Equation.S1: MoveKernel<T>.Move<S1Equation>(swarm, order); break;
            case Equation.S2: MoveKernel<T>.Move<S2Equation>(swarm, order); break;
            default: MoveKernel<T>.Move<MfpsoEquation>(swarm, order); break;
        }

        for (int i = 0; i < trial.Count; i++)
            Follow(trial, swarm, order, new Start(equation, i, (int)sources[i][0], x[i], velocity[i], pbest[i]), streams[i]);

        double Coordinate(int d) => ties ? place[d] : draw.Unit();
    }

    protected override Action Prepare<T>(Swarm swarm, Workbench bench)
    {
        MoveOrder order = UsualOrder<T>(swarm, bench);
        return () => MoveKernel<T>.Move<S1Equation>(swarm, order);
    }

    private static void Follow(Trial trial, in Swarm swarm, in MoveOrder order, Start start, PlainRandom stream)
    {
        int i = start.Particle;
        bool left = false;
        ulong bits = 0;
        for (int d = 0; d < trial.Dimension; d++)
        {
            bits = d == 0 || start.Equation != Equation.Mfpso ? stream.Next() : bits;
            DoubleDouble[] terms = Terms(order, start, d, bits);
            var v = DoubleDouble.Sum(terms);
            double scale = terms.Sum(term => Math.Abs(term.High)), old = start.X[d], moved = swarm.Velocity[i, d];
            double fresh = order.Boundary == BoundaryRule.Redraw ? stream.Uniform() : 0;

            // A last bit can decide which side of a bound a particle is, unless there is no pull and so no rounding.
            double slack = trial.Draw.Flavour == Flavour.Ties ? 0 : 1e-14 * (scale + old), next = old + v.High;
            if (order.Boundary == BoundaryRule.Midpoint && moved == 0 && (next < slack || next > 1 - slack))
            {
                trial.Exactly((old + (next > 0.5 ? 1 : 0)) / 2, swarm.Position[i, d], i, d);
                left = true;
                continue;
            }

            trial.Close(v, swarm.Velocity[i, d], scale, Limit, i, d);
            trial.Exactly(Confine(old + moved, order, fresh), swarm.Position[i, d], i, d);
            left |= old + moved is < 0 or > 1;
        }

        if (order.Placed is not null)
            trial.Exactly(left ? 1 : 0, order.Placed[i], i);
    }

    private static DoubleDouble[] Terms(in MoveOrder order, Start start, int d, ulong bits)
    {
        int n = start.X.Length;
        bool both = start.Equation == Equation.S1 || (start.Equation == Equation.Mfpso && start.Source != order.Task);
        DoubleDouble r1 = PlainRandom.Field(bits, 43), r2 = PlainRandom.Field(bits, 21), r3 = PlainRandom.Field(bits, 0), x = start.X[d];
        DoubleDouble toOwn = order.GlobalBests[(order.Task * n) + d] - x, toSource = order.GlobalBests[(start.Source * n) + d] - x;
        return
        [
            1e-90,
            order.Inertia * (DoubleDouble)start.Velocity[d],
            order.C1 * r1 * (start.Best[d] - x),
            order.C2 * r2 * (both ? toOwn : toSource),
            both ? order.C3 * r3 * toSource : 0,
        ];
    }

    /// <summary>A particle before its move.</summary>
    private sealed record Start(Equation Equation, int Particle, int Source, double[] X, double[] Velocity, double[] Best);
}
