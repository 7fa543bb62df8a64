using System.Diagnostics;
using System.Runtime.CompilerServices;
using SaMTPSO.Simd;
using SaMTPSO.Stress.Kernels;

namespace SaMTPSO.Bench;

/// <summary>The most that one core can do at one width, measured. Rates count single doubles, not vectors.</summary>
/// <param name="Multiplies">FMAs a second.</param>
/// <param name="Operations">The cheapest vector operations a second.</param>
/// <param name="CacheBytes">Bytes copied in and out a second, over as much data as a kernel's benchmark touches.</param>
internal sealed unsafe record Roofs(double Multiplies, double Operations, double CacheBytes)
{
    public static Roofs Measure(SimdWidth width) => Widths.Create(width, new Meter());

    /// <summary>Bytes read and written a second, over far more data than any cache holds.</summary>
    public static double MemoryBandwidth()
    {
        byte[] from = new byte[256 << 20], to = new byte[from.Length];
        Array.Fill<byte>(from, 1);
        return 2.0 * from.Length / Fastest(() => from.CopyTo(to, 0), repeats: 5);
    }

    public static double Fastest(Action work, int repeats)
    {
        long fastest = long.MaxValue;
        for (int i = 0; i < repeats; i++)
        {
            long start = Stopwatch.GetTimestamp();
            work();
            fastest = Math.Min(fastest, Stopwatch.GetTimestamp() - start);
        }

        return (double)fastest / Stopwatch.Frequency;
    }

    /// <summary>The fastest time of each piece of work, trying them in turn.</summary>
    public static double[] Race(int tries, params Action[] works)
    {
        double[] fastest = [.. works.Select(_ => double.MaxValue)];
        for (int i = 0; i < tries * works.Length; i++)
            fastest[i % works.Length] = Math.Min(fastest[i % works.Length], Fastest(works[i % works.Length], repeats: 1));
        return fastest;
    }

    /// <summary>The least time for one coordinate, and which roof sets it.</summary>
    public (double Seconds, string Roof) LimitFor(Cost cost) =>
        new[] { (cost.Multiplies / Multiplies, "FMA"), (cost.Operations / Operations, "issue"), (cost.Bytes / CacheBytes, "cache") }.Max();

    private sealed class Meter : ILaneFactory<Roofs>
    {
        private const int Turns = 20_000, Chains = 10, Copied = Workbench.UsualParticles * Workbench.Dimension;

        public Roofs Create<T>()
            where T : unmanaged, ILanes<T>
        {
            using var arena = new NativeArena();
            LaneBuffer from = arena.Allocate(Copied, 1), to = arena.Allocate(Copied, 1);
            double multiplies = (double)Turns * Chains * T.Count / Fastest(() => Multiply<T>(0.5, 1e-3, to.Data), 2_000);
            double operations = (double)Turns * 12 * T.Count / Fastest(() => AddAndFlip<T>(1, 1e-3, to.Data), 2_000);
            return new Roofs(multiplies, Math.Max(multiplies, operations), 16.0 * 50 * Copied / Fastest(() => Copy<T>(from.Data, to.Data), 2_000));
        }

        [MethodImpl(Jit.Hot)]
        private static void Multiply<T>(T a, T b, double* sink)
            where T : unmanaged, ILanes<T>
        {
            T s0 = 0.0, s1 = 1.0, s2 = 2.0, s3 = 3.0, s4 = 4.0, s5 = 5.0, s6 = 6.0, s7 = 7.0, s8 = 8.0, s9 = 9.0;
            for (int turn = 0; turn < Turns; turn++)
            {
                Five(ref s0, ref s1, ref s2, ref s3, ref s4, a, b);
                Five(ref s5, ref s6, ref s7, ref s8, ref s9, a, b);
            }

            T.Store(s0 + s1 + s2 + s3 + s4 + s5 + s6 + s7 + s8 + s9, sink);
        }

        /// <summary>Twelve independent operations a turn: integer additions and bit operations, which between them can use every vector port.</summary>
        [MethodImpl(Jit.Hot)]
        private static void AddAndFlip<T>(T a, T b, double* sink)
            where T : unmanaged, ILanes<T>
        {
            T s0 = 1.5, s1 = 1.0, s2 = 2.0, s3 = 3.0, s4 = 4.0, s5 = 5.0, s6 = 6.0, s7 = 7.0, s8 = 8.0, s9 = 9.0, s10 = 10.0, s11 = 11.0;
            for (int turn = 0; turn < Turns; turn++)
            {
                Four(ref s0, ref s1, ref s2, ref s3, a, b);
                Four(ref s4, ref s5, ref s6, ref s7, a, b);
                Four(ref s8, ref s9, ref s10, ref s11, a, b);
            }

            T.Store(s0 ^ s1 ^ s2 ^ s3 ^ s4 ^ s5 ^ s6 ^ s7 ^ s8 ^ s9 ^ s10 ^ s11, sink);
        }

        [MethodImpl(Jit.Inline)]
        private static void Four<T>(ref T s0, ref T s1, ref T s2, ref T s3, T a, T b)
            where T : unmanaged, ILanes<T>
        {
            s0 = T.AddBits(s0, a);
            s1 ^= b;
            s2 = T.AddBits(s2, a);
            s3 ^= b;
        }

        [MethodImpl(Jit.Inline)]
        private static void Five<T>(ref T s0, ref T s1, ref T s2, ref T s3, ref T s4, T a, T b)
            where T : unmanaged, ILanes<T>
        {
            T.AddProduct(ref s0, a, b);
            T.AddProduct(ref s1, a, b);
            T.AddProduct(ref s2, a, b);
            T.AddProduct(ref s3, a, b);
            T.AddProduct(ref s4, a, b);
        }

        [MethodImpl(Jit.Hot)]
        private static void Copy<T>(double* from, double* to)
            where T : unmanaged, ILanes<T>
        {
            for (int pass = 0; pass < 50; pass++)
            {
                for (nint i = 0; i < Copied; i += 2 * T.Count)
                {
                    T.Store(T.Load(from + i), to + i);
                    T.Store(T.Load(from + i + T.Count), to + i + T.Count);
                }
            }
        }
    }
}
