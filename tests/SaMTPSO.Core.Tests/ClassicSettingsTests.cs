using CsCheck;
using SaMTPSO.Rules;
using SaMTPSO.Simd;

namespace SaMTPSO.Core.Tests;

/// <summary>Neighbours, the velocity limit, a negative inertia and no boundary.</summary>
public class ClassicSettingsTests
{
    [Theory]
    [InlineData(Neighbourhood.Ring, 50, 0, 49, 1)]
    [InlineData(Neighbourhood.Grid, 50, 0, 9, 1, 40, 10)]
    [InlineData(Neighbourhood.Grid, 49, 27, 26, 21, 20, 34)]
    [InlineData(Neighbourhood.Grid, 13, 12, 11, 0, 9, 2)]
    public void Neighbours_wrap_round(Neighbourhood neighbourhood, int particles, int particle, params int[] neighbours) =>
        Assert.Equal(neighbours, new Topology(neighbourhood, particles).Around(particle, new int[4]).ToArray());

    [Fact]
    public void From_nine_particles_up_a_grid_gives_each_four_others_that_see_it_too()
    {
        foreach (int particles in Enumerable.Range(9, 120))
        {
            int[][] around = [.. Enumerable.Range(0, particles).Select(i => new Topology(Neighbourhood.Grid, particles).Around(i, new int[4]).ToArray())];
            Assert.All(around, (others, i) => Assert.Equal(4, others.Except([i]).Count(other => around[other].Contains(i))));
        }
    }

    [Fact]
    public void Every_width_gives_the_same_bits() => Expect.ForAll(Gen.Select(Samples.Problems, Samples.ClassicSettings), 60, sample =>
        Assert.Single(Widths.All.Select(width => new Optimizer(sample.Item1, sample.Item2, width).FinalDigest()).Distinct()));

    [Fact]
    public void An_objective_sees_only_points_inside_and_they_are_what_is_counted() => Expect.ForAll(Samples.ClassicSettings, 60, settings =>
    {
        int calls = 0;
        var task = Samples.Lambda(x =>
        {
            calls++;
            Assert.All(x.ToArray(), coordinate => Assert.InRange(coordinate, -1, 1));
            return Math.Abs(x[0] - 1) + Math.Abs(x[1] + 0.9);
        });
        using var optimizer = new Optimizer(new Problem("corner", task, OptimizationTask.Benchmark(BenchmarkFunction.Sphere, 5)), settings);
        optimizer.Run();
        Assert.Equal(calls, optimizer.View(0).Evaluations);
        Assert.InRange(optimizer.View(1).Evaluations, 1, settings.Evaluations!.Value);
        Assert.InRange(calls, settings.Boundary == BoundaryRule.None ? 1 : settings.Evaluations.Value, settings.Evaluations.Value);
    });

    [Fact]
    public void A_particle_outside_fails_and_can_come_back()
    {
        var problem = new Problem("edge", Samples.Lambda(x => -x[0], dimension: 1));
        using var optimizer = new Optimizer(problem, new() { Boundary = BoundaryRule.None, Generations = 40 });
        List<bool> wasOutside = [];
        while (optimizer.Step())
        {
            TaskView view = optimizer.View(0);
            wasOutside.Add(view.Position(7, 0) is < 0 or > 1);
            Assert.Equal(wasOutside[^1], double.IsNaN(view.Value(7)));
            Assert.False(wasOutside[^1] && view.Succeeded(7));
            Assert.Equal(optimizer.Generation == 1 ? 0 : 50, view.Successes(0) + view.Failures(0));
        }

        Assert.Contains((true, false), wasOutside.Zip(wasOutside.Skip(1)));
    }

    [Fact]
    public void Asking_and_telling_without_a_boundary_gives_the_bits_of_an_ordinary_run()
    {
        var settings = new Settings { Boundary = BoundaryRule.None, Particles = 3, Generations = 60, InertiaStart = 1.5 };
        var asked = OptimizationTask.AskTell("slope", [-1, -1], [1, 1]);
        using var optimizer = new Optimizer(new Problem("asked", asked, asked), settings);
        List<int> sizes = [];
        while (!optimizer.IsFinished)
        {
            IReadOnlyList<double[][]> points = optimizer.Ask();
            sizes.Add(points[0].Length);
            optimizer.Tell([.. points[0].Select(x => x[0])], [.. points[1].Select(x => x[1])]);
        }

        // Even the best particle is drawn out of the box by the other task, so some questions have no points.
        Assert.Contains(0, sizes);
        var called = new Problem("called", Samples.Lambda(x => x[0]), Samples.Lambda(x => x[1]));
        Assert.Equal(new Optimizer(called, settings).FinalDigest(), optimizer.Capture().Digest());
    }

    [Theory]
    [InlineData(BoundaryRule.Clamp)]
    [InlineData(BoundaryRule.None)]
    public void A_large_negative_inertia_leaves_velocities_finite(BoundaryRule boundary)
    {
        var settings = new Settings { InertiaStart = -1000, InertiaEnd = -1000, Boundary = boundary, Generations = 200 };
        using var optimizer = new Optimizer(Problem.Named("demo:trio"), settings);
        optimizer.Run(cancellation: TestContext.Current.CancellationToken);
        Assert.Equal(1e100, Enumerable.Range(0, 50).Max(i => Math.Abs(optimizer.View(0).Velocity(i, 0))));
    }

    [Theory]
    [InlineData(Algorithm.SamtDe)]
    [InlineData(Algorithm.Mfea)]
    [InlineData(Algorithm.Sremto)]
    public void No_boundary_is_refused_where_nothing_flies_back(Algorithm algorithm) =>
        Expect.Refusal(() => Problem.Named("demo:trio").Solve(new() { Algorithm = algorithm, Boundary = BoundaryRule.None }), "use another rule");
}
