using static SaMTPSO.BenchmarkFunction;

namespace SaMTPSO.Suites;

/// <summary>A built-in two-dimensional problem.</summary>
internal sealed record Demo(string Name, string Description, Func<OptimizationTask[]> Tasks)
{
    public int Generations { get; init; } = 200;

    public int Particles { get; init; } = Problem.UsualParticles;

    public Problem Create() => new(Name, Tasks()) { DefaultGenerations = Generations, DefaultParticles = Particles };
}

/// <summary>Problems in two dimensions, where the picture of a landscape is the whole truth.</summary>
internal static class Demos
{
    public const string Showcase = "demo:trio";

    /// <summary>Eight places round the middle of the box, clockwise from the top.</summary>
    private static readonly (double U, double V)[] Ring =
        [(0.5, 0.9), (0.78, 0.78), (0.9, 0.5), (0.78, 0.22), (0.5, 0.1), (0.22, 0.22), (0.1, 0.5), (0.22, 0.78)];

    public static IReadOnlyList<Demo> All { get; } =
    [
        new(Showcase, "two tasks that help each other, and one that soon stops listening", () =>
            [At(Rastrigin, 4, 0.32, 0.66), At(Ackley, 6, 0.32, 0.66), At(Step, 4, 0.76, 0.26)]),
        new("demo:related", "a smooth bowl that shows a rugged task the way", () =>
            [At(Sphere, 5, 0.68, 0.36), At(Rastrigin, 6, 0.68, 0.36)]),
        new("demo:unrelated", "optima far apart: neither task can help the other", () =>
            [At(Ackley, 6, 0.25, 0.28), At(Rastrigin, 4, 0.76, 0.72)]),
        new("demo:misleading", "one task's optimum is a trap for the other", () =>
            [At(Schwefel, 500, 0.5, 0.5), At(Sphere, 5, 0.1975, 0.1975)]),
        new("demo:single", "one swarm on one task", () => [At(Ackley, 6, 0.64, 0.42)]),
        new("demo:edge", "optima on the boundary of the box", () =>
            [At(Ackley, 6, 1, 0.62), At(Sphere, 5, 0.3, 0)]),
        new("demo:crowd", "eight small swarms that only focus search lets finish", () =>
            [.. Ring.Select(place => At(Rastrigin, 6, place.U, place.V))])
        { Generations = 500, Particles = 5 },
        new("demo:valley", "one narrow valley, along an axis and turned", () =>
            [Valley("straight", cos: 1, sin: 0), Valley("turned", cos: 0.8, sin: 0.6)]),
    ];

    /// <summary>A sphere squeezed to a thirtieth across the direction (cos, sin).</summary>
    private static OptimizationTask Valley(string name, double cos, double sin) =>
        OptimizationTask.Benchmark(Sphere, 2, 5, [1.5, 1], [cos, sin, -30 * sin, 30 * cos]) with { Name = name };

    /// <summary>A function within ±bound, shifted to (u, v) of the shared space.</summary>
    private static OptimizationTask At(BenchmarkFunction function, double bound, double u, double v) =>
        OptimizationTask.Benchmark(function, 2, bound, [bound * ((2 * u) - 1), bound * ((2 * v) - 1)], []);
}
