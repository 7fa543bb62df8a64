using SaMTPSO.Problems;

namespace SaMTPSO;

/// <summary>
/// A condition on a task's points. A feasible point beats an infeasible one, and a smaller violation a larger.
/// </summary>
public sealed class Constraint
{
    internal const double UsualTolerance = 1e-6;

    internal Constraint(string name, Objective g, bool isEquality, double tolerance = UsualTolerance)
    {
        ArgumentNullException.ThrowIfNull(name);
        Name = name;
        Function = g;
        IsEquality = isEquality;
        Tolerance = isEquality ? Require.InRange(tolerance, 0, double.MaxValue, "A tolerance") : 0;
    }

    /// <summary>What results call it when it is violated.</summary>
    public string Name { get; }

    /// <summary>Whether its function must be zero, and not just at most zero.</summary>
    public bool IsEquality { get; }

    /// <summary>How far from zero an equality may be; 0 for an inequality.</summary>
    public double Tolerance { get; }

    internal Objective Function { get; }

    /// <summary>
    /// g(x) ≤ 0. Like an objective, <paramref name="g"/> is called on the thread that steps the optimiser.
    /// </summary>
    public static Constraint AtMostZero(string name, Func<ReadOnlySpan<double>, double> g) => new(name, From(g), isEquality: false);

    /// <summary>|h(x)| ≤ <paramref name="tolerance"/></summary>
    public static Constraint Zero(string name, Func<ReadOnlySpan<double>, double> h, double tolerance = UsualTolerance) =>
        new(name, From(h), isEquality: true, tolerance);

    /// <summary>The constraint's name.</summary>
    public override string ToString() => Name;

    /// <summary>Where its function has this value. NaN stays NaN.</summary>
    internal double ViolationAt(double level) => Math.Max(0, IsEquality ? Math.Abs(level) - Tolerance : level);

    private static OutsideObjective From(Func<ReadOnlySpan<double>, double> function)
    {
        ArgumentNullException.ThrowIfNull(function);
        return new OutsideObjective(() => new PointSource(function, parallelism: 1));
    }
}
