using CsCheck;

namespace SaMTPSO.Analysis.Tests;

public class VitalsTests
{
    [Fact]
    public void Watching_a_run_changes_no_bit_of_it() =>
        Expect.ForAll(Gen.Select(Gen.Enum<Algorithm>().Where(it => it != Algorithm.Auto), Gen.Enum<BoundaryRule>(), Gen.Int[1, 100], Gen.Long), 120, sample =>
        {
            (Algorithm algorithm, BoundaryRule boundary, int particles, long seed) = sample;
            if (boundary == BoundaryRule.None && !AlgorithmCatalog.Of(algorithm).HasVelocities)
                return;

            var problem = Problem.Named(seed % 2 == 0 ? "demo:edge" : "cec17:6");
            var settings = new Settings { Algorithm = algorithm, Boundary = boundary, Particles = particles, Seed = seed, Generations = 15 };
            using Optimizer plain = new(problem, settings), watched = Optimizer.Watched(problem, settings);
            plain.Run();
            watched.Run(new Vitals(2, 15).Record);
            Assert.Equal(plain.Capture().Digest(), watched.Capture().Digest());
        });

    [Theory]
    [InlineData(Algorithm.SamtpsoS1, 50)]
    [InlineData(Algorithm.Mfpso, 2_100)]
    [InlineData(Algorithm.SamtDe, 50)]
    [InlineData(Algorithm.Mfea, 50)]
    [InlineData(Algorithm.Sremto, 50)]
    [InlineData(Algorithm.SremtoPaper, 50)]
    public void The_boundary_share_is_the_share_of_points_that_an_objective_sees_on_a_clamped_bound(Algorithm algorithm, int particles)
    {
        // In the second generation no parent is on a bound yet, so a point is there only if the rule put it there.
        List<bool> onBound = [];
        var task = new OptimizationTask("seen", 3, 0, 1, x =>
        {
            onBound.Add(x.ContainsAny(0.0, 1.0));
            return x[0] + x[1];
        });
        var settings = new Settings { Algorithm = algorithm, Particles = particles, Generations = 2, Boundary = BoundaryRule.Clamp, C2 = 2.5 };
        using var optimizer = Optimizer.Watched(new Problem("two", task, OptimizationTask.Benchmark(BenchmarkFunction.Sphere, 3)), settings);
        var vitals = new Vitals(2, 2);
        optimizer.Run(vitals.Record);

        double seen = onBound.Skip(particles).Average(hit => hit ? 1.0 : 0);
        Assert.InRange(seen, 0.02, 0.98);

        // MFEA mutates after the rule has acted, and may move a coordinate off its bound again.
        Assert.InRange(vitals.BoundaryShare(0), seen - 1e-12, algorithm == Algorithm.Mfea ? 2 * seen : seen + 1e-12);
    }

    [Fact]
    public void Spread_speed_distances_and_gains_are_the_plain_formulas()
    {
        using var optimizer = Optimizer.Watched(Problem.Named("cec17:6"), new() { Particles = 21, Generations = 30 });
        var vitals = new Vitals(2, 30);
        double last = double.NaN;
        optimizer.Run(run =>
        {
            vitals.Record(run);
            TaskView view = run.View(1), other = run.View(0);
            int row = run.Generation - 1;
            Expect.Close(Median(i => Length(d => view.Position(i, d) - view.GlobalBest(d))), vitals[row, 1].Shape.Spread, 1e-14);
            Expect.Close(Median(i => Length(d => view.Velocity(i, d))), vitals[row, 1].Shape.Speed, 1e-14);
            Expect.Close(Length(d => view.GlobalBest(d) - other.GlobalBest(d)), vitals[row, 1, 0].Distance, 1e-7);
            for (int k = 0; k < 2 && row > 0; k++)
                Expect.Close(view.Improvement?.Source == k ? (last - view.BestValue) / 2 : 0, vitals[row, 1, k].Gain, 1e-14);
            last = view.BestValue;
        });

        // The task reads 25 of the 50 coordinates.
        static double Length(Func<int, double> at) => Math.Sqrt(Enumerable.Range(0, 25).Average(d => at(d) * at(d)));
        static double Median(Func<int, double> of) => Enumerable.Range(0, 21).Select(of).Order().ElementAt(10);
    }

    [Fact]
    public void Rows_that_stand_for_several_generations_lose_no_count()
    {
        using var optimizer = Optimizer.Watched(Problem.Named("demo:trio"), new() { Generations = 100 });
        Vitals fine = new(3, 100), coarse = new(3, 100, grain: 7);
        RunResult result = optimizer.Run(run => Array.ForEach([fine, coarse], vitals => vitals.Record(run)));
        Assert.Equal((15, 100), (coarse.Rows, coarse.LastGeneration(14)));
        Assert.Equal(fine.BoundaryShare(0), coarse.BoundaryShare(0));
        Assert.Equal(result.Tasks[0].SourceShare[1], Enumerable.Range(0, 15).Sum(row => coarse[row, 0, 1].Chosen) / (99.0 * 50));
    }
}
