using System.Diagnostics;
using SaMTPSO.Cli;
using SaMTPSO.Cli.Output;
using SaMTPSO.Experiments.Reports;
using SaMTPSO.IO;
using SaMTPSO.Problems;
using SaMTPSO.Simd;
using static System.FormattableString;

namespace SaMTPSO.Bench;

/// <summary>One run of each cec17 problem on one core, by us and by each peer.</summary>
internal sealed class CompareCommand : ContestCommand
{
    private const int Particles = 50;
    private const string CppFlags = "-ffast-math -fopenmp-simd -mprefer-vector-width=512 -lm";
    private const string Purpose = "Time the nine cec17 problems on one core, beside the peers. This is the default.";

    public CompareCommand(Terminal terminal)
        : base(terminal, "compare", Purpose, usualRounds: 3)
    {
        AddValue("--generations", "G", "The length of a run. Default: 2,000.");
        AddData();
    }

    public override string Examples => "  native-bench compare --rounds 5 --data MTO-Platform";

    protected override int Execute()
    {
        int rounds = Rounds, generations = Generations(usual: 2_000);
        Problem[] problems = [.. Enumerable.Range(1, 9).Select(n => ProblemLoader.Load(Invariant($"cec17:{n}"), DataFolder))];
        Terminal.Output.WriteLine(Machine.Describe());
        Terminal.Output.WriteLine(Invariant($"cec17:1 to 9, {Text.Data(problems[0])}, {Particles} particles a task, {generations:N0} generations, one core, {Phrases.Count(rounds, "round")}"));

        using var scratch = new ScratchFolder();
        string tasks = scratch.PathOf("tasks.txt");
        Peer.WriteTasks(tasks, problems, Particles, generations);
        Peer[] peers =
        [
            .. Widths.Available.Reverse().Select(width => Ours(problems, generations, width)),
            Peer.Compiled("C++", "samtpso.cpp", CppFlags, "g++", tasks),
            Peer.Python("pyswarms", "pyswarms_pso.py", "pyswarms", "python3-pyswarms and libopenblas0-pthread", tasks),
            Peer.Pagmo("pagmo", "pagmo_pso.cpp", flags: "", tasks),
        ];
        Dictionary<string, List<Pass>> passes = Race([.. peers.Where(peer => peer.Run is not null)]);
        WriteTimes(passes);
        WriteRoofs(problems, generations);
        WriteErrors(problems, passes);
        foreach (Peer absent in peers.Where(peer => peer.Run is null))
            Terminal.Output.WriteLine($"{absent.Name} is absent: {absent.Absence}.");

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
            table.Add([task, .. passes.Values.Select(rounds => Averages.Scientific(rounds.Average(pass => pass.Bests[i])))]);
        table.Write(Terminal);
    }
}
