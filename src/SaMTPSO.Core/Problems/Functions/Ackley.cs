using SaMTPSO.Simd;

namespace SaMTPSO.Problems.Functions;

/// <summary>20 + e − 20·exp(−0.2·√(mean z²)) − exp(mean cos 2πz)</summary>
internal readonly unsafe struct Ackley : IFunction
{
    private const int Group = 32;

    [MethodImpl(Hot)]
    public static T Evaluate<T>(Column<T> z, nint n, double* table)
        where T : unmanaged, ILanes<T>
    {
        Rastrigin.Sums(z, n, out T squares, out T sines);
        return Combine(LaneMath<T>.Exp(Funnel(squares, n)), LaneMath<T>.Exp(Bumps(sines, n)));
    }

    /// <summary>After the sums comes a long chain of dependent steps. Taken for a few vectors in a row, the chains overlap.</summary>
    [MethodImpl(Hot)]
    public static bool TryEvaluateAll<T>(LaneBuffer z, nint n, int count, double* values)
        where T : unmanaged, ILanes<T>
    {
        double* funnels = stackalloc double[Group], bumps = stackalloc double[Group];
        for (int first = 0; first < count; first += Group)
        {
            int size = Math.Min(Group, count - first);
            for (int i = 0; i < size; i += T.Count)
            {
                Rastrigin.Sums(z.At<T>(first + i), n, out T squares, out T sines);
                T.Store(Funnel(squares, n), funnels + i);
                T.Store(Bumps(sines, n), bumps + i);
            }

            for (int i = 0; i < size; i += T.Count)
                T.Store(Combine(LaneMath<T>.Exp(T.Load(funnels + i)), LaneMath<T>.Exp(T.Load(bumps + i))), values + first + i);
        }

        return true;
    }

    [MethodImpl(Inline)]
    private static T Funnel<T>(T squares, nint n)
        where T : unmanaged, ILanes<T> => T.Sqrt(squares / n) * -0.2;

    [MethodImpl(Inline)]
    private static T Bumps<T>(T sines, nint n)
        where T : unmanaged, ILanes<T> => sines / n * -2.0;

    /// <summary>Grouped so that the value is exactly 0 at the optimum, and never below.</summary>
    [MethodImpl(Inline)]
    private static T Combine<T>(T funnel, T bumps)
        where T : unmanaged, ILanes<T> => T.Fma(1.0 - funnel, 20.0, (1.0 - bumps) * Math.E);
}
