using System.Diagnostics;
using SaMTPSO.Cli;
using SaMTPSO.Cli.Commands;
using SaMTPSO.Cli.Output;
using SaMTPSO.Experiments.Reports;
using SaMTPSO.IO;
using SaMTPSO.Problems;
using SaMTPSO.Simd;
using static System.FormattableString;

namespace SaMTPSO.Bench;

/// <summary>One run of each cec17 problem on one core, by us and by each peer. They take turns, so a noisy spell hits all alike.</summary>
internal sealed class CompareCommand : Subcommand
{
    private const int Particles = 50;

    public CompareCommand(Terminal terminal)
        : base(terminal, "compare", "Time the nine cec17 problems on one core, beside the peers. This is the default.")
    {
        AddValue("--rounds", "N", "How often each contender runs. Default: 3.");
        AddValue("--generations", "G", "The length of a run. Default: 2,000.");
        AddData();
    }

    public override string Examples => "  native-bench compare --rounds 5 --data MTO-Platform";

    protected override int Execute()
    {
        int rounds = Require.InRange(Integer("--rounds") ?? 3, 1, 100, "--rounds");
        int generations = Require.InRange(Integer("--generations") ?? 2_000, 2, 1_000_000, "--generations");
        Problem[] problems = [.. Enumerable.Range(1, 9).Select(n => ProblemLoader.Load(Invariant($"cec17:{n}"), DataFolder))];
        Terminal.Output.WriteLine(Machine.Describe());
        Terminal.Output.WriteLine(Invariant($"cec17:1 to 9, {Text.Data(problems[0])}, {Particles} particles a task, {generations:N0} generations, one core, {Text.Count(rounds, "round")}"));

        DirectoryInfo scratch = Directory.CreateTempSubdirectory("native-bench-");
        try
        {
            string tasks = Path.Combine(scratch.FullName, "tasks.txt");
            Peer.WriteTasks(tasks, problems, Particles, generations);
            Peer[] peers =
            [
                .. Widths.Available.Reverse().Select(width => Ours(problems, generations, width)),
                Peer.Compiled("C++", "samtpso.cpp", "-ffast-math -fopenmp-simd -mprefer-vector-width=512 -lm", "g++", tasks),
                Peer.Python("pyswarms", "pyswarms_pso.py", "pyswarms", "python3-pyswarms and libopenblas0-pthread", tasks),
                Peer.Compiled("pagmo", "pagmo_pso.cpp", "-I/usr/include/eigen3 -lpagmo -lboost_serialization -ltbb", "g++, libpagmo-dev and libeigen3-dev", tasks),
            ];
            Dictionary<string, List<Pass>> passes = Race([.. peers.Where(peer => peer.Run is not null)], rounds);
            WriteTimes(passes);
            WriteRoofs(problems, generations);
            WriteErrors(problems, passes);
            foreach (Peer absent in peers.Where(peer => peer.Run is null))
                Terminal.Output.WriteLine($"{absent.Name} is absent: {absent.Absence}.");
        }
        finally
        {
            scratch.Delete(recursive: true);
        }

        return ExitCode.Success;
    }

    private static Peer Ours(Problem[] problems, int generations, SimdWidth width)
    {
        // Compiled beforehand, as the native peers are.
        Solve(seed: 0, length: Math.Min(generations, 20));
        return new Peer($"ours {Names.Widths.Of(width)}", seed => Solve(seed, generations));

        Pass Solve(int seed, int length)
        {
            List<double> bests = [];
            var watch = Stopwatch.StartNew();
            foreach (Problem problem in problems)
            {
                using var optimizer = new Optimizer(problem, new() { Seed = seed, Particles = Particles, Generations = length, Simd = width, Threads = 1 });
                bests.AddRange(optimizer.Run().Tasks.Select(task => task.Best!.Value));
            }

            return new Pass(watch.Elapsed.TotalSeconds, [.. bests]);
        }
    }

    private Dictionary<string, List<Pass>> Race(Peer[] peers, int rounds)
    {
        var passes = peers.ToDictionary(peer => peer.Name, _ => new List<Pass>());
        for (int round = 1; round <= rounds; round++)
        {
            Terminal.Error.WriteLine(Invariant($"round {round} of {rounds}"));
            foreach (Peer peer in peers)
                passes[peer.Name].Add(peer.Run!(round));
        }

        return passes;
    }

    private void WriteTimes(Dictionary<string, List<Pass>> passes)
    {
        var fastest = passes.ToDictionary(peer => peer.Key, peer => peer.Value.Min(pass => pass.Seconds));
        var table = new TextTable("contender", ">fastest round", ">slowest round", ">speed, pagmo = 1");
        foreach ((string name, double seconds) in fastest)
        {
            string ratio = fastest.TryGetValue("pagmo", out double pagmo) ? Invariant($"{pagmo / seconds:F1}") : "-";
            table.Add(name, Invariant($"{seconds:F3} s"), Invariant($"{passes[name].Max(pass => pass.Seconds):F3} s"), ratio);
        }

        table.Write(Terminal);
    }

    private void WriteRoofs(Problem[] problems, int generations)
    {
        double peak = Roofs.Measure(Widths.Best).Multiplies;
        double multiplies = (double)Particles * generations * problems.SelectMany(problem => problem.Tasks).Sum(task => ((BenchmarkObjective)task.Objective).Transform.Matrix.Length);
        Terminal.Output.WriteLine(Invariant(
            $"One core peaks at {peak / 1e9:F1} G FMA/s, at which the rotations alone would take {multiplies / peak:F3} s. Memory bandwidth: {Roofs.MemoryBandwidth() / 1e9:F1} GB/s."));
    }

    private void WriteErrors(Problem[] problems, Dictionary<string, List<Pass>> passes)
    {
        var table = new TextTable(["mean final error", .. passes.Keys.Select(name => $">{name}")]);
        foreach ((int i, string task) in problems.SelectMany(problem => problem.Tasks, (problem, task) => $"{problem.Name} {task.Name}").Index())
            table.Add([task, .. passes.Values.Select(rounds => Sections.Scientific(rounds.Average(pass => pass.Bests[i])))]);
        table.Write(Terminal);
    }
}
