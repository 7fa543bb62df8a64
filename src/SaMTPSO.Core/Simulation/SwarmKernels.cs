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
        // Two vectors at a time share the loop's overhead, and at 256 bits a cache line.
        int particle = 0;
        for (; particle + T.Count < swarm.Count; particle += 2 * T.Count)
        {
            T first = KeepBetterValues(swarm, particle), second = KeepBetterValues(swarm, particle + T.Count);
            if (!T.Any(first | second))
                continue;
            double* position = swarm.Position.Address(particle), nextPosition = swarm.Position.Address(particle + T.Count);
            double* pbest = swarm.Best.Address(particle), nextPbest = swarm.Best.Address(particle + T.Count);
            for (nint i = 0, end = swarm.Dimension * LaneBuffer.Block; i < end; i += LaneBuffer.Block)
            {
                T.CopyWhere(first, position + i, pbest + i);
                T.CopyWhere(second, nextPosition + i, nextPbest + i);
            }
        }

        if (particle < swarm.Count && KeepBetterValues(swarm, particle) is var last && T.Any(last))
        {
            double* position = swarm.Position.Address(particle), pbest = swarm.Best.Address(particle);
            for (nint i = 0, end = swarm.Dimension * LaneBuffer.Block; i < end; i += LaneBuffer.Block)
                T.CopyWhere(last, position + i, pbest + i);
        }
    }

    /// <summary>The first of the lowest values, if it is below <paramref name="toBeat"/>; otherwise −1 and that value.</summary>
    [MethodImpl(Hot)]
    public static (int Particle, double Value) FindBest(double* values, int count, double toBeat)
    {
        int winner = -1;
        for (int first = 0; first < count; first += T.Count)
        {
            if (!T.Any(T.Load(values + first) < toBeat))
                continue;
            for (int particle = first; particle < Math.Min(count, first + T.Count); particle++)
            {
                if (!(values[particle] < toBeat))
                    continue;
                winner = particle;
                toBeat = values[particle];
            }
        }

        return (winner, toBeat);
    }

    /// <summary>Fills <paramref name="outcomes"/> with a (failures, successes) pair for each source.</summary>
    [MethodImpl(Hot)]
    public static void CountOutcomes(double* sources, double* succeeded, int count, Span<int> outcomes)
    {
        outcomes.Clear();

        // With two sources, every increment would wait for the last. Three sums give all four counts.
        int summed = outcomes.Length == 4 ? count & -T.Count : 0;
        if (summed > 0)
        {
            T seconds = 0.0, successes = 0.0, both = 0.0;
            for (int i = 0; i < summed; i += T.Count)
            {
                T source = T.Load(sources + i), success = T.Load(succeeded + i);
                seconds += source;
                successes += success;
                both += source & success;
            }

            outcomes[3] = Total(both);
            outcomes[2] = Total(seconds) - outcomes[3];
            outcomes[1] = Total(successes) - outcomes[3];
            outcomes[0] = summed - outcomes[1] - outcomes[2] - outcomes[3];
        }

        for (int i = summed; i < count; i++)
            outcomes[double.ConvertToIntegerNative<int>((2 * sources[i]) + succeeded[i])]++;
    }

    /// <summary>Returns a mask of the particles that improved.</summary>
    [MethodImpl(Inline)]
    private static T KeepBetterValues(in Swarm swarm, int particle)
    {
        T value = T.Load(swarm.Value.Data + particle), bestValue = T.Load(swarm.BestValue.Data + particle);
        T better = (value < bestValue) & (value > double.NegativeInfinity);
        T.Store(better & 1.0, swarm.Improved.Data + particle);
        T.Store(T.Select(better, value, bestValue), swarm.BestValue.Data + particle);
        return better;
    }

    [MethodImpl(Inline)]
    private static int Total(T counts)
    {
        double total = 0;
        for (int lane = 0; lane < T.Count; lane++)
            total += ((double*)&counts)[lane];
        return double.ConvertToIntegerNative<int>(total);
    }
}
