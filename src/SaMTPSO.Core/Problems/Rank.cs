using SaMTPSO.Simd;

namespace SaMTPSO.Problems;

/// <summary>
/// Packs a constrained task's value and violation into one key, so that every algorithm ranks by feasibility first without knowing it.
/// A feasible point's key is its value. Any other's is its violation times a power of two that puts it above all of those.
/// </summary>
/// <remarks>Feasible values above 2⁵⁹⁹ (10¹⁸⁰) count as equal, as do violations below 2⁻¹⁰⁰ and above 2³²².</remarks>
internal static class Rank
{
    private const double WorstFeasible = 2.0747577844404965e180, LeastInfeasible = 2 * WorstFeasible;
    private const double Lift = 5.260135901548374e210, WorstInfeasible = 4.49423283715579e307;

    /// <summary>The value is one to minimise. A violation that is NaN ranks worst.</summary>
    [MethodImpl(Inline)]
    public static T Key<T>(T value, T violation)
        where T : unmanaged, ILanes<T>
    {
        T feasible = T.Select((value > WorstFeasible) & (value < double.PositiveInfinity), WorstFeasible, value);
        return T.Select(violation < double.Epsilon, feasible, T.Clamp(violation * Lift, LeastInfeasible, WorstInfeasible));
    }

    /// <summary>One point's key in any task. What is not finite gets +∞, and so never wins.</summary>
    public static double Key(double value, double violation, bool isConstrained)
    {
        double key = isConstrained ? Key<ScalarLane>(value, violation).Value : value;
        return double.IsFinite(key) ? key : double.PositiveInfinity;
    }

    /// <summary>The value to minimise behind a task's key: +∞ for an infeasible point.</summary>
    [MethodImpl(Inline)]
    public static double Value(double key, bool isConstrained) => isConstrained && key >= LeastInfeasible ? double.PositiveInfinity : key;

    /// <summary>
    /// 0 for a feasible point, and +∞ where a constrained task's key is not finite, so that nothing is known.
    /// </summary>
    [MethodImpl(Inline)]
    public static double Violation(double key, bool isConstrained) =>
        !isConstrained ? 0 : !double.IsFinite(key) ? double.PositiveInfinity : key >= LeastInfeasible ? key / Lift : 0;
}
