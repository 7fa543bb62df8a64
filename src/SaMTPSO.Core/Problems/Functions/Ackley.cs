using SaMTPSO.Simd;

namespace SaMTPSO.Problems.Functions;

/// <summary>20 + e − 20·exp(−0.2·√(mean z²)) − exp(mean cos 2πz)</summary>
internal readonly unsafe struct Ackley : IFunction
{
    [MethodImpl(Hot)]
    public static T Evaluate<T>(Column<T> z, nint n, double* table)
        where T : unmanaged, ILanes<T>
    {
        Rastrigin.Sums(z, n, out T squares, out T sines);
        T funnel = LaneMath<T>.Exp(T.Sqrt(squares / n) * -0.2);
        T bumps = LaneMath<T>.Exp(sines / n * -2.0);

        // Grouped so that the value is exactly 0 at the optimum, and never below.
        return T.Fma(1.0 - funnel, 20.0, (1.0 - bumps) * Math.E);
    }
}
