using SaMTPSO.Simd;

namespace SaMTPSO.Problems.Functions;

/// <summary>The distance from a planar arm's tip to (½, ½). Joint i turns by 2π·A·(zᵢ − ½)/n, and each link is L/n long. The table holds A and L.</summary>
internal readonly unsafe struct Arm : IFunction
{
    public const double Target = 0.5;

    [MethodImpl(Hot)]
    public static T Evaluate<T>(Column<T> z, nint n, double* table)
        where T : unmanaged, ILanes<T>
    {
        T turns = 0.0, x = 0.0, y = 0.0, reach = table[0] / n, link = table[1] / n;
        for (nint i = 0; i < n; i++)
        {
            turns = T.Fma(z[i] - 0.5, reach, turns);
            x += T.Fma(LaneMath<T>.SinPiSquared(turns), -2.0, 1.0);
            y += LaneMath<T>.SinPi(turns + turns);
        }

        x = T.Fma(x, link, -Target);
        y = T.Fma(y, link, -Target);
        return T.Sqrt(T.Fma(x, x, y * y));
    }
}
