using SaMTPSO.Algorithms.Swarms;
using SaMTPSO.Simulation;

namespace SaMTPSO.Stress.Kernels;

/// <summary>A check of a kernel that works on a swarm.</summary>
internal abstract class SwarmCheck(string name, Cost cost) : KernelCheck(name, cost)
{
    public sealed override void Check<T>(Trial trial)
    {
        var swarm = new Swarm(trial.Arena, trial.Count, trial.Dimension);
        PlainRandom[] streams = [.. trial.Fill(swarm.Random, trial.Draw.Bits, name: "").Select(state => new PlainRandom(state))];
        Check<T>(swarm, streams, trial);
        for (int i = 0; i < trial.Count; i++)
            streams[i].ExpectIn(swarm.Random, i, trial);
    }

    public sealed override Action Prepare<T>(Workbench bench)
    {
        var swarm = new Swarm(bench.Arena, bench.Particles, Workbench.Dimension);
        swarm.Seed(1, 0);
        SwarmKernels<T>.Scatter(swarm);
        return Prepare<T>(swarm, bench);
    }

    protected abstract void Check<T>(Swarm swarm, PlainRandom[] streams, Trial trial)
        where T : unmanaged, ILanes<T>;

    protected abstract Action Prepare<T>(Swarm swarm, Workbench bench)
        where T : unmanaged, ILanes<T>;
}

/// <summary>This is the generator's own check too, since scattering only stores its draws.</summary>
internal sealed class ScatterCheck() : SwarmCheck("random", new(0, 13, 16))
{
    protected override void Check<T>(Swarm swarm, PlainRandom[] streams, Trial trial)
    {
        SwarmKernels<T>.Scatter(swarm);
        for (int i = 0; i < trial.Count; i++)
        {
            for (int d = 0; d < trial.Dimension; d++)
            {
                trial.Exactly(streams[i].Uniform(), swarm.Position[i, d], i, d);
                trial.Exactly(swarm.Position[i, d], swarm.Best[i, d], i, d);
            }
        }
    }

    protected override Action Prepare<T>(Swarm swarm, Workbench bench) => () => SwarmKernels<T>.Scatter(swarm);
}

/// <summary>Its "dimension" is the number of sources.</summary>
internal sealed unsafe class ChooseCheck() : SwarmCheck("choose", new(0, 3.3, 1.4))
{
    protected override void Check<T>(Swarm swarm, PlainRandom[] streams, Trial trial)
    {
        double[] draws = [.. streams.Select(stream => stream.Uniform())];
        double[] wheel = [.. Enumerable.Range(1, trial.Dimension - 1).Select(_ => Entry()).Order(), 1];
        SwarmKernels<T>.ChooseSources(swarm, new ReadOnlySpan<double>(trial.Arena.Constant(wheel), wheel.Length));
        for (int i = 0; i < trial.Count; i++)
            trial.Exactly(Array.FindIndex(wheel, entry => entry > draws[i]), swarm.Source[i], i);

        double Entry() => trial.Draw.Flavour == Flavour.Ties && draws.Length > 0
            ? trial.Draw.OrNeighbour(draws[trial.Draw.Below(draws.Length)])
            : trial.Draw.Unit();
    }

    protected override Action Prepare<T>(Swarm swarm, Workbench bench)
    {
        double[] wheel = [.. Enumerable.Range(1, Workbench.Dimension).Select(k => (double)k / Workbench.Dimension)];
        return () => SwarmKernels<T>.ChooseSources(swarm, wheel);
    }
}

internal sealed class LimitCheck() : SwarmCheck("limit", new(0, 4, 16))
{
    protected override void Check<T>(Swarm swarm, PlainRandom[] streams, Trial trial)
    {
        double[][] before = trial.Fill(swarm.Velocity, () => trial.Draw.Number(2));
        MoveKernel<T>.LimitVelocities(swarm);
        for (int i = 0; i < trial.Count; i++)
        {
            for (int d = 0; d < trial.Dimension; d++)
                trial.Exactly(Math.Clamp(before[i][d], -1e100, 1e100), swarm.Velocity[i, d], i, d);
        }
    }

    protected override Action Prepare<T>(Swarm swarm, Workbench bench) => () => MoveKernel<T>.LimitVelocities(swarm);
}

internal sealed class SelectCheck() : SwarmCheck("select", new(0, 1, 24))
{
    protected override void Check<T>(Swarm swarm, PlainRandom[] streams, Trial trial)
    {
        double[][] x = trial.Fill(swarm.Position, trial.Draw.Unit), pbest = trial.Fill(swarm.Best, trial.Draw.Unit);
        double[][] values = trial.Fill(swarm.Value, () => trial.Draw.Below(4) == 0 ? 1 : trial.Draw.Number(2));
        double[][] bests = trial.Fill(swarm.BestValue, () => trial.Draw.Below(4) switch { 0 => 1, 1 => double.PositiveInfinity, _ => trial.Draw.Between(-2, 2) });
        trial.Fill(swarm.Improved, () => trial.Draw.Below(2));
        trial.Arena.MakeReadOnly(swarm.Position, swarm.Value);
        SwarmKernels<T>.UpdatePersonalBests(swarm);
        for (int i = 0; i < trial.Count; i++)
        {
            bool better = double.IsFinite(values[i][0]) && values[i][0] < bests[i][0];
            trial.Exactly(better ? 1 : 0, swarm.Improved[i], i);
            trial.Exactly((better ? values : bests)[i][0], swarm.BestValue[i], i);
            for (int d = 0; d < trial.Dimension; d++)
                trial.Exactly((better ? x : pbest)[i][d], swarm.Best[i, d], i, d);
        }
    }

    /// <summary>Every particle improves, which is the slowest case.</summary>
    protected override Action Prepare<T>(Swarm swarm, Workbench bench) => () =>
    {
        for (int i = 0; i < bench.Particles; i++)
            swarm.BestValue[i] = 1;
        SwarmKernels<T>.UpdatePersonalBests(swarm);
    };
}
