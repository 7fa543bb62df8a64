using SaMTPSO.Algorithms.Genetic;
using SaMTPSO.Simulation;

namespace SaMTPSO.Stress.Kernels;

internal sealed unsafe class GatherCheck() : SwarmCheck("gather", new(0, 1, 16))
{
    /// <summary>Gives each particle a random other one, and returns which.</summary>
    public static int[] Point(Trial trial, LaneBuffer from, nint* offsets) => [.. Enumerable.Range(0, trial.Count).Select(i =>
    {
        int other = trial.Below(trial.Count);
        offsets[i] = (nint)(from.Address(other) - from.Data);
        return other;
    })];

    /// <summary>A fixed shuffle, for timing.</summary>
    public static nint* Scramble(LaneBuffer from, nint* offsets, int stride)
    {
        for (int i = 0; i < Particles; i++)
            offsets[i] = (nint)(from.Address(i * stride % Particles) - from.Data);
        return offsets;
    }

    protected override void Check<T>(Swarm swarm, PlainRandom[] streams, Trial trial)
    {
        double[][] table = trial.Fill(swarm.Best, () => trial.Number(1));
        nint* offsets = (nint*)trial.Arena.Allocate(trial.Count, 1).Data;
        int[] chosen = Point(trial, swarm.Best, offsets);
        SwarmKernels<T>.Gather(swarm.Best.Data, offsets, swarm.Position, trial.Count);
        for (int i = 0; i < trial.Count * trial.Dimension; i++)
            trial.Exactly(table[chosen[i / trial.Dimension]][i % trial.Dimension], swarm.Position[i / trial.Dimension, i % trial.Dimension], i / trial.Dimension, i % trial.Dimension);
    }

    protected override Action Prepare<T>(Swarm swarm, NativeArena arena)
    {
        nint* offsets = Scramble(swarm.Best, (nint*)arena.Allocate(Particles, 1).Data, 11);
        return () => SwarmKernels<T>.Gather(swarm.Best.Data, offsets, swarm.Position, Particles);
    }
}

/// <summary>MFEA's and SREMTO's crossover, against SBX as textbooks write it.</summary>
internal sealed unsafe class BreedCheck() : SwarmCheck("breed", new(6, 38, 24))
{
    private const double Limit = 4;

    protected override void Check<T>(Swarm swarm, PlainRandom[] streams, Trial trial)
    {
        var brood = new Brood(trial.Arena, trial.Count, trial.Dimension);
        double[][] parents = trial.Fill(swarm.Best, trial.Unit), crossed = trial.Fill(brood.Crossed, () => trial.Below(2)), pulls = trial.Fill(brood.Pull, trial.Unit);
        double[][] seeds = trial.Fill(brood.Random, () => BitConverter.UInt64BitsToDouble(trial.Bits()));
        int[] owns = GatherCheck.Point(trial, swarm.Best, brood.OwnParent), others = GatherCheck.Point(trial, swarm.Best, brood.OtherParent);
        double* leader = trial.Below(2) == 0 ? null : trial.Arena.Allocate(trial.Dimension, 1).Data;
        for (int d = 0; d < trial.Dimension && leader is not null; d++)
            leader[d] = trial.Unit();
        BreedKernel<T>.Breed(brood, new BreedOrder { Count = trial.Count, Origin = swarm.Best.Data, Leader = leader, Boundary = BoundaryRule.Clamp });

        for (int i = 0; i < trial.Count; i++)
        {
            var random = new PlainRandom(seeds[i]);
            for (int d = 0; d < trial.Dimension; d++)
            {
                ulong bits = random.Next();
                double own = parents[owns[i]][d], other = parents[others[i]][d], third = PlainRandom.Field(bits, 0);
                double root = Math.Max(Math.Max(PlainRandom.Field(bits, 43), PlainRandom.Field(bits, 21)), leader is null ? third : 0) + Math.ScaleB(1, -22);
                double beta = (bits >> 42 & 1) == 1 ? 1 / root : root;
                beta = leader is null ? beta : third >= 0.5 ? 1 : third < 0.25 ? -beta : beta;
                double x = (0.5 * (1 + beta) * own) + (0.5 * (1 - beta) * other);
                x += leader is null ? 0 : pulls[i][0] * (leader[d] - x + own - other);
                trial.Close(crossed[i][0] == 0 ? own : Math.Clamp(x, 0, 1), brood.Position[i, d], 2 + Math.Abs(beta), Limit, i, d);
            }
        }
    }

    protected override Action Prepare<T>(Swarm swarm, NativeArena arena)
    {
        var brood = new Brood(arena, Particles, Dimension);
        GatherCheck.Scramble(swarm.Best, brood.OwnParent, 11);
        GatherCheck.Scramble(swarm.Best, brood.OtherParent, 17);
        for (int i = 0; i < Particles; i++)
        {
            swarm.Random.CopyTo(i, brood.Random, i);
            brood.Crossed[i] = 1;
        }

        return () => BreedKernel<T>.Breed(brood, new BreedOrder { Count = Particles, Origin = swarm.Best.Data, Boundary = BoundaryRule.Clamp });
    }
}
