namespace SaMTPSO.Cli;

/// <summary>
/// Kernels are compiled for the user's processor at their first call, which takes as long as reading the command line.
/// A tiny run on another core gets both done at once.
/// </summary>
internal static class WarmUp
{
    public static void Start()
    {
        if (Environment.ProcessorCount > 1)
            new Thread(SolveTinyProblem) { IsBackground = true, Name = "Warm-up" }.Start();
    }

    private static void SolveTinyProblem()
    {
        var task = OptimizationTask.Benchmark(BenchmarkFunction.Sphere, 2, shift: [0, 0], rotation: [0, 1, 1, 0]);
        new Problem("warm-up", task, task).Solve(new Settings { Generations = 2, Particles = 1, Threads = 1 });
    }
}
