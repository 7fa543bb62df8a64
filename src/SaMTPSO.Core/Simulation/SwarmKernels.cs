using SaMTPSO.Algorithms.Differential;
using SaMTPSO.Algorithms.Genetic;
using SaMTPSO.Algorithms.Swarms;
using SaMTPSO.Problems;
using SaMTPSO.Simd;

namespace SaMTPSO.Simulation;

/// <summary>The vector systems of a generation, at a width chosen at run time. Each works on a swarm or a slice of one.</summary>
internal abstract unsafe class SwarmKernels
{
    /// <summary>
    /// Only an inertia above 1 can grow a velocity this far. Held here, a velocity still throws its particle
    /// out of bounds, but stays finite and can decay again.
    /// </summary>
    public const double VelocityLimit = 1e100;

    public static SwarmKernels For(SimdWidth width) => Widths.Create(width, new Factory());

    public abstract Evaluator Bind(Objective objective, AxisMap map);

    /// <summary>Places every particle, and its pbest, uniformly at random.</summary>
    public abstract void Scatter(in Swarm swarm);

    /// <summary>Roulette: each particle takes the first source whose entry on the wheel exceeds its uniform draw.</summary>
    public abstract void ChooseSources(in Swarm swarm, ReadOnlySpan<double> wheel);

    public abstract void Move(in Swarm swarm, in MoveOrder order);

    public abstract void LimitVelocities(in Swarm swarm);

    /// <summary>A finite value strictly below pbest's replaces it.</summary>
    public abstract void UpdatePersonalBests(in Swarm swarm);

    public abstract void Breed(in Brood brood, in BreedOrder order);

    public abstract void MakeTrials(in Swarm swarm, in Recipes recipes, in TrialOrder order);

    /// <summary>Copies scattered particles side by side. <paramref name="offsets"/> leads from the origin to each, and must be valid for the padding too.</summary>
    public abstract void Gather(double* origin, nint* offsets, LaneBuffer target, int count);

    private sealed class Factory : ILaneFactory<SwarmKernels>
    {
        public SwarmKernels Create<T>()
            where T : unmanaged, ILanes<T> => new SwarmKernels<T>();
    }
}

internal unsafe class SwarmKernels<T> : SwarmKernels
    where T : unmanaged, ILanes<T>
{
    public override Evaluator Bind(Objective objective, AxisMap map) => objective.Bind<T>(map);

    [MethodImpl(Hot)]
    public override void Scatter(in Swarm swarm)
    {
        for (int particle = 0; particle < swarm.Count; particle += T.Count)
        {
            Column<T> position = swarm.Position.At<T>(particle), pbest = swarm.Best.At<T>(particle);
            var random = new LaneRandom<T>(swarm.Random.At<T>(particle));
            for (nint d = 0; d < swarm.Dimension; d++)
                position[d] = pbest[d] = random.NextUniform();
            random.Save(swarm.Random.At<T>(particle));
        }
    }

    [MethodImpl(Hot)]
    public override void ChooseSources(in Swarm swarm, ReadOnlySpan<double> wheel)
    {
        for (int particle = 0; particle < swarm.Count; particle += T.Count)
        {
            var random = new LaneRandom<T>(swarm.Random.At<T>(particle));
            T u = random.NextUniform();
            random.Save(swarm.Random.At<T>(particle));

            // The wheel rises, so the source is its length less the number of entries above u.
            T source = wheel.Length;
            foreach (double entry in wheel)
                source -= (u < entry) & 1.0;
            T.Store(source, swarm.Source.Data + particle);
        }
    }

    [MethodImpl(Hot)]
    public override void Move(in Swarm swarm, in MoveOrder order) => MoveKernel<T>.Move(swarm, order);

    [MethodImpl(Hot)]
    public override void Breed(in Brood brood, in BreedOrder order) => BreedKernel<T>.Breed(brood, order);

    [MethodImpl(Hot)]
    public override void MakeTrials(in Swarm swarm, in Recipes recipes, in TrialOrder order) => TrialKernel<T>.MakeTrials(swarm, recipes, order);

    [MethodImpl(Hot)]
    public override void Gather(double* origin, nint* offsets, LaneBuffer target, int count)
    {
        for (int particle = 0; particle < count; particle += T.Count)
        {
            Column<T> column = target.At<T>(particle);
            for (nint d = 0; d < target.Rows; d++)
                column[d] = T.Gather(origin + (d * LaneBuffer.Block), offsets + particle);
        }
    }

    [MethodImpl(Hot)]
    public override void LimitVelocities(in Swarm swarm)
    {
        for (int particle = 0; particle < swarm.Count; particle += T.Count)
        {
            Column<T> velocity = swarm.Velocity.At<T>(particle);
            for (nint d = 0; d < swarm.Dimension; d++)
                velocity[d] = LaneMath<T>.Clamp(velocity[d], -VelocityLimit, VelocityLimit);
        }
    }

    [MethodImpl(Hot)]
    public override void UpdatePersonalBests(in Swarm swarm)
    {
        nint n = swarm.Dimension;
        for (int particle = 0; particle < swarm.Count; particle += T.Count)
        {
            T value = T.Load(swarm.Value.Data + particle), bestValue = T.Load(swarm.BestValue.Data + particle);
            T better = (value < bestValue) & (value > double.NegativeInfinity);
            T.Store(better & 1.0, swarm.Improved.Data + particle);
            if (!T.Any(better))
                continue;

            T.Store(T.Select(better, value, bestValue), swarm.BestValue.Data + particle);
            Column<T> position = swarm.Position.At<T>(particle), pbest = swarm.Best.At<T>(particle);
            for (nint d = 0; d < n; d++)
                pbest[d] = T.Select(better, position[d], pbest[d]);
        }
    }
}
