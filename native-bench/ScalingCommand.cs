using SaMTPSO.Cli;
using SaMTPSO.Cli.Commands;
using SaMTPSO.Cli.Output;
using SaMTPSO.Experiments;
using SaMTPSO.Problems;
using SaMTPSO.Simd;
using SaMTPSO.Threading;
using static System.FormattableString;
using static SaMTPSO.Bench.Roofs;

namespace SaMTPSO.Bench;

/// <summary>How time and memory grow. Each figure is the fastest of several tries, which take turns where they are compared.</summary>
internal sealed class ScalingCommand : Subcommand
{
    private const int Tries = 5;

    public ScalingCommand(Terminal terminal)
        : base(terminal, "scaling", "Scale particles, dimension, tasks, generations and threads.") =>
        AddValue("--only", "PART", "One of those five.");

    public override string Examples => "  native-bench scaling\n  native-bench scaling --only threads";

    protected override int Execute()
    {
        OrderedDictionary<string, Action> parts = new()
        {
            ["particles"] = () => Sweep("particles", [50, 500, 5_000, 50_000, 500_000, 1_000_000], n => (Rastrigins(2, 50), n)),
            ["dimension"] = () => Sweep("dimension", [2, 10, 50, 100, 500, 1_000], n => (Rastrigins(2, n), 50)),
            ["tasks"] = () => Sweep("tasks", [2, 5, 20, 50, 200, 500], n => (Rastrigins(n, 50), 50)),
            ["generations"] = Generations,
            ["threads"] = Threads,
        };
        string? only = Value("--only");
        if (only is not null && !parts.ContainsKey(only))
            throw new InvalidInputException($"Unknown part '{only}'; use one of {string.Join(", ", parts.Keys)}.");

        Terminal.Output.WriteLine(Machine.Describe());
        Terminal.Output.WriteLine("S1 on rotated Rastrigin; two tasks of 50 particles in 50 dimensions on one thread, but for what varies.");
        foreach (string part in parts.Keys.Where(name => name == (only ?? name)))
            parts[part]();
        return ExitCode.Success;
    }

    private static Problem Rastrigins(int tasks, int dimension)
    {
        var random = new SplitMix(1, RandomPurpose.ProblemData);
        double[] rotation = RandomRotation.Of(dimension, ref random);
        return new Problem("scaling", Enumerable.Range(0, tasks).Select(t => OptimizationTask.Benchmark(BenchmarkFunction.Rastrigin, dimension, [.. Enumerable.Repeat(0.01 * t, dimension)], rotation)));
    }

    private static Action Steps(Optimizer optimizer, int count) => () =>
    {
        for (int i = 0; i < count; i++)
            optimizer.Step();
    };

    private void Sweep(string what, int[] sizes, Func<int, (Problem Problem, int Particles)> shape)
    {
        var table = new TextTable($">{what}", ">a generation", ">a coordinate", ">time ÷ previous", ">size ÷ previous", ">memory ÷ (x, v, pbest)");
        double previous = 0;
        foreach ((int i, int size) in sizes.Index())
        {
            (Problem problem, int particles) = shape(size);
            double coordinates = (double)problem.Tasks.Count * particles * problem.Dimension;
            int steps = (int)Math.Clamp(1e7 / coordinates / (1 + (problem.Dimension / 100.0)), 1, 20_000);
            using var optimizer = new Optimizer(problem, new() { Particles = particles, Generations = 2 + (Tries * steps), Threads = 1 });
            Steps(optimizer, 2)();
            double seconds = Race(Tries, Steps(optimizer, steps))[0] / steps;

            // The whole process's memory, so only a swarm that dwarfs the runtime says anything.
            table.Add(Invariant($"{size:N0}"), Invariant($"{1e3 * seconds:F3} ms"), Invariant($"{1e9 * seconds / coordinates:F1} ns"),
                i == 0 ? "" : Invariant($"{seconds / previous:F1}"), i == 0 ? "" : Invariant($"{(double)size / sizes[i - 1]:F1}"),
                coordinates * 24 > 5e8 ? Invariant($"{Environment.WorkingSet / (coordinates * 24):F2}") : "");
            previous = seconds;
        }

        table.Write(Terminal);
    }

    /// <summary>A bowl converges until nothing moves, which is where velocities would decay into denormals.</summary>
    private void Generations()
    {
        var table = new TextTable("problem", ">20,000 ÷ 2,000 generations", ">last ÷ first 1,000 generations");
        foreach (Problem problem in (Problem[])[Problem.Named("cec17:1"), new("spheres", Enumerable.Repeat(OptimizationTask.Benchmark(BenchmarkFunction.Sphere, 10), 2))])
        {
            using Optimizer brief = new(problem, new() { Generations = 2_000 }), lengthy = new(problem, new() { Generations = 20_000 });
            OptimizerState briefStart = brief.Capture(), start = lengthy.Capture();
            Steps(lengthy, 19_000)();
            OptimizerState late = lengthy.Capture();
            double[] times = Race(Tries, From(brief, briefStart, 2_000), From(lengthy, start, 20_000), From(lengthy, start, 1_000), From(lengthy, late, 1_000));
            table.Add(problem.Name, Invariant($"{times[1] / times[0]:F1}"), Invariant($"{times[3] / times[2]:F2}"));
        }

        table.Write(Terminal);

        static Action From(Optimizer optimizer, OptimizerState state, int count) => (() => optimizer.Restore(state)) + Steps(optimizer, count);
    }

    private void Threads()
    {
        var problem = Problem.Named("cec17:1");
        int[] counts = [.. Enumerable.Range(0, 11).Select(power => Math.Min(1 << power, Environment.ProcessorCount)).Distinct()];

        // The control shares nothing and never waits, so it shows what the machine itself gives, virtual cores and all.
        double[] times = Race(Tries,
        [
            .. counts.Select(threads => (Action)(() => new RunBatch(problem, new() { Threads = threads }, runs: 30).Run())),
            .. counts.Select(threads => (Action)(() => WorkerTeam.For(4 * counts[^1], threads, _ => Rotate()))),
        ]);
        (double[] runs, double[] control) = (times[..counts.Length], times[counts.Length..]);

        Optimizer[] large = [.. counts.Select(threads => new Optimizer(problem, new() { Particles = 100_000, Threads = threads }))];
        double[] steps = Race(2 * Tries, [.. large.Select(optimizer => Steps(optimizer, 4))]);
        Array.ForEach(large, optimizer => optimizer.Dispose());

        var table = new TextTable(">threads", ">30 runs of cec17:1", ">speed-up", ">a generation of 100,000 particles a task", ">speed-up", ">the control's");
        foreach ((int i, int threads) in counts.Index())
            table.Add(Invariant($"{threads}"), Invariant($"{runs[i]:F2} s"), Invariant($"{runs[0] / runs[i]:F2}"), Invariant($"{1e3 * steps[i] / 4:F0} ms"), Invariant($"{steps[0] / steps[i]:F2}"), Invariant($"{control[0] / control[i]:F2}"));
        table.Write(Terminal);

        static void Rotate()
        {
            using var bench = new Stress.Kernels.Workbench();
            Action call = new Stress.Kernels.RotationCheck().Prepare(bench, Widths.Best);
            for (int i = 0; i < 20_000; i++)
                call();
        }
    }
}
