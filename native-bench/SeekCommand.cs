using System.Diagnostics;
using SaMTPSO.Cli;
using SaMTPSO.Cli.Commands;
using SaMTPSO.Rules;
using SaMTPSO.Ui.Simulation;
using SaMTPSO.Viewer.Hosting;
using static System.FormattableString;

namespace SaMTPSO.Bench;

/// <summary>The debugger's seek as the window makes it: from the order to the snapshots being ready.</summary>
internal sealed class SeekCommand(Terminal terminal) : Subcommand(terminal, "seek", "Time the debugger's seeks in a 10,000-generation run of five:8.")
{
    private const int Seeks = 200;

    public override string Examples => "  native-bench seek";

    protected override int Execute()
    {
        Terminal.Output.WriteLine(Machine.Describe());
        var spec = new RunSpec("five:8", Problem.Named("five:8"), new());
        using var simulator = new Simulator(spec, new JobThreads()) { Explores = true };
        Measure(simulator, "as it ran");
        simulator.SetEdits([new FocusEdit(100, 0, FocusMode.Off)]);
        Measure(simulator, "an edited run beside its original");
        return ExitCode.Success;
    }

    private void Measure(Simulator simulator, string what)
    {
        double firstPass = Roofs.Fastest(() => simulator.Settle(CancellationToken.None), repeats: 1);
        var random = new Random(1);
        double[] times = [.. Enumerable.Range(0, Seeks).Select(_ => 1e3 * Roofs.Fastest(
            () =>
            {
                simulator.Seek(random.Next(1, simulator.End + 1));
                simulator.Settle(CancellationToken.None);
            },
            repeats: 1)).Order()];
        Terminal.Output.WriteLine(Invariant(
            $"{what}: first pass {firstPass:F1} s; {Seeks} random seeks took {times[Seeks / 2]:F0} ms (median), {times[^1]:F0} ms (slowest); peak memory {Process.GetCurrentProcess().PeakWorkingSet64 / 1e6:F0} MB"));
    }
}
