using System.Diagnostics;
using SaMTPSO.Cli;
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
internal sealed class CmaesCommand : ContestCommand
{
    /// <summary>
    /// The library is built for 16-byte alignment, and crashes on matrices that this machine's Eigen would align
    /// further.
    /// </summary>
    private const string Flags = "-DEIGEN_DONT_VECTORIZE -DEIGEN_MAX_ALIGN_BYTES=16";

    public CmaesCommand(Terminal terminal)
        : base(terminal, "cmaes", "Time samt-es on cec17:1 on one core, beside pagmo's cmaes.", usualRounds: 5)
    {
        AddValue("--particles", "N", "The samples of each task in a generation. Default: samt-es's.");
        AddValue("--generations", "G", "The length of a run. Default: samt-es's.");
        AddData();
    }

    public override string Examples => "  native-bench cmaes --rounds 9 --particles 24";

    protected override int Execute()
    {
        int rounds = Rounds;
        Problem problem = ProblemLoader.Load("cec17:1", DataFolder);
        var settings = new Settings { Algorithm = Algorithm.SamtEs, Particles = Integer("--particles"), Threads = 1 };
        Parameters usual = settings.Resolve(problem);

        // pagmo takes no fewer than five samples, and only whole generations.
        int particles = Require.InRange(usual.Particles, 5, Limits.Particles, "--particles");
        int generations = Generations(usual.Generations);
        settings = settings with { Generations = generations };

        using var scratch = new ScratchFolder();
        string tasks = scratch.PathOf("tasks.txt");
        Peer.WriteTasks(tasks, [problem], particles, generations);
        var pagmo = Peer.Pagmo("pagmo cmaes", "pagmo_cmaes.cpp", Flags, tasks);
        if (pagmo.Run is null)
        {
            Terminal.Error.WriteLine($"{pagmo.Name} is absent: {pagmo.Absence}.");
            return ExitCode.Failure;
        }

        IEnumerable<SimdWidth> widths = Widths.Available.Reverse();
        Peer[] peers = [pagmo, .. widths.Select(width => Ours(problem, settings with { Simd = width }))];
        Dictionary<string, List<Pass>> passes = Race(peers);
        Terminal.Output.WriteLine(Machine.Describe());
        string size = Invariant($"{particles} samples a task, {generations:N0} generations");
        Terminal.Output.WriteLine($"cec17:1, {Text.Data(problem)}, {size}, one core, {Phrases.Count(rounds, "round")}");
        Write(problem, passes, passes[pagmo.Name]);
        return ExitCode.Success;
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

    private void Write(Problem problem, Dictionary<string, List<Pass>> passes, List<Pass> pagmos)
    {
        var table = new TextTable(["medians", ">time", ">÷ pagmo's", .. problem.Tasks.Select(task => $">{task.Name} error")]);
        foreach ((string name, List<Pass> rounds) in passes)
        {
            double[] seconds = [.. rounds.Select(pass => pass.Seconds)];
            double ratio = Medians.OfRatios(seconds, pagmos.Select(pass => pass.Seconds));
            IEnumerable<string> errors =
                problem.Tasks.Select((_, t) => Averages.Scientific(Medians.Of(rounds.Select(pass => pass.Bests[t]))));
            table.Add([name, Invariant($"{Medians.Of(seconds):F3} s"), Invariant($"{ratio:F3}"), .. errors]);
        }

        table.Write(Terminal);
    }
}
