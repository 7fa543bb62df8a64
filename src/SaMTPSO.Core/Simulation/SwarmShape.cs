using SaMTPSO.Problems;
using SaMTPSO.Simd;

namespace SaMTPSO.Simulation;

/// <summary>
/// A swarm's median particle. A length is a root mean square over the task's own coordinates, in widths of the box,
/// so that 1 means the same in any dimension.
/// </summary>
/// <param name="Spread">Its distance from gbest.</param>
/// <param name="Speed">The length of its velocity.</param>
/// <param name="IsLevel">Whether its pbest is already as good as gbest.</param>
internal readonly record struct SwarmShape(double Spread, double Speed, bool IsLevel)
{
    /// <summary>Particles are alike, so the first few stand for a large swarm.</summary>
    private const int SampleSize = 128;

    [MethodImpl(Hot)]
    public static unsafe SwarmShape Of(in Swarm swarm, int alive, AxisMap map, ReadOnlySpan<double> globalBest, double bestValue)
    {
        int count = Math.Min(alive, SampleSize);
        double* distances = stackalloc double[SampleSize];
        double* speeds = stackalloc double[SampleSize];
        for (int i = 0; i < count; i += Lanes128.Count)
        {
            Column<Lanes128> position = swarm.Position.At<Lanes128>(i), velocity = swarm.Velocity.At<Lanes128>(i);
            Lanes128 distance = 0.0, speed = 0.0;
            for (int own = 0; own < map.Dimension; own++)
            {
                int d = map.Shared(own);
                Lanes128 offset = position[d] - globalBest[d];
                distance += offset * offset;
                speed += velocity[d] * velocity[d];
            }

            Lanes128.Store(distance, distances + i);
            Lanes128.Store(speed, speeds + i);
        }

        int level = new ReadOnlySpan<double>(swarm.BestValue.Data, count).Count(bestValue);
        return new SwarmShape(
            Math.Sqrt(Median(new Span<double>(distances, count)) / map.Dimension),
            Math.Sqrt(Median(new Span<double>(speeds, count)) / map.Dimension),
            IsLevel: count > 1 && 2 * level > count && double.IsFinite(bestValue));
    }

    private static double Median(Span<double> values)
    {
        values.Sort();
        return values[values.Length / 2];
    }
}
