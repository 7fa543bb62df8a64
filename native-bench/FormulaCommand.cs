using SaMTPSO.Cli;
using SaMTPSO.Cli.Commands;
using SaMTPSO.Formulas;
using SaMTPSO.Problems;
using static System.FormattableString;

namespace SaMTPSO.Bench;

internal sealed class FormulaCommand(Terminal terminal) : Subcommand(terminal, "formula", "Time a run on Rastrigin as a formula beside the built-in function, unrotated, at D = 50.")
{
    public override string Examples => "  native-bench formula";

    protected override int Execute()
    {
        var builtIn = OptimizationTask.Benchmark(BenchmarkFunction.Rastrigin, 50);
        OptimizationTask formula = builtIn with { Objective = new FormulaCompiler().Compile("sum(i, 1, n, x[i]^2 + 10 - 10*cos(2*pi*x[i]))", new Transform(50)) };
        double[] times = Roofs.Race(15, Solve(builtIn), Solve(formula));
        Terminal.Output.WriteLine(Machine.Describe());
        Terminal.Output.WriteLine(Invariant($"2,000 generations: built in {1e3 * times[0]:F1} ms, formula {1e3 * times[1]:F1} ms, ratio {times[1] / times[0]:F2}"));
        return ExitCode.Success;

        static Action Solve(OptimizationTask task) => () => new Problem("rastrigin", task).Solve(new() { Generations = 2_000 });
    }
}
