using SaMTPSO.Cli;
using SaMTPSO.Cli.Commands;
using SaMTPSO.Cli.Output;
using SaMTPSO.IO;
using SaMTPSO.Problems;
using SaMTPSO.Simd;
using static System.FormattableString;

namespace SaMTPSO.Bench;

/// <summary>A population's sums of squares over more and more rows, by us and by numpy in turns, on one core.</summary>
internal sealed class FitCommand(Terminal terminal)
    : Subcommand(terminal, "fit", "Time a fit's objective beside the same sum in numpy.")
{
    private const int Particles = 50, Rounds = 5;

    private static readonly string Script = Path.Combine(AppContext.BaseDirectory, "peers", "numpy_fit.py");

    public override string Examples => "  native-bench fit";

    protected override int Execute()
    {
        string python = Peer.FindPython("numpy", Script)
            ?? throw new InvalidInputException("No Python has numpy; install python3-numpy.");
        IEnumerable<double> shares = Enumerable.Range(0, Particles).Select(i => (i + 0.5) / Particles);
        double[] population = [.. shares.SelectMany(share => (double[])[20 * share, 2 * share, share])];
        double[] sums = new double[Particles];
        var table = new TextTable(">rows", ">ours", ">a row and particle", ">numpy", ">numpy ÷ ours");
        foreach (int rows in (int[])[100, 1_000, 10_000, 100_000])
        {
            using var evaluator = new PointEvaluator(ReadFit(rows), AxisMap.Identity(3), Widths.Best);
            int repeats = Math.Max(3, 200_000 / rows);
            double ours = double.MaxValue, theirs = double.MaxValue;
            for (int round = 0; round < Rounds; round++)
            {
                ours = Math.Min(ours, Roofs.Fastest(() => evaluator.Evaluate(population, sums), repeats));
                theirs = Math.Min(theirs, TimeNumpy(python, rows, sums[0]));
            }

            string each = Invariant($"{1e9 * ours / rows / Particles:F2} ns"), ratio = Invariant($"{theirs / ours:F1}");
            table.Add(Invariant($"{rows:N0}"), Microseconds(ours), each, Microseconds(theirs), ratio);
        }

        Terminal.Output.WriteLine(Machine.Describe());
        table.Write(Terminal);
        return ExitCode.Success;

        static string Microseconds(double seconds) => Invariant($"{1e6 * seconds:N1} µs");
    }

    private static OptimizationTask ReadFit(int rows)
    {
        using var scratch = new ScratchFolder();
        IEnumerable<double> times = Enumerable.Range(0, rows).Select(row => 10.0 * row / rows);
        IEnumerable<string> lines = times.Select(t => Invariant($"{t:R},{Math.Cos(t):R}"));
        File.WriteAllLines(scratch.PathOf("data.csv"), lines.Prepend("t,y"));
        string path = scratch.PathOf("fit.toml");
        File.WriteAllText(path, """
            parameters = { a = [0, 20], k = [0, 2], c = [0, 1] }
            task = [{ data = "data.csv", fit = "y = a * exp(-k * t) + c" }]
            """);
        return ProblemFile.Read(path).Tasks[0];
    }

    private static double TimeNumpy(string python, int rows, double firstSum)
    {
        string report = Peer.Execute(Script, python, [Script, Invariant($"{rows}"), Invariant($"{Particles}")]) ?? "";
        return Peer.NumbersIn(report) is [var seconds, var sum] && Math.Abs(sum - firstSum) <= 1e-10 * sum
            ? seconds
            : throw new InvalidOperationException("numpy did not give our sum.");
    }
}
