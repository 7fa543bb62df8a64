using CsCheck;
using SaMTPSO.Algorithms.Genetic;
using SaMTPSO.Simd;

namespace SaMTPSO.Core.Tests;

/// <summary>What is particular to MFEA, MFPSO and SREMTO. The property tests on determinism and budgets cover them too.</summary>
public class BaselineTests
{
    private static readonly Problem Pair = Problem.Named("cec17:1");

    [Theory]
    [InlineData(Algorithm.Mfpso, 0.3)]
    [InlineData(Algorithm.Mfea, 0.15)]
    public void Transfer_happens_at_the_fixed_rate_and_a_generation_costs_one_evaluation_an_individual(Algorithm algorithm, double rate)
    {
        // In MFEA half of the pairs are mixed, and rmp of those are crossed.
        RunResult result = Pair.Solve(new() { Algorithm = algorithm, Generations = 400 });
        Assert.Equal(400 * 100, result.Evaluations);
        Assert.Equal(rate, result.Tasks[0].SourceShare[1], 0.015);
        Assert.Equal(0, result.Tasks[0].FocusShare);
    }

    [Fact]
    public void The_additive_mutations_step_is_the_textbooks() => Expect.ForAll(Gen.Double[0, 1], 500, sample =>
    {
        foreach (double u in (double[])[sample, 0, 0.5])
        {
            double expected = u <= 0.5 ? Math.Pow(2 * u, 1 / 40.0) - 1 : 1 - Math.Pow(2 * (1 - u), 1 / 40.0);
            Expect.Close(expected, AdditiveMutation.Step(u, index: 39), 1e-15);
        }
    });

    [Fact]
    public void The_additive_mutation_moves_every_coordinate_and_stops_halfway_to_a_bound()
    {
        const int Dimension = 400;
        const double Parent = 0.99;
        using var arena = new NativeArena();
        LaneBuffer brood = arena.Allocate(1, Dimension);
        brood.Write(0, [.. Enumerable.Repeat(Parent, Dimension)]);
        var random = new SplitMix(1, RandomPurpose.Swarm);
        SplitMix same = random;

        AdditiveMutation.Apply(brood, 0, 39, new BreedOrder { Boundary = BoundaryRule.Midpoint }, ref random);

        double[] free = [.. Enumerable.Range(0, Dimension).Select(_ => Parent + AdditiveMutation.Step(same.NextUniform(), 39))];
        Assert.Contains(free, x => x > 1);
        Assert.Equal(free.Select(x => x > 1 ? 0.995 : x), Enumerable.Range(0, Dimension).Select(d => brood[0, d]));
    }

    [Fact]
    public void SREMTO_tries_more_children_on_a_related_task_than_on_an_unrelated_one()
    {
        double Foreign(string name) => Problem.Named(name).Solve(new() { Algorithm = Algorithm.Sremto, Generations = 100 }).Tasks[0].SourceShare[1];

        // Unrelated groups never overlap, so abilities run from 0.3 to 0: 0.15 foreign children for each of its own.
        Assert.Equal(0.15 / 1.15, Foreign("demo:unrelated"), 0.02);
        Assert.InRange(Foreign("demo:related"), 0.2, 0.5);
    }

    [Theory]
    [InlineData(Algorithm.Mfea)]
    [InlineData(Algorithm.Sremto)]
    [InlineData(Algorithm.SremtoPaper)]
    public void The_survivors_are_the_best_points_that_the_task_has_ever_evaluated(Algorithm algorithm)
    {
        List<double> seen = [];
        var watched = Samples.Lambda(x =>
        {
            seen.Add(Math.Sin(9 * x[0]) + x[1]);
            return seen[^1];
        });
        using var optimizer = new Optimizer(new Problem("two", watched, Samples.Lambda(x => x[0], 5)), new() { Algorithm = algorithm, Particles = 7, Generations = 40 });
        optimizer.Run(run => Assert.Equal(seen.Order().Take(7), Enumerable.Range(0, 7).Select(run.View(0).PersonalBestValue).Order()));
    }
}
