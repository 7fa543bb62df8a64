using SaMTPSO.Simd;

namespace SaMTPSO.Problems.Functions;

/// <summary>Σ ½ + (sin² √r − ½)/(1 + 0.001·r)², where r = zᵢ² + zᵢ₊₁², in a ring</summary>
internal readonly unsafe struct Scaffer : IFunction
{
    [MethodImpl(Hot)]
    public static T Evaluate<T>(Column<T> z, nint n, double* table)
        where T : unmanaged, ILanes<T>
    {
        var sine = new Sine<T>(1);
        T sum = 0.0, current = z[n - 1];
        for (double* row = z.Row(0), end = z.Row(n); row < end; row += LaneBuffer.Block)
        {
            T next = T.Load(row);
            T r = T.Fma(current, current, next * next);
            T ripple = sine.OfPiSquared(T.Sqrt(r) * (1 / Math.PI)) - 0.5;
            T damping = T.Fma(r, 0.001, 1.0);
            sum += (ripple / (damping * damping)) + 0.5;
            current = next;
        }

        return sum;
    }
}
