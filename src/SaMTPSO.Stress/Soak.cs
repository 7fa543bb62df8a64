using SaMTPSO.Problems;

namespace SaMTPSO.Stress;

/// <summary>Whole runs of a seeded random problem, at every width on every core at once, whose final states must have one digest.</summary>
internal static class Soak
{
    /// <summary>Returns the number of runs made. Every eighth case is large enough for a run to use several threads itself.</summary>
    public static int Run(long seed, int number, IReadOnlyList<SimdWidth> widths, int threads, Action<Optimizer>? afterGeneration = null)
    {
        var random = new SplitMix(seed, RandomPurpose.ProblemData, index: number);
        bool large = number % 8 == 0;
        var tasks = new OptimizationTask[1 + random.NextIndex(5)];
        for (int t = 0; t < tasks.Length; t++)
        {
            int dimension = large ? 50 : 1 + random.NextIndex(40);
            double[] rotation = random.NextIndex(3) == 0 ? [] : StandInData.RandomRotation(dimension, ref random);
            tasks[t] = OptimizationTask.Benchmark((BenchmarkFunction)random.NextIndex(Names.Functions.All.Length), dimension, [], rotation);
        }

        var problem = new Problem("soak", tasks);
        int particles = large ? 1_100 + random.NextIndex(100) : 1 + random.NextIndex(70);
        var settings = new Settings
        {
            Seed = (long)random.NextBits(),
            Algorithm = (Algorithm)random.NextIndex(Names.Algorithms.All.Length),
            Boundary = (BoundaryRule)random.NextIndex(Names.Boundaries.All.Length),
            Particles = particles,
            Evaluations = (particles * (large ? 6 : 100)) + random.NextIndex(particles),
            LearningPeriod = 1 + random.NextIndex(5),
            InertiaStart = 2 * random.NextUniform(),
        };

        // Each width gets the same number of runs, and there are enough to keep every core busy.
        var states = new OptimizerState[widths.Count * Math.Max(2, threads)];
        Parallel.For(0, states.Length, new ParallelOptions { MaxDegreeOfParallelism = threads }, run =>
        {
            using var optimizer = new Optimizer(problem, settings with { Threads = 1 + (run / widths.Count % 3) }, widths[run % widths.Count]);
            optimizer.Run(afterGeneration);
            states[run] = optimizer.Capture();
        });

        int odd = Array.FindIndex(states, state => !state.HasTheBitsOf(states[0]));
        return odd < 0 ? states.Length : throw new StressException(
            $"a run at width {Names.Widths.Of(widths[odd % widths.Count])} ended in another state than the same run at {Names.Widths.Of(widths[0])}");
    }
}
