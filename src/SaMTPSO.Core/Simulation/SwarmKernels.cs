using SaMTPSO.Simd;

namespace SaMTPSO.Simulation;

/// <summary>The vector steps that algorithms share. Each works on a swarm or a slice of one.</summary>
internal static unsafe class SwarmKernels<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>Places every particle, and its pbest, uniformly at random.</summary>
    [MethodImpl(Hot)]
    public static void Scatter(in Swarm swarm)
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

    /// <summary>Roulette: each particle takes the first source whose entry on the wheel exceeds its uniform draw.</summary>
    [MethodImpl(Hot)]
    public static void ChooseSources(in Swarm swarm, ReadOnlySpan<double> wheel)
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

    /// <summary>
    /// Copies scattered particles side by side. <paramref name="offsets"/> leads from the origin to each,
    /// and must be valid for the padding too.
    /// </summary>
    [MethodImpl(Hot)]
    public static void Gather(double* origin, nint* offsets, LaneBuffer target, int count)
    {
        for (int particle = 0; particle < count; particle += T.Count)
        {
            Column<T> column = target.At<T>(particle);
            for (nint d = 0; d < target.Rows; d++)
                column[d] = T.Gather(origin + (d * LaneBuffer.Block), offsets + particle);
        }
    }

    /// <summary>A finite value strictly below pbest's replaces it.</summary>
    [MethodImpl(Hot)]
    public static void UpdatePersonalBests(in Swarm swarm)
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
