using SaMTPSO.Cli;
using SaMTPSO.Cli.Commands;
using SaMTPSO.Cli.Output;
using SaMTPSO.Simd;
using static System.FormattableString;

namespace SaMTPSO.Bench;

/// <summary>
/// This build beside others, in one process. They take turns on each problem, and must end with the same bits.
/// </summary>
internal sealed class RaceCommand : Subcommand
{
    public RaceCommand(Terminal terminal)
        : base(terminal, "race", "Time this build beside others, at each width. race.sh builds an earlier commit for it.")
    {
        AddList("--against", "DLL", "Another build's SaMTPSO.Core.dll.");
        AddValue("--problems", "A,B", "Default: cec17:1 to 9.");
        AddValue("--simd", "A,B", "Default: auto, and every vector width of this machine.");
        AddValue("--threads", "A,B", "Default: 1.");
        AddValue("--algorithm", "NAME", "Default: samtpso-s1.");
        AddValue("--particles", "N", "Default: the algorithm's.");
        AddValue("--generations", "G", "Default: 2,000.");
        AddValue("--rounds", "N", "The turns that each build takes. Times and ratios are medians over them. Default: 15.");
    }

    public override string Examples => "  native-bench race --against earlier/SaMTPSO.Core.dll --problems wcci20:5 --threads 1,2";

    protected override int Execute()
    {
        Build[] builds = [new(typeof(Optimizer).Assembly.Location), .. List("--against").Select(path => new Build(path))];
        string[] problems = Value("--problems")?.Split(',') ?? [.. Enumerable.Range(1, 9).Select(n => Invariant($"cec17:{n}"))];
        IEnumerable<SimdWidth> widths = Value("--simd")?.Split(',').Select(Names.Widths.Parse) ?? [SimdWidth.Auto, .. Widths.Available.Skip(1).Reverse()];
        IEnumerable<int> threadCounts = (Value("--threads") ?? "1").Split(',').Select(text => new Typed(text, "--threads").Int32());
        int rounds = Require.InRange(Integer("--rounds") ?? 15, 1, 1_000, "--rounds");
        Row[] rows = [.. widths.SelectMany(_ => threadCounts, (width, threads) => new Row(width, threads, [.. builds.Select(_ => new double[rounds])]))];
        foreach (string problem in problems)
        {
            if (!Race(problem, rows, builds, rounds))
            {
                Terminal.Error.WriteLine($"The builds end {problem} with different bits.");
                return ExitCode.Failure;
            }
        }

        Terminal.Output.WriteLine(Machine.Describe());
        Write(rows);
        return ExitCode.Success;
    }

    /// <summary>Adds the problem's times to the rows, and tells whether all the runs agreed.</summary>
    private bool Race(string problem, Row[] rows, Build[] builds, int rounds)
    {
        Func<double[]>[] runs = [.. rows.SelectMany(_ => builds, (row, build) => build.Prepare(problem, SettingsOf(row)))];
        double[][] bests = [.. runs.Select(run => run())];
        for (int round = 0; round < rounds; round++)
        {
            foreach ((int i, Func<double[]> run) in runs.Index())
                rows[i / builds.Length].Seconds[i % builds.Length][round] += Roofs.Fastest(() => run(), repeats: 1);
        }

        return bests.All(bests[0].SequenceEqual);
    }

    private Dictionary<string, object?> SettingsOf(Row row) => new()
    {
        [nameof(Settings.Simd)] = row.Width,
        [nameof(Settings.Threads)] = row.Threads,
        [nameof(Settings.Algorithm)] = AlgorithmNamedBy("--algorithm")?.Id,
        [nameof(Settings.Particles)] = Integer("--particles"),
        [nameof(Settings.Generations)] = Integer("--generations") ?? 2_000,
    };

    private void Write(Row[] rows)
    {
        var table = new TextTable(
            ["width", ">threads", ">this build", ">÷ first row", .. List("--against").SelectMany(_ => (string[])[">other build", ">÷ this"])]);
        foreach (Row row in rows)
        {
            double[] ours = row.Seconds[0];
            IEnumerable<string> others = row.Seconds.Skip(1).SelectMany(theirs => (string[])[Time(theirs), Ratio(theirs, ours)]);
            table.Add([Names.Widths.Of(row.Width), Invariant($"{row.Threads}"), Time(ours), Ratio(ours, rows[0].Seconds[0]), .. others]);
        }

        table.Write(Terminal);

        static string Time(double[] seconds) => Invariant($"{1e3 * Medians.Of(seconds):F1} ms");
        static string Ratio(double[] above, double[] below) => Invariant($"{Medians.OfRatios(above, below):F3}");
    }

    /// <summary><paramref name="Seconds"/> has each build's total in each round.</summary>
    private sealed record Row(SimdWidth Width, int Threads, double[][] Seconds);
}
