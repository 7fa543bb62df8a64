using SaMTPSO.Cli.Output;
using SaMTPSO.Experiments;

namespace SaMTPSO.Cli;

/// <summary>
/// Kernels are compiled for the user's processor at their first call, which takes as long as reading the command line.
/// A rehearsal on another core gets both done at once.
/// </summary>
internal static class WarmUp
{
    public static void Start()
    {
        if (Environment.ProcessorCount > 1)
            new Thread(Rehearse) { IsBackground = true, Name = "Warm-up" }.Start();
    }

    private static void Rehearse()
    {
        // The usual swarm, and enough dimensions to take every path through the rotation.
        const int Dimension = 16;
        var task = OptimizationTask.Benchmark(BenchmarkFunction.Sphere, Dimension, rotation: new double[Dimension * Dimension]);
        var problem = new Problem("warm-up", task, task);
        var settings = new Settings { Generations = 1, Threads = 1 };
        RunResult result = problem.Solve(settings);
        RunTable.Write(new Terminal(TextWriter.Null, TextWriter.Null, CancellationToken.None), new RunBatch(problem, settings, 1), [result]);

        // Only a second generation moves particles.
        problem.Solve(settings with { Generations = 2 });
    }
}
