using SaMTPSO.Problems;
using SaMTPSO.Simd;

namespace SaMTPSO.Algorithms.Evolution;

/// <summary>x = m + σ·L·z for a particle in each lane, where z is standard normal and C = L·Lᵀ.</summary>
internal static unsafe class SampleKernel<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>
    /// Fills the first <paramref name="n"/> rows with z, by Box and Muller's transform, and writes each particle's
    /// |z|².
    /// </summary>
    [MethodImpl(Hot)]
    public static void DrawNormals(LaneBuffer streams, LaneBuffer z, int n, int count, double* squares)
    {
        for (int particle = 0; particle < count; particle += T.Count)
        {
            Column<T> column = z.At<T>(particle);
            var random = new LaneRandom<T>(streams.At<T>(particle));
            T sum = 0.0;
            for (nint d = 0; d < n; d += 2)
            {
                T radius = T.Sqrt(LaneMath<T>.Log(1.0 - random.NextUniform()) * -2.0);
                T halfTurns = random.NextUniform() * 2.0;
                T first = radius * LaneMath<T>.SinPi(halfTurns);
                column[d] = first;
                sum = T.Fma(first, first, sum);
                if (d + 1 == n)
                    break;
                T second = radius * LaneMath<T>.SinPi(halfTurns + 0.5);
                column[d + 1] = second;
                sum = T.Fma(second, second, sum);
            }

            T.Store(sum, squares + particle);
            random.Save(streams.At<T>(particle));
        }
    }

    /// <summary>
    /// Replaces z by L·z. The factor is Lᵀ, in rows <paramref name="stride"/> apart, and z has room for whole panels.
    /// </summary>
    [MethodImpl(Hot)]
    public static void Correlate(double* factor, nint stride, LaneBuffer z, int n, int count) =>
        Bundles.Cover<T, Triangle>(count, new(factor, stride, z, n));

    /// <summary>The same for a diagonal L.</summary>
    [MethodImpl(Hot)]
    public static void Stretch(double* factor, LaneBuffer z, int n, int count)
    {
        for (int particle = 0; particle < count; particle += T.Count)
        {
            Column<T> column = z.At<T>(particle);
            for (nint d = 0; d < n; d++)
                column[d] *= factor[d];
        }
    }

    /// <summary>
    /// Writes m + σ·y on the task's axes, reflected into the box. <paramref name="placed"/>, if not null, takes 1 for a
    /// particle that was outside.
    /// </summary>
    [MethodImpl(Hot)]
    public static void Place(double* mean, double stepSize, LaneBuffer steps, AxisMap map, LaneBuffer positions, int count, double* placed)
    {
        for (int particle = 0; particle < count; particle += T.Count)
        {
            Column<T> step = steps.At<T>(particle), position = positions.At<T>(particle);
            T outside = 0.0;
            for (int d = 0; d < map.Dimension; d++)
            {
                T x = T.Fma(step[d], stepSize, mean[d]);
                outside |= (x < 0.0) | (x > 1.0);
                position[map.Shared(d)] = Reflect(x);
            }

            if (placed is not null)
                T.Store(outside & 1.0, placed + particle);
        }
    }

    /// <summary>
    /// The distance to the nearest even number: x itself within [0, 1], and its image in those two mirrors elsewhere.
    /// </summary>
    [MethodImpl(Inline)]
    public static T Reflect(T x) => T.Abs(T.Fma(T.Round(x * 0.5), -2.0, x));

    [method: MethodImpl(Inline)]
    private readonly struct Triangle(double* factor, nint stride, LaneBuffer z, int n) : IBundleWork<T>
    {
        /// <summary>
        /// A panel needs only its own rows of z and those above, so they can be overwritten from the bottom up.
        /// </summary>
        [MethodImpl(Hot)]
        public void Run<TBundle>(int particle)
            where TBundle : struct, IBundle<T, TBundle>
        {
            double* top = z.Address(particle);
            nint block = z.BlockBytes, rowStride = stride;
            for (nint row = Rotation.OutputRows(n) - Rotation.PanelRows; row >= 0; row -= Rotation.PanelRows)
            {
                double* entries = factor + row, end = top + (Math.Min(n, row + Rotation.PanelRows) * LaneBuffer.Block);
                Panel<T, TBundle> panel = default;
                for (double* source = top; source < end; source += LaneBuffer.Block, entries += rowStride)
                    panel.Add(entries, TBundle.Load(source, block));
                panel.Store(top + (row * LaneBuffer.Block), block);
            }
        }
    }
}
