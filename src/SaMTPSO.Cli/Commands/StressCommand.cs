using System.Text.Json;
using SaMTPSO.Cli.Output;
using SaMTPSO.IO;
using SaMTPSO.Simd;
using SaMTPSO.Stress;
using static System.FormattableString;

namespace SaMTPSO.Cli.Commands;

internal sealed class StressCommand : Subcommand
{
    private const int Format = 1;

    public StressCommand(Terminal terminal)
        : base(terminal, "stress", "Check every vector kernel at every width against a scalar reference, and soak all cores.")
    {
        AddValue("--seconds", "N", "About how long to go on; a few seconds are needed in any case. Default: 10.");
        AddValue("--seed", "S", "Decides every case. Default: 1.");
        AddValue("--only", "PART", $"One kernel, {StressRun.GeneratorPart} or {StressRun.SoakPart}.");
        AddValue("--case", "N", "One case, as a failure names it.");
        AddChoice("--simd", "W", "One width, beside scalar. Default: all that this machine has.", Names.Widths.All);
        AddValue("--threads", "N", "The threads of the soak. Default: one for each core.");
        AddFlag("--json", "Print one JSON object in place of the table.");
    }

    public override string Examples => """
          samtpso stress
          samtpso stress --seconds 600 --seed 7 --json
          samtpso stress --only rotate --seconds 5
        """;

    /// <summary>Tests put faulty kernels here.</summary>
    public IReadOnlyList<KernelCheck>? Checks { get; init; }

    protected override int Execute()
    {
        IReadOnlyList<KernelCheck> checks = Checks ?? KernelCheck.All;
        string[] parts = [.. checks.Select(check => check.Name), StressRun.GeneratorPart, StressRun.SoakPart];
        string? only = Value("--only")?.ToLowerInvariant();
        if (only is not null && !parts.Contains(only))
            throw new InvalidInputException($"There is no part '{only}' to stress; {Spelling.Advice(only, parts)}");

        long seed = new Typed(Value("--seed") ?? "1", "--seed").Int64();
        int threads = new Settings { Threads = Integer("--threads") }.CheckedThreads();
        SimdWidth[] widths = Choice("--simd", Names.Widths) is { } width and not SimdWidth.Auto ? [.. new[] { SimdWidth.Scalar, Widths.Resolve(width) }.Distinct()] : [.. Widths.Available];
        var run = new StressRun(seed, Require.InRange(Number("--seconds") ?? 10, 0.001, 1e7, "--seconds"), widths, threads)
        {
            Checks = checks,
            Only = only,
            Case = Integer("--case") is { } number ? Require.InRange(number, 0, int.MaxValue, "--case") : null,
        };
        ProgressBar.While(Terminal, "stress", () => run.Progress, () =>
        {
            run.Run(Terminal.Interruption);
            return run;
        });

        if (Flag("--json"))
            Json.Write(Terminal.Output, json => WriteJson(json, run, seed));
        else
            WriteTable(run, seed, widths, threads);
        foreach (Failure failure in run.Failures)
            Terminal.Error.WriteLine($"FAILED {failure.Part} {failure.Message}\n  replay: {failure.Replay}");
        return run.Failures.Count == 0 ? ExitCode.Success : ExitCode.Failure;
    }

    private static void WriteJson(Utf8JsonWriter json, StressRun run, long seed)
    {
        json.WriteNumber("format", Format);
        json.WriteNumber("seed", seed);
        json.WriteBoolean("passed", run.Failures.Count == 0);
        json.WriteObjects("kernels", run.Kernels, result =>
        {
            json.WriteString("kernel", result.Kernel);
            json.WriteString("simd", Names.Widths.Of(result.Width));
            json.WriteNumber("cases", result.Cases);
            json.WriteNumber("worstUlps", result.WorstUlps);
            json.WriteNumber("coordinatesPerSecond", result.CoordinatesPerSecond);
        });
        json.WriteObjects("generator", run.Generators, result =>
        {
            json.WriteString("simd", Names.Widths.Of(result.Width));
            json.WriteNumberOrNull("uniformitySigmas", result.Uniformity);
            json.WriteNumberOrNull("dependenceSigmas", result.Dependence);
        });
        json.WriteNumber("soakRuns", run.SoakRuns);
        json.WriteObjects("failures", run.Failures, failure =>
        {
            json.WriteString("part", failure.Part);
            json.WriteString("message", failure.Message);
            json.WriteString("replay", failure.Replay);
        });
    }

    private void WriteTable(StressRun run, long seed, SimdWidth[] widths, int threads)
    {
        TextWriter output = Terminal.Output;
        if (run.Kernels.Count > 0)
        {
            output.WriteLine(Invariant($"Seed {seed}. For each width: the worst error in ULPs, and millions of coordinates a second on one core."));
            var table = new TextTable(["kernel", ">cases", .. widths.SelectMany(width => (string[])[$">{Names.Widths.Of(width)}: ULPs", ">M/s"])]);
            foreach (IGrouping<string, KernelResult> kernel in run.Kernels.GroupBy(result => result.Kernel))
                table.Add([kernel.Key, Invariant($"{kernel.First().Cases:N0}"), .. kernel.SelectMany(result => (string[])[Invariant($"{result.WorstUlps:F1}"), Invariant($"{result.CoordinatesPerSecond / 1e6:N0}")])]);
            table.Write(Terminal);
            if (run.Kernels.Any(result => result.Kernel == "weierstrass"))
                output.WriteLine("Each kernel has its own limit. weierstrass trades accuracy for speed, and promises 1e-11 a coordinate.");
        }

        if (run.Generators.Count > 0)
            output.WriteLine(Invariant($"Generator: at worst {run.Generators.Max(result => result.Uniformity):F1} σ from uniform and {run.Generators.Max(result => result.Dependence):F1} σ from independent lanes; the limit is {GeneratorStatistics.Limit}."));
        if (run.SoakRuns > 0)
            output.WriteLine($"Soak: {Text.Count(run.SoakRuns, "run")} on {Text.Count(threads, "thread")} each ended in the same state when repeated at another width or thread count.");
        output.WriteLine(run.Failures.Count > 0 ? $"{Text.Count(run.Failures.Count, "failure")}." : Terminal.Interruption.IsCancellationRequested ? "Interrupted, with no failure so far." : "All passed.");
    }
}
