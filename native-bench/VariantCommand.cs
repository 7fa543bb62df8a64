using SaMTPSO.Cli;
using SaMTPSO.Cli.Commands;
using SaMTPSO.IO.Variants;
using SaMTPSO.Simd;
using SaMTPSO.Simulation;
using static System.FormattableString;

namespace SaMTPSO.Bench;

internal sealed class VariantCommand(Terminal terminal)
    : Subcommand(terminal, "variant", "Time the gallery's variants beside the built-in S1, on cec17:1 and one thread, at each width.")
{
    private const int Tries = 15;

    public override string Examples => "  native-bench variant";

    protected override int Execute()
    {
        var problem = Problem.Named("cec17:1");
        AlgorithmDefinition[] algorithms = [new Settings().Definition, .. Gallery.All];
        Terminal.Output.WriteLine(Machine.Describe());
        foreach (SimdWidth width in Widths.Available)
        {
            double[] times = Roofs.Race(Tries, [.. algorithms.Select(algorithm => Solve(algorithm, width))]);
            IEnumerable<string> ratios = algorithms.Zip(times, (algorithm, time) => Invariant($"{algorithm.Name} {time / times[0]:F2}"));
            Terminal.Output.WriteLine(Invariant($"{Names.Widths.Of(width),6}: S1 {1e3 * times[0]:F1} ms; {string.Join(", ", ratios.Skip(1))}"));
        }

        return ExitCode.Success;

        Action Solve(AlgorithmDefinition algorithm, SimdWidth width) =>
            () => problem.Solve(new() { Definition = algorithm, Simd = width, Threads = 1 });
    }
}
