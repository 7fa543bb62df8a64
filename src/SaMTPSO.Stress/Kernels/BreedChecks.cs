using SaMTPSO.Algorithms.Genetic;
using SaMTPSO.Simulation;
using SaMTPSO.Stress.Numbers;

namespace SaMTPSO.Stress.Kernels;

internal sealed unsafe class GatherCheck() : SwarmCheck("gather", new(0, 1, 16))
{
    /// <summary>Gives each particle a random other one, and returns which.</summary>
    public static int[] Point(Trial trial, LaneBuffer from, nint* offsets) => [.. Enumerable.Range(0, trial.Count).Select(i =>
    {
        int other = trial.Draw.Below(trial.Count);
        offsets[i] = (nint)(from.Address(other) - from.Data);
        return other;
    })];

    /// <summary>A fixed shuffle, for timing.</summary>
    public static nint* Scramble(Workbench bench, LaneBuffer from, nint* offsets, int stride)
    {
        for (int i = 0; i < bench.Particles; i++)
            offsets[i] = (nint)(from.Address(i * stride % bench.Particles) - from.Data);
        return offsets;
    }

    protected override void Check<T>(Swarm swarm, PlainRandom[] streams, Trial trial)
    {
        double[][] table = trial.Fill(swarm.Best, () => trial.Draw.Number(1));
        nint* offsets = (nint*)trial.Allocate(1).Data;
        int[] chosen = Point(trial, swarm.Best, offsets);
        trial.Arena.MakeReadOnly(swarm.Best);
        SwarmKernels<T>.Gather(swarm.Best.Data, offsets, swarm.Position, trial.Count);
        for (int i = 0; i < trial.Count; i++)
        {
            for (int d = 0; d < trial.Dimension; d++)
                trial.Exactly(table[chosen[i]][d], swarm.Position[i, d], i, d);
        }
    }

    protected override Action Prepare<T>(Swarm swarm, Workbench bench)
    {
        nint* offsets = Scramble(bench, swarm.Best, (nint*)bench.Allocate(1).Data, 11);
        return () => SwarmKernels<T>.Gather(swarm.Best.Data, offsets, swarm.Position, bench.Particles);
    }
}

/// <summary>MFEA's and SREMTO's crossover, against SBX as textbooks write it.</summary>
internal sealed unsafe class BreedCheck() : SwarmCheck("breed", new(6, 38, 24))
{
    private const double Limit = 4;

    protected override void Check<T>(Swarm swarm, PlainRandom[] streams, Trial trial)
    {
        var brood = new Brood(trial.Arena, trial.Count, trial.Dimension);
        double[][] parents = trial.Fill(swarm.Best, trial.Draw.Unit), crossed = trial.Fill(brood.Crossed, () => trial.Draw.Below(2)), pulls = trial.Fill(brood.Pull, trial.Draw.Unit);
        double[][] seeds = trial.Fill(brood.Random, trial.Draw.Bits, name: "");
        int[] owns = GatherCheck.Point(trial, swarm.Best, brood.OwnParent), others = GatherCheck.Point(trial, swarm.Best, brood.OtherParent);
        double* leader = trial.Draw.Below(2) == 0 ? null : trial.Arena.Constant([.. Enumerable.Range(0, trial.Dimension).Select(_ => trial.Draw.Unit())]);
        trial.Arena.MakeReadOnly(swarm.Best, brood.Crossed, brood.Pull);
        BreedKernel<T>.Breed(brood, new BreedOrder { Count = trial.Count, Origin = swarm.Best.Data, Leader = leader, Boundary = BoundaryRule.Clamp });

        for (int i = 0; i < trial.Count; i++)
        {
            var random = new PlainRandom(seeds[i]);
            for (int d = 0; d < trial.Dimension; d++)
            {
                ulong bits = random.Next();
                double own = parents[owns[i]][d], other = parents[others[i]][d], third = PlainRandom.Field(bits, 0);
                double root = Math.Max(Math.Max(PlainRandom.Field(bits, 43), PlainRandom.Field(bits, 21)), leader is null ? third : 0) + Math.ScaleB(1, -22);
                DoubleDouble beta = (bits >> 42 & 1) == 1 ? 1 / (DoubleDouble)root : root;
                beta = leader is null ? beta : third >= 0.5 ? 1 : third < 0.25 ? -beta : beta;
                DoubleDouble x = (0.5 * (1 + beta) * own) + (0.5 * (1 - beta) * other);
                x += leader is null ? 0 : pulls[i][0] * (leader[d] - x + own - other);
                trial.Close(crossed[i][0] == 0 ? own : x.Clamp(0, 1), brood.Position[i, d], 2 + Math.Abs(beta.High), Limit, i, d);
            }
        }
    }

    protected override Action Prepare<T>(Swarm swarm, Workbench bench)
    {
        var brood = new Brood(bench.Arena, bench.Particles, Workbench.Dimension);
        GatherCheck.Scramble(bench, swarm.Best, brood.OwnParent, 11);
        GatherCheck.Scramble(bench, swarm.Best, brood.OtherParent, 17);
        for (int i = 0; i < bench.Particles; i++)
        {
            swarm.Random.CopyTo(i, brood.Random, i);
            brood.Crossed[i] = 1;
        }

        return () => BreedKernel<T>.Breed(brood, new BreedOrder { Count = bench.Particles, Origin = swarm.Best.Data, Boundary = BoundaryRule.Clamp });
    }
}
