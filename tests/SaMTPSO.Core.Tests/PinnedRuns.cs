using System.Runtime.InteropServices;
using System.Security.Cryptography;

namespace SaMTPSO.Core.Tests;

/// <summary>
/// The runs whose bits are pinned. This file uses the public API alone, so that scripts/pin-release.sh can compile it
/// against a released commit.
/// </summary>
internal static class PinnedRuns
{
    private static readonly (string Problem, Settings Settings)[] Cases =
    [
        ("demo:trio", new() { Seed = 1 }),
        ("demo:edge", new() { Seed = 2, Generations = 80, FocusSearch = false, InertiaStart = 1.4 }),
        ("cec17:3", new() { Seed = 3, Generations = 150 }),
        ("cec17:6", new() { Seed = -4, Evaluations = 2_345, Particles = 21, Mirror = true, LearningPeriod = 3 }),
        ("five:9", new() { Seed = 5, Generations = 40, BaseProbability = 0.05, C1 = 0.7, C2 = 1.9, C3 = 0.4 }),
        ("arm:12", new() { Seed = 6, Generations = 25, Particles = 9 }),
        ("cec17:7", new() { Seed = 7, Generations = 6, Particles = 1_203, Threads = 2 }),
        ("lambdas", new() { Seed = 8, Generations = 60, Particles = 13, Target = -1e9 }),
    ];

    /// <summary>The default, and the rules that every release and every algorithm has.</summary>
    private static readonly BoundaryRule?[] Rules = [null, BoundaryRule.Midpoint, BoundaryRule.SharedRedraw, BoundaryRule.Redraw, BoundaryRule.Clamp];

    /// <summary>A line for each case: what was run, a digest of all that can be seen of it, and its state's digest.</summary>
    public static IEnumerable<string> Lines(Algorithm algorithm)
    {
        foreach ((string name, Settings settings) in Cases)
        {
            Problem problem = name == "lambdas" ? Lambdas() : Problem.Named(name);
            foreach (BoundaryRule? rule in Rules)
            {
                using var optimizer = new Optimizer(problem, settings with { Algorithm = algorithm, Boundary = rule });
                string seen = DigestOfAllThatShows(optimizer, optimizer.Run());
                string state = optimizer.Capture().Digest()[..16];
                yield return $"{algorithm} {rule?.ToString() ?? "Default"} {name} {seen} {state}";
            }
        }
    }

    /// <summary>Different dimensions, a maximum, a starting point and values that are not finite.</summary>
    private static Problem Lambdas() => new(
        "lambdas",
        new OptimizationTask("hill", 3, -2, 5, x => 4 - (x[0] * x[0]) - Math.Abs(x[1] - x[2])) { Maximize = true },
        new OptimizationTask("holes", 1, 0, 1, x => x[0] < 0.3 ? double.NaN : x[0]) { StartingPoints = [[0.5]] });

    private static string DigestOfAllThatShows(Optimizer optimizer, RunResult result)
    {
        List<double> numbers = [result.Generations, result.Evaluations, optimizer.Generations];
        foreach ((int t, TaskResult task) in result.Tasks.Index())
        {
            TaskView view = optimizer.View(t);
            numbers.AddRange([task.Best ?? 0, task.FocusShare, .. task.X, .. task.SourceShare, .. view.Probabilities]);
            for (int i = 0; i < view.Particles; i++)
            {
                numbers.AddRange([view.PersonalBestValue(i), view.Source(i)]);
                for (int d = 0; d < optimizer.Problem.Dimension; d++)
                    numbers.AddRange([view.Position(i, d), view.Velocity(i, d), view.PersonalBest(i, d)]);
            }
        }

        byte[] hash = SHA256.HashData(MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(numbers)));
        return Convert.ToHexStringLower(hash)[..16];
    }
}
