using CsCheck;
using SaMTPSO.Simd;

namespace SaMTPSO.Core.Tests;

public class DeterminismTests
{
    [Fact]
    public void Every_width_gives_the_same_bits() => Expect.ForAll(Gen.Select(Samples.Problems, Samples.Settings), 100, sample =>
        Assert.Single(Widths.All.Select(width => new Optimizer(sample.Item1, sample.Item2, width).FinalDigest()).Distinct()));

    [Theory]
    [InlineData("cec17:6", 1_501)]
    [InlineData("wcci20:9", 50)]
    public void Every_thread_count_gives_the_same_bits(string name, int particles)
    {
        var problem = Problem.Named(name);
        var digests = new HashSet<string>();
        foreach (int threads in (int[])[1, 2, 3, 5])
        {
            var optimizer = new Optimizer(problem, new Settings { Particles = particles, Evaluations = (13 * particles) + 17, Threads = threads });
            Assert.Equal(threads, optimizer.Threads);
            digests.Add(optimizer.FinalDigest());
        }

        Assert.Single(digests);
    }

    [Fact]
    public void A_state_restored_anywhere_continues_as_the_straight_run_does() =>
        Expect.ForAll(Gen.Select(Samples.Problems, Samples.Settings, Gen.Int[0, 40], Gen.Int[0, 3]), 100, sample =>
        {
            (Problem problem, Settings settings, int steps, int width) = sample;
            string straight = new Optimizer(problem, settings).FinalDigest();

            using var stepped = new Optimizer(problem, settings);
            for (int step = 0; step < steps; step++)
                stepped.Step();
            OptimizerState state = stepped.Capture();
            while (stepped.Step())
            {
            }

            Assert.Equal(straight, stepped.Capture().Digest());

            stepped.Restore(state);
            Assert.Equal(state.Generation, stepped.Generation);
            Assert.Equal(straight, stepped.FinalDigest());

            var other = new Optimizer(problem, settings, Widths.All[width]);
            other.Restore(state);
            Assert.Equal(straight, other.FinalDigest());
        });

    [Fact]
    public void Another_seed_gives_another_run()
    {
        var problem = Problem.Named("cec17:1");
        Assert.Equal(5, Enumerable.Range(0, 5).Select(seed => problem.Solve(new() { Seed = seed, Generations = 3 }).Tasks[0].Best).Distinct().Count());
    }

    [Fact]
    public void A_state_is_refused_by_an_optimiser_with_other_settings()
    {
        var problem = Problem.Named("cec17:1");
        using Optimizer small = new(problem, new() { Particles = 10 }), large = new(problem, new() { Particles = 20 });
        Expect.Refusal(() => large.Restore(small.Capture()), "other settings");
    }

    [Fact]
    public void Step_allocates_nothing() => Expect.ForAll(Gen.Select(Samples.Problems, Samples.SwarmSettings), 30, sample =>
        Assert.Equal(0, BytesAllocatedBySteps(sample.Item1, sample.Item2 with { Evaluations = null, Generations = 60, Target = -1e300 })));

    [Fact]
    public void Step_allocates_nothing_with_threads_either() =>
        Assert.Equal(0, BytesAllocatedBySteps(Problem.Named("wcci20:9"), new() { Generations = 60, Threads = 2 }));

    /// <summary>The second time round, since the runtime allocates when it first compiles a path or blocks a thread.</summary>
    private static long BytesAllocatedBySteps(Problem problem, Settings settings)
    {
        using var optimizer = new Optimizer(problem, settings);
        OptimizerState start = optimizer.Capture();
        optimizer.Run();
        optimizer.Restore(start);

        int steps = 0;
        long before = GC.GetAllocatedBytesForCurrentThread();
        while (optimizer.Step())
            steps++;
        long bytes = GC.GetAllocatedBytesForCurrentThread() - before;
        Assert.InRange(steps, 30, 60);
        return bytes;
    }
}
