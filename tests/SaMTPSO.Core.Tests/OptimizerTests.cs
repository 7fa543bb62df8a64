using CsCheck;
using SaMTPSO.Problems;
using SaMTPSO.Simd;

namespace SaMTPSO.Core.Tests;

public class OptimizerTests
{
    private static readonly Problem Bowl = new("bowl", OptimizationTask.Benchmark(BenchmarkFunction.Sphere, 3));

    public static TheoryData<string> BadSettingNames => [.. BadSettings.Keys];

    private static Dictionary<string, Settings> BadSettings => new()
    {
        ["number of particles"] = new() { Particles = 0 },
        ["number of generations"] = new() { Generations = -1 },
        ["number of evaluations"] = new() { Evaluations = 0 },
        ["not both"] = new() { Generations = 5, Evaluations = 5 },
        ["c2"] = new() { C2 = double.NaN },
        ["starting inertia"] = new() { InertiaStart = double.PositiveInfinity },
        ["bp"] = new() { BaseProbability = -0.1 },
        ["LP"] = new() { LearningPeriod = 0 },
        ["target"] = new() { Target = double.NaN },
        ["time limit"] = new() { TimeLimit = TimeSpan.Zero },
        ["threads"] = new() { Threads = 0 },
        ["algorithm"] = new() { Algorithm = (Algorithm)99 },
        ["GiB of memory"] = new() { Particles = 1_000_000_000 },
    };

    [Theory]
    [MemberData(nameof(BadSettingNames))]
    public void A_bad_setting_is_refused_by_name(string name) => Expect.Refusal(() => Problem.Named("five:1").Solve(BadSettings[name]), name);

    [Fact]
    public void A_forced_width_is_used_or_refused() => Assert.All(Widths.All, width =>
    {
        if (Widths.IsAvailable(width))
        {
            using var optimizer = new Optimizer(Bowl, new() { Simd = width });
            Assert.Equal(width, optimizer.Simd);
        }
        else
        {
            Expect.Refusal(() => Bowl.Solve(new() { Simd = width }), "This machine has no SIMD width");
        }
    });

    [Fact]
    public void Objectives_see_exactly_the_budget_of_points_all_inside_their_bounds_and_gbest_never_worsens()
    {
        Gen<double> bound = Gen.OneOf(-1e308, -0.3, -1e-300, 0, 0.1, 1e-9, 7, 1e308, double.MaxValue);
        Expect.ForAll(Gen.Select(Samples.Settings, bound, bound), 300, sample =>
        {
            (Settings settings, double a, double b) = sample;
            double lower = Math.Min(a, b), upper = Math.Max(a, b), lowest = double.PositiveInfinity;
            long calls = 0;
            var task = new OptimizationTask("checked", 3, lower, upper, x =>
            {
                Assert.All(x.ToArray(), coordinate => Assert.InRange(coordinate, lower, upper));
                double value = ++calls % 5 == 0 ? double.NaN : Math.Sin(x[0]) + Math.Cos(x[2]);
                lowest = value < lowest ? value : lowest;
                return value;
            });

            using var optimizer = new Optimizer(new Problem("checked", task, Bowl.Tasks[0]), settings);
            RunResult result = optimizer.Run(stepped => Assert.Equal(lowest, stepped.View(0).BestValue));
            Assert.Equal(calls, optimizer.View(0).Evaluations);
            Assert.InRange(calls, 1, settings.Evaluations!.Value);

            // Auto leaves the rest unspent on a task that is settled.
            if (settings.Algorithm != Algorithm.Auto)
                Assert.Equal((settings.Evaluations.Value, 2 * calls, StopReason.Evaluations), (calls, result.Evaluations, result.StopReason));
        });
    }

    [Fact]
    public void The_reported_point_gives_exactly_the_reported_value() => Expect.ForAll(Gen.Select(Samples.Problems, Samples.Settings), 100, sample =>
    {
        foreach ((OptimizationTask task, TaskResult result) in sample.Item1.Tasks.Zip(sample.Item1.Solve(sample.Item2).Tasks))
        {
            Assert.Equal(result.Best, task.Evaluate([.. result.X])[0]);
            Expect.Close(1, result.SourceShare.Sum(), 1e-12);
        }
    });

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    [InlineData(double.NegativeInfinity)]
    public void A_value_that_is_not_finite_ranks_worst(double bad)
    {
        var problem = new Problem("holes", Samples.Lambda(x => x[0] < 0.5 ? bad : x[0]), Samples.Lambda(_ => bad));
        RunResult result = problem.Solve(new() { Generations = 200 });
        Assert.InRange(result.Tasks[0].Best!.Value, 0.5, 0.501);
        Assert.Null(result.Tasks[1].Best);
    }

