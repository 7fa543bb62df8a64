using System.CommandLine;
using SaMTPSO.Bench;
using SaMTPSO.Cli;

var console = new Terminal(Console.Out, Console.Error, CancellationToken.None) { Variable = Environment.GetEnvironmentVariable };
return App.Run(args is [] ? ["compare"] : args, console, terminal => new RootCommand(
    "Benchmarks of SaMTPSO.Sim. docs/performance.md gives the method.")
{
    new CompareCommand(terminal),
    new RaceCommand(terminal),
    new CmaesCommand(terminal),
    new KernelsCommand(terminal),
    new ElementaryCommand(terminal),
    new ScalingCommand(terminal),
    new SeekCommand(terminal),
    new FormulaCommand(terminal),
    new VariantCommand(terminal),
    new FitCommand(terminal),
});
