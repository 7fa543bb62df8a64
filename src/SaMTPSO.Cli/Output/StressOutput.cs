using SaMTPSO.Experiments.Reports;
using SaMTPSO.IO;
using SaMTPSO.Stress;
using SaMTPSO.Stress.Numbers;
using SaMTPSO.Stress.Runs;
using static System.FormattableString;

namespace SaMTPSO.Cli.Output;

/// <summary>What <c>samtpso stress</c> prints.</summary>
internal static class StressOutput
{
    private const int Format = 1;

    public static void WriteJson(TextWriter output, StressJob job, Findings findings) => Json.Write(output, json =>
    {
        json.WriteNumber("format", Format);
        json.WriteNumber("seed", job.Seed);
        json.WriteBoolean("passed", findings.Failures.Count == 0);
        json.WriteObjects("kernels", findings.Kernels, result =>
        {
            json.WriteString("kernel", result.Kernel);
            json.WriteString("simd", Names.Widths.Of(result.Width));
            json.WriteNumber("cases", result.Cases);
            json.WriteNumber("worstUlps", result.Errors.Worst);
            json.WriteNumberOrNull("worstAt", result.Limit is null ? null : result.Errors.WorstAt);
            json.WriteNumberOrNull("limitUlps", result.Limit);
            json.WriteNumber("coordinatesPerSecond", result.ElementsPerSecond);
        });
        json.WriteObjects("generator", findings.Generators, result =>
        {
            json.WriteString("simd", Names.Widths.Of(result.Width));
            json.WriteNumberOrNull("uniformitySigmas", result.Uniformity);
            json.WriteNumberOrNull("dependenceSigmas", result.Dependence);
        });
        json.WriteNumber("plainRuns", findings.PlainRuns);
        json.WriteNumber("soakRuns", findings.SoakRuns);
        json.WriteObjects("failures", findings.Failures, failure =>
        {
            json.WriteString("part", failure.Part);
            json.WriteString("message", failure.Message);
            json.WriteString("replay", failure.Replay);
        });
    });

    public static void WriteText(Terminal terminal, StressJob job, Findings findings)
    {
        if (findings.Kernels.Count > 0)
        {
            terminal.Output.WriteLine(Legend(job));
            TextTable.Of(Kernels(job, findings)).Write(terminal);
        }

        foreach (string line in Notes(job, findings))
            terminal.Output.WriteLine(line);
        terminal.Output.WriteLine(findings.Failures.Count > 0 ? $"{Phrases.Count(findings.Failures.Count, "failure")}."
            : terminal.Interruption.IsCancellationRequested ? "Interrupted, with no failure so far."
            : "All passed.");
    }

    public static string Legend(StressJob job) => job.Span is null
        ? Invariant($"Seed {job.Seed}. The worst error in ULPs, which all widths share, and millions of coordinates a second on one core at each.")
        : Invariant($"Seed {job.Seed}. The worst error in ULPs of {job.Span.ReferenceName}, and millions of elements a second on one core.");

    /// <summary>A row for each kernel.</summary>
    public static Table Kernels(StressJob job, Findings findings)
    {
        IEnumerable<string> speeds = job.Span is null ? job.Widths.Select(Names.Widths.Of) : ["M/s"];
        Precision precision = job.Span is { IsSingle: true } ? Precision.Single : Precision.Double;
        string[] headings = ["kernel", "cases", "results", "ULPs", "limit", "worst at", .. speeds];
        return new Table(headings, 1, [.. findings.Kernels.GroupBy(result => result.Kernel).Select(Row)]);

        Cell[] Row(IGrouping<string, KernelResult> kernel)
        {
            KernelResult first = kernel.First();
            bool exact = first.Errors.Samples == 0;
            return
            [
                Text.Printable(kernel.Key),
                Invariant($"{first.Cases:N0}"),
                exact ? "" : Invariant($"{first.Errors.Samples:N0}"),
                exact ? "exact" : Invariant($"{first.Errors.Worst:N2}"),
                Invariant($"{first.Limit}"),
                first.Limit is null || first.Errors.Worst == 0 ? "" : precision.Show(first.Errors.WorstAt),
                .. kernel.Select(result => Invariant($"{result.ElementsPerSecond / 1e6:N0}")),
            ];
        }
    }

    public static IEnumerable<string> Notes(StressJob job, Findings findings)
    {
        if (job.Span is null && findings.Kernels.Any(result => result.Kernel == "weierstrass"))
            yield return "A sum's error is in ULPs of its terms. weierstrass trades accuracy for speed, and promises 3e-11 a coordinate.";
        if (findings.Generators is [_, ..] generators)
        {
            double uniformity = generators.Max(result => result.Uniformity), dependence = generators.Max(result => result.Dependence);
            yield return Invariant($"Generator: at worst {uniformity:F1} σ from uniform and {dependence:F1} σ from independent lanes; the limit is {GeneratorStatistics.Limit}.");
        }

        if (findings.PlainRuns > 0)
            yield return $"Plain: {Phrases.Count(findings.PlainRuns, "whole run")} agreed with plain code in every generation.";
        if (findings.SoakRuns > 0)
            yield return $"Soak: {Phrases.Count(findings.SoakRuns, "run")} on {Phrases.Count(job.Threads, "thread")} kept their bits when repeated at another width or thread count.";
    }
}
