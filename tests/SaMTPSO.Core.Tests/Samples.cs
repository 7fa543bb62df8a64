using CsCheck;
using SaMTPSO.Problems;
using SaMTPSO.Simd;

namespace SaMTPSO.Core.Tests;

/// <summary>Random problems and settings for property tests, and small helpers that several test classes share.</summary>
internal static class Samples
{
    public static Gen<OptimizationTask> Tasks { get; } =
        Gen.Select(Gen.Enum<BenchmarkFunction>(), Gen.Int[1, 13], Gen.Bool, Gen.Int, (function, dimension, rotated, seed) =>
        {
            var random = new SplitMix(seed, RandomPurpose.ProblemData);
            double[] shift = new double[dimension];
            foreach (ref double offset in shift.AsSpan())
                offset = (random.NextUniform() - 0.5) * BenchmarkObjective.UsualBound(function);
            return OptimizationTask.Benchmark(function, dimension, shift, rotated ? RandomRotation.Of(dimension, ref random) : []);
        });

    public static Gen<Problem> Problems { get; } = Tasks.Array[1, 5].Select(tasks => new Problem("sample", tasks));

    private static Gen<BoundaryRule> Confining => Gen.Enum<BoundaryRule>().Where(rule => rule != BoundaryRule.None);

    public static Gen<Settings> Settings { get; } =
        Gen.Select(Gen.Enum<Algorithm>(), Confining, Gen.Int[1, 35], Gen.Int[1, 6], Gen.Long, Gen.Bool, Gen.Long[1, 900], Gen.Double[-1.5, 2],
            (algorithm, boundary, particles, period, seed, mirror, evaluations, inertia) => new Settings
            {
                Algorithm = algorithm,
                Boundary = boundary,
                Particles = particles,
                LearningPeriod = period,
                Seed = seed,
                Mirror = mirror,
                Evaluations = evaluations,
                InertiaStart = inertia,
            });

    /// <summary>A swarm with any mix of neighbours, a velocity limit and a boundary rule, which may be none.</summary>
    public static Gen<Settings> ClassicSettings { get; } =
        Gen.Select(Settings, Gen.Enum<Neighbourhood>(), Gen.Bool, Gen.Enum<BoundaryRule>(),
            (settings, neighbours, isLimited, boundary) =>
                settings with { Neighbours = neighbours, VelocityLimit = isLimited ? 0.2 : double.PositiveInfinity, Boundary = boundary })
        .Where(settings => settings.Definition.HasVelocities);

    public static Gen<Settings> SwarmSettings { get; } = Settings.Where(settings => settings.Algorithm != Algorithm.Auto);

    public static OptimizationTask Lambda(Func<ReadOnlySpan<double>, double> objective, int dimension = 2) => new("lambda", dimension, -1, 1, objective);

    public static string FinalDigest(this Optimizer optimizer)
    {
        using (optimizer)
        {
            optimizer.Run();
            return optimizer.Capture().Digest();
        }
    }

    public static void StepTo(this Optimizer optimizer, int generation)
    {
        while (optimizer.Generation < generation)
            Assert.True(optimizer.Step());
    }
}
