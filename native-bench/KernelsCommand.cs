using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Filters;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Loggers;
using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.NoEmit;
using Perfolizer.Horology;
using SaMTPSO.Cli;
using SaMTPSO.Cli.Commands;
using SaMTPSO.Cli.Output;
using SaMTPSO.Simd;
using SaMTPSO.Stress.Kernels;
using static System.FormattableString;

namespace SaMTPSO.Bench;

internal sealed class KernelsCommand : Subcommand
{
    public KernelsCommand(Terminal terminal)
        : base(terminal, "kernels", "Time every kernel at every width with BenchmarkDotNet, beside its limit.") =>
        AddValue("--only", "KERNEL", "One kernel, as samtpso stress names it.");

    public override string Examples => "  native-bench kernels --only rotate";

    protected override int Execute()
    {
        string? only = Value("--only");
        if (only is not null && !KernelBenchmarks.Kernels.Contains(only))
            throw new InvalidInputException($"There is no kernel '{only}'; use one of {string.Join(", ", KernelBenchmarks.Kernels)}.");

        // In this process, so that the limits are measured beside the kernels and nothing needs building again.
        Job job = Job.Default.WithToolchain(InProcessNoEmitToolchain.Instance).WithWarmupCount(2).WithIterationCount(25).WithIterationTime(TimeInterval.FromMilliseconds(15)).WithEvaluateOverhead(false);
        IConfig config = ManualConfig.CreateEmpty().AddJob(job).AddLogger(NullLogger.Instance).WithOptions(ConfigOptions.DisableLogFile)
            .WithArtifactsPath(Path.Combine(AppContext.BaseDirectory, "results"))
            .AddFilter(new SimpleFilter(benchmark => only is null || only.Equals(benchmark.Parameters["Kernel"])));
        Terminal.Output.WriteLine(Machine.Describe());
        Terminal.Output.WriteLine(Invariant($"{Workbench.UsualParticles} particles × {Workbench.Dimension} dimensions. For each width: nanoseconds a coordinate (fastest iteration), and the share of the kernel's limit."));
        Summary summary = BenchmarkRunner.Run<KernelBenchmarks>(config);
        var roofs = Widths.Available.ToDictionary(width => width, Roofs.Measure);

        var table = new TextTable(["kernel", .. roofs.Keys.SelectMany(width => (string[])[$">{Names.Widths.Of(width)}", ">of limit"]), "limit", ">allocated"]);
        foreach (KernelCheck check in KernelCheck.All.Where(check => only is null || only == check.Name))
        {
            BenchmarkReport[] reports = [.. roofs.Keys.Select(width => summary.Reports.Single(report =>
                check.Name.Equals(report.BenchmarkCase.Parameters["Kernel"]) && width.Equals(report.BenchmarkCase.Parameters["Width"])))];
            IEnumerable<string> cells = reports.Zip(roofs.Values, (report, roof) =>
            {
                double nanoseconds = report.ResultStatistics!.Min / Workbench.UsualParticles / Workbench.Dimension;
                return (string[])[Invariant($"{nanoseconds:F2}"), Invariant($"{100 * roof.LimitFor(check.Cost).Seconds * 1e9 / nanoseconds:F0}%")];
            }).SelectMany(pair => pair);
            table.Add([check.Name, .. cells, roofs.Values.Last().LimitFor(check.Cost).Roof, Invariant($"{roofs.Keys.Max(width => Allocated(check, width))} B")]);
        }

        table.Write(Terminal);
        foreach ((SimdWidth width, Roofs roof) in roofs)
            Terminal.Output.WriteLine(Invariant($"Limits at {Names.Widths.Of(width)}: {roof.Multiplies / 1e9:F1} G FMA/s, {roof.Operations / 1e9:F1} G operations/s (issue), {roof.CacheBytes / 1e9:F0} GB/s (cache)"));
        return ExitCode.Success;
    }

    /// <summary>On this thread alone. In one process, BenchmarkDotNet's own count includes its harness.</summary>
    private static long Allocated(KernelCheck check, SimdWidth width)
    {
        using var bench = new Workbench();
        Action call = check.Prepare(bench, width);
        call();
        long before = GC.GetAllocatedBytesForCurrentThread();
        call();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }
}