    [Theory]
    [InlineData(0.1, BoundaryRule.Midpoint)]
    [InlineData(0.1, BoundaryRule.Clamp)]
    [InlineData(50, BoundaryRule.SharedRedraw)]
    public void Velocities_and_positions_never_become_denormal_or_infinite(double inertia, BoundaryRule boundary)
    {
        var settings = new Settings { InertiaStart = inertia, InertiaEnd = inertia, Boundary = boundary, Particles = 6, Generations = 3_000 };
        using var optimizer = new Optimizer(new Problem("corner", Samples.Lambda(x => x[0] + x[1])), settings);
        optimizer.Run(stepped =>
        {
            for (int i = 0; i < 6; i++)
                Assert.All([stepped.View(0).Velocity(i, 0), stepped.View(0).Position(i, 0)], value => Assert.True(value == 0 || double.IsNormal(value)));
        });
    }

    [Fact]
    public void A_run_stops_in_the_generation_in_which_its_last_task_reaches_the_target()
    {
        var problem = new Problem("two", Bowl.Tasks[0], OptimizationTask.Benchmark(BenchmarkFunction.Sphere, 10));
        using var free = new Optimizer(problem);
        while (free.View(0).BestValue > 1e-3 || free.View(1).BestValue > 1e-3)
            Assert.True(free.Step());
        RunResult result = problem.Solve(new() { Target = 1e-3 });
        Assert.Equal((StopReason.Target, free.Generation), (result.StopReason, result.Generations));
    }

    [Fact]
    public void A_run_stops_at_its_time_limit()
    {
        RunResult result = Bowl.Solve(new() { Generations = 2_000_000_000, TimeLimit = TimeSpan.FromMilliseconds(5) });
        Assert.Equal(StopReason.TimeLimit, result.StopReason);
        Assert.NotNull(result.Tasks[0].Best);
    }

    [Fact]
    public void Cancelling_returns_the_best_so_far_and_the_run_can_go_on()
    {
        using var cancellation = new CancellationTokenSource();
        using var optimizer = new Optimizer(Bowl);
        RunResult partial = optimizer.Run(
            stepped =>
            {
                if (stepped.Generation == 7)
                    cancellation.Cancel();
            },
            cancellation.Token);
        Assert.Equal((StopReason.Cancelled, 7, 350), (partial.StopReason, partial.Generations, partial.Evaluations));
        Assert.Equal(new Optimizer(Bowl).FinalDigest(), optimizer.FinalDigest());
    }

    [Fact]
    public void Mirroring_reverses_the_same_half_of_the_axes_in_every_task()
    {
        var problem = new Problem("two", Samples.Lambda(x => x[0], 10), Samples.Lambda(x => x[1], 7));
        using var optimizer = new Optimizer(problem, new() { Mirror = true, Generations = 1 });
        RunResult result = optimizer.Run();
        bool[] Reversed(int t) => [.. result.Tasks[t].X.Select((x, d) => Math.Abs(x - (1 - (2 * optimizer.View(t).GlobalBest(d)))) < 1e-12)];
        Assert.Equal(5, Reversed(0).Count(reversed => reversed));
        Assert.Equal(Reversed(0)[..7], Reversed(1));
        Assert.NotEqual(AxisMap.ChooseMirrored(50, 1), AxisMap.ChooseMirrored(50, 2));
    }

    [Fact]
    public void A_view_refuses_to_read_outside_the_swarm_or_after_disposal()
    {
        var optimizer = new Optimizer(Bowl);
        TaskView view = optimizer.View(0);
        Assert.Throws<ArgumentOutOfRangeException>(() => view.Position(50, 0));
        Assert.Throws<ArgumentOutOfRangeException>(() => view.Position(0, -1));
        optimizer.Dispose();
        Assert.Throws<ObjectDisposedException>(() => view.Position(0, 0));
        Assert.Throws<ObjectDisposedException>(() => optimizer.Step());
    }
}
