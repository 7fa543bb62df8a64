namespace SaMTPSO.Simd;

/// <summary><see cref="LaneMath{T}"/> for single numbers, compiled once and not into each caller.</summary>
internal static class ScalarMath
{
    [MethodImpl(HotScalar)]
    public static double Exp(double x) => LaneMath<ScalarLane>.Exp(x).Value;

    [MethodImpl(HotScalar)]
    public static double Log(double x) => LaneMath<ScalarLane>.Log(x).Value;
}
