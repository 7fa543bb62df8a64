using SaMTPSO.IO.Variants;
using SaMTPSO.Simulation;

namespace SaMTPSO.IO.Tests;

/// <summary>Variants and small problems for the tests of variants.</summary>
internal static class Variants
{
    /// <summary>Different dimensions, and a task of terraces, on which gbest stalls and successes run out.</summary>
    public static Problem Mixed { get; } = new(
        "mixed",
        OptimizationTask.Benchmark(BenchmarkFunction.Rastrigin, 9, [1, 2, 3, 4, 5, 6, 7, 8, 9]),
        OptimizationTask.Benchmark(BenchmarkFunction.Step, 2, [30.2, -30.2]),
        OptimizationTask.Benchmark(BenchmarkFunction.Griewank, 12));

    public static AlgorithmDefinition Parse(string text) => VariantFile.Parse(text, "mine.toml", "mine");

    public static Settings Of(string text) => new() { Definition = Parse(text) };

    /// <summary>Every position, probability and focus flag of every generation.</summary>
    public static List<double> Course(Problem problem, Settings settings)
    {
        using var optimizer = new Optimizer(problem, settings);
        List<double> course = [];
        while (optimizer.Step())
        {
            foreach (TaskView view in Enumerable.Range(0, problem.Tasks.Count).Select(optimizer.View))
                course.AddRange([view.InFocus ? 1 : 0, .. view.Probabilities, .. Enumerable.Range(0, view.Particles).Select(i => view.Position(i, 1))]);
        }

        return course;
    }

    public static string FinalDigest(Optimizer optimizer)
    {
        using (optimizer)
        {
            optimizer.Run();
            return optimizer.Capture().Digest();
        }
    }
}
