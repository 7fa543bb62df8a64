using SaMTPSO.Simd;

namespace SaMTPSO.Problems.Functions;

/// <summary>Rosenbrock's function of w = z + 1, whose minimum is at z = 0</summary>
internal readonly unsafe struct CentredRosenbrock : IFunction
{
    [MethodImpl(Hot)]
    public static T Evaluate<T>(Column<T> z, nint n, double* table)
        where T : unmanaged, ILanes<T>
    {
        T sum = 0.0;
        for (nint i = 1; i < n; i++)
            sum += Term(z[i - 1], z[i]);
        return sum;
    }

    /// <summary>100(wᵢ² − wᵢ₊₁)² + (wᵢ − 1)², written in z so that adding 1 rounds nothing away.</summary>
    [MethodImpl(Inline)]
    public static T Term<T>(T current, T next)
        where T : unmanaged, ILanes<T>
    {
        T across = (current * (current + 2.0)) - next;
        return T.Fma(across * across, 100.0, current * current);
    }
}
