using SaMTPSO.Algorithms.Evolution;
using SaMTPSO.Problems;

namespace SaMTPSO.Stress.Runs;

/// <summary>
/// A seeded random problem and settings. The algorithms take turns, in small swarms and in ones that span several
/// tiles.
/// </summary>
internal sealed record RandomRun(Problem Problem, Settings Settings, bool IsLarge)
{
    /// <summary>This many consecutive cases have every algorithm in both sizes.</summary>
    public static int Sweep => 2 * AlgorithmCatalog.All.Count;

    public int Particles => Settings.Particles!.Value;

    /// <summary>
    /// A large swarm has at least <paramref name="many"/> particles, and ends within one of a multiple of 16, as tiles
    /// do.
    /// </summary>
    public static RandomRun Of(long seed, Case @case, int many)
    {
        var random = new SplitMix(seed, RandomPurpose.ProblemData, index: @case.Number);
        (int round, int algorithm) = Math.DivRem(@case.Number, AlgorithmCatalog.All.Count);
        bool large = round % 4 == 0;
        var tasks = new OptimizationTask[large ? 2 + random.NextIndex(2) : 1 + random.NextIndex(5)];
        for (int t = 0; t < tasks.Length; t++)
        {
            int dimension = large ? 45 + random.NextIndex(10) : 1 + random.NextIndex(40);
            double[] rotation = random.NextIndex(3) == 0 ? [] : RandomRotation.Of(dimension, ref random);
            double[] shift = [.. Enumerable.Range(0, dimension).Select(_ => 0.2 * (random.NextUniform() - 0.5))];
            tasks[t] = OptimizationTask.Benchmark((BenchmarkFunction)random.NextIndex(Names.Functions.All.Length), dimension, shift, rotation);
        }

        // SaMT-ES keeps only the diagonal of so wide a task's covariance, and the other tasks borrow from it.
        if (AlgorithmCatalog.All[algorithm] is SamtEsDefinition && round % 4 < 2)
            tasks = [.. tasks, OptimizationTask.Benchmark(BenchmarkFunction.Rosenbrock, Covariance.LargestFull + 1 + random.NextIndex(20))];

        var settings = new Settings
        {
            Seed = (long)random.NextBits(),
            Definition = AlgorithmCatalog.All[algorithm],
            Boundary = (BoundaryRule)random.NextIndex((int)BoundaryRule.None),
            Particles = large ? many + (16 * random.NextIndex(6)) + random.NextIndex(3) - 1 : 1 + random.NextIndex(70),
            LearningPeriod = 1 + random.NextIndex(5),
            InertiaStart = 2 * random.NextUniform(),
        };

        // The swarms take turns at the move by rule. A large one has neighbours, some of them in other tiles.
        if (settings.Definition.HasVelocities && ((round / 4) + algorithm) % 2 == 1)
        {
            settings = settings with
            {
                Neighbours = (Neighbourhood)(large ? 1 + random.NextIndex(2) : random.NextIndex(3)),
                VelocityLimit = random.NextIndex(2) == 0 ? 0.3 : double.PositiveInfinity,
                Boundary = random.NextIndex(2) == 0 ? BoundaryRule.None : settings.Boundary,
            };
        }

        int particles = Require.InRange(@case.Count ?? settings.Particles.Value, 1, 2 * many, "A case's particles");
        return new RandomRun(new Problem("stress", tasks), settings with { Particles = particles }, large);
    }

    /// <summary>The same run with fewer particles: a few, or one more than whole blocks.</summary>
    public IEnumerable<Case> Within(Case @case) =>
        Enumerable.Range(1, Particles - 1).Where(count => count <= 4 || count % LaneBuffer.Block == 1).Select(count => @case with { Count = count });

    public override string ToString() => Invariant(
        $"{Settings.Definition.Name} (tasks: {Problem.Tasks.Count}, particles: {Particles}, dimension: {Problem.Dimension})");
}
