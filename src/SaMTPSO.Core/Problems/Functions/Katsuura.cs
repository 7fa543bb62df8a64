using SaMTPSO.Simd;

namespace SaMTPSO.Problems.Functions;

/// <summary>(10/n²)·(Π (1 + i·tᵢ)^(10/n^1.2) − 1), where tᵢ = Σ 2⁻ʲ·|2ʲzᵢ − round(2ʲzᵢ)| for j = 1 to 32</summary>
internal readonly unsafe struct Katsuura : IFunction
{
    private const int Octaves = 32;

    [MethodImpl(Hot)]
    public static T Evaluate<T>(Column<T> z, nint n, double* table)
        where T : unmanaged, ILanes<T>
    {
        T logProduct = 0.0;
        for (nint i = 0; i < n; i++)
            logProduct += LaneMath<T>.Log(T.Fma(Sawteeth(z[i]), i + 1.0, 1.0));
        return (LaneMath<T>.Exp(logProduct * Power(n)) - 1.0) * (10.0 / n / n);
    }

    /// <summary>The whole part of z adds nothing, and without it no doubling can overflow.</summary>
    [MethodImpl(Inline)]
    private static T Sawteeth<T>(T z)
        where T : unmanaged, ILanes<T>
    {
        T sum = 0.0, weight = 1.0, doubled = z - T.Round(z);
        for (int j = 0; j < Octaves; j++)
        {
            doubled += doubled;
            weight *= 0.5;
            T.AddProduct(ref sum, weight, T.Abs(doubled - T.Round(doubled)));
        }

        return sum;
    }

    /// <summary>10/n^1.2</summary>
    [MethodImpl(Hot)]
    private static double Power(double n) => 10 / (n * ScalarMath.Exp(0.2 * ScalarMath.Log(n)));
}
