using System.Diagnostics;
using SaMTPSO.Cli;
using SaMTPSO.Cli.Commands;
using SaMTPSO.Cli.Output;
using SaMTPSO.Experiments.Reports;
using SaMTPSO.IO;
using SaMTPSO.Simd;
using SaMTPSO.Simulation;
using static System.FormattableString;

namespace SaMTPSO.Bench;

/// <summary>
/// SaMT-ES beside pagmo's CMA-ES on one core, with the same population and evaluations. They take turns.
/// </summary>
internal sealed class CmaesCommand : Subcommand
{
    /// <summary>
    /// The library is built for 16-byte alignment, and crashes on matrices that this machine's Eigen would align
    /// further.
    /// </summary>
    private const string Flags =
        "-DEIGEN_DONT_VECTORIZE -DEIGEN_MAX_ALIGN_BYTES=16 -I/usr/include/eigen3 -lpagmo -lboost_serialization -ltbb";

    public CmaesCommand(Terminal terminal)
        : base(terminal, "cmaes", "Time samt-es on cec17:1 on one core, beside pagmo's cmaes.")
    {
        AddValue("--rounds", "N", "How often each contender runs. Default: 5.");
        AddValue("--particles", "N", "The samples of each task in a generation. Default: samt-es's.");
        AddValue("--generations", "G", "The length of a run. Default: samt-es's.");
        AddData();
    }

    public override string Examples => "  native-bench cmaes --rounds 9 --particles 24";

    protected override int Execute()
    {
        int rounds = Require.InRange(Integer("--rounds") ?? 5, 1, 100, "--rounds");
        Problem problem = ProblemLoader.Load("cec17:1", DataFolder);
        var settings = new Settings { Algorithm = Algorithm.SamtEs, Particles = Integer("--particles"), Threads = 1 };
        Parameters usual = settings.Resolve(problem);

        // pagmo takes no fewer than five samples, and only whole generations.
        int particles = Require.InRange(usual.Particles, 5, Limits.Particles, "--particles");
        int generations = Require.InRange(Integer("--generations") ?? usual.Generations, 2, 1_000_000, "--generations");
        settings = settings with { Generations = generations };

        DirectoryInfo scratch = Directory.CreateTempSubdirectory("native-bench-");
        try
        {
            string tasks = Path.Combine(scratch.FullName, "tasks.txt");
            Peer.WriteTasks(tasks, [problem], particles, generations);
            var pagmo = Peer.Compiled("pagmo cmaes", "pagmo_cmaes.cpp", Flags, "g++, libpagmo-dev and libeigen3-dev", tasks);
            if (pagmo.Run is null)
            {
                Terminal.Error.WriteLine($"{pagmo.Name} is absent: {pagmo.Absence}.");
                return ExitCode.Failure;
            }

            Peer[] peers = [pagmo, .. Widths.Available.Reverse().Select(width => Ours(problem, settings with { Simd = width }))];
            Pass[][] passes = Race(peers, rounds);
            Terminal.Output.WriteLine(Machine.Describe());
            Terminal.Output.WriteLine(Invariant(
                $"cec17:1, {Text.Data(problem)}, {particles} samples a task, {generations:N0} generations, one core, {Text.Count(rounds, "round")}"));
            Write(problem, peers, passes);
            return ExitCode.Success;
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    private static Peer Ours(Problem problem, Settings settings)
    {
        // Compiled beforehand, as pagmo is.
        Solve(seed: 0);
        return new Peer($"samt-es {Names.Widths.Of(settings.Simd)}", Solve);

        Pass Solve(int seed)
        {
            var watch = Stopwatch.StartNew();
            RunResult result = problem.Solve(settings with { Seed = seed });
            return new Pass(watch.Elapsed.TotalSeconds, [.. result.Tasks.Select(task => task.Best!.Value)]);
        }
    }

    private static double Median(IEnumerable<double> values) => values.Order().ElementAt(values.Count() / 2);

    /// <summary>Each round's passes, in the order of the peers.</summary>
    private Pass[][] Race(Peer[] peers, int rounds)
    {
        var passes = new Pass[rounds][];
        for (int round = 1; round <= rounds; round++)
        {
            Terminal.Error.WriteLine(Invariant($"round {round} of {rounds}"));
            passes[round - 1] = [.. peers.Select(peer => peer.Run!(round))];
        }

        return passes;
    }

    private void Write(Problem problem, Peer[] peers, Pass[][] passes)
    {
        var table = new TextTable(["medians", ">time", ">÷ pagmo's", .. problem.Tasks.Select(task => $">{task.Name} error")]);
        foreach ((int i, Peer peer) in peers.Index())
        {
            double seconds = Median(passes.Select(round => round[i].Seconds));
            double ratio = Median(passes.Select(round => round[i].Seconds / round[0].Seconds));
            IEnumerable<double> errors = problem.Tasks.Select((_, t) => Median(passes.Select(round => round[i].Bests[t])));
            table.Add([peer.Name, Invariant($"{seconds:F3} s"), Invariant($"{ratio:F3}"), .. errors.Select(error => Sections.Scientific(error))]);
        }

        table.Write(Terminal);
    }
}
