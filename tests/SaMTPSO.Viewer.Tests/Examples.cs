using SaMTPSO.Ui.Simulation;
using SaMTPSO.Viewer.Hosting;

namespace SaMTPSO.Viewer.Testing;

/// <summary>Problems with names, constraints and data, as a library user would make them.</summary>
internal static class Examples
{
    public static Parameter[] Model => [new("a", 0, 20), new("k", 1e-3, 10) { IsLogarithmic = true }];

    /// <summary>Feasible inside the unit circle.</summary>
    public static OptimizationTask Disc => new("disc", [new Parameter("u", -2, 2), new Parameter("v", -2, 2)], x => x[0] + x[1])
    {
        Constraints = [Constraint.AtMostZero("in the circle", x => (x[0] * x[0]) + (x[1] * x[1]) - 1)],
    };

    /// <summary>Its least violation is 3, at u = 2.</summary>
    public static OptimizationTask Impossible => Disc with
    {
        Name = "impossible",
        Constraints = [Constraint.AtMostZero("v <= 9", x => x[1] - 9), Constraint.AtMostZero("u >= 5", x => 5 - x[0])],
    };

    /// <summary>Three tasks that have their names in different orders, and not all of them.</summary>
    public static OptimizationTask[] Gears
    {
        get
        {
            Parameter teeth = new("teeth", 12, 60) { IsInteger = true }, rate = new("rate", 1e-4, 10) { IsLogarithmic = true };
            Parameter width = new("width", 1_000, 1_010);
            return
            [
                new("gear", [teeth, rate], x => 1_004.75 + Math.Abs(x[0] - 31) + Math.Abs(Math.Log10(x[1]) + 2)),
                new("belt", [width, rate, teeth], x => Math.Abs(x[0] - 1_003) + Math.Abs(Math.Log10(x[1]) + 2) + Math.Abs(x[2] - 31)),
                new("shaft", [width], x => Math.Abs(x[0] - 1_003)),
            ];
        }
    }

    /// <summary>Rows of 10·exp(−k·t) for t from 0 to 10, with a ripple for noise.</summary>
    public static OptimizationTask Decay(string name, double k, int rows, Func<ReadOnlySpan<double>, double, double>? model = null)
    {
        double[] t = [.. Enumerable.Range(0, rows).Select(row => 10.0 * row / Math.Max(1, rows - 1))];
        double[] y = [.. t.Select((time, row) => (10 * Math.Exp(-k * time)) + (0.2 * Math.Sin(row * 2.4)))];
        return OptimizationTask.Fit(name, Model, t, y, model ?? ((p, time) => p[0] * Math.Exp(-p[1] * time)));
    }

    public static RunSpec Spec(Settings settings, params IEnumerable<OptimizationTask> tasks) =>
        new("example", CallerObjectives.Prepare(new Problem("example", tasks), expensive: false), settings) { IsFromCode = true };
}
