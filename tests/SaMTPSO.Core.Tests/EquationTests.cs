using static SaMTPSO.BenchmarkFunction;

namespace SaMTPSO.Core.Tests;

/// <summary>The engine against <see cref="PlainSamtpso"/>. Neither is ever reset to the other, so they differ by rounding that builds up.</summary>
public class EquationTests
{
    private const double Tolerance = 1e-9;

    public static MatrixTheoryData<Algorithm, BoundaryRule, int> Cases =>
        new([Algorithm.SamtpsoS1, Algorithm.SamtpsoS2, Algorithm.Pso], Enum.GetValues<BoundaryRule>(), [1, 2, 4]);

    [Theory]
    [MemberData(nameof(Cases))]
    public void The_engine_follows_the_plain_equations(Algorithm algorithm, BoundaryRule boundary, int tasks)
    {
        OptimizationTask[] all =
        [
            OptimizationTask.Benchmark(Rastrigin, 9, [1, 2, 3, 4, 5, 6, 7, 8, 9]),
            OptimizationTask.Benchmark(Ackley, 2, [30, -30], [0.6, 0.8, -0.8, 0.6]),
            OptimizationTask.Benchmark(Griewank, 12),
            OptimizationTask.Benchmark(Rosenbrock, 5),
        ];
        var problem = new Problem("mixed", all[..tasks]);
        var settings = new Settings { Algorithm = algorithm, Boundary = boundary, Particles = 13, Generations = 40, LearningPeriod = 4 };
        Follow(problem, settings, (t, x) => PlainFunctions.Value(problem.Tasks[t], x));
    }

    [Fact]
    public void The_engine_follows_them_with_the_papers_settings_over_several_tiles()
    {
        var problem = Problem.Named("cec17:6");
        Follow(problem, new Settings { Boundary = BoundaryRule.SharedRedraw, Particles = 90, Generations = 14 }, (t, x) => PlainFunctions.Value(problem.Tasks[t], x));
    }

    [Theory]
    [InlineData(Algorithm.SamtpsoS1)]
    [InlineData(Algorithm.SamtpsoS2)]
    public void The_engine_follows_them_in_and_out_of_focus_with_every_parameter_changed(Algorithm algorithm)
    {
        // Terraces make successes rare.
        static double Terraces(int t, double[] x) => Math.Floor(12 * x.Sum(a => Math.Abs(a - (0.4 * t) + 0.5)));
        var problem = new Problem("terraces", Enumerable.Range(0, 3).Select(t => Samples.Lambda(x => Terraces(t, x.ToArray()), 4)));
        var settings = new Settings
        {
            Algorithm = algorithm,
            Particles = 5,
            Generations = 60,
            LearningPeriod = 2,
            BaseProbability = 0.05,
            InertiaStart = 0.8,
            InertiaEnd = 0.3,
            C1 = 0.7,
            C2 = 1.3,
            C3 = 0.9,
        };
        Assert.InRange(Follow(problem, settings, Terraces), 4, int.MaxValue);
    }

    /// <summary>Returns how often a task entered or left focus.</summary>
    private static int Follow(Problem problem, Settings settings, Func<int, double[], double> objective)
    {
        var plain = new PlainSamtpso(problem, settings, objective);
        using var optimizer = new Optimizer(problem, settings);
        int switches = 0;
        optimizer.Step();
        plain.Step();
        while (optimizer.Step())
        {
            bool[] before = [.. plain.Tasks.Select(task => task.Focus)];
            plain.Step();
            for (int t = 0; t < problem.Tasks.Count; t++)
            {
                Compare(plain.Tasks[t], optimizer.View(t), $"generation {optimizer.Generation}, task {t}");
                switches += before[t] != plain.Tasks[t].Focus ? 1 : 0;
            }
        }

        return switches;
    }

    private static void Compare(PlainSamtpso.PlainTask plain, TaskView view, string where)
    {
        Expect.Close(plain.BestValue, view.BestValue, Tolerance, where);
        Assert.Equal(plain.Focus, view.InFocus);
        Assert.Equal(plain.Memory.Count, view.MemoryDepth);
        for (int k = 0; k < plain.P.Length; k++)
        {
            Expect.Close(plain.P[k], view.Probabilities[k], 1e-15, where);
            for (int age = 0; age < plain.Memory.Count; age++)
                Assert.Equal((plain.Memory[age].Count(o => o == (k, true)), plain.Memory[age].Count(o => o == (k, false))), (view.Successes(k, age), view.Failures(k, age)));
        }

        foreach ((int i, PlainSamtpso.Particle particle) in plain.Particles.Index())
        {
            Assert.Equal((particle.Source, particle.Succeeded), (view.Source(i), view.Succeeded(i)));
            for (int d = 0; d < particle.X.Length; d++)
            {
                Expect.Close(particle.X[d], view.Position(i, d), Tolerance, where);
                Expect.Close(particle.V[d], view.Velocity(i, d), Tolerance, where);
                Expect.Close(particle.Best[d], view.PersonalBest(i, d), Tolerance, where);
                Expect.Close(plain.Best[d], view.GlobalBest(d), Tolerance, where);
            }
        }
    }
}
