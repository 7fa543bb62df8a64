using SaMTPSO.Algorithms.Swarms;
using SaMTPSO.Rules;
using SaMTPSO.Rules.Custom;
using SaMTPSO.Simulation;

namespace SaMTPSO.Stress.Kernels;

/// <summary>
/// The move by a user's velocity: a random formula, which is often not finite, with any lbests, limit and boundary rule.
/// S1's equation as a formula is timed.
/// </summary>
internal sealed unsafe class RuleMoveCheck() : SwarmCheck("velocity", new(10, 36, 40))
{
    /// <summary>Compiling a formula is slow and its code is never freed, so most cases take theirs a step at a time.</summary>
    private const int CasesForEachCompiled = 20, CompiledFormulas = 200;

    public override (double From, double To) Span => (-1, 1);

    protected override void Check<T>(Swarm swarm, PlainRandom[] streams, Trial trial)
    {
        Inputs draw = trial.Draw;
        bool isCompiled = draw.Below(CasesForEachCompiled) == 0;
        var formula = new RandomVelocity(seed: draw.Below(isCompiled ? CompiledFormulas : int.MaxValue));
        MoveOrder order = MoveCheck.RandomOrder(trial, _ => draw.Unit(), boundaries: Names.Boundaries.All.Length);
        RuleOrder ruled = OrderFor(formula.Compile(), order) with
        {
            LocalBests = draw.Below(2) == 0 ? trial.Allocate(trial.Dimension) : default,
            VelocityLimit = draw.Below(2) == 0 ? (1 + draw.Below(4)) / 4.0 : double.PositiveInfinity,
            DrawsForEachCoordinate = draw.Below(4) > 0,
        };
        double[][] sources = MoveCheck.FillSources(trial, swarm, order);
        double[][] x = trial.Fill(swarm.Position, draw.Unit), pbest = trial.Fill(swarm.Best, draw.Unit);
        double[][] velocity = trial.Fill(swarm.Velocity, () => draw.Number(1));
        double[][]? lbest = ruled.LocalBests.Data is null ? null : trial.Fill(ruled.LocalBests, draw.Unit);
        trial.Arena.MakeReadOnly(swarm.Best, swarm.Source);
        (isCompiled ? RuleMoveKernel.For<T>(ruled.Rule) : new RuleMoveKernel<T, AskRule>()).Move(swarm, order, ruled);

        string? firstFault = null;
        for (int i = 0; i < trial.Count; i++)
        {
            var start = new Start(i, (int)sources[i][0], x[i], velocity[i], pbest[i], lbest?[i]);
            if (Follow(trial, swarm, order, ruled, formula, start, streams[i]) is { } coordinate)
                firstFault ??= Invariant($"particle {i + 1} in coordinate {coordinate + 1} ");
        }

        RequireReported(ruled.Faults, firstFault);
    }

    protected override Action Prepare<T>(Swarm swarm, Workbench bench)
    {
        MoveOrder order = MoveCheck.UsualOrder<T>(swarm, bench);
        RuleOrder ruled = OrderFor(EquationProgram.Of<S1Equation>(), order);
        var kernel = RuleMoveKernel.For<T>(ruled.Rule);
        return () => kernel.Move(swarm, order, ruled);
    }

    private static RuleOrder OrderFor(VelocityRule rule, in MoveOrder order) =>
        new(rule, new TaskFacts(order.Task, order.TaskCount, learningPeriod: 1, stateLength: 0), new VelocityFaults())
        {
            VelocityLimit = double.PositiveInfinity,
            DrawsForEachCoordinate = true,
        };

    /// <summary>Returns the first coordinate whose velocity is not finite, if there is one.</summary>
    private static int? Follow(
        Trial trial, in Swarm swarm, in MoveOrder order, in RuleOrder ruled, RandomVelocity formula, Start start, PlainRandom stream)
    {
        (int i, int n) = (start.Particle, trial.Dimension);
        double limit = Math.Min(ruled.VelocityLimit, 1e100);
        int? fault = null;
        bool left = false;
        ulong bits = 0;
        for (int d = 0; d < n; d++)
        {
            bits = d == 0 || ruled.DrawsForEachCoordinate ? stream.Next() : bits;
            double fresh = order.Boundary == BoundaryRule.Redraw ? stream.Uniform() : 0;
            double x = start.X[d], gbest = order.GlobalBests[(order.Task * n) + d], source = order.GlobalBests[(start.Source * n) + d];
            double wanted = formula.At(
                x, start.Velocity[d], start.Best[d], gbest, start.LocalBest?[d] ?? gbest, source, start.Source == order.Task ? 1 : 0,
                Uniform(bits, 43), Uniform(bits, 21), Uniform(bits, 0),
                order.Inertia, order.C1, order.C2, order.C3);
            fault ??= double.IsFinite(wanted) ? null : d;

            double v = Math.Clamp((double.IsFinite(wanted) ? wanted : 0) + 1e-90, -limit, limit);
            bool leaves = x + v is < 0 or > 1, stops = leaves && order.Boundary == BoundaryRule.Midpoint;
            trial.Exactly(stops ? 0 : v, swarm.Velocity[i, d], i, d);
            trial.Exactly(stops ? (x + (x + v > 1 ? 1 : 0)) / 2 : MoveCheck.Confine(x + v, order, fresh), swarm.Position[i, d], i, d);
            left |= leaves;
        }

        if (order.Placed is not null)
            trial.Exactly(left ? 1 : 0, order.Placed[i], i);
        return fault;
    }

    private static double Uniform(ulong bits, int shift) => Math.Max(PlainRandom.Field(bits, shift), Math.ScaleB(1, -75));

    private static void RequireReported(VelocityFaults faults, string? place)
    {
        string? message = faults.Take()?.Message;
        if (message is not null && (place is null || !message.Contains(place, StringComparison.Ordinal)))
            throw new StressException($"it reported the wrong velocity as not finite: {message}");
        if (message is null && place is not null)
            throw new StressException($"it did not report that the velocity of {place}is not finite");
    }

    /// <summary>A particle before its move.</summary>
    private sealed record Start(int Particle, int Source, double[] X, double[] Velocity, double[] Best, double[]? LocalBest);
}
