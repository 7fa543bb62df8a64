using SaMTPSO.Problems;
using static System.FormattableString;

namespace SaMTPSO.Suites;

/// <summary><c>arm:K</c>: K planar arms, which differ in their length and in the range of their joints.</summary>
internal static class ArmSuite
{
    private const double PlasticNumber = 1.324717957244746;

    public static Problem Create(int count) =>
        new(Invariant($"arm:{count}"), Enumerable.Range(1, count).Select(Arm)) { DefaultGenerations = 100 };

    /// <summary>Roberts' R₂ sequence spreads evenly for any K, and keeps a smaller K's arms as the first.</summary>
    private static OptimizationTask Arm(int number)
    {
        double angle = 1 - ((0.5 + (number / PlasticNumber)) % 1);
        double length = 1 - ((0.5 + (number / (PlasticNumber * PlasticNumber))) % 1);
        double[] lower = new double[ArmObjective.Joints], upper = [.. Enumerable.Repeat(1.0, ArmObjective.Joints)];
        return new(Invariant($"arm A {angle:F2} L {length:F2}"), lower, upper, new ArmObjective(angle, length));
    }
}
