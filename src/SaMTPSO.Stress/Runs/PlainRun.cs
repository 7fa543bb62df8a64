using SaMTPSO.Simulation;
using SaMTPSO.Stress.Numbers;

namespace SaMTPSO.Stress.Runs;

/// <summary>A whole run beside plain code, across the edges of tiles and chunks.</summary>
/// <remarks>
/// A particle swarm is followed by <see cref="PlainSamtpso"/>, which takes over each number once it has agreed with it, so that
/// rounding cannot build up. In the other algorithms, every value that is kept must be the textbook's at its point.
/// </remarks>
internal sealed class PlainRun
{
    /// <summary>A tile has up to 80 particles at the dimensions of a large run.</summary>
    public const int ManyParticles = 96;

    private const double CoordinateTolerance = 1e-12, ValueTolerance = 1e-8;

    private readonly Optimizer _optimizer;

    private PlainRun(Optimizer optimizer) => _optimizer = optimizer;

    private World World => _optimizer.World;

    public static void Check(RandomRun run, SimdWidth width) =>
        Check(run.Problem, run.Settings with { Generations = run.IsLarge ? 3 : 10, Threads = 1 }, width);

    /// <summary>For a variant, <paramref name="giveRules"/> gives the plain swarm the same rules in plain code.</summary>
    public static void Check(Problem problem, Settings settings, SimdWidth width, Action<PlainSamtpso>? giveRules = null)
    {
        using var optimizer = new Optimizer(problem, settings, width);
        new PlainRun(optimizer).Follow(settings, giveRules);
    }

    private void Follow(Settings settings, Action<PlainSamtpso>? giveRules)
    {
        Problem problem = _optimizer.Problem;
        PlainSamtpso? plain = _optimizer.Parameters.Definition.HasVelocities
            ? new(problem, settings, (t, x) => PlainFunctions.Value(problem.Tasks[t], x)) { Witness = CompareAndAdopt }
            : null;
        if (plain is not null)
            giveRules?.Invoke(plain);
        while (_optimizer.Step())
        {
            plain?.Step();
            for (int t = 0; t < problem.Tasks.Count; t++)
            {
                if (plain is null)
                    CheckKeptValues(t);
                else
                    CompareTask(t, plain.Tasks[t]);
            }
        }
    }

    private void CompareAndAdopt(int t, int i, PlainSamtpso.Particle particle)
    {
        ref readonly Swarm swarm = ref World.Swarms[t];
        Expect(particle.Source, swarm.Source[i], 0, "the source", t, i);
        for (int d = 0; d < particle.X.Length; d++)
        {
            double tolerance = CoordinateTolerance * (1 + Math.Abs(particle.V[d]));
            particle.V[d] = Expect(particle.V[d], swarm.Velocity[i, d], tolerance, "the velocity", t, i, d);
            particle.X[d] = Expect(particle.X[d], swarm.Position[i, d], tolerance, "the position", t, i, d);
        }

        particle.Value = Expect(particle.Value, swarm.Value[i], ValueTolerance, "the value", t, i);
    }

    private void CompareTask(int t, PlainSamtpso.PlainTask plain)
    {
        ref readonly Swarm swarm = ref World.Swarms[t];
        foreach ((int i, PlainSamtpso.Particle particle) in plain.Particles.Index())
        {
            Expect(particle.BestValue, swarm.BestValue[i], 0, "pbest's value", t, i);
            for (int d = 0; d < particle.Best.Length; d++)
                Expect(particle.Best[d], swarm.Best[i, d], 0, "pbest", t, i, d);
        }

        Expect(plain.BestValue, World.Progress[t].BestValue, 0, "gbest's value", t);
        for (int d = 0; d < plain.Best.Length; d++)
            Expect(plain.Best[d], World.GlobalBest(t)[d], 0, "gbest", t, d: d);
        for (int k = 0; k < plain.P.Length; k++)
            Expect(plain.P[k], World.Pools[t].Probabilities[k], CoordinateTolerance, Invariant($"the probability of source {k + 1}"), t);
        Expect(plain.Focus ? 1 : 0, World.Pools[t].InFocus ? 1 : 0, 0, "focus", t);
    }

    private void CheckKeptValues(int t)
    {
        ref readonly Swarm swarm = ref World.Swarms[t];
        OptimizationTask task = World.Problem.Tasks[t];
        double[] point = new double[swarm.Dimension];
        double lowest = World.Progress[t].BestValue;
        for (int i = 0; i < World.Size; i++)
        {
            swarm.Best.Read(i, point);
            lowest = Math.Min(lowest, Expect(Textbook(point), swarm.BestValue[i], ValueTolerance, "the kept value", t, i));
        }

        Expect(lowest, World.Progress[t].BestValue, 0, "gbest's value", t);
        Expect(Textbook([.. World.GlobalBest(t)]), World.Progress[t].BestValue, ValueTolerance, "gbest's value", t);

        double Textbook(double[] unit) => PlainFunctions.Value(task, PlainFunctions.InBounds(task, unit));
    }

    /// <summary>Returns the engine's number, once it has agreed.</summary>
    private double Expect(double plain, double actual, double tolerance, string what, int t, int? i = null, int? d = null)
    {
        if (plain.Equals(actual) || Math.Abs(plain - actual) <= tolerance * (1 + Math.Abs(plain)))
            return actual;
        string particle = i is null ? "" : Invariant($", particle {i + 1}"), coordinate = d is null ? "" : Invariant($", coordinate {d + 1}");
        throw new StressException(Invariant(
            $"in generation {_optimizer.Generation}, {what} of task {t + 1}{particle}{coordinate} {Precision.Double.Contrast(actual, plain)}"));
    }
}
