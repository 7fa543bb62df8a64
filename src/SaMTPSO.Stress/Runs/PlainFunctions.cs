using SaMTPSO.Problems;
using static System.Math;

namespace SaMTPSO.Stress.Runs;

/// <summary>The benchmark functions as a textbook prints them, on the system's libm.</summary>
internal static class PlainFunctions
{
    /// <summary>A place in the shared space as a point of the task.</summary>
    public static double[] InBounds(OptimizationTask task, double[] unit) =>
        [.. Enumerable.Range(0, task.Dimension).Select(d => task.Lower[d] + (unit[d] * (task.Upper[d] - task.Lower[d])))];

    public static double Value(OptimizationTask task, double[] x)
    {
        var objective = (BenchmarkObjective)task.Objective;
        int n = x.Length;
        double[] z = new double[n];
        ReadOnlySpan<double> matrix = objective.Transform.Matrix, shift = objective.Transform.Shift;
        for (int i = 0; i < n; i++)
        {
            for (int j = 0; j < n; j++)
                z[i] += (matrix.IsEmpty ? (i == j ? 1 : 0) : matrix[(i * n) + j]) * (x[j] - shift[j]);
        }

        return Value(objective.Function, z);
    }

    public static double Value(BenchmarkFunction function, double[] z) => function switch
    {
        BenchmarkFunction.Sphere => z.Sum(a => a * a),
        BenchmarkFunction.Rosenbrock => z.Zip(z.Skip(1), (a, b) => (100 * Pow(b - (a * a), 2)) + Pow(a - 1, 2)).Sum(),
        BenchmarkFunction.Ackley => 20 + E - (20 * Exp(-0.2 * Sqrt(z.Average(a => a * a)))) - Exp(z.Average(a => Cos(Tau * a))),
        BenchmarkFunction.Rastrigin => z.Sum(a => (a * a) + 10 - (10 * Cos(Tau * a))),
        BenchmarkFunction.Griewank => 1 + (z.Sum(a => a * a) / 4000) - z.Select((a, i) => Cos(a / Sqrt(i + 1))).Aggregate((p, c) => p * c),
        BenchmarkFunction.Weierstrass => z.Sum(a => Enumerable.Range(0, 21).Sum(k => Pow(0.5, k) * (Cos(Tau * Pow(3, k) * (a + 0.5)) - Cos(PI * Pow(3, k))))),
        BenchmarkFunction.Step => z.Sum(a => Pow(Round(a), 2)),
        _ => (418.9829 * z.Length) - z.Sum(a => a * Sin(Sqrt(Abs(a)))),
    };
}
